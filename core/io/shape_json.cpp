#include "core/io/shape_json.h"

#include "core/io/json_members.h"

namespace armscope::detail {

std::vector<Shape> shapesFromJson(const Json* list, const std::string& place) {
    if (!list) return {};
    if (!list->is_array()) refuseValue(place, "a list of shapes", *list);
    std::vector<Shape> shapes;
    for (const Json& object : *list) {
        using enum ShapeKind;
        Members members(object, place + ' ' + std::to_string(shapes.size() + 1));
        Shape& shape = shapes.emplace_back();
        members.read("shape", shape.kind, std::array{Mesh, Box, Cylinder, Capsule, Ellipsoid});
        members.read("file", shape.file);
        members.read("last_seen", shape.lastSeen);
        members.read("size", shape.size);
        members.read("xyz", shape.xyz);
        members.read("rpy", shape.rpy);
        if (members.find("color")) members.read("color", shape.color.emplace());
        if (members.find("fit")) members.read("fit", shape.fit.emplace());
        members.read("collision", shape.isForCollision);
        members.refuseUnknown();
        if ((shape.kind == Mesh) == shape.file.empty())
            throw InputError(members.place(), "a mesh needs a file, and no other shape has one");
    }
    return shapes;
}

Json shapeToJson(const Shape& shape) {
    Json object{{"shape", nameOf(shape.kind)}};
    if (!shape.file.empty()) object["file"] = shape.file;
    if (!shape.lastSeen.empty()) object["last_seen"] = shape.lastSeen;
    if (shape.size != Shape().size) object["size"] = shape.size;
    object["xyz"] = shape.xyz;
    object["rpy"] = shape.rpy;
    if (shape.color) object["color"] = *shape.color;
    if (shape.isForCollision) object["collision"] = true;
    if (shape.fit) object["fit"] = *shape.fit;
    return object;
}

} // namespace armscope::detail
