#include "core/io/workspace_export.h"

#include "core/io/file_name.h"
#include "core/io/notated_exports.h"
#include "core/kinematics/forward.h"
#include "core/model/input_error.h"
#include "core/model/numbers.h"

#include <algorithm>

namespace armscope {
namespace {

std::string joinedCoordinates(const Vector3& vector, char separator) {
    return briefText(vector.x(), 8) + separator + briefText(vector.y(), 8) + separator + briefText(vector.z(), 8);
}

} // namespace

std::string detail::workspacePly(const Chain& chain, Units units, const Effort& effort, const PointFilter& filter) {
    const WorkspaceSurface surface = surfaceWhere(chain, 56, filter, effort);
    std::string text = "ply\nformat ascii 1.0\ncomment armscope workspace, lengths in " + nameOf(units.length) +
                       "\nelement vertex " + std::to_string(surface.vertices.size()) + '\n';
    for (const char* name : {"x", "y", "z", "nx", "ny", "nz"}) text += std::string("property float ") + name + '\n';
    text += "element face " + std::to_string(surface.triangles.size()) +
            "\nproperty list uchar int vertex_indices\nend_header\n";
    for (std::size_t vertex = 0; vertex < surface.vertices.size(); ++vertex) {
        text += joinedCoordinates(fromSi(1, Quantity::Length, units) * surface.vertices[vertex], ' ') + ' ' +
                joinedCoordinates(surface.normals[vertex], ' ') + '\n';
    }
    for (const auto& [first, second, third] : surface.triangles)
        text += "3 " + std::to_string(first) + ' ' + std::to_string(second) + ' ' + std::to_string(third) + '\n';
    return text;
}

std::string detail::workspaceCsv(const Chain& chain, std::span<const std::string> names, Units units,
                                 const Effort& effort, const PointFilter& filter) {
    const std::string length = " (" + nameOf(units.length) + ')';
    std::string text = "x" + length + ",y" + length + ",z" + length;
    for (std::size_t joint = 0; joint < chain.joints().size(); ++joint) {
        text += ',' + names[joint] + " (" + unitName(quantityOf(chain.joints()[joint].type), units) + ')';
    }
    for (const JointValues& q : posesWhere(chain, 40, filter, effort)) {
        text += '\n' + joinedCoordinates(fromSi(1, Quantity::Length, units) * toolPose(chain, q).translation(), ',');
        for (std::size_t joint = 0; joint < q.size(); ++joint)
            text += ',' + briefText(fromSi(q[joint], quantityOf(chain.joints()[joint].type), units), 10);
    }
    return text + '\n';
}

WorkspaceFormat workspaceFormatOf(std::string_view fileName) {
    const std::string ending = detail::endingOf(std::string(fileName));
    if (ending == "csv") return WorkspaceFormat::Csv;
    if (ending == "ply") return WorkspaceFormat::Ply;
    throw InputError(std::string(fileName), "the name has to end in .csv or .ply");
}

std::string workspaceFileText(const Chain& chain, WorkspaceFormat format, Units units, const Effort& effort) {
    if (format == WorkspaceFormat::Ply) return detail::workspacePly(chain, units, effort);
    return detail::workspaceCsv(chain, detail::jointNames(chain, detail::JointNotation::Q), units, effort);
}

} // namespace armscope
