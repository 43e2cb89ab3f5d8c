#pragma once

#include "core/base/scatter.h"
#include "core/kinematics/batch_chain.h"
#include "core/kinematics/task.h"
#include <functional>

// Joint space is sampled by number, so that a sample needs no storage and does not depend on who asks for it.
namespace armscope::detail {

/// The tool's position in samples 0 to count − 1, to float precision.
std::vector<Vector3> samplePositions(const Chain& chain, std::size_t count);

/// The numbers of the samples with the highest scores, best first.
std::vector<std::uint32_t> bestSamples(std::span<const Vector3> samples, std::size_t count,
                                       const std::function<double(const Vector3&)>& score);

/// Tool positions, and manipulabilities if wanted, for many poses at a time. Results last until the next call.
class BatchEvaluator {
public:
    explicit BatchEvaluator(const Chain& chain, LengthUnit unit = LengthUnit::Metre);
    /// The manipulability is that of ArmTask::mobility. The arm has to outlive the evaluator.
    BatchEvaluator(const ArmTask& arm, LengthUnit unit);

    void sample(std::uint32_t first, std::size_t count);
    /// `poses` holds the joint values of one pose after another.
    void evaluate(std::span<const double> poses, std::size_t count);

    Vector3 position(std::size_t index) const {
        return m_origin + Vector3(m_x[index], m_y[index], m_z[index]) / m_scale;
    }
    double manipulability(std::size_t index) const { return m_manipulability[index]; }

private:
    BatchResults resultsFor(std::size_t count);
    /// What the kernels have left out.
    void complete(std::size_t index, std::span<const double> q);
    bool needsCompleting() const { return m_coupled || (m_arm && !m_kernelHasManipulability); }

    BatchChain m_chain{};
    Vector3 m_origin;
    LengthUnit m_unit;
    double m_scale;
    const ArmTask* m_arm = nullptr;
    /// The kernels know no couplings, so such a chain goes pose by pose.
    std::optional<Chain> m_coupled;
    /// The kernels need the usual rank to equal the number of joints or of rows in use. Other arms go pose by pose.
    bool m_kernelHasManipulability = false;
    std::vector<float> m_q, m_x, m_y, m_z, m_manipulability;
};

} // namespace armscope::detail
