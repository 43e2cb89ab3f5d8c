#pragma once

#include "core/model/robot.h"
#include "core/spatial/transform.h"

#include <pugixml.hpp>

// The tags of a URDF that hold poses and shapes, both ways.
namespace armscope::detail {

/// Of an <origin>, with rpy or with quat_xyzw. The identity for none. Throws InputError.
Transform originIn(const pugi::xml_node& origin);
void addOrigin(pugi::xml_node parent, const Transform& pose);

/// A <visual> or a <collision> in its link's frame, with a mesh's name as written. Throws InputError.
Shape shapeIn(const pugi::xml_node& visual);
/// One <visual> or <collision>, or three for a capsule, which URDF 1.0 lacks. An ellipsoid becomes a sphere.
void addVisual(pugi::xml_node link, const Shape& shape, const Transform& pose);

pugi::xml_node addLink(pugi::xml_node robot, const std::string& name);
pugi::xml_node addJoint(pugi::xml_node robot, const std::string& name, const std::string& type,
                        const std::string& parent, const std::string& child, const Transform& origin);

/// With spaces between them.
std::string xmlNumbers(std::initializer_list<double> numbers);

} // namespace armscope::detail
