#pragma once

#include "core/kinematics/task.h"

// The Jacobian's determinant is the same along the axes of any link, and for a pose about any point. Seen from a good
// place, the matrix falls into triangular blocks, and their determinants are its factors. Numbers find that place.
namespace armscope::detail {

struct JacobianBlock {
    /// Of vx, vy, vz, wx, wy, wz.
    std::vector<int> rows;
    std::vector<std::size_t> joints;
};

struct BlockForm {
    /// The joint along whose unmoved frame the rows are taken.
    std::size_t axesOf = 0;
    /// The joint about whose origin the linear rows are taken, or the number of joints for the tool point.
    std::size_t originOf = 0;
    std::vector<JacobianBlock> blocks;
};

/// The task's rows that are not always zero, in the world's axes.
std::vector<int> rowsInUse(const Chain& chain, Task task);

/// None if no view gives a square matrix that is regular.
std::optional<BlockForm> bestBlockForm(const Chain& chain, Task task);

} // namespace armscope::detail
