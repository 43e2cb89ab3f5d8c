#pragma once

#include "core/workspace/survey.h"

namespace armscope {

/// The workspace of a planar arm with two revolute joints in (x, y, φ), with the tool's heading φ drawn as height.
class HelicalWorkspace {
public:
    /// None for any other arm.
    static std::optional<HelicalWorkspace> of(const Chain& chain);

    /// A pose's place on the surface, in the world: p(q) + φ · rise, where φ = φ₀ ± q₁ ± q₂.
    Vector3 pointAt(std::span<const double> q) const;
    /// Up the plane's normal, in metres for each radian of φ.
    Vector3 rise() const { return m_rise; }
    /// The sheet of the elbow bent to the left (0) or the right (1). The two meet where the arm is singular.
    WorkspaceSurface sheet(int elbow) const;

private:
    HelicalWorkspace(const Chain& chain, const Vector3& normal);
    double headingAt(std::span<const double> q) const {
        return m_headingAtZero + m_signs[0] * q[0] + m_signs[1] * q[1];
    }

    Chain m_chain;
    Vector3 m_rise;
    std::array<double, 2> m_signs{};
    double m_headingAtZero = 0;
    /// The value of joint 2 that stretches the arm.
    double m_stretchedAt = 0;
};

} // namespace armscope
