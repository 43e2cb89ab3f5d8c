#include "core/kinematics/batch_chain.h"

#include "core/base/scatter.h"

namespace armscope::detail {

Vector3 batchOriginOf(const Chain& chain) {
    return (chain.joints().empty() ? chain.tip() : chain.joints().front().origin).translation();
}

BatchChain batchChainOf(const Chain& chain, double scale) {
    BatchChain batch{};
    for (const Joint& joint : chain.joints()) {
        const bool isPrismatic = joint.type == JointType::Prismatic;
        const double unit = isPrismatic ? scale : turnsPerRadian;
        BatchChain::Joint packed{{}, float(unit * joint.range.min), float(unit * joint.range.width()), isPrismatic};
        Eigen::Map<Eigen::Matrix<float, 3, 4, Eigen::RowMajor>> rows(packed.origin.data());
        rows = joint.origin.affine().cast<float>();
        rows.col(3) *= batch.joints.empty() ? 0 : float(scale);
        batch.joints.push_back(packed);
        Eigen::Map<Eigen::Vector3f>(batch.tip.data()) = (scale * chain.tip().translation()).cast<float>();
    }
    return batch;
}

void sampleConfiguration(const Chain& chain, std::uint32_t index, std::span<double> q) {
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        const Range range = chain.joints()[joint].range;
        q[joint] = range.min + range.width() * scatter(index, static_cast<std::uint32_t>(joint));
    }
}

} // namespace armscope::detail
