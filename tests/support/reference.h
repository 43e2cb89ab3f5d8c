#pragma once

#include "core/model/chain.h"

#include <kdl/chain.hpp>
#include <kdl/jntarray.hpp>

#include <random>

// Orocos KDL as the independent reference, and seeded robots to compare on.
namespace armscope::test {

using Random = std::mt19937;

double uniform(Random& random, double min, double max);

/// Plain numbers in every cell. Rows of all types, flips, base and tool, any convention and units.
Robot randomRobot(Random& random, int rows);
/// Within the joints' ranges.
JointValues randomPose(Random& random, const Chain& chain);

/// Built from the typed numbers with KDL's own DH frames, so that it shares no code with core. Segment 0 is the base,
/// then come two for each row, and the tool.
KDL::Chain kdlChain(const Robot& robot);
/// One segment a joint, as a KDL user would build a standard table of turning joints. For timing.
KDL::Chain leanKdlChain(const Chain& chain);

KDL::JntArray kdlJoints(std::span<const double> q);
/// After this many segments, or all of them.
Transform kdlPose(const KDL::Chain& chain, std::span<const double> q, int segments = -1);
/// The geometric Jacobian of the tool point, in the world's axes.
Eigen::MatrixXd kdlJacobian(const KDL::Chain& chain, std::span<const double> q);

} // namespace armscope::test
