#include "core/derivation/search.h"

#include "core/base/tolerances.h"
#include "core/kinematics/axes.h"

#include <map>
#include <numbers>

namespace armscope::detail {
namespace {

/// Far above rounding, and far below what a real dependence on a joint gives.
constexpr double noticeable = 1e-8;

/// The loop with a target that the joints may or may not meet. Lengths are in arm sizes.
class Trial {
public:
    Trial(const ArmLoop& loop, std::span<const double> q, const Transform& end)
        : m_frames(loop.framesAt(q)), m_gap(end * m_frames.back().inverse()), m_size(loop.chain().size()) {}

    const std::vector<Transform>& frames() const { return m_frames; }
    Vector3 throughArm(const Landmark& landmark, Cut cut) const { return seen(landmark, m_frames[cut].inverse()); }
    Vector3 throughTarget(const Landmark& landmark, Cut cut) const {
        return seen(landmark, m_frames[cut].inverse() * (landmark.isSeenFromTool ? m_gap.inverse() : m_gap));
    }
    /// Both sides. A bearing has the x and y on either side of its joint.
    Eigen::Vector4d sidesOf(const LoopEquation& equation) const {
        const Vector3 target = throughTarget(equation.landmark, equation.cut);
        if (equation.measure != Measure::Bearing)
            return {measured(equation.measure, target),
                    measured(equation.measure, throughArm(equation.landmark, equation.cut)), 0, 0};
        const Vector3 arm =
            throughArm(equation.landmark, equation.landmark.isSeenFromTool ? equation.cut - 1 : equation.cut + 1);
        return {target.x(), target.y(), arm.x(), arm.y()};
    }
    double residualOf(const LoopEquation& equation) const { return sidesOf(equation)[0] - sidesOf(equation)[1]; }

private:
    Vector3 seen(const Landmark& landmark, const Transform& view) const {
        const Vector3 place = placeOf(landmark, m_frames);
        return landmark.direction ? Vector3(view.linear() * place) : Vector3(view * place / m_size);
    }

    std::vector<Transform> m_frames;
    Transform m_gap;
    double m_size;
};

/// One pose and its own target, and the same target with joints moved away.
class Trials {
public:
    explicit Trials(const ArmLoop& loop)
        : m_loop(loop), m_q(genericPose(loop.chain(), 0)), m_end(loop.framesAt(m_q).back()), m_exact(loop, m_q, m_end) {
    }

    const Trial& exact() const { return m_exact; }
    /// By radians or arm sizes.
    Trial moved(std::size_t joint, double amount) const {
        JointValues q = m_q;
        q[joint] += amount * jointUnit(m_loop.chain(), joint);
        return {m_loop, q, m_end};
    }
    Trial scattered(const JointSet& joints) const { return scattered(joints, m_q); }
    Trial scatteredAndMoved(const JointSet& joints, std::size_t joint, double amount) const {
        JointValues q = m_q;
        q[joint] += amount * jointUnit(m_loop.chain(), joint);
        return scattered(joints, q);
    }
    bool changes(const LoopEquation& equation, const Trial& trial) const {
        return (trial.sidesOf(equation) - m_exact.sidesOf(equation)).norm() > noticeable;
    }

private:
    Trial scattered(const JointSet& joints, JointValues q) const {
        for (const std::size_t joint : joints)
            q[joint] += (0.7 + 0.31 * std::sqrt(double(joint) + 2)) * jointUnit(m_loop.chain(), joint);
        return {m_loop, q, m_end};
    }

