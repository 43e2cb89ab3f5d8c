#include "core/sandbox/moves.h"

#include "core/model/units.h"

namespace armscope {

Transform frameAfter(std::span<const SandboxMove> moves, double progress) {
    Transform frame = Transform::Identity();
    for (const SandboxMove& move : moves) {
        const double share = std::clamp(progress--, 0.0, 1.0);
        const Transform factor =
            move.kind == MoveKind::Slide
                ? Transform(Eigen::Translation3d(share * Vector3(move.xyz.data())))
                : turn(static_cast<Axis>(move.kind), toSi(share * move.degrees, Quantity::Angle, {}));
        frame = move.isAboutCurrent ? frame * factor : factor * frame;
    }
    return frame;
}

std::vector<std::size_t> factorOrder(std::span<const SandboxMove> moves) {
    std::vector<std::size_t> order;
    for (std::size_t index = 0; index < moves.size(); ++index)
        order.insert(moves[index].isAboutCurrent ? order.end() : order.begin(), index);
    return order;
}

} // namespace armscope
