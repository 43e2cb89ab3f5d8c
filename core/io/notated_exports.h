#pragma once

#include "core/io/path_export.h"
#include "core/io/robot_export.h"
#include "core/io/workspace_export.h"
#include "core/model/symbols.h"
#include "core/workspace/filtered.h"

// The exports that name joint variables, in either notation. The public ones write q.

namespace armscope::detail {

std::string robotText(const Robot& robot, RobotFormat format, JointNotation notation);
std::string robotToMarkdown(const Robot& robot, JointNotation notation);
std::string robotToLatex(const Robot& robot, JointNotation notation);
std::string pathCsv(const Chain& chain, const PlannedPath& path, Units units, JointNotation notation);
/// With a name for each joint.
std::string workspaceCsv(const Chain& chain, std::span<const std::string> names, Units units, const Effort& effort,
                         const PointFilter& filter = {});
std::string workspacePly(const Chain& chain, Units units, const Effort& effort, const PointFilter& filter = {});

} // namespace armscope::detail
