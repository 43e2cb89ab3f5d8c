#include "core/ik/solver.h"
#include "core/kinematics/forward.h"
#include "core/workspace/sampling.h"
#include "tests/bench/measurements.h"
#include "tests/support/checks.h"
#include "tests/support/ik_arms.h"
#include "tests/support/reference.h"

#include <benchmark/benchmark.h>
#include <hwy/targets.h>
#include <kdl/chainfksolverpos_recursive.hpp>

#include <Eigen/LU>
#include <kdl/chainiksolverpos_lma.hpp>
#include <kdl/chainjnttojacsolver.hpp>
#include <map>

namespace armscope::test {
namespace {

/// An arm in both forms, with the same random poses for both.
struct TimedArm {
    explicit TimedArm(std::string armName, Chain armChain, int count = 1024)
        : name(std::move(armName)), chain(std::move(armChain)), kdl(leanKdlChain(chain)) {
        Random random(1);
        for (int pose = 0; pose < count; ++pose) {
            poses.push_back(randomPose(random, chain));
            kdlPoses.push_back(kdlJoints(poses.back()));
            targets.push_back(toolPose(chain, poses.back()));
        }
    }

    std::string name;
    Chain chain;
    KDL::Chain kdl;
    std::vector<JointValues> poses;
    std::vector<KDL::JntArray> kdlPoses;
    std::vector<Transform> targets;
    IkSolver ik{chain, IkGoal::Pose};
    ArmTask task{chain, Task::Pose};
    mutable detail::BatchEvaluator positions{chain};
    mutable detail::BatchEvaluator manipulabilities{task, LengthUnit::Metre};
};

/// Handles each of the arm's poses once.
using Pass = void (*)(const TimedArm&);

void ourPose(const TimedArm& arm) {
    for (const JointValues& q : arm.poses) benchmark::DoNotOptimize(toolPose(arm.chain, q));
}

void theirPose(const TimedArm& arm) {
    KDL::ChainFkSolverPos_recursive solver(arm.kdl);
    KDL::Frame frame;
    for (const KDL::JntArray& q : arm.kdlPoses) benchmark::DoNotOptimize(solver.JntToCart(q, frame));
}

void ourJacobian(const TimedArm& arm) {
    for (const JointValues& q : arm.poses)
        benchmark::DoNotOptimize(poseAndJacobian(arm.chain, q, JacobianFrame::Geometric));
}

void theirJacobian(const TimedArm& arm) {
    KDL::ChainJntToJacSolver solver(arm.kdl);
    KDL::Jacobian jacobian(6);
    for (const KDL::JntArray& q : arm.kdlPoses) benchmark::DoNotOptimize(solver.JntToJac(q, jacobian));
}

/// Drawing the joint values is part of our time, and not of KDL's.
void ourSamples(const TimedArm& arm, detail::BatchEvaluator& batch) {
    static std::uint32_t first = 0;
    batch.sample(first += std::uint32_t(arm.poses.size()), arm.poses.size());
    benchmark::DoNotOptimize(batch.position(0));
}

void ourPositionSamples(const TimedArm& arm) { ourSamples(arm, arm.positions); }

void ourManipulabilitySamples(const TimedArm& arm) { ourSamples(arm, arm.manipulabilities); }

void theirManipulability(const TimedArm& arm) {
    KDL::ChainFkSolverPos_recursive poseSolver(arm.kdl);
    KDL::ChainJntToJacSolver jacobianSolver(arm.kdl);
    KDL::Frame frame;
    KDL::Jacobian jacobian(6);
    for (const KDL::JntArray& q : arm.kdlPoses) {
        poseSolver.JntToCart(q, frame);
        jacobianSolver.JntToJac(q, jacobian);
        benchmark::DoNotOptimize(Eigen::Matrix<double, 6, 6>(jacobian.data).determinant());
    }
}

/// Each target starts from the next pose of the list, which has nothing to do with it.
std::size_t startFor(const TimedArm& arm, std::size_t target) { return (target + 1) % arm.poses.size(); }

/// Every solution, labelled and fitted to the limits, through the call that the window and the command make.
void ourSolutions(const TimedArm& arm) {
    for (std::size_t index = 0; index < arm.targets.size(); ++index)
        benchmark::DoNotOptimize(arm.ik.solve(arm.targets[index], arm.poses[startFor(arm, index)]));
}

/// Hands each target's number, whether KDL says that it converged, and its answer to `take`.
template <class Take>
void solveWithKdl(const TimedArm& arm, Take take) {
    KDL::ChainIkSolverPos_LMA solver(arm.kdl, Eigen::Matrix<double, 6, 1>::Ones(), 1e-9, 500);
    KDL::JntArray q(6);
    for (std::size_t index = 0; index < arm.targets.size(); ++index) {
        const Transform& H = arm.targets[index];
        const KDL::Frame target({H(0, 0), H(0, 1), H(0, 2), H(1, 0), H(1, 1), H(1, 2), H(2, 0), H(2, 1), H(2, 2)},
                                {H(0, 3), H(1, 3), H(2, 3)});
        take(index, solver.CartToJnt(arm.kdlPoses[startFor(arm, index)], target, q) >= 0, q);
    }
}

void theirSolution(const TimedArm& arm) {
    solveWithKdl(arm, [](std::size_t, bool, KDL::JntArray& q) { benchmark::DoNotOptimize(q); });
}

/// By KDL's forward kinematics, each of our solutions has to reach its target, and so has each answer that KDL calls
/// converged. Ours have to include that answer, and the pose that made the target. Throws std::runtime_error otherwise.
/// Returns the share of targets for which KDL converged.
double checkInverseAnswers(const TimedArm& arm) {
    std::size_t converged = 0;
    solveWithKdl(arm, [&](std::size_t index, bool hasConverged, const KDL::JntArray& answer) {
        const auto require = [&](bool holds, const std::string& fault) {
            if (!holds) throw std::runtime_error(arm.name + ", target " + std::to_string(index) + ": " + fault);
        };
        const auto reaches = [&](const JointValues& q, double tolerance) {
            return mismatch(kdlPose(arm.kdl, q), arm.targets[index], tolerance).empty();
        };
        const IkResult ours = arm.ik.solve(arm.targets[index], arm.poses[startFor(arm, index)]);
        const auto isListed = [&](const JointValues& q) {
            return std::ranges::any_of(
                ours.solutions, [&](const IkSolution& one) { return jointDistance(arm.chain, one.q, q) < 1e-3; });
        };
        for (const IkSolution& solution : ours.solutions)
            require(reaches(solution.q, 1e-8), "a solution of ours misses it");
        require(isListed(arm.poses[index]), "our solutions lack the pose that made it");
        if (!hasConverged) return;
        const JointValues theirs(answer.data.begin(), answer.data.end());
        // KDL takes a rotation below 1e-6 for none.
        require(reaches(theirs, 1e-5), "KDL's answer misses it");
        require(isListed(theirs), "our solutions lack KDL's answer");
        ++converged;
    });
    return double(converged) / double(arm.targets.size());
}

struct Contest {
    std::string key;
    Pass ours;
    Pass theirs;
    std::vector<const TimedArm*> arms;
};

/// Keeps each benchmark's best time, which other load on the machine disturbs least.
class BestTimes : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& /*context*/) override { return true; }
    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            double& best =
                m_nanoseconds.try_emplace(run.run_name.function_name, run.GetAdjustedCPUTime()).first->second;
            best = std::min(best, run.GetAdjustedCPUTime());
        }
    }
    double nanoseconds(const std::string& name) const { return m_nanoseconds.at(name); }

