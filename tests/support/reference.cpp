#include "tests/support/reference.h"

#include "tests/support/checks.h"

#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainjnttojacsolver.hpp>

namespace armscope::test {
namespace {

double metresPer(LengthUnit unit) { return std::array{1.0, 0.01, 0.001, 0.0254}.at(static_cast<std::size_t>(unit)); }

double radiansPer(AngleUnit unit) { return unit == AngleUnit::Degree ? degree : 1; }

} // namespace

// Not std::uniform_real_distribution, whose numbers differ between standard libraries.
double uniform(Random& random, double min, double max) {
    return min + (max - min) * double(random()) / double(Random::max());
}

Robot randomRobot(Random& random, int rows) {
    Robot robot;
    robot.convention = random() % 2 == 0 ? Convention::Standard : Convention::Modified;
    robot.units = {lengthUnits.at(random() % 4), angleUnits.at(random() % 2)};
    const auto length = [&] {
        return random() % 4 == 0 ? 0 : uniform(random, -0.5, 0.5) / metresPer(robot.units.length);
    };
    const auto angle = [&] {
        return (random() % 3 == 0 ? (int(random() % 5) - 2) * pi / 2 : uniform(random, -pi, pi)) /
               radiansPer(robot.units.angle);
    };
    for (int index = 0; index < rows; ++index) {
        constexpr std::array types{JointType::Revolute, JointType::Revolute, JointType::Revolute, JointType::Prismatic,
                                   JointType::Fixed};
        Row row{"", types.at(random() % types.size()), angle(), length(), length(), angle()};
        row.flip = row.type != JointType::Fixed && random() % 3 == 0;
        const double unit =
            row.type == JointType::Prismatic ? 0.2 / metresPer(robot.units.length) : 1 / radiansPer(robot.units.angle);
        if (row.type != JointType::Fixed && random() % 2 == 0)
            row.limits = {uniform(random, -3.5, 0.3) * unit, uniform(random, 0.8, 3.5) * unit};
        robot.rows.push_back(row);
    }
    for (Mount* mount : {&robot.base, &robot.tool}) {
        if (random() % 3 != 0) *mount = {{length(), length(), length()}, {angle(), angle(), angle()}};
    }
    return robot;
}

JointValues randomPose(Random& random, const Chain& chain) {
    JointValues q;
    for (const Joint& joint : chain.joints()) q.push_back(uniform(random, joint.range.min, joint.range.max));
    return q;
}

KDL::Chain kdlChain(const Robot& robot) {
    const auto length = [&](const Cell& cell) { return std::get<double>(cell) * metresPer(robot.units.length); };
    const auto angle = [&](const Cell& cell) { return std::get<double>(cell) * radiansPer(robot.units.angle); };
    const auto mounted = [&](const Mount& mount) {
        return KDL::Frame(KDL::Rotation::RPY(angle(mount.rpy[0]), angle(mount.rpy[1]), angle(mount.rpy[2])),
                          KDL::Vector(length(mount.xyz[0]), length(mount.xyz[1]), length(mount.xyz[2])));
    };
    const KDL::Joint rigid(KDL::Joint::Fixed);
    KDL::Chain chain;
    chain.addSegment(KDL::Segment(rigid, mounted(robot.base)));
    for (const Row& row : robot.rows) {
        const KDL::Joint moving(row.type == JointType::Revolute ? KDL::Joint::RotZ : KDL::Joint::TransZ,
                                row.flip ? -1 : 1);
        const KDL::Joint& joint = row.type == JointType::Fixed ? rigid : moving;
        const bool isStandard = robot.convention == Convention::Standard;
        const KDL::Frame fixed = (isStandard ? KDL::Frame::DH : KDL::Frame::DH_Craig1989)(
            length(row.a), angle(row.alpha), length(row.d), angle(row.theta));
        chain.addSegment(isStandard ? KDL::Segment(joint) : KDL::Segment(rigid, fixed));
        chain.addSegment(isStandard ? KDL::Segment(rigid, fixed) : KDL::Segment(joint));
    }
    chain.addSegment(KDL::Segment(rigid, mounted(robot.tool)));
    return chain;
}

KDL::Chain leanKdlChain(const Chain& chain) {
    KDL::Chain lean;
    for (const DhRow& row : chain.rows())
        lean.addSegment(KDL::Segment(KDL::Joint(KDL::Joint::RotZ), KDL::Frame::DH(row.a, row.alpha, row.d, row.theta)));
    return lean;
}

KDL::JntArray kdlJoints(std::span<const double> q) {
    KDL::JntArray joints(q.size());
    std::ranges::copy(q, joints.data.begin());
    return joints;
}

Transform kdlPose(const KDL::Chain& chain, std::span<const double> q, int segments) {
    KDL::Frame frame;
    if (KDL::ChainFkSolverPos_recursive(chain).JntToCart(kdlJoints(q), frame, segments) < 0)
        qFatal("KDL refused the joint values");
    Transform pose = Transform::Identity();
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 4; ++column) pose(row, column) = frame(row, column);
    }
    return pose;
}

Eigen::MatrixXd kdlJacobian(const KDL::Chain& chain, std::span<const double> q) {
    KDL::Jacobian jacobian(chain.getNrOfJoints());
    KDL::ChainJntToJacSolver(chain).JntToJac(kdlJoints(q), jacobian);
    return jacobian.data;
}

} // namespace armscope::test
