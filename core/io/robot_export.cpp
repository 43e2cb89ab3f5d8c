#include "core/io/robot_export.h"

#include "core/io/notated_exports.h"
#include "core/io/robot_json.h"
#include "core/io/script/script_export.h"
#include "core/io/table/table_export.h"
#include "core/io/urdf/urdf.h"

namespace armscope {

std::string nameOf(RobotFormat format) {
    return std::array{"json", "urdf", "csv", "markdown", "latex", "matlab", "python"}.at(
        static_cast<std::size_t>(format));
}

std::string robotText(const Robot& robot, RobotFormat format) {
    return std::array{robotToJson,  robotToUrdf,           robotToCsv,           robotToMarkdown,
                      robotToLatex, detail::robotToMatlab, detail::robotToPython}
        .at(static_cast<std::size_t>(format))(robot);
}

std::string detail::robotText(const Robot& robot, RobotFormat format, JointNotation notation) {
    if (format == RobotFormat::Markdown) return robotToMarkdown(robot, notation);
    return format == RobotFormat::Latex ? robotToLatex(robot, notation) : armscope::robotText(robot, format);
}

} // namespace armscope
