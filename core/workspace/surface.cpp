#include "core/base/tolerances.h"
#include "core/workspace/filtered.h"
#include "core/workspace/space_grid.h"
#include "core/workspace/survey.h"

#include <map>

namespace armscope {
namespace {

/// Dual contouring: a vertex in each cell that the boundary crosses, where the tangent planes at its crossed edges
/// meet. That keeps the sharp rims that joint limits make.
class SurfaceBuilder {
public:
    explicit SurfaceBuilder(const detail::ReachGrid& grid)
        : m_grid(grid), m_lattice(grid.lattice()), m_isThin(grid.isThin()) {}

    WorkspaceSurface build() {
        for (int node = 0; node < m_lattice.size(); ++node) {
            for (int axis = 0; axis < 3 && isInside(node); ++axis) {
                for (const int sign : {-1, 1}) {
                    if (!isInside(node + sign * m_lattice.stride(axis))) addCrossing(node, axis, sign);
                }
            }
        }
        for (const CellSums& cell : m_cells) {
            const Vector3 mean = cell.points / cell.count;
            const Rotation firm = cell.planes + 0.06 * cell.count * Rotation::Identity();
            const Vector3 shift =
                m_isThin ? Vector3::Zero() : Vector3(firm.inverse() * (cell.offsets - cell.planes * mean));
            m_surface.vertices.push_back(m_lattice.frame *
                                         (m_lattice.spacing * (mean + shift.cwiseMax(-0.7).cwiseMin(0.7))));
            m_surface.normals.emplace_back(
                m_lattice.frame.linear() *
                (cell.normals.norm() > tolerances::shortestDirection ? cell.normals.normalized() : Vector3::UnitZ()));
        }
        return std::move(m_surface);
    }

private:
    struct CellSums {
        Vector3 points = Vector3::Zero();
        Vector3 normals = Vector3::Zero();
        Rotation planes = Rotation::Zero();
        Vector3 offsets = Vector3::Zero();
        double count = 0;
    };

    bool isInside(int node) const { return m_isThin ? m_grid.gap(node) < 0.85F : m_grid.isReached(node); }

    void addCrossing(int inside, int axis, int sign) {
        const int outside = inside + sign * m_lattice.stride(axis);
        const Vector3 outward = sign * Vector3::Unit(axis);
        const Vector3 residual = m_grid.residual(outside).cast<double>();
        const Vector3 normal = residual.dot(outward) > 0 ? residual.normalized() : outward;
        Vector3 point = m_lattice.placeOf(inside).cast<double>();
        if (m_isThin)
            point +=
                (residual.isZero() ? Vector3(-m_grid.residual(inside).cast<double>()) : Vector3(outward - residual)) +
                0.15 * normal;
        else point += m_grid.boundaryBetween(inside, outside) * outward;

        // The four cells around the edge, each named by its lowest node.
        const int first = m_lattice.stride((axis + 1) % 3);
        const int second = m_lattice.stride((axis + 2) % 3);
        const int low = std::min(inside, outside);
        std::array<std::uint32_t, 4> corners{};
        for (std::size_t corner = 0; const int name : {low - first - second, low - second, low, low - first}) {
            const auto [entry, isNew] = m_cellOfName.try_emplace(name, std::uint32_t(m_cells.size()));
            CellSums& cell = isNew ? m_cells.emplace_back() : m_cells[entry->second];
            cell.points += point;
            cell.normals += normal;
            cell.planes += normal * normal.transpose();
            cell.offsets += normal * normal.dot(point);
            ++cell.count;
            corners[corner++] = entry->second;
        }
        if (sign < 0) std::swap(corners[1], corners[3]);
        m_surface.triangles.insert(m_surface.triangles.end(),
                                   {{corners[0], corners[1], corners[2]}, {corners[0], corners[2], corners[3]}});
    }

    const detail::ReachGrid& m_grid;
    const detail::Lattice& m_lattice;
    bool m_isThin;
    std::map<int, std::uint32_t> m_cellOfName;
    std::vector<CellSums> m_cells;
    WorkspaceSurface m_surface;
};

} // namespace

WorkspaceSurface workspaceSurface(const Chain& chain, int cells, const Effort& effort) {
    return detail::surfaceWhere(chain, cells, {}, effort);
}

std::vector<JointValues> workspacePoses(const Chain& chain, int cells, const Effort& effort) {
    return detail::posesWhere(chain, cells, {}, effort);
}

WorkspaceSurface detail::surfaceWhere(const Chain& chain, int cells, const PointFilter& filter, const Effort& effort) {
    SpaceGrid space(chain, Transform::Identity(), cells, 3, effort);
    if (filter) space.grid.keepOnly(filter, effort);
    return SurfaceBuilder(space.grid).build();
}

std::vector<JointValues> detail::posesWhere(const Chain& chain, int cells, const PointFilter& filter,
                                            const Effort& effort) {
    SpaceGrid space(chain, Transform::Identity(), cells, 3, effort);
    if (filter) space.grid.keepOnly(filter, effort);
    const bool isThin = space.grid.isThin();
    std::vector<JointValues> poses;
    for (int node = 0; node < space.grid.lattice().size(); ++node) {
        const bool isOwnCell = isThin && space.grid.gap(node) < 1 && space.grid.residual(node).maxCoeff() <= 0.51F &&
                               space.grid.residual(node).minCoeff() > -0.49F;
        if (space.grid.isReached(node) || isOwnCell)
            space.grid.witness(node, poses.emplace_back(chain.joints().size()));
    }
    return poses;
}

} // namespace armscope