    const ArmLoop& m_loop;
    JointValues m_q;
    Transform m_end;
    Trial m_exact;
};

std::vector<Landmark> landmarksOf(const ArmLoop& loop) {
    if (loop.goal() == IkGoal::Position) return {{loop.end()}};
    std::vector<Landmark> all;
    for (const bool isSeenFromTool : {false, true}) {
        for (Cut cut = 0; cut <= loop.end() && loop.goal() == IkGoal::Pose; ++cut) {
            if (cut == loop.end() || loop.translatesAfter(cut)) all.push_back({cut, {}, isSeenFromTool});
        }
        for (std::size_t joint = 0; joint < loop.jointCount(); ++joint) {
            if (!loop.isRevolute(joint)) continue;
            all.push_back({loop.cutOf(joint), Axis::Z, isSeenFromTool});
            if (!isSeenFromTool) all.push_back({loop.cutOf(joint) + 1, Axis::X});
        }
    }
    return all;
}

/// Those whose place follows from the target and the known joints alone.
std::vector<Landmark> knownLandmarks(const ArmLoop& loop, const Trials& trials, const JointSet& unknown) {
    const Trial scattered = trials.scattered(unknown);
    std::vector<Landmark> known = landmarksOf(loop);
    std::erase_if(known, [&](const Landmark& landmark) {
        const Cut home = landmark.isSeenFromTool ? loop.end() : 0;
        return (scattered.throughTarget(landmark, home) - trials.exact().throughTarget(landmark, home)).norm() >
               noticeable;
    });
    return known;
}

/// Each measure is one that an unknown joint at the cut cannot change, or else that joint's own.
std::vector<LoopEquation> equationsAbout(const ArmLoop& loop, const Landmark& landmark, const JointSet& unknown) {
    std::vector<LoopEquation> all;
    const auto add = [&](Cut cut, Measure measure) {
        const bool isBeyond = landmark.isSeenFromTool ? cut < landmark.cut : cut > landmark.cut;
        if (!isBeyond) all.push_back({landmark, cut, measure});
    };
    for (const std::size_t joint : unknown) {
        const Cut cut = loop.cutOf(joint) + (landmark.isSeenFromTool ? 1 : 0);
        add(cut, Measure::AlongZ);
        if (loop.isRevolute(joint)) all.push_back({landmark, cut, Measure::Bearing, joint});
        if (landmark.direction) continue;
        add(cut, loop.isRevolute(joint) ? Measure::FromAxis : Measure::AlongX);
        if (!loop.isRevolute(joint)) add(cut, Measure::AlongY);
    }
    for (Cut cut = 0; cut < loop.end() && !landmark.direction; ++cut) {
        if (loop.translatesAfter(cut)) add(cut, Measure::FromPoint);
    }
    return all;
}

/// Tells whether an equation can be solved for one joint with a square root at most.
class Isolator {
public:
    Isolator(const ArmLoop& loop, const Trials& trials, const JointSet& unknown, std::size_t joint)
        : m_trials(trials), m_joint(joint), m_isRevolute(loop.isRevolute(joint)),
          m_step(m_isRevolute ? std::numbers::pi / 2 : 1), m_othersMoved(trials.scattered(without(unknown, joint))),
          m_allMoved(trials.scatteredAndMoved(without(unknown, joint), joint, probe)),
          m_own{trials.moved(joint, m_step), trials.moved(joint, -m_step), trials.moved(joint, 2 * m_step),
                trials.moved(joint, probe)} {}

    std::optional<LoopEquation> operator()(LoopEquation equation) const {
        if (equation.joint.value_or(m_joint) != m_joint || m_trials.changes(equation, m_othersMoved))
            return std::nullopt;
        equation.joint = m_joint;
        if (equation.measure == Measure::Bearing) {
            const bool hasLever = m_trials.exact().sidesOf(equation).norm() > 100 * noticeable;
            return hasLever && !m_trials.changes(equation, m_own[3]) ? std::optional(equation) : std::nullopt;
        }
        // The others must not count away from this joint's own value either, as they would in sin θ₃ · (d₂ − c) = 0.
        if (std::abs(m_allMoved.residualOf(equation) - m_own[3].residualOf(equation)) > noticeable) return std::nullopt;
        const double ahead = m_own[0].residualOf(equation);
        const double behind = m_own[1].residualOf(equation);
        const double slope = (ahead - behind) / 2;
        const double bend = (ahead + behind) / 2;
        const auto misfit = [&](const Trial& trial, double at) {
            return std::abs(trial.residualOf(equation) - (m_isRevolute
                                                              ? slope * std::sin(at) + bend * (1 - std::cos(at))
                                                              : slope * at + bend * at * at));
        };
        if (std::abs(slope) < 100 * noticeable || misfit(m_own[2], 2 * m_step) + misfit(m_own[3], probe) > noticeable)
            return std::nullopt;
        equation.hasTwoRoots = m_isRevolute || std::abs(bend) > noticeable;
        return equation;
    }

private:
    static constexpr double probe = 0.61;
    static JointSet without(JointSet joints, std::size_t joint) {
        joints.erase(joint);
        return joints;
    }

