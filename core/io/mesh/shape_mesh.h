#pragma once

#include "core/model/input_error.h"
#include "core/model/robot.h"

#include <Eigen/Core>

namespace armscope::detail {

/// Triangles in a shape's own frame, anticlockwise from outside.
struct ShapeMesh {
    struct Corner {
        Eigen::Vector3f position;
        Eigen::Vector3f normal;
        std::array<std::uint8_t, 4> color;
    };

    std::vector<Corner> corners;
    std::vector<std::uint32_t> indices;

    std::size_t triangleCount() const { return indices.size() / 3; }
};

/// Reads STL, COLLADA, OBJ or glTF, or builds a primitive. As in ROS, COLLADA's unit counts and its up axis does not,
/// and glTF's y becomes z. Throws InputError.
ShapeMesh meshOf(const Shape& shape);

/// With about this many triangles, or the mesh itself if it has no more.
ShapeMesh lighterCopyOf(const ShapeMesh& mesh, std::size_t triangles);

} // namespace armscope::detail
