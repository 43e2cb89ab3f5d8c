#include "core/workspace/sampling.h"

#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/rank.h"

#include <numeric>

namespace armscope::detail {
namespace {

std::size_t paddedCount(std::size_t count) { return (count + widestVector - 1) / widestVector * widestVector; }

} // namespace

std::vector<Vector3> samplePositions(const Chain& chain, std::size_t count) {
    BatchEvaluator batch(chain);
    batch.sample(0, count);
    std::vector<Vector3> positions(count);
    for (std::size_t index = 0; index < count; ++index) positions[index] = batch.position(index);
    return positions;
}

std::vector<std::uint32_t> bestSamples(std::span<const Vector3> samples, std::size_t count,
                                       const std::function<double(const Vector3&)>& score) {
    std::vector<double> scores(samples.size());
    std::ranges::transform(samples, scores.begin(), score);
    std::vector<std::uint32_t> best(std::min(count, samples.size()));
    std::vector<std::uint32_t> all(samples.size());
    std::iota(all.begin(), all.end(), 0);
    std::partial_sort_copy(all.begin(), all.end(), best.begin(), best.end(),
                           [&](std::uint32_t one, std::uint32_t other) { return scores[one] > scores[other]; });
    return best;
}

BatchEvaluator::BatchEvaluator(const Chain& chain, LengthUnit unit)
    : m_chain(batchChainOf(chain, fromSi(1, Quantity::Length, {unit}))), m_origin(batchOriginOf(chain)), m_unit(unit),
      m_scale(fromSi(1, Quantity::Length, {unit})) {
    if (chain.isCoupled()) m_coupled = chain;
}

BatchEvaluator::BatchEvaluator(const ArmTask& arm, LengthUnit unit) : BatchEvaluator(arm.chain(), unit) {
    m_arm = &arm;
    const Jacobian generic = unitFreeJacobian(arm.chain(), genericPose(arm.chain(), 0), arm.task());
    for (int row = 0; row < 6; ++row) m_chain.rows.at(row) = generic.row(row).norm() > lostBelow;
    m_chain.hasIndependentColumns = arm.usualRank() == generic.cols() && arm.usualRank() < 6;
    m_kernelHasManipulability =
        !m_coupled && arm.usualRank() > 0 &&
        (m_chain.hasIndependentColumns || arm.usualRank() == std::ranges::count(m_chain.rows, true));
}

BatchResults BatchEvaluator::resultsFor(std::size_t count) {
    for (std::vector<float>* values : {&m_x, &m_y, &m_z, &m_manipulability}) values->resize(paddedCount(count));
    return {m_x.data(), m_y.data(), m_z.data(), m_kernelHasManipulability ? m_manipulability.data() : nullptr};
}

void BatchEvaluator::sample(std::uint32_t first, std::size_t count) {
    sampleBatch(m_chain, first, count, resultsFor(count));
    if (!needsCompleting()) return;
    JointValues q(m_chain.joints.size());
    for (std::uint32_t index = 0; index < count; ++index) {
        sampleConfiguration(m_coupled ? *m_coupled : m_arm->chain(), first + index, q);
        complete(index, q);
    }
}

void BatchEvaluator::complete(std::size_t index, std::span<const double> q) {
    if (m_arm) m_manipulability[index] = float(m_arm->mobility(q, m_unit).manipulability);
    if (!m_coupled) return;
    const Eigen::Vector3f place = (m_scale * (toolPose(*m_coupled, q).translation() - m_origin)).cast<float>();
    std::tie(m_x[index], m_y[index], m_z[index]) = std::tuple(place.x(), place.y(), place.z());
}

void BatchEvaluator::evaluate(std::span<const double> poses, std::size_t count) {
    const std::size_t joints = m_chain.joints.size();
    const std::size_t stride = paddedCount(count);
    m_q.assign(joints * stride, 0);
    for (std::size_t index = 0; index < count; ++index) {
        for (std::size_t joint = 0; joint < joints; ++joint) {
            m_q[joint * stride + index] =
                float(poses[index * joints + joint] * (m_chain.joints[joint].isPrismatic ? m_scale : turnsPerRadian));
        }
    }
    evaluateBatch(m_chain, m_q.data(), stride, count, resultsFor(count));
    for (std::size_t index = 0; index < count && needsCompleting(); ++index)
        complete(index, poses.subspan(index * joints, joints));
}

} // namespace armscope::detail
