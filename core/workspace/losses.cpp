#include "core/workspace/losses.h"

#include "core/workspace/filtered.h"
#include "core/workspace/free_space.h"

namespace armscope::detail {

Chain withoutAngleLimits(const Chain& chain) {
    std::vector<DhRow> rows = chain.rows();
    for (const Joint& joint : chain.joints()) {
        if (joint.isPeriodic && !joint.turnsFully) rows[joint.row].limits.reset();
    }
    return withRows(chain, std::move(rows));
}

NestedWorkspaces<Region> nestedSections(const CollisionModel& model, const Transform& plane, bool isRough,
                                        const Effort& effort) {
    const Chain& chain = model.chain();
    // FCL's meshes take some twenty times as long as the kernel's capsules.
    const int cells = isRough ? 32 : model.leastHopefulClearance() < 0 ? 70 : 130;
    const auto freeIn = [&](const CollisionModel& tested) {
        const FreeSpace space(tested, isRough ? FreeSpace::Thoroughness::Rough : FreeSpace::Thoroughness::Full, effort);
        return sectionWhere(chain, plane, cells, space.filter(), effort);
    };
    const Region plain = workspaceSection(chain, plane, cells, effort);
    const Chain unlimited = withoutAngleLimits(chain);
    const Region own = freeIn(model.withoutObstacles());
    return {unlimited == chain ? plain : workspaceSection(unlimited, plane, cells, effort), plain, own,
            model.obstacles().empty() ? own : freeIn(model)};
}

std::pair<WorkspaceSurface, WorkspaceSurface> freeAndLostSurfaces(const CollisionModel& model, int cells, bool isRough,
                                                                  const Effort& effort) {
    const FreeSpace space(model, isRough ? FreeSpace::Thoroughness::Rough : FreeSpace::Thoroughness::Full, effort);
    return {surfaceWhere(model.chain(), cells, space.filter(), effort),
            surfaceWhere(model.chain(), cells, std::not_fn(space.filter()), effort)};
}

NestedWorkspaces<double> nestedMeasures(const CollisionModel& model, const Effort& effort) {
    const WorkspaceSize plain = workspaceSize(model.chain(), effort);
    const auto freeIn = [&](const CollisionModel& tested) {
        return FreeSpace(tested, FreeSpace::Thoroughness::Full, effort).size(plain, effort).measure;
    };
    const Chain unlimited = withoutAngleLimits(model.chain());
    const double own = freeIn(model.withoutObstacles());
    const double free = model.obstacles().empty() ? own : freeIn(model);
    // Freeing a locked joint may turn an area into a volume, and the two cannot be compared.
    const WorkspaceSize wider = unlimited == model.chain() ? plain : workspaceSize(unlimited, effort);
    return {wider.dimension == plain.dimension ? std::max(plain.measure, wider.measure) : plain.measure, plain.measure,
            std::max(own, free), free};
}

} // namespace armscope::detail