    const Trials& m_trials;
    std::size_t m_joint;
    bool m_isRevolute;
    double m_step;
    Trial m_othersMoved;
    Trial m_allMoved;
    std::array<Trial, 4> m_own;
};

/// Whether the arm holds the landmark at the same distance from the axis in every pose, so that no singularity can take
/// its bearing away.
bool hasFixedLever(const LoopEquation& equation, const Trial& one, const Trial& other) {
    return equation.measure == Measure::Bearing &&
           std::abs(one.sidesOf(equation).tail<2>().norm() - other.sidesOf(equation).tail<2>().norm()) < noticeable;
}

/// The lowest comes first. A textbook avoids forks, finishes with one point before it takes up another, works from the
/// base outwards, and finds an elbow from its triangle before the joint that carries that triangle.
auto preferenceFor(const ArmLoop& loop, const LoopEquation& equation, std::size_t joint, bool isFirm,
                   std::span<const LoopEquation> earlier) {
    const Landmark& landmark = equation.landmark;
    const bool isFamiliar =
        loop.goal() == IkGoal::Position || std::ranges::count(earlier, landmark, &LoopEquation::landmark) > 0;
    const bool hasPoint = std::ranges::any_of(earlier, [](const LoopEquation& one) { return !one.landmark.direction; });
    const bool carriesTriangle = equation.isDistance() && loop.movesViewOf(equation);
    const int tier = carriesTriangle ? 2 : !equation.hasTwoRoots || (isFamiliar && !landmark.direction) ? 0 : 1;
    return std::tuple(tier, joint, equation.hasTwoRoots, !(isFirm && landmark.direction), landmark.isSeenFromTool,
                      !isFamiliar, landmark.direction.has_value() != hasPoint, landmark.direction != Axis::Z,
                      loop.end() - landmark.cut, equation.measure == Measure::FromPoint, equation.cut,
                      equation.measure);
}

/// Every component of a point and of two directions, those with the fewest joints first.
std::vector<LoopEquation> possibleConditions(const ArmLoop& loop, const Trials& trials,
                                             std::span<const LoopEquation> equations) {
    std::vector<Landmark> landmarks;
    if (loop.goal() != IkGoal::Orientation) landmarks.push_back({loop.end()});
    for (const LoopEquation& equation : equations) {
        if (!equation.landmark.direction && !equation.landmark.isSeenFromTool) landmarks.front() = equation.landmark;
    }
    if (loop.goal() != IkGoal::Position) {
        for (const Axis axis : {Axis::Z, Axis::X}) landmarks.push_back({loop.cutOf(loop.jointCount() - 1) + 1, axis});
    }
    std::vector<Trial> moved;
    for (std::size_t joint = 0; joint < loop.jointCount(); ++joint) moved.push_back(trials.moved(joint, 0.61));
    std::multimap<std::ptrdiff_t, LoopEquation> byJoints;
    for (const Measure measure : {Measure::AlongZ, Measure::AlongX, Measure::AlongY}) {
        for (const Landmark& landmark : landmarks) {
            for (std::size_t joint = 0; joint < loop.jointCount(); ++joint) {
                const LoopEquation condition{landmark, loop.cutOf(joint), measure};
                byJoints.emplace(
                    std::ranges::count_if(moved, [&](const Trial& trial) { return trials.changes(condition, trial); }),
                    condition);
            }
        }
    }
    std::vector<LoopEquation> conditions;
    for (const auto& entry : byJoints) conditions.push_back(entry.second);
    return conditions;
}

/// The small motions of the target that the equations so far would notice.
class NoticedMotions {
public:
    NoticedMotions(const ArmLoop& loop, const Trial& trial) : m_loop(loop), m_trial(trial) {}

