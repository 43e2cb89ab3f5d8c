#include "core/ik/exact/closed_form.h"

#include "core/base/angles.h"
#include "core/base/tolerances.h"

namespace armscope::detail {
namespace {

/// Geometry counts as special only if it is so to rounding. Anything else is left to elimination.
constexpr double exactly = tolerances::roundingNoise;

bool keeps(bool isPrismatic, ElementKind kind, const Element& element) {
    if (!isPrismatic) return element.v.head<2>().norm() < exactly;
    return kind == ElementKind::Direction || (kind == ElementKind::Plane && std::abs(element.v.z()) < exactly);
}

/// Elements that the group might keep, in the frame of its first joint.
std::vector<std::pair<ElementKind, Element>> elementsToTry(const Loop& loop, std::size_t first, std::size_t end) {
    std::vector<std::pair<ElementKind, Element>> elements;
    std::optional<Vector3> normal;
    std::optional<Vector3> crossing;
    Rigid frame;
    for (std::size_t joint = first; joint < end; frame = frame * loop.links[joint++]) {
        const Vector3 axis = frame.r.col(2);
        if (!loop.isPrismatic[joint] && !normal) normal = axis;
        if (const double square = axis.head<2>().squaredNorm();
            square > tolerances::shortestDirection * tolerances::shortestDirection && !crossing)
            crossing = frame.p - axis * frame.p.head<2>().dot(axis.head<2>()) / square;
    }
    if (crossing) elements.emplace_back(ElementKind::Point, Element::point(*crossing));
    if (end == first + 1) {
        // Two odd places, so that a pose in which one is no help can use the other.
        for (const double along : {0.3719, -0.6173})
            elements.emplace_back(ElementKind::Point, Element::point({0, 0, along}));
    }
    const Vector3 odd = Vector3(0.8137, 0.5813, 0).normalized();
    const Vector3 normalToPrismatics =
        Vector3::UnitZ().cross(end > first + 1 ? loop.links[first].r.col(2).eval() : odd);
    if (!normal && normalToPrismatics.norm() > tolerances::shortestDirection) normal = normalToPrismatics.normalized();
    for (const ElementKind kind : {ElementKind::Plane, ElementKind::Direction})
        elements.emplace_back(kind, Element{normal.value_or(odd), 0, 0});
    return elements;
}

/// One pass through a plan.
class PlanRun {
public:
    PlanRun(const Loop& loop, const JointMoves& preferred, Candidates& candidates)
        : m_loop(loop), m_preferred(preferred), m_candidates(candidates) {
        candidates.count = 0;
    }

    Undecided undecided() const { return m_undecided; }

    /// Solves the loop of the joints from `first` up to `end`, whose last link is `closing`.
    void solve(std::span<const Stage> stages, std::size_t first, std::size_t end, const Rigid& closing) {
        if (stages.empty()) {
            keep(first, m_loop.isPrismatic[first] ? JointMove{1, 0, -closing.p.z()}
                                                  : JointMove{closing.r(0, 0), closing.r(0, 1), 0});
            addCandidate();
            return;
        }
        const StageLoop part = stageLoopOf(stages.front(), first, end, closing);
        MoveTriples triples;
        if (carry(part, m_preferred, triples).wasUndecided()) {
            if (stages.size() == 2 && sweep(part, stages)) return;
            m_undecided = std::max(m_undecided, stages.size() == 1 ? Undecided::AtLastStage : Undecided::Earlier);
        }
        for (const MoveTriple& triple : triples) solveRest(part, stages, triple);
    }

    void solvePosition(const Vector3& target) {
        Others all;
        all.count = m_loop.count;
        for (std::size_t joint = 0; joint < all.count; ++joint) {
            all.joints[joint] = joint;
            all.links[joint] = &m_loop.links[joint];
        }
        MoveTriples triples;
        if (carry(ElementKind::Point, all, Element::point(m_loop.links[all.count - 1].p),
                  Element::point(target / m_loop.size).movedBackBy(m_loop.first), m_preferred, triples)
                .wasUndecided())
            m_undecided = Undecided::AtLastStage;
        for (const MoveTriple& triple : triples) {
            keepAll(all, triple);
            addCandidate();
        }
    }

private:
    /// The joints outside a group, in their order round the loop, each with the link that follows it.
    struct Others {
        std::size_t count = 0;
        std::array<std::size_t, 3> joints{};
        std::array<const Rigid*, 3> links{};
    };

