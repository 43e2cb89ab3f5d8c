#pragma once

#include "core/io/urdf/urdf.h"
#include "core/io/xacro/description_needs.h"

#include <memory>
#include <set>

namespace urdf {
class ModelInterface;
} // namespace urdf

namespace armscope::detail {

/// A robot's tree of links, from any of the formats.
struct Description {
    std::shared_ptr<const urdf::ModelInterface> model;
    /// By link and in its frame. Meshes have their full names, unless their package is missing.
    std::map<std::string, std::vector<Shape>> shapes;
    /// Links that only hold collision shapes, and so are no arm's end.
    std::set<std::string> helperLinks;
    /// Joints whose lower and upper limit are given, and equal.
    std::set<std::string> lockedJoints;
    /// By joint, in rad/s² or m/s².
    std::map<std::string, double> accelerationLimits;
    bool isMjcf = false;
};

/// Nothing about meshes, materials or inertia can stop the reading. Throws InputError.
Description descriptionOf(std::string_view text, const UrdfOptions& options, DescriptionNeeds& needs,
                          Warnings& warnings);

UrdfLinks linksOf(const Description& description);

/// By the industrial convention, a link named base is the frame in which the controller gives poses. Says whether there
/// is one, fixed to the root and standing elsewhere.
bool hasOtherControllerBase(const Description& description);

/// As robotFromUrdf.
Robot robotOf(const Description& description, const UrdfOptions& options, Warnings& warnings);

} // namespace armscope::detail
