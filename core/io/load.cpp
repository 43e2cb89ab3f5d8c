#include "core/io/load.h"

#include "core/base/text_tools.h"
#include "core/io/file_name.h"
#include "core/io/mesh/mesh_paths.h"
#include "core/io/robot_json.h"
#include "core/io/source/source.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/expression.h"
#include "core/parallel/parallel_state.h"

#include <algorithm>

namespace armscope {
namespace {

/// A flag that does nothing would let the user believe that it did.
void refuseForeignOptions(SourceKind kind, const LoadOptions& options) {
    const auto& [length, angle, convention, columns, number, exact] = options.table;
    if (kind != SourceKind::Table && (length || angle || convention || !columns.empty() || number))
        throw InputError(
            "this is not a DH table, so --table, --table-units, --table-convention and --columns do not apply");
    if (kind != SourceKind::Urdf && (!options.urdf.root.empty() || !options.urdf.tip.empty() ||
                                     !options.urdf.arguments.empty() || !options.urdf.packages.empty()))
        throw InputError("this is not a URDF, so --root, --tip, --arg and --package do not apply");
}

LoadedRobot loadText(std::string_view text, const std::string& source, SourceKind kind, const LoadOptions& options,
                     Warnings warnings) {
    LoadedRobot loaded{.kind = kind};
    atPlace(source, [&] {
        refuseForeignOptions(kind, options);
        loaded.robot = kind == SourceKind::Json   ? robotFromJson(text, warnings)
                       : kind == SourceKind::Urdf ? robotFromUrdf(text, options.urdf, warnings)
                                                  : robotFromTable(text, options.table, options.parameters, warnings);
        if (kind == SourceKind::Json && !options.urdf.file.empty())
            detail::findMeshesFrom(loaded.robot, options.urdf.file, warnings);
        for (const Parameter& given : options.parameters) {
            if (kind != SourceKind::Table) detail::setParameter(loaded.robot, given);
        }
        loaded.chain = detail::compileJoints(loaded.robot);
        if (!options.acceptsParallel) detail::requireSerial(loaded.robot);
        if (loaded.robot.parallel && !detail::closeLoop(loaded.robot))
            warnings.emplace_back("q: the loop cannot close with these motor values, so the mechanism takes others");
    });
    if (!loaded.robot.parallel)
        std::ranges::move(assumptionsOf(loaded.robot, loaded.chain), std::back_inserter(warnings));
    for (std::string& warning : warnings) warning.insert(0, source + ": ");
    loaded.warnings = std::move(warnings);
    return loaded;
}

} // namespace

SourceKind sourceKindOf(std::string_view text, const std::filesystem::path& file) {
    const std::string ending = detail::endingOf(detail::nameOfPath(file));
    const std::string_view start = text.substr(std::min(text.size(), text.find_first_not_of(" \t\r\n")));
    // In C, a table's first row opens with a brace too.
    const std::string_view inside = start.substr(std::min(start.size(), start.find_first_not_of("{ \t\r\n")));
    const bool isCode = detail::isOneOf(ending, {"tex", "c", "h", "cpp", "ino", "py", "m"}) ||
                        (ending != "json" && !inside.empty() && !inside.starts_with('"') && !inside.starts_with('}'));
    if (start.starts_with('{') && !isCode) return SourceKind::Json;
    if (detail::isOneOf(ending, {"urdf", "xacro", "xml", "mjcf"}) ||
        (start.starts_with('<') && detail::holdsAny(text, {"<robot", "<mujoco"})))
        return SourceKind::Urdf;
    return ending == "json" || start.empty() ? SourceKind::Json : SourceKind::Table;
}

LoadedRobot loadRobot(const BundledRobot& bundled, const LoadOptions& options) {
    return loadText(bundled.json, std::string(bundled.name), SourceKind::Json, options, {});
}

LoadedRobot loadRobot(const std::string& fileOrName, const LoadOptions& options) {
    const std::filesystem::path path = detail::pathNamed(fileOrName);
    std::error_code ignored;
    const std::filesystem::file_type type = std::filesystem::status(path, ignored).type();
    if (type == std::filesystem::file_type::not_found || type == std::filesystem::file_type::directory) {
        for (const BundledRobot& bundled : bundledRobots()) {
            if (bundled.name == fileOrName) return loadRobot(bundled, options);
        }
        if (const detail::ParallelKind* kind = detail::parallelKindNamed(fileOrName))
            return loadRobot(BundledRobot{kind->name, {}, robotToJson(detail::robotOf(*kind))}, options);
    }
    if (type == std::filesystem::file_type::not_found) {
        throw InputError(fileOrName,
                         "there is no such file, and no bundled robot of that name (\"armscope robots\" lists them)");
    }
    Warnings warnings;
    const std::string text = atPlace(fileOrName, [&] { return detail::readDocument(path, warnings); });
    LoadOptions withFile = options;
    withFile.urdf.file = path;
    LoadedRobot loaded = loadText(text, fileOrName, sourceKindOf(text, path), withFile, warnings);
    loaded.file = path;
    return loaded;
}

} // namespace armscope