    /// A loop as one stage sees it: the group, the link that follows it, and the others.
    struct StageLoop {
        const Stage& stage;
        const Rigid& afterGroup;
        Others others;

        const JointMove* movesIn(const MoveTriple& triple) const { return &triple[others.count == 1 ? 1 : 0]; }
        /// The link that closes the group's own loop, once the others have moved so.
        EIGEN_ALWAYS_INLINE Rigid closingAfter(const MoveTriple& triple) const {
            Rigid rest = afterGroup;
            for (std::size_t index = 0; index < others.count; ++index)
                rest = rest * movesIn(triple)[index] * *others.links[index];
            return rest;
        }
    };

    EIGEN_ALWAYS_INLINE StageLoop stageLoopOf(const Stage& stage, std::size_t first, std::size_t end,
                                              const Rigid& closing) const {
        Others others;
        others.count = (end - first) - (stage.end - stage.first);
        for (std::size_t index = 0, joint = stage.end; index < others.count; ++index, ++joint) {
            if (joint == end) joint = first;
            others.joints[index] = joint;
            others.links[index] = joint + 1 == end ? &closing : &m_loop.links[joint];
        }
        return {stage, stage.end == end ? closing : m_loop.links[stage.end - 1], others};
    }

    /// Solves for the other joints, which carry the element u to v.
    Subproblem carry(ElementKind kind, const Others& others, const Element& u, const Element& v,
                     const JointMoves& preferred, MoveTriples& triples) const {
        const auto [a, b, c] = others.joints;
        const std::size_t middle = others.count == 1 ? a : b;
        Subproblem problem(kind, m_loop.isPrismatic[middle], preferred[middle], triples);
        if (others.count == 1) {
            problem.solve(v, u);
        } else {
            const Orbit before = Orbit::backward(*others.links[0], m_loop.isPrismatic[a], v, preferred[a]);
            if (others.count == 2) problem.solve(before, u);
            else problem.solve(before, Orbit::forward(*others.links[1], m_loop.isPrismatic[c], u, preferred[c]));
        }
        return problem;
    }

    Subproblem carry(const StageLoop& part, const JointMoves& preferred, MoveTriples& triples) const {
        return carry(part.stage.kind, part.others,
                     part.stage.atFirst.movedBy(*part.others.links[part.others.count - 1]),
                     part.stage.atLast.movedBackBy(part.afterGroup), preferred, triples);
    }

    EIGEN_ALWAYS_INLINE void solveRest(const StageLoop& part, std::span<const Stage> stages, const MoveTriple& triple) {
        const JointMove* moves = keepAll(part.others, triple);
        if (stages.size() > 1 || m_loop.isPrismatic[part.stage.first]) {
            solve(stages.subspan(1), part.stage.first, part.stage.end, part.closingAfter(triple));
            return;
        }
        // A last revolute joint shows in what the rest of the loop does to its x axis.
        Vector3 x = Vector3::UnitX();
        for (std::size_t index = part.others.count; index-- > 0;)
            x = moves[index].rotated(part.others.links[index]->rotated(x));
        keep(part.stage.first, {part.afterGroup.r.row(0).dot(x), -part.afterGroup.r.row(1).dot(x), 0});
        addCandidate();
    }

    /// The stage's solutions where an undecided revolute joint takes the angle t.
    MoveTriples triplesAt(const StageLoop& part, double t) const {
        JointMoves preferred;
        preferred.fill(JointMove::of(false, t));
        MoveTriples triples;
        carry(part, preferred, triples);
        return triples;
    }

