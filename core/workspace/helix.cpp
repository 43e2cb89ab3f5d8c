#include "core/workspace/helix.h"

#include "core/base/angles.h"
#include "core/base/tolerances.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/planar.h"
#include "core/kinematics/task.h"
#include "core/spatial/orientation.h"

#include <numbers>

namespace armscope {
namespace {

/// For normals by finite differences.
constexpr double normalStep = 1e-6;

} // namespace

std::optional<HelicalWorkspace> HelicalWorkspace::of(const Chain& chain) {
    const std::optional<Vector3> normal = planeNormal(chain);
    const bool isRr =
        chain.joints().size() == 2 && std::ranges::count(chain.joints(), JointType::Revolute, &Joint::type) == 2;
    if (!normal || !isRr || chain.isCoupled() || ArmTask(chain, Task::Position).usualRank() < 2) return std::nullopt;
    return HelicalWorkspace(chain, *normal);
}

HelicalWorkspace::HelicalWorkspace(const Chain& chain, const Vector3& normal)
    : m_chain(chain), m_rise(0.22 * chain.size() * normal) {
    const detail::ArmAxes axes(chain, JointValues(2));
    m_signs = {axes.direction(0).dot(normal), axes.direction(1).dot(normal)};
    const auto angleBetween = [&](const Vector3& from, const Vector3& to) {
        return detail::angleAbout(normal, from, to);
    };
    const Vector3 upper = axes[1].origin() - axes[0].projection(axes[1].origin());
    const Vector3 fore = axes.tool() - axes[1].projection(axes.tool());
    m_stretchedAt = m_signs[1] * angleBetween(fore, upper);
    const Vector3 reference = std::abs(normal.x()) < 0.9 ? Vector3::UnitX() : Vector3::UnitY();
    m_headingAtZero = angleBetween(reference, fore);
}

Vector3 HelicalWorkspace::pointAt(std::span<const double> q) const {
    const double heading = m_chain.joints()[0].turnsFully ? detail::wrapped(headingAt(q)) : headingAt(q);
    return toolPose(m_chain, q).translation() + heading * m_rise;
}

WorkspaceSurface HelicalWorkspace::sheet(int elbow) const {
    using std::numbers::pi;
    const Joint& shoulder = m_chain.joints()[0];
    const Joint& bend = m_chain.joints()[1];
    const Range bends = bend.turnsFully ? Range{m_stretchedAt - pi, m_stretchedAt + pi} : bend.range;
    // A free shoulder is run through by heading instead, which gives the surface level ends at φ = ±180°.
    const auto pointOf = [&](double share, double second) -> Vector3 {
        std::array q{shoulder.range.min + share * shoulder.range.width(), second};
        if (shoulder.turnsFully) q[0] = m_signs[0] * ((2 * share - 1) * pi - headingAt(std::array{0.0, second}));
        return toolPose(m_chain, q).translation() + headingAt(q) * m_rise;
    };
    WorkspaceSurface surface;
    constexpr std::uint32_t around = 60;
    constexpr std::uint32_t across = 16;
    for (auto half = int(std::floor((bends.min - m_stretchedAt) / pi));
         m_stretchedAt + half * pi < bends.max - tolerances::sameGeometry; ++half) {
        const Range part{std::max(bends.min, m_stretchedAt + half * pi),
                         std::min(bends.max, m_stretchedAt + (half + 1) * pi)};
        if (((half % 2 == 0) == (m_signs[1] > 0)) != (elbow == 0) || part.width() < tolerances::sameGeometry) continue;
        for (std::uint32_t row = 0; row <= across; ++row) {
            for (std::uint32_t column = 0; column <= around; ++column) {
                const double share = double(column) / around;
                const double second = part.min + part.width() * row / across;
                const Vector3 point = pointOf(share, second);
                const auto here = std::uint32_t(surface.vertices.size());
                surface.vertices.push_back(point);
                surface.normals.push_back((pointOf(share + normalStep, second) - point)
                                              .cross(pointOf(share, second + normalStep) - point)
                                              .stableNormalized());
                if (row > 0 && column > 0)
                    surface.triangles.insert(surface.triangles.end(), {{here - around - 2, here - around - 1, here},
                                                                       {here - around - 2, here, here - 1}});
            }
        }
    }
    return surface;
}

} // namespace armscope
