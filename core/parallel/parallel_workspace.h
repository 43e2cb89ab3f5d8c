#pragma once

#include "core/parallel/parallel_mechanism.h"
#include "core/workspace/region.h"

// Where the platform's origin can be. Functions that take an Effort throw Cancelled.
namespace armscope::detail {

/// A spatial mechanism has its motors in the plane z = 0, and can be assembled below that plane or above it. Without
/// limits, the workspace on one side is the mirror image of that on the other.
enum class SideOfMotors { Both, Below, Above };

/// Returns the side that the platform is on, or Both for a planar mechanism.
SideOfMotors sideOfPlatform(const ParallelMechanism& mechanism, const PlatformPose& pose);

/// The area, or the volume, to well within 1%: in one working mode or in any, and with any φ. None if it has no bound,
/// which takes prismatic legs without limits.
std::optional<double> parallelWorkspaceMeasure(const ParallelMechanism& mechanism, std::optional<WorkingMode> mode,
                                               const Effort& effort = {}, SideOfMotors side = SideOfMotors::Both);

struct ParallelSection {
    /// What this working mode reaches within the limits.
    Region region;
    /// Where det B and where det A vanish. They go on outside the region.
    std::vector<Polyline> serialCurves;
    std::vector<Polyline> parallelCurves;
};

/// In the plane z = 0 of the frame, with the platform at this angle.
ParallelSection parallelSection(const ParallelMechanism& mechanism, WorkingMode mode, const Transform& plane,
                                double angle, int cells, const Effort& effort = {});

} // namespace armscope::detail
