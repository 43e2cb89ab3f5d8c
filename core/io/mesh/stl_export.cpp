#include "core/io/mesh/stl_export.h"

#include "core/base/tolerances.h"
#include "core/io/mesh/shape_mesh.h"
#include "core/kinematics/shapes.h"
#include "core/model/compile.h"
#include "core/model/limits.h"

#include <bit>

namespace armscope::detail {
namespace {

/// STL is little-endian on every machine.
void appendWord(std::string& bytes, std::uint32_t word) {
    for (int shift = 0; shift < 32; shift += 8) bytes += char(word >> shift & 0xFF);
}

std::vector<std::pair<Shape, Transform>> plainShapesOf(const Chain& chain, std::span<const RowPlacement> placements) {
    const double width = 0.06 * chain.size();
    std::vector<std::pair<Shape, Transform>> shapes;
    const std::vector<Vector3> corners = linkCorners(chain, placements);
    for (std::size_t corner = 1; corner < corners.size(); ++corner) {
        const Vector3 way = corners[corner] - corners[corner - 1];
        if (way.norm() > tolerances::invisible * chain.size())
            shapes.emplace_back(Shape{.kind = ShapeKind::Capsule, .size = {width / 2, width / 2, way.norm()}},
                                frameAlong(corners[corner] - way / 2, way));
    }
    for (const RowPlacement& row : placements) {
        if (row.values.type != JointType::Fixed)
            shapes.emplace_back(
                Shape{.kind = row.values.type == JointType::Revolute ? ShapeKind::Cylinder : ShapeKind::Box,
                      .size = {width, width, width}},
                row.screwAboutZ);
    }
    return shapes;
}

} // namespace

std::string posedStl(const Robot& robot, std::span<const double> q, Warnings& warnings) {
    const Chain chain = compile(robot);
    const std::vector<RowPlacement> placements = rowPlacements(chain, q);
    std::vector<std::pair<Shape, Transform>> shapes;
    for (const PlacedShape& placed : placedShapes(robot, chain, placements))
        shapes.emplace_back(*placed.shape, placed.pose);
    if (shapes.empty()) shapes = plainShapesOf(chain, placements);
    const double scale = fromSi(1, Quantity::Length, robot.units);
    std::string triangles;
    std::uint32_t count = 0;
    for (const auto& [shape, pose] : shapes) {
        ShapeMesh mesh;
        try {
            mesh = meshOf(shape);
        } catch (const InputError& error) {
            warnings.push_back(std::string(error.what()) + ", so it is left out");
        }
        count += std::uint32_t(mesh.triangleCount());
        if (count > limits::triangles) throw InputError("the shapes are past the limit of 3,000,000 triangles");
        for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
            std::array<Vector3, 4> rows;
            for (std::size_t corner = 0; corner < 3; ++corner)
                rows.at(corner + 1) =
                    scale * (pose * mesh.corners[mesh.indices[first + corner]].position.cast<double>().eval());
            rows[0] = (rows[2] - rows[1]).cross(rows[3] - rows[1]).stableNormalized();
            for (const Vector3& row : rows) {
                for (const double value : row) appendWord(triangles, std::bit_cast<std::uint32_t>(float(value)));
            }
            triangles.append(2, '\0');
        }
    }
    if (count == 0)
        throw InputError(warnings.empty() ? "the arm has nothing to draw"
                                          : "no shape could be read: " + warnings.back());
    std::string bytes = "armscope, in " + nameOf(robot.units.length);
    bytes.resize(80, ' ');
    appendWord(bytes, count);
    return bytes + triangles;
}

} // namespace armscope::detail
