#pragma once

#include "core/collision/solid.h"
#include "core/model/chain.h"
#include "core/model/input_error.h"

#include <functional>

// The solids that an arm and its surroundings consist of.
namespace armscope::detail {

/// Whether the robot asks for collisions to be tested.
inline bool hasCollisions(const Robot& robot) { return robot.linkRadius || !robot.obstacles.empty(); }

/// In metres. Where the robot gives none, a round 2% to 5% of the arm's size.
double linkRadiusOf(const Robot& robot, const Chain& chain);

struct ArmBody {
    /// Fixed in one of the frames 0 to n.
    struct End {
        std::size_t frame = 0;
        Vector3 place = Vector3::Zero();
    };

    /// "link 2".
    std::string name;
    /// A capsule, which for a mesh is its bound. That of a prismatic joint changes its length.
    End from;
    End to;
    double radius = 0;
    std::shared_ptr<const CollisionMesh> mesh;
    /// In the frame of its ends.
    Transform meshPose = Transform::Identity();
    /// From a description, and not from the table.
    bool isDescribed = false;

    CollisionSolid solidAt(std::span<const Transform> frames) const;
};

/// Throws InputError.
using MeshReader = std::function<std::shared_ptr<const CollisionMesh>(const Shape&)>;

/// From the base to the tool: the robot's collision shapes, or else capsules around each row's d and a segment and the
/// line to the tool point. Those also stand in, with a warning, if a shape cannot be read.
std::vector<ArmBody> bodiesOf(const Robot& robot, const Chain& chain, const MeshReader& readMesh, Warnings& warnings);

Transform poseOf(const WorldObstacle& obstacle, Units units);
CollisionSolid solidOf(const WorldObstacle& obstacle, Units units);

/// Returns the name that the user gave it. Without one it is "box", or "box 2" where there are several boxes.
std::string obstacleLabel(const Robot& robot, std::size_t index);
/// Returns the same as it stands in a sentence, where "box" becomes "the box".
std::string obstacleName(const Robot& robot, std::size_t index);

} // namespace armscope::detail
