#include "ui/scene/unit_shapes.h"

#include <numbers>

namespace armscope::ui {
namespace {

Triangles unitCylinder() {
    const Vector3 along = Vector3::UnitZ();
    Triangles cylinder;
    for (std::uint32_t side = 0; side < cylinderSides; ++side) {
        const double angle = 2 * std::numbers::pi * side / cylinderSides;
        const Vector3 outward(std::cos(angle), std::sin(angle), 0);
        const std::uint32_t here = cylinder.add(outward, outward, Qt::white);
        cylinder.add(outward + along, outward, Qt::white);
        cylinder.add(outward, -along, Qt::white);
        cylinder.add(outward + along, along, Qt::white);
        const std::uint32_t next = 4 * ((side + 1) % cylinderSides);
        cylinder.addQuad(here, next, next + 1, here + 1);
        if (side > 0 && side + 1 < cylinderSides)
            cylinder.indices.insert(cylinder.indices.end(), {2, next + 2, here + 2, 3, here + 3, next + 3});
    }
    return cylinder;
}

Triangles unitSphere(std::uint32_t segments) {
    const double step = 2 * std::numbers::pi / segments;
    Triangles sphere;
    for (std::uint32_t ring = 0; ring <= segments / 2; ++ring) {
        for (std::uint32_t side = 0; side <= segments; ++side) {
            const Vector3 point(std::sin(ring * step) * std::cos(side * step),
                                std::sin(ring * step) * std::sin(side * step), std::cos(ring * step));
            const std::uint32_t here = sphere.add(point, point, Qt::white);
            if (ring > 0 && side > 0) sphere.addQuad(here, here - segments - 1, here - segments - 2, here - 1);
        }
    }
    return sphere;
}

Triangles unitBox() {
    Mesh box;
    for (int axis = 0; axis < 3; ++axis) {
        for (const double sign : {-1.0, 1.0}) {
            const Vector3 normal = sign * Vector3::Unit(axis);
            const Vector3 u = sign * Vector3::Unit((axis + 1) % 3);
            const Vector3 v = Vector3::Unit((axis + 2) % 3);
            box.addFlatQuad({normal - u - v, normal + u - v, normal + u + v, normal - u + v}, normal, Qt::white);
        }
    }
    return box.triangles();
}

} // namespace

const std::shared_ptr<const Triangles>& trianglesOf(UnitShape shape) {
    static const std::array<std::shared_ptr<const Triangles>, unitShapeCount> shapes{
        std::make_shared<Triangles>(unitCylinder()), std::make_shared<Triangles>(unitSphere(12)),
        std::make_shared<Triangles>(unitBox()), std::make_shared<Triangles>(unitSphere(32))};
    return shapes.at(static_cast<std::size_t>(shape));
}

} // namespace armscope::ui
