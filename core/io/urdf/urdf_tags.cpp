#include "core/io/urdf/urdf_tags.h"

#include "core/base/text_tools.h"
#include "core/io/source/xml_file.h"
#include "core/kinematics/shapes.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

namespace armscope::detail {
namespace {

/// What is left of a zero after a rotation by π/2 is below this.
constexpr double cosineOfRightAngle = 1e-15;

std::array<double, 3> threeIn(const pugi::xml_attribute& attribute, double usual) {
    const std::vector<double> numbers = numbersIn(attribute, 3, 3, {usual, usual, usual});
    return {numbers[0], numbers[1], numbers[2]};
}

} // namespace

std::string xmlNumbers(std::initializer_list<double> numbers) {
    std::string text;
    for (const double value : numbers)
        text += (text.empty() ? "" : " ") + exactText(std::abs(value) < cosineOfRightAngle ? 0 : withoutNoise(value));
    return text;
}

Transform originIn(const pugi::xml_node& origin) {
    Transform pose =
        poseOf(Shape{.xyz = threeIn(origin.attribute("xyz"), 0), .rpy = threeIn(origin.attribute("rpy"), 0)});
    const std::vector<double> parts = numbersIn(origin.attribute("quat_xyzw"), 4, 4);
    if (parts.empty()) return pose;
    const Eigen::Quaterniond quaternion(parts.data());
    if (origin.attribute("rpy")) throw InputError("an origin has either rpy or quat_xyzw, and not both");
    if (!(quaternion.norm() > 0)) throw InputError("quat_xyzw", "it has no length");
    pose.linear() = quaternion.normalized().toRotationMatrix();
    return pose;
}

void addOrigin(pugi::xml_node parent, const Transform& pose) {
    const RollPitchYaw angles = rollPitchYawOf(pose.linear());
    pugi::xml_node origin = parent.append_child("origin");
    origin.append_attribute("xyz") = xmlNumbers({pose(0, 3), pose(1, 3), pose(2, 3)}).c_str();
    origin.append_attribute("rpy") = xmlNumbers({angles.roll, angles.pitch, angles.yaw}).c_str();
}

Shape shapeIn(const pugi::xml_node& visual) {
    const pugi::xml_node geometry = visual.child("geometry").find_child([](const pugi::xml_node& node) {
        return node.type() == pugi::node_element;
    });
    const std::string tag = geometry.name();
    const auto number = [&](const char* name) { return numbersIn(geometry.attribute(name), 1, 1, {0})[0]; };
    Shape shape;
    if (tag == "mesh") {
        const std::vector<double> scale = numbersIn(geometry.attribute("scale"), 1, 3, {1});
        shape = {.file = trimmed(geometry.attribute("filename").value()),
                 .size = {scale.front(), scale[scale.size() / 2], scale.back()}};
        if (shape.file.empty()) throw InputError("its mesh has no filename");
    } else if (tag == "box" || tag == "ellipsoid") {
        shape = {.kind = tag == "box" ? ShapeKind::Box : ShapeKind::Ellipsoid,
                 .size = threeIn(geometry.attribute("size"), 0)};
    } else if (isOneOf(tag, {"sphere", "cylinder", "capsule"})) {
        const double width = 2 * number("radius");
        shape = {.kind = tag == "sphere"    ? ShapeKind::Ellipsoid
                         : tag == "capsule" ? ShapeKind::Capsule
                                            : ShapeKind::Cylinder,
                 .size = {width, width, tag == "sphere" ? width : number("length")}};
    } else {
        throw InputError("its geometry is no mesh, box, cylinder, capsule or sphere");
    }
    shape.isForCollision = std::string_view(visual.name()) == "collision";
    setPose(shape, originIn(visual.child("origin")));
    pugi::xml_node material = visual.child("material");
    if (material && !material.child("color"))
        material =
            visual.parent().parent().find_child_by_attribute("material", "name", material.attribute("name").value());
    if (const std::vector<double> rgba = numbersIn(material.child("color").attribute("rgba"), 3, 4); !rgba.empty())
        shape.color = {rgba[0], rgba[1], rgba[2]};
    return shape;
}

void addVisual(pugi::xml_node link, const Shape& shape, const Transform& pose) {
    const auto [x, y, z] = shape.size;
    pugi::xml_node visual = link.append_child(shape.isForCollision ? "collision" : "visual");
    addOrigin(visual, pose);
    pugi::xml_node geometry = visual.append_child("geometry")
                                  .append_child(std::array{"mesh", "box", "cylinder", "cylinder", "sphere"}.at(
                                      static_cast<std::size_t>(shape.kind)));
    if (shape.kind == ShapeKind::Mesh)
        geometry.append_attribute("filename") = ((shape.file.starts_with('/') ? "file://" : "") + shape.file).c_str();
    if (shape.kind <= ShapeKind::Box)
        geometry.append_attribute(shape.kind == ShapeKind::Box ? "size" : "scale") = xmlNumbers({x, y, z}).c_str();
    else
        geometry.append_attribute("radius") =
            xmlNumbers({shape.kind == ShapeKind::Ellipsoid ? (x + y + z) / 6 : x / 2}).c_str();
    if (shape.kind == ShapeKind::Cylinder || shape.kind == ShapeKind::Capsule)
        geometry.append_attribute("length") = xmlNumbers({z}).c_str();
    if (shape.color && !shape.isForCollision) {
        const std::string rgba = xmlNumbers({(*shape.color)[0], (*shape.color)[1], (*shape.color)[2], 1});
        pugi::xml_node material = visual.append_child("material");
        material.append_attribute("name") = rgba.c_str();
        material.append_child("color").append_attribute("rgba") = rgba.c_str();
    }
    if (shape.kind != ShapeKind::Capsule) return;
    for (const double end : {-z / 2, z / 2})
        addVisual(link,
                  {.kind = ShapeKind::Ellipsoid,
                   .size = {x, x, x},
                   .color = shape.color,
                   .isForCollision = shape.isForCollision},
                  pose * slide(Axis::Z, end));
}

pugi::xml_node addLink(pugi::xml_node robot, const std::string& name) {
    pugi::xml_node link = robot.append_child("link");
    link.append_attribute("name") = name.c_str();
    return link;
}

pugi::xml_node addJoint(pugi::xml_node robot, const std::string& name, const std::string& type,
                        const std::string& parent, const std::string& child, const Transform& origin) {
    pugi::xml_node joint = robot.append_child("joint");
    joint.append_attribute("name") = name.c_str();
    joint.append_attribute("type") = type.c_str();
    joint.append_child("parent").append_attribute("link") = parent.c_str();
    joint.append_child("child").append_attribute("link") = child.c_str();
    addOrigin(joint, origin);
    return joint;
}

} // namespace armscope::detail
