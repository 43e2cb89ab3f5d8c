#include "core/ik/prepared.h"
#include "core/ik/solver.h"
#include "core/kinematics/forward.h"
#include "core/workspace/sampling.h"
#include "tests/bench/measurements.h"
#include "tests/support/checks.h"
#include "tests/support/ik_arms.h"
#include "tests/support/reference.h"

#include <benchmark/benchmark.h>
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

/// Every solution, distinct and checked by forward kinematics.
void ourSolutions(const TimedArm& arm) {
    detail::Roots roots;
    for (const Transform& target : arm.targets) {
        arm.ik.prepared().exact->solve(target, roots);
        benchmark::DoNotOptimize(roots);
    }
}

/// Each start is the next pose of the list, which has nothing to do with the target.
void theirSolution(const TimedArm& arm) {
    KDL::ChainIkSolverPos_LMA solver(arm.kdl, Eigen::Matrix<double, 6, 1>::Ones(), 1e-9, 500);
    KDL::JntArray q(6);
    for (std::size_t index = 0; index < arm.targets.size(); ++index) {
        const Transform& H = arm.targets[index];
        const KDL::Frame target({H(0, 0), H(0, 1), H(0, 2), H(1, 0), H(1, 1), H(1, 2), H(2, 0), H(2, 1), H(2, 2)},
                                {H(0, 3), H(1, 3), H(2, 3)});
        benchmark::DoNotOptimize(solver.CartToJnt(arm.kdlPoses[(index + 1) % arm.kdlPoses.size()], target, q));
    }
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
        }
        lowest.push_back(std::ranges::min(ratios, {}, &SpeedRatio::ratio));
    }
    return lowest;
}

} // namespace armscope::test
