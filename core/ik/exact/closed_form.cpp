#include "core/ik/exact/closed_form.h"

namespace armscope::detail {
namespace {

/// Geometry counts as special only if it is so to rounding. Anything else is left to elimination.
constexpr double exactly = 1e-12;

bool keeps(bool slides, ElementKind kind, const Element& element) {
    if (!slides) return element.v.head<2>().norm() < exactly;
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
        if (!loop.slides[joint] && !normal) normal = axis;
        if (const double square = axis.head<2>().squaredNorm(); square > 1e-12 && !crossing)
            crossing = frame.p - axis * frame.p.head<2>().dot(axis.head<2>()) / square;
    }
    if (crossing) elements.emplace_back(ElementKind::Point, Element::point(*crossing));
    if (end == first + 1) {
        // Two odd places, so that a pose in which one is no help can use the other.
        for (const double along : {0.3719, -0.6173})
            elements.emplace_back(ElementKind::Point, Element::point({0, 0, along}));
    }
    const Vector3 odd = Vector3(0.8137, 0.5813, 0).normalized();
    const Vector3 acrossSlides = Vector3::UnitZ().cross(end > first + 1 ? loop.links[first].r.col(2).eval() : odd);
    if (!normal && acrossSlides.norm() > 1e-6) normal = acrossSlides.normalized();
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
            keep(first, m_loop.slides[first] ? JointMove{1, 0, -closing.p.z()}
                                             : JointMove{closing.r(0, 0), closing.r(0, 1), 0});
            addCandidate();
            return;
        }
        const Stage& stage = stages.front();
        Others others;
        others.count = (end - first) - (stage.end - stage.first);
        for (std::size_t index = 0, joint = stage.end; index < others.count; ++index, ++joint) {
            if (joint == end) joint = first;
            others.joints[index] = joint;
            others.links[index] = joint + 1 == end ? &closing : &m_loop.links[joint];
        }
        const Rigid& afterGroup = stage.end == end ? closing : m_loop.links[stage.end - 1];
        MoveTriples triples;
        if (carry(stage.kind, others, stage.atFirst.movedBy(*others.links[others.count - 1]),
                  stage.atLast.movedBackBy(afterGroup), triples))
            m_undecided = std::max(m_undecided, stages.size() == 1 ? Undecided::AtLastStage : Undecided::Earlier);
        for (const MoveTriple& triple : triples) {
            const JointMove* moves = keepAll(others, triple);
            if (stages.size() == 1 && !m_loop.slides[stage.first]) {
                // A last turn shows in what the rest of the loop does to its x axis.
                Vector3 x = Vector3::UnitX();
                for (std::size_t index = others.count; index-- > 0;)
                    x = moves[index].turned(others.links[index]->turned(x));
                keep(stage.first, {afterGroup.r.row(0).dot(x), -afterGroup.r.row(1).dot(x), 0});
                addCandidate();
                continue;
            }
            Rigid rest = afterGroup;
            for (std::size_t index = 0; index < others.count; ++index)
                rest = rest * moves[index] * *others.links[index];
            solve(stages.subspan(1), stage.first, stage.end, rest);
        }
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
                  Element::point(target / m_loop.size).movedBackBy(m_loop.first), triples))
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

    /// Returns whether a joint was undecided.
    bool carry(ElementKind kind, const Others& others, const Element& u, const Element& v, MoveTriples& triples) {
        const auto [a, b, c] = others.joints;
        const std::size_t middle = others.count == 1 ? a : b;
        Subproblem problem(kind, m_loop.slides[middle], m_preferred[middle], triples);
        if (others.count == 1) {
            problem.solve(v, u);
        } else {
            const Orbit before = Orbit::backward(*others.links[0], m_loop.slides[a], v, m_preferred[a]);
            if (others.count == 2) problem.solve(before, u);
            else problem.solve(before, Orbit::forward(*others.links[1], m_loop.slides[c], u, m_preferred[c]));
        }
        return problem.wasUndecided();
    }

    const JointMove* keepAll(const Others& others, const MoveTriple& triple) {
        const JointMove* moves = &triple[others.count == 1 ? 1 : 0];
        for (std::size_t index = 0; index < others.count; ++index) keep(others.joints[index], moves[index]);
        return moves;
    }

    void keep(std::size_t joint, const JointMove& move) {
        m_x[joint] = move.cosine;
        m_y[joint] = m_loop.slides[joint] ? move.travel * m_loop.size : move.sine;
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
                bool isKept = keeps(loop.slides[start], kind, seen);
                for (std::size_t joint = start + 1; joint < start + size; ++joint) {
                    seen = seen.movedBackBy(loop.links[joint - 1]);
                    isKept = isKept && keeps(loop.slides[joint], kind, seen);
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