    /// For one undecided revolute joint, at the angle t, before a planar or spherical group of three. That group closes
    /// where the discriminant of its quadratic is not negative, which is of degree two in (cos t, sin t). Each range of
    /// such t holds a local maximum, so solving at the maxima meets every family. Returns whether that was the case.
    bool sweep(const StageLoop& part, std::span<const Stage> stages) {
        if (part.stage.kind == ElementKind::Direction || part.stage.end - part.stage.first != 3) return false;
        // Odd, so that no decided joint stands at a sample.
        constexpr double firstAngle = 0.3719;
        std::array<MoveTriples, 8> samples;
        for (std::size_t sample = 0; sample < samples.size(); ++sample) {
            samples[sample] = triplesAt(part, firstAngle + fullTurn * double(sample) / 8);
            if (samples[sample].size() != samples[0].size()) return false;
        }
        std::vector<MoveTriple> chosen;
        for (std::size_t index = 0; index < samples[0].size(); ++index) {
            const std::span moves(part.movesIn(samples[0][index]), part.others.count);
            if (std::ranges::count(moves, std::cos(firstAngle), &JointMove::cosine) > 1 || hasPrismatic(part.others))
                return false;
            std::array<double, 8> discriminants{};
            for (std::size_t sample = 0; sample < samples.size(); ++sample) {
                const Rigid closing = part.closingAfter(samples[sample][index]);
                MoveTriples unused;
                const Subproblem group =
                    carry(stageLoopOf(stages[1], part.stage.first, part.stage.end, closing), m_preferred, unused);
                if (group.wasUndecided()) return false;
                discriminants[sample] = group.discriminant();
            }
            const std::optional<std::vector<double>> maxima = maximaOfSampled(discriminants);
            if (!maxima) return false;
            for (const double t : *maxima) {
                const MoveTriples triples = triplesAt(part, firstAngle + t);
                if (triples.size() != samples[0].size()) return false;
                chosen.push_back(triples[index]);
            }
        }
        m_undecided = std::max(m_undecided, Undecided::Swept);
        for (const MoveTriple& triple : chosen) solveRest(part, stages, triple);
        return true;
    }

    bool hasPrismatic(const Others& others) const {
        return std::ranges::any_of(std::span(others.joints.data(), others.count),
                                   [this](std::size_t joint) { return m_loop.isPrismatic[joint]; });
    }

    const JointMove* keepAll(const Others& others, const MoveTriple& triple) {
        const JointMove* moves = &triple[others.count == 1 ? 1 : 0];
        for (std::size_t index = 0; index < others.count; ++index) keep(others.joints[index], moves[index]);
        return moves;
    }

    void keep(std::size_t joint, const JointMove& move) {
        m_x[joint] = move.cosine;
        m_y[joint] = m_loop.isPrismatic[joint] ? move.travel * m_loop.size : move.sine;
    }

    void addCandidate() {
        if (m_candidates.count == Candidates::capacity) return;
        for (std::size_t joint = 0; joint < m_loop.count; ++joint) {
            m_candidates.x[joint][m_candidates.count] = m_x[joint];
            m_candidates.y[joint][m_candidates.count] = m_y[joint];
        }
        ++m_candidates.count;
    }

    const Loop& m_loop;
    const JointMoves& m_preferred;
    Candidates& m_candidates;
    std::array<double, mostExactJoints> m_x{};
    std::array<double, mostExactJoints> m_y{};
    Undecided m_undecided = Undecided::Never;
};

} // namespace

std::vector<Stage> stagesWithin(const Loop& loop, std::size_t first, std::size_t end) {
    std::vector<Stage> stages;
    const std::size_t count = end - first;
    for (std::size_t size = std::min<std::size_t>(count - 1, 4); size >= 1 && size + 3 >= count; --size) {
        for (std::size_t start = end - size + 1; start-- > first;) {
            for (const auto& [kind, element] : elementsToTry(loop, start, start + size)) {
                Element seen = element;
                bool isKept = keeps(loop.isPrismatic[start], kind, seen);
                for (std::size_t joint = start + 1; joint < start + size; ++joint) {
                    seen = seen.movedBackBy(loop.links[joint - 1]);
                    isKept = isKept && keeps(loop.isPrismatic[joint], kind, seen);
                }
                if (isKept) stages.push_back({start, start + size, kind, element, seen});
            }
        }
    }
    return stages;
}

Undecided solvePose(const Loop& loop, const Plan& plan, const Transform& target, const JointMoves& preferred,
                    Candidates& candidates) {
    PlanRun run(loop, preferred, candidates);
    run.solve(plan, 0, loop.count, loop.closing(target));
    return run.undecided();
}

Undecided solvePosition(const Loop& loop, const Vector3& target, const JointMoves& preferred, Candidates& candidates) {
    PlanRun run(loop, preferred, candidates);
    run.solvePosition(target);
    return run.undecided();
}

} // namespace armscope::detail
