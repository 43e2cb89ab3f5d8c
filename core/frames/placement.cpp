#include "core/frames/placement.h"

#include "core/base/tolerances.h"
#include "core/frames/mechanism.h"
#include "core/kinematics/forward.h"
#include "core/model/dh_row.h"

namespace armscope {

FramePlacement placeFrame(const Chain& chain, std::size_t frame, const Transform& change) {
    constexpr double tolerance = tolerances::sameGeometry;
    const Convention convention = chain.convention();
    const bool isStandard = convention == Convention::Standard;
    std::vector<Transform> frames = framePoses(chain, JointValues(chain.joints().size()));
    frames.at(frame) = frames.at(frame) * change;
    std::vector<DhRow> rows = chain.rows();
    const bool isLast = frame == rows.size();

    FramePlacement placement;
    if (isStandard ? !isLast : frame > 0) placement.joint = chain.jointOfRow(isStandard ? frame : frame - 1);
    if (placement.joint) {
        DhRow& row = rows[chain.joints()[*placement.joint].row];
        placement.zTilt = std::asin(std::min(1.0, directionOf(change, Axis::Z).head<2>().norm()));
        placement.zOffset = row.type == JointType::Revolute ? change.translation().head<2>().norm() : 0;
        row.flip = row.flip != (change(2, 2) < 0);
    }
    if (isStandard ? frame > 0 : !isLast) {
        placement.otherFrame = isStandard ? frame - 1 : frame + 1;
        const Transform& other = frames[*placement.otherFrame];
        const AxisPair pair = pairOf({other.translation(), directionOf(other, Axis::Z)},
                                     {frames[frame].translation(), directionOf(frames[frame], Axis::X)}, chain.size());
        placement.dh1Error = std::abs(std::asin(std::cos(pair.angle)));
        placement.dh2Error = (pair.to - pair.from).norm();
    }
    for (std::size_t row = frame == 0 ? 0 : frame - 1; row <= frame && row < rows.size(); ++row) {
        const Transform step = frames[row].inverse() * frames[row + 1];
        const std::array<RowMove, 4> moves = movesOf(nearestRow(step, convention), convention);
        for (const RowMove& move : moves) valueOf(rows[row], move.value) = move.amount;
        const Transform rest = step.inverse() * partialProduct(moves, 4);
        if ((row == frame) == isStandard)
            placement.keepsNeighbour =
                rest.linear().isIdentity(tolerance) && rest.translation().norm() < tolerance * chain.size();
    }
    if (placement.keepsNeighbour && placement.zTilt + placement.dh1Error < tolerance &&
        placement.zOffset + placement.dh2Error < tolerance * chain.size())
        placement.chain.emplace(convention, rows, frames.front(),
                                isLast ? change.inverse() * chain.tool() : chain.tool());
    return placement;
}

} // namespace armscope
