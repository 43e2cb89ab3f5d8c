#include "core/symbolic/block_form.h"

#include "core/base/tolerances.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/rank.h"

#include <bit>

namespace armscope::detail {
namespace {

/// For each of the six rows, a bit for each joint whose entry is not always zero.
using Pattern = std::array<unsigned, 6>;

Pattern patternOf(const Chain& chain, Task task, std::optional<std::size_t> axesOf, std::size_t originOf) {
    Pattern pattern{};
    for (int trial = 0; trial < 2; ++trial) {
        const JointValues q = genericPose(chain, trial);
        std::vector<Transform> frames = jointFrames(chain, q);
        frames.push_back(toolPose(chain, q));
        const Rotation back = axesOf ? Rotation(frames[*axesOf].linear().transpose()) : Rotation::Identity();
        const Vector3 shift = (frames[originOf].translation() - frames.back().translation()) / chain.size();
        Jacobian jacobian = unitFreeJacobian(chain, q, Task::Pose);
        for (auto column : jacobian.colwise()) {
            const Vector3 spin = column.tail<3>();
            column << (back * (column.head<3>() + spin.cross(shift))).eval(), back * spin;
        }
        jacobian = taskRows(jacobian, task);
        for (int row = 0; row < 6; ++row) {
            for (int joint = 0; joint < std::min<Eigen::Index>(jacobian.cols(), 32); ++joint)
                pattern.at(row) |= unsigned(std::abs(jacobian(row, joint)) > tolerances::lastDigits) << joint;
        }
    }
    return pattern;
}

std::vector<int> rowsOf(const Pattern& pattern) {
    std::vector<int> rows;
    for (int row = 0; row < 6; ++row) {
        if (pattern.at(row) != 0) rows.push_back(row);
    }
    return rows;
}

/// The fewest rows that hold only as many joints, again and again.
std::vector<JacobianBlock> blocksOf(Pattern pattern) {
    std::vector<JacobianBlock> blocks;
    for (std::vector<int> rows = rowsOf(pattern); !rows.empty(); rows = rowsOf(pattern)) {
        JacobianBlock best{rows};
        unsigned bestJoints = 0;
        for (unsigned subset = (1U << rows.size()) - 1; subset > 0; --subset) {
            JacobianBlock block;
            unsigned joints = 0;
            for (std::size_t index = 0; index < rows.size(); ++index) {
                if ((subset >> index & 1U) == 0) continue;
                block.rows.push_back(rows[index]);
                joints |= pattern.at(rows[index]);
            }
            if (std::popcount(joints) == std::popcount(subset) && block.rows.size() <= best.rows.size())
                std::tie(best, bestJoints) = std::pair(block, joints);
        }
        if (bestJoints == 0) return {};
        for (std::size_t joint = 0; joint < 6; ++joint) {
            if ((bestJoints >> joint & 1U) != 0) best.joints.push_back(joint);
        }
        for (unsigned& row : pattern) row &= ~bestJoints;
        blocks.push_back(best);
    }
    return blocks;
}

} // namespace

std::vector<int> rowsInUse(const Chain& chain, Task task) {
    return rowsOf(patternOf(chain, task, std::nullopt, chain.joints().size()));
}

std::optional<BlockForm> bestBlockForm(const Chain& chain, Task task) {
    const std::size_t count = chain.joints().size();
    std::optional<BlockForm> best;
    for (std::size_t axesOf = 0; axesOf < count && count <= 6; ++axesOf) {
        for (std::size_t originOf = task == Task::Pose ? 0 : count; originOf <= count; ++originOf) {
            const Pattern pattern = patternOf(chain, task, axesOf, originOf);
            if (rowsOf(pattern).size() != count) continue;
            const BlockForm form{axesOf, originOf, blocksOf(pattern)};
            if (form.blocks.size() > (best ? best->blocks.size() : 0)) best = form;
        }
    }
    // Without blocks, the middle of the arm keeps the products shortest.
    if (best && count == 6 && best->blocks.size() == 1) best->axesOf = best->originOf = 3;
    return best;
}

} // namespace armscope::detail
