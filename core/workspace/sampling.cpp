#include "core/workspace/sampling.h"

#include "core/kinematics/forward.h"

namespace armscope::detail {

double scatter(std::uint32_t index, std::uint32_t stream) {
    std::uint32_t bits = index * 0x9E3779B1U + (stream + 1) * 0x7F4A7C15U;
    bits = (bits ^ (bits >> 16)) * 0x85EBCA6BU;
    bits = (bits ^ (bits >> 13)) * 0xC2B2AE35U;
    return static_cast<double>(bits >> 8) / (1U << 24);
}

void sampleConfiguration(const Chain& chain, std::uint32_t index, std::span<double> q) {
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        const Range range = chain.joints()[joint].range;
        q[joint] = range.min + range.width() * scatter(index, static_cast<std::uint32_t>(joint));
    }
}

std::vector<Vector3> samplePositions(const Chain& chain, std::size_t count) {
    std::vector<Vector3> positions;
    JointValues q(chain.joints().size());
    for (std::uint32_t index = 0; index < count; ++index) {
        sampleConfiguration(chain, index, q);
        positions.emplace_back(toolPose(chain, q).translation());
    }
    return positions;
}

} // namespace armscope::detail
