#include "core/sandbox/examples.h"

#include "core/model/numbers.h"

namespace armscope::detail {

std::vector<SandboxMove> exampleMoves() {
    return {{MoveKind::TurnY, 90}, {MoveKind::Slide, 0, {1, 3, -2}}, {MoveKind::TurnZ, -90}};
}

std::vector<FrameLink> exampleLinks(const Chain& chain, LengthUnit unit) {
    const double step = roundStepAbove(fromSi(chain.size() / 15, Quantity::Length, {unit}));
    const auto steps = [step](double x, double y, double z) {
        return ThreeNumbers{withoutNoise(x * step), withoutNoise(y * step), withoutNoise(z * step)};
    };
    return {{"table", "world", steps(3, -5, -2), {0, 0, 30}}, {"bolt", "table", steps(3, 0, 0), {180, 0, 0}}};
}

} // namespace armscope::detail
