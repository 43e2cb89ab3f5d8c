#pragma once

#include "core/model/units.h"
#include "core/spatial/transform.h"

namespace armscope {

enum class MatrixNotation { Text, Latex, NumPy, Matlab };

/// With aligned columns, and without a newline at the end.
std::string matrixText(const Eigen::MatrixXd& matrix, MatrixNotation notation, int decimals);

/// The 4×4 matrix with its position in the given length unit.
Eigen::Matrix4d matrixOf(const Transform& pose, Units units);

} // namespace armscope