private:
    std::map<std::string, double> m_nanoseconds;
};

void addBenchmark(const std::string& name, Pass pass, const TimedArm* arm) {
    benchmark::RegisterBenchmark(name.c_str(), [pass, arm](benchmark::State& state) {
        while (state.KeepRunningBatch(std::ssize(arm->poses))) pass(*arm);
    })->MinTime(0.04);
}

} // namespace

std::vector<SpeedRatio> measureRatios() {
    const TimedArm puma("puma560", bundledChain("puma560"));
    const TimedArm ur("ur5e", bundledChain("ur5e"));
    const TimedArm offset("offset-wrist", offsetWristArm(), 256);
    const TimedArm oblique("oblique-wrist", obliqueWristArm(), 256);
    const TimedArm sixteen("sixteen-6r", bundledChain("sixteen-6r"), 256);
    const std::vector<Contest> contests{
        {"fk", ourPose, theirPose, {&puma, &ur}},
        {"jacobian", ourJacobian, theirJacobian, {&puma, &ur}},
        {"batch_position", ourPositionSamples, theirPose, {&puma, &ur}},
        {"batch_manipulability", ourManipulabilitySamples, theirManipulability, {&puma, &ur}},
        {"ik_closed_form", ourSolutions, theirSolution, {&puma, &ur}},
        {"ik_general", ourSolutions, theirSolution, {&offset, &oblique, &sixteen}}};
    for (const Contest& contest : contests) {
        for (const TimedArm* arm : contest.arms) {
            addBenchmark("ours " + contest.key + arm->name, contest.ours, arm);
            addBenchmark("KDL " + contest.key + arm->name, contest.theirs, arm);
        }
    }
    BestTimes times;
    for (int round = 0; round < 5; ++round) benchmark::RunSpecifiedBenchmarks(&times);

    std::vector<SpeedRatio> lowest;
    for (const Contest& contest : contests) {
        std::vector<SpeedRatio> ratios;
        for (const TimedArm* arm : contest.arms) {
            ratios.push_back({contest.key, arm->name, times.nanoseconds("ours " + contest.key + arm->name),
                              times.nanoseconds("KDL " + contest.key + arm->name)});
            if (contest.ours == ourSolutions) ratios.back().kdlConvergence = checkInverseAnswers(*arm);
        }
        lowest.push_back(std::ranges::min(ratios, {}, &SpeedRatio::ratio));
    }
    lowest.push_back(measureCollisionRatio());
    return lowest;
}

std::string instructionSet() { return hwy::TargetName(hwy::SupportedAndGeneratedTargets().front()); }

} // namespace armscope::test