    /// Returns whether it notices one more.
    bool add(const LoopEquation& equation) {
        const Vector3 seen = m_trial.throughArm(equation.landmark, equation.cut);
        const Vector3 normal = equation.measure == Measure::Bearing     ? Vector3::UnitZ().cross(seen)
                               : equation.measure == Measure::FromAxis  ? Vector3(seen.x(), seen.y(), 0)
                               : equation.measure == Measure::FromPoint ? seen
                                                                        : unitVector(axisAlong(equation.measure));
        // A unit vector with a component of 1 has no room for the other two.
        if (equation.landmark.direction && seen.cross(normal).norm() < noticeable) {
            const bool isNew = addAlong(equation, normal.unitOrthogonal());
            return addAlong(equation, normal.cross(normal.unitOrthogonal())) || isNew;
        }
        return addAlong(equation, normal.normalized());
    }

private:
    using Motion = Eigen::Matrix<double, 6, 1>;

    bool addAlong(const LoopEquation& equation, const Vector3& localNormal) {
        const Vector3 normal = m_trial.frames()[equation.cut].linear() * localNormal;
        const Vector3 place = placeOf(equation.landmark, m_trial.frames());
        Motion motion;
        if (equation.landmark.direction) motion << Vector3::Zero(), place.cross(normal);
        else motion << normal, (place - m_trial.frames().back().translation()).cross(normal) / m_loop.chain().size();
        for (const Motion& known : m_basis) motion -= known.dot(motion) * known;
        if (motion.norm() < tolerances::shortestDirection) return false;
        m_basis.push_back(motion.normalized());
        return true;
    }

    const ArmLoop& m_loop;
    const Trial& m_trial;
    std::vector<Motion> m_basis;
};

} // namespace

std::optional<LoopEquation> nextEquation(const ArmLoop& loop, const JointSet& unknown,
                                         std::span<const LoopEquation> earlier) {
    // So many joints leave no equation with one unknown, and the search would be long.
    if (loop.jointCount() > 8) return std::nullopt;
    const Trials trials(loop);
    const Trial elsewhere(loop, genericPose(loop.chain(), 1), Transform::Identity());
    const std::vector<Landmark> landmarks = knownLandmarks(loop, trials, unknown);
    std::map<decltype(preferenceFor(loop, {}, 0, false, earlier)), LoopEquation> found;
    for (const std::size_t joint : unknown) {
        const Isolator isolate(loop, trials, unknown, joint);
        for (const Landmark& landmark : landmarks) {
            for (const LoopEquation& candidate : equationsAbout(loop, landmark, unknown)) {
                if (const std::optional<LoopEquation> equation = isolate(candidate))
                    found.emplace(preferenceFor(loop, *equation, joint,
                                                hasFixedLever(*equation, trials.exact(), elsewhere), earlier),
                                  *equation);
            }
        }
    }
    return found.empty() ? std::nullopt : std::optional(found.begin()->second);
}

std::optional<std::pair<Landmark, JointSet>> decouplingPoint(const ArmLoop& loop, const JointSet& unknown) {
    const Trials trials(loop);
    std::optional<std::pair<Landmark, JointSet>> best;
    for (const Landmark& landmark : knownLandmarks(loop, trials, unknown)) {
        if (landmark.direction || landmark.isSeenFromTool) continue;
        JointSet movers;
        for (const std::size_t joint : unknown) {
            if ((trials.moved(joint, 0.61).throughArm(landmark, 0) - trials.exact().throughArm(landmark, 0)).norm() >
                noticeable)
                movers.insert(joint);
        }
        if (!movers.empty() && (!best || movers.size() <= best->second.size())) best.emplace(landmark, movers);
    }
    return best;
}

std::vector<LoopEquation> conditionsBeyond(const ArmLoop& loop, std::span<const LoopEquation> equations) {
    const Trials trials(loop);
    NoticedMotions noticed(loop, trials.exact());
    for (const LoopEquation& equation : equations) noticed.add(equation);
    std::vector<LoopEquation> needed;
    for (const LoopEquation& condition : possibleConditions(loop, trials, equations)) {
        if (noticed.add(condition)) needed.push_back(condition);
    }
    return needed;
}

std::optional<LoopEquation> conditionAgainst(const ArmLoop& loop, std::span<const LoopEquation> equations,
                                             const FalseSolution& wrong) {
    const Trial trial(loop, wrong.q, loop.endFor(wrong.target));
    for (const LoopEquation& condition : possibleConditions(loop, Trials(loop), equations)) {
        if (std::abs(trial.residualOf(condition)) > 100 * tolerances::invisible) return condition;
    }
    return std::nullopt;
}

} // namespace armscope::detail
