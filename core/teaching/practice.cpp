#include "core/teaching/practice.h"

#include "core/base/angles.h"
#include "core/frames/exercise.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/singularity.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/sandbox/moves.h"

#include <numbers>
#include <random>

namespace armscope::detail {
namespace {

constexpr double radiansPerDegree = std::numbers::pi / 180;

/// Only the engine's own numbers are used, since the standard fixes those and not a distribution's.
double pickFrom(std::mt19937& random, std::initializer_list<double> values) {
    return values.begin()[random() % values.size()];
}

std::string tupleOf(const Vector3& vector) {
    const auto text = [](double value) { return briefText(std::round(1000 * value) / 1000 + 0.0); };
    return '(' + text(vector.x()) + ", " + text(vector.y()) + ", " + text(vector.z()) + ')';
}

/// Two decimals are enough for R.
std::vector<Blank> blanksOfPose(const Transform& pose, double scale, double lengthTolerance) {
    std::vector<Blank> blanks;
    for (int entry = 0; entry < 12; ++entry) {
        const bool isLength = entry % 4 == 3;
        blanks.push_back({std::string{"noap"[entry % 4], "xyz"[entry / 4]},
                          (isLength ? scale : 1) * pose(entry / 4, entry % 4), isLength ? lengthTolerance : 0.011});
    }
    return blanks;
}

/// Nothing lies below the floor, and no link folds back on the one before.
bool isEasyToSee(const Robot& arm) {
    const Chain chain = compile(arm);
    const std::vector<Vector3> corners = linkCorners(chain, rowPlacements(chain, currentPose(arm, chain)));
    Vector3 before = Vector3::UnitZ();
    for (std::size_t corner = 1; corner < corners.size(); ++corner) {
        const Vector3 link = corners[corner] - corners[corner - 1];
        if (corners[corner].z() < 0 || link.normalized().dot(before) < -0.7) return false;
        if (!link.isZero()) before = link.normalized();
    }
    return true;
}

Problem toolPoseProblem(std::mt19937& random) {
    Robot arm = generatedArm(std::uint32_t(random()), Difficulty::Easy);
    const std::size_t oblique = random() % 3;
    Problem problem{"Give $H = A_1 A_2 A_3$ for this arm, with $p$ in mm. Its rows in standard DH, as $(\\theta, d, a, "
                    "\\alpha)$, are:"};
    for (const Row& row : arm.rows) {
        const bool isRevolute = row.type == JointType::Revolute;
        const double q = !isRevolute               ? pickFrom(random, {50, 100, 150})
                         : arm.q.size() == oblique ? pickFrom(random, {30, 60, -30, -60})
                                                   : pickFrom(random, {0, 90, -90});
        arm.q.emplace_back(q);
        problem.question += "\n$A_" + std::to_string(arm.q.size()) + ": (" + briefText(isRevolute ? q : 0) + "°, " +
                            briefText(std::get<double>(row.d) + (isRevolute ? 0 : q)) + ", " + textOf(row.a) + ", " +
                            textOf(row.alpha) + "°)$";
    }
    if (!isEasyToSee(arm)) return toolPoseProblem(random);
    const Chain chain = compile(arm);
    const std::vector<Transform> frames = framePoses(chain, currentPose(arm, chain));
    problem.blanks = blanksOfPose(frames.back(), 1000, 2);
    problem.working = "Each $A_i = R_z(\\theta) T_z(d) T_x(a) R_x(\\alpha)$. Check your products one by one:";
    for (std::size_t frame = 1; frame < frames.size(); ++frame)
        problem.working += "\nFrame " + std::to_string(frame) +
                           " has $p = " + tupleOf((10000 * frames[frame].translation()).array().round() / 10) +
                           "$ and $z = " + tupleOf(directionOf(frames[frame], Axis::Z)) + "$.";
    problem.arm = arm;
    return problem;
}

Problem compositionProblem(std::mt19937& random) {
    Problem problem{"A frame starts at the reference frame, and makes these moves in turn. Give its $H$."};
    const std::size_t translation = random() % 3;
    std::size_t axis = random() % 3;
    std::vector<std::string> factors;
    for (std::size_t index = 0; index < 3; ++index) {
        axis = (axis + (index == translation ? 0 : 1 + random() % 2)) % 3;
        SandboxMove move{static_cast<MoveKind>(axis), pickFrom(random, {90, -90, 90, 180})};
        if (index == translation)
            move = {MoveKind::Slide,
                    0,
                    {pickFrom(random, {1, 2, 3}), pickFrom(random, {-2, 1, 4}), pickFrom(random, {0, 2, -1})}};
        move.isAboutCurrent = random() % 2 == 0;
        problem.moves.push_back(move);
        factors.push_back(index == translation ? "\\mathrm{Trans}" + tupleOf(Vector3(move.xyz.data()))
                                               : "\\mathrm{Rot}(" + std::string(1, char('x' + axis)) + ", " +
                                                     briefText(move.degrees) + "°)");
        problem.question += '\n' + std::to_string(index + 1) + ". $" + factors.back() + "$ in the " +
                            (move.isAboutCurrent ? "current" : "reference") + " frame";
    }
    problem.blanks = blanksOfPose(frameAfter(problem.moves, 3), 1, 0.011);
    problem.working =
        "A move in the reference frame multiplies from the left, and one in the current frame from the right. So $H =";
    for (const std::size_t index : factorOrder(problem.moves)) problem.working += "\\," + factors[index];
    problem.working += "$.";
    return problem;
}

/// cos θ₂ = (x² + y² − a₁² − a₂²) / (2 a₁ a₂), and θ₁ = atan2(y, x) − atan2(a₂ sin θ₂, a₁ + a₂ cos θ₂).
Problem planarInverseProblem(std::mt19937& random) {
    const double first = pickFrom(random, {0.4, 0.5, 0.6});
    const double second = pickFrom(random, {0.25, 0.3, 0.35, 0.4});
    Vector3 target = Vector3::Zero();
    double cosine = 2;
    while (std::abs(cosine) > 0.85) {
        target.x() = double(random() % 29) / 20 - 0.5;
        target.y() = double(random() % 21) / 20 - 0.2;
        cosine = (target.squaredNorm() - first * first - second * second) / (2 * first * second);
    }
    Problem problem{.question = "A planar RR has the links $a_1 = " + briefText(first) + "$ m and $a_2 = " +
                                briefText(second) + "$ m. Give both solutions, in degrees, for the target $(x, y) = (" +
                                briefText(target.x()) + ", " + briefText(target.y()) + ")$ m.",
                    .columns = 2,
                    .areRowsUnordered = true,
                    .arm = Robot{.rows = {{.a = first}, {.a = second}}},
                    .target = target};
    for (const double elbow : {std::acos(cosine), -std::acos(cosine)}) {
        const double shoulder =
            wrapped(std::atan2(target.y(), target.x()) - std::atan2(second * std::sin(elbow), first + second * cosine));
        problem.solutions.push_back({shoulder, elbow});
        problem.blanks.insert(problem.blanks.end(), {{"θ₁", shoulder / radiansPerDegree, 0.6, true},
                                                     {"θ₂", elbow / radiansPerDegree, 0.6, true}});
    }
    problem.working =
        "By the law of cosines, $\\cos\\theta_2 = (x^2 + y^2 - a_1^2 - a_2^2) / (2 a_1 a_2) = " + briefText(cosine, 4) +
        "$, so $\\theta_2 = \\pm" + fixedText(problem.blanks[1].value, 1) +
        "°$. Then $\\theta_1 = \\mathrm{atan2}(y, x) - \\mathrm{atan2}(a_2 \\sin\\theta_2, a_1 + a_2 \\cos\\theta_2)$.";
    return problem;
}

Problem singularityProblem(std::mt19937& random) {
    const double upper = pickFrom(random, {0.35, 0.4, 0.45});
    const double fore = pickFrom(random, {0.3, 0.4});
    Robot arm{.rows = {{.d = 0.4, .alpha = 90.0},
                       {.a = upper},
                       {.theta = 90.0, .alpha = 90.0},
                       {.d = fore, .alpha = -90.0},
                       {.alpha = 90.0},
                       {.d = 0.16}}};
    Problem problem{
        .choices = {"A wrist singularity", "An elbow singularity", "A shoulder singularity", "It is not singular"},
        .rightChoice = random() % 4};
    const auto kind = static_cast<SingularityKind>(problem.rightChoice);
    std::array q{pickFrom(random, {-30, 0, 20}), pickFrom(random, {30, 45, 60}),  pickFrom(random, {-60, -75, -100}),
                 pickFrom(random, {0, 30, -40}), pickFrom(random, {-60, 50, 70}), pickFrom(random, {0, 45})};
    if (kind == SingularityKind::Wrist) q[4] = 0;
    if (kind == SingularityKind::Elbow) q[2] = 0;
    // That leans the line from the shoulder to the wrist centre until it is upright.
    if (kind == SingularityKind::Shoulder)
        q[1] = 90 -
               std::atan2(fore * std::sin(q[2] * radiansPerDegree), upper + fore * std::cos(q[2] * radiansPerDegree)) /
                   radiansPerDegree;
    arm.q.assign(q.begin(), q.end());
    problem.question = "This arm has a spherical wrist, and its joint axes are drawn dashed. Is it singular in this "
                       "pose, and if so, how? Drag the background to look from other sides.";
    const Chain chain = compile(arm);
    for (const SingularityCause& cause : singularityCauses({chain, Task::Pose}, currentPose(arm, chain)))
        problem.working += cause.text + ". ";
    problem.working += std::array{"Joints 4 and 6 then do the same thing, and one direction of rotation is lost.",
                                  "The wrist centre cannot move along the arm.",
                                  "Joint 1 then does not move it, so it cannot leave the plane of the arm.",
                                  "Axes 4 and 6 are not in line, the elbow is bent, and the wrist centre is off axis "
                                  "1. So the Jacobian has full rank."}
                           .at(problem.rightChoice);
    problem.arm = arm;
    return problem;
}

} // namespace

Problem practiceProblem(ProblemKind kind, std::uint32_t number) {
    std::mt19937 random(4 * number + static_cast<std::uint32_t>(kind));
    return std::array{toolPoseProblem, compositionProblem, planarInverseProblem, singularityProblem}.at(
        static_cast<std::size_t>(kind))(random);
}

std::vector<bool> rightBlanks(const Problem& problem, std::span<const std::optional<double>> typed) {
    std::vector<bool> best(problem.blanks.size());
    const std::size_t count = best.size();
    for (std::size_t shift = 0; shift < (problem.areRowsUnordered ? count : 1); shift += problem.columns) {
        std::vector<bool> areRight(count);
        for (std::size_t index = 0; index < std::min(count, typed.size()); ++index) {
            const Blank& blank = problem.blanks[(index + shift) % count];
            const double gap = typed[index].value_or(std::nan("")) - blank.value;
            areRight[index] = std::abs(blank.isAngle ? std::remainder(gap, 360) : gap) <= blank.tolerance;
        }
        if (std::ranges::count(areRight, true) > std::ranges::count(best, true)) best = areRight;
    }
    return best;
}

} // namespace armscope::detail
