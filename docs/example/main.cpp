#include "core/ik/solver.h"
#include "core/io/load.h"
#include "core/kinematics/forward.h"

#include <cstdio>
#include <numbers>

// Finds where the tool of a two-link arm is, and then every way to put it there. core works in metres and radians.
int main() {
    constexpr double degree = std::numbers::pi / 180;
    const armscope::Chain chain = armscope::loadRobot("planar-rr").chain;
    const armscope::JointValues q{30 * degree, 90 * degree};
    const armscope::Transform tool = armscope::toolPose(chain, q);
    std::printf("The tool is at (%.3f, %.3f) m.\n", tool.translation().x(), tool.translation().y());

    const armscope::IkSolver solver(chain, armscope::IkGoal::Position);
    for (const armscope::IkSolution& solution : solver.solve(tool, q).solutions)
        std::printf("%s: %.2f, %.2f degrees\n", solution.label.c_str(), solution.q[0] / degree, solution.q[1] / degree);
}
