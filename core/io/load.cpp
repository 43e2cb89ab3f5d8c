#include "core/io/load.h"

#include "core/io/robot_json.h"
#include "core/io/text_file.h"
#include "core/model/compile.h"
#include "core/model/expression.h"

#include <algorithm>

namespace armscope {
namespace {

void setParameter(Robot& robot, const Parameter& given) {
    const auto parameter = std::ranges::find(robot.parameters, given.name, &Parameter::name);
    if (parameter != robot.parameters.end()) {
        parameter->value = given.value;
        return;
    }
    std::string names;
    for (const Parameter& known : robot.parameters) names += (names.empty() ? "" : ", ") + known.name;
    throw InputError("there is no parameter " + detail::inQuotes(given.name) + " to set; the robot has " +
                     (names.empty() ? "none" : names));
}

LoadedRobot loadText(std::string_view text, const std::string& source, const LoadOptions& options, Warnings warnings) {
    LoadedRobot loaded;
    atPlace(source, [&] {
        loaded.robot = robotFromJson(text, warnings);
        for (const Parameter& given : options.parameters) setParameter(loaded.robot, given);
        loaded.chain = compile(loaded.robot);
    });
    std::ranges::move(assumptionsOf(loaded.robot, loaded.chain), std::back_inserter(warnings));
    for (std::string& warning : warnings) warning.insert(0, source + ": ");
    loaded.warnings = std::move(warnings);
    return loaded;
}

} // namespace

LoadedRobot loadRobot(const BundledRobot& bundled, const LoadOptions& options) {
    return loadText(bundled.json, std::string(bundled.name), options, {});
}

LoadedRobot loadRobot(const std::string& fileOrName, const LoadOptions& options) {
    const std::filesystem::path path(std::u8string(fileOrName.begin(), fileOrName.end()));
    std::error_code ignored;
    const std::filesystem::file_type type = std::filesystem::status(path, ignored).type();
    if (type == std::filesystem::file_type::not_found || type == std::filesystem::file_type::directory) {
        for (const BundledRobot& bundled : bundledRobots()) {
            if (bundled.name == fileOrName) return loadRobot(bundled, options);
        }
    }
    if (type == std::filesystem::file_type::not_found) {
        throw InputError(fileOrName,
                         "there is no such file, and no bundled robot of that name (\"armscope robots\" lists them)");
    }
    Warnings warnings;
    const std::string text = atPlace(fileOrName, [&] { return readTextFile(path, warnings); });
    LoadedRobot loaded = loadText(text, fileOrName, options, warnings);
    loaded.file = path;
    return loaded;
}

} // namespace armscope
