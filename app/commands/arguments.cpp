#include "app/commands/arguments.h"

#include "core/io/file_name.h"
#include "core/io/mesh/collision_meshes.h"
#include "core/io/table/cell.h"
#include "core/io/text_file.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/numbers.h"
#include "core/model/right_angles.h"
#include "core/model/unit_change.h"
#include "core/parallel/parallel_state.h"

#include <iostream>
#include <utility>

namespace armscope::app {
namespace {

std::vector<std::string_view> splitAt(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
        pieces.push_back(text.substr(start, end - start));
        start = end + 1;
    }
    return pieces;
}

/// Either or both.
TableOptions readUnits(std::string_view list, const std::string& flag) {
    TableOptions units;
    for (const Cell& cell : splitList(list)) {
        const std::string name = textOf(cell);
        const auto length = lengthUnitNamed(name);
        const auto angle = angleUnitNamed(name);
        if (!length && !angle) throw InputError(flag, '"' + name + "\" is not one of m, cm, mm, in, deg, rad");
        if ((length && units.length) || (angle && units.angle))
            throw InputError(flag, "give at most one length unit and one angle unit");
        if (length) units.length = length;
        else units.angle = angle;
    }
    return units;
}

TableOptions readTableOptions(const Options& options) {
    TableOptions table = readUnits(options.tableUnits.value_or(""), "--table-units");
    table.number = options.tableNumber;
    table.exact = options.exact;
    if (!options.tableConvention.empty()) table.convention = conventionNamed(options.tableConvention);
    for (const Cell& cell : splitList(options.columns.value_or(""))) {
        const std::optional<TableColumn> column = tableColumnNamed(textOf(cell));
        if (!column)
            throw InputError(
                "--columns",
                '"' + textOf(cell) +
                    "\" is not one of theta, d, a, alpha, type, min, max, range, offset, flip, name, skip");
        table.columns.push_back(*column);
    }
    return table;
}

Parameter readSetting(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) throw InputError("--set", "expected NAME=VALUE, but found \"" + text + '"');
    return {textOf(cellFrom(text.substr(0, equals))), cellFrom(text.substr(equals + 1))};
}

/// Of NAME=VALUE, or of NAME:=VALUE as ROS writes it.
std::string nameIn(const std::string& setting, const std::string& flag) {
    const std::size_t sign = setting.find('=');
    if (sign == 0 || sign == std::string::npos) throw InputError(flag, "expected a name, an equals sign and a value");
    return setting.substr(0, setting[sign - 1] == ':' ? sign - 1 : sign);
}

Units chosenUnits(const Options& options, const Robot& robot) {
    const TableOptions asked = readUnits(options.units.value_or(""), "--units");
    return {asked.length.value_or(robot.units.length), asked.angle.value_or(robot.units.angle)};
}

} // namespace

Subject loadSubject(const Options& options, bool acceptsParallel) {
    LoadOptions load{
        {}, UrdfOptions{options.root, options.tip, options.exact}, readTableOptions(options), acceptsParallel};
    for (const std::string& setting : options.parameters) load.parameters.push_back(readSetting(setting));
    for (const std::string& setting : options.xacroArguments)
        load.urdf.arguments.insert_or_assign(nameIn(setting, "--arg"), setting.substr(setting.find('=') + 1));
    for (const std::string& setting : options.packages) {
        const std::filesystem::path folder = load.urdf.packages[nameIn(setting, "--package")] =
            detail::pathNamed(setting.substr(setting.find('=') + 1));
        if (std::error_code ignored; !std::filesystem::is_directory(folder, ignored))
            throw InputError("--package", "there is no folder " + detail::nameOfPath(folder));
    }
    Subject subject{loadRobot(options.robot, load), {}};
    subject.units = chosenUnits(options, subject.robot);
    printWarnings(subject.warnings);
    return subject;
}

Subject loadParallelSubject(const Options& options) {
    // A kind's name goes before a file's.
    const detail::ParallelKind* kind = detail::parallelKindNamed(options.robot);
    Subject subject = kind ? Subject{{detail::robotOf(*kind)}} : loadSubject({.robot = options.robot}, true);
    if (!subject.robot.parallel)
        throw InputError(options.robot, "this is a serial arm; expected five-bar, 3-rpr, delta, or a saved mechanism");
    subject.units = chosenUnits(options, subject.robot);
    subject.robot = inUnits(subject.robot, subject.units);
    for (Row& row : subject.robot.rows) {
        if (kind) row.limits.reset();
    }
    for (const std::string& setting : options.parameters) detail::setParameter(subject.robot, readSetting(setting));
    subject.chain = detail::compileJoints(subject.robot);
    return subject;
}

detail::CollisionModel collisionsOf(const Subject& subject) {
    Warnings warnings;
    detail::CollisionModel model = detail::collisionModelOf(subject.robot, subject.chain, warnings);
    if (!subject.robot.linkRadius && !model.bodies().front().isDescribed)
        warnings.push_back("the robot gives no link_radius, so it is taken as " +
                           briefText(fromSi(model.bodies().front().radius, Quantity::Length, subject.units)) +
                           unitSuffix(Quantity::Length, subject.units));
    if (const std::vector<detail::BodyPair> pairs = model.unavoidablePairs(); !pairs.empty())
        warnings.push_back("in every pose " + model.hitsText(pairs) + ", so that is not tested");
    printWarnings(warnings);
    return model;
}

Robot robotForFormulas(const Subject& subject) {
    const Units own = subject.robot.units;
    return subject.units.length == own.length ? subject.robot
                                              : inUnits(subject.robot, {subject.units.length, own.angle});
}

std::vector<Cell> splitList(std::string_view text) {
    const std::size_t end = text.find_last_not_of(" \t,;");
    text = text.substr(0, end + 1);
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(' ')));
    // But "(1 + 2)*(3 + 4)" is no list in brackets.
    if (text.size() > 1 &&
        ((text.starts_with('[') && text.ends_with(']')) || (text.starts_with('{') && text.ends_with('}')) ||
         (text.starts_with('(') && text.find(')') == text.size() - 1 && text.find(',') != std::string_view::npos)))
        text = text.substr(1, text.size() - 2);
    const bool hasDecimalCommas =
        text.find_first_of(";\t") != std::string_view::npos && text.find(",\t") == std::string_view::npos;
    const char* separators = " ";
    if (hasDecimalCommas) separators = ";\t";
    else if (text.find(',') != std::string_view::npos) separators = ",";
    std::vector<Cell> cells;
    for (const std::string_view piece : splitAt(text, separators)) {
        if (piece.empty() && *separators == ' ') continue;
        std::string value = textOf(cellFrom(piece));
        if (value.size() >= 2 && value.starts_with('"') && value.ends_with('"'))
            value = value.substr(1, value.size() - 2);
        std::ranges::replace(value, ',', '.');
        detail::refuseBracketedNumber(value);
        cells.push_back(cellFrom(value));
    }
    return cells;
}

double readPlainNumber(const std::string& text, const std::string& place) {
    return atPlace(place, [&] { return detail::plainNumberOf(text); });
}

void warnOfOtherAngleUnit(std::span<const Cell> angles, Units units, const std::string& place) {
    // A batch may have many thousands of such lines, and one warning says it all.
    static bool hasWarned = false;
    const std::optional<double> odd = detail::angleInOtherUnit(angles, units.angle);
    if (!odd || std::exchange(hasWarned, true)) return;
    const std::string number = briefText(*odd);
    if (units.angle == AngleUnit::Radian)
        printWarnings({number + " is read in radians, and is more than a full turn; for degrees, write " + number +
                       "deg or add --units deg"},
                      place);
    else
        printWarnings({number + " is read in degrees, but looks like a multiple of π/2; for radians, write " + number +
                       "rad or add --units rad"},
                      place);
}

JointValues readJointValues(const Subject& subject, std::string_view list, const std::string& place) {
    // Without the robot's parameters, whose numbers may be in other units than these.
    const Robot scope{.units = subject.units};
    const std::vector<Cell> cells = atPlace(place, [&] { return splitList(list); });
    JointValues q = atPlace(place, [&] { return jointValuesOf(scope, subject.chain, cells); });
    std::vector<Cell> angles;
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        if (subject.chain.joints()[joint].type == JointType::Revolute) angles.push_back(cells[joint]);
    }
    warnOfOtherAngleUnit(angles, subject.units, place);
    printWarnings(limitWarnings(subject.chain, q, subject.units), place);
    return q;
}

JointValues chosenJointValues(const Subject& subject, const Options& options) {
    if (options.q) return readJointValues(subject, *options.q, "--q");
    JointValues q = currentPose(subject.robot, subject.chain);
    printWarnings(limitWarnings(subject.chain, q, subject.units), options.robot + ": q");
    return q;
}

std::vector<BatchLine> readBatch(const std::string& file) {
    Warnings warnings;
    const std::string text = atPlace(file, [&] { return readTextFile(detail::pathNamed(file), warnings); });
    printWarnings(warnings, file);
    std::vector<BatchLine> lines;
    std::size_t number = 0;
    for (std::string_view line : splitAt(text, text.find('\n') == std::string::npos ? "\r" : "\n")) {
        ++number;
        if (line.ends_with('\r')) line.remove_suffix(1);
        if (line.find_first_not_of(" \t,;") != std::string_view::npos)
            lines.push_back({file + ": line " + std::to_string(number), std::string(line)});
    }
    if (lines.empty()) printWarnings({"the file is empty"}, file);
    return lines;
}

std::vector<JointValues> chosenPoses(const Subject& subject, const Options& options) {
    if (!options.batch) return {chosenJointValues(subject, options)};
    std::vector<JointValues> poses;
    for (const BatchLine& line : readBatch(*options.batch))
        poses.push_back(readJointValues(subject, line.text, line.place));
    return poses;
}

Convention conventionNamed(const std::string& name) {
    return name == nameOf(Convention::Modified) ? Convention::Modified : Convention::Standard;
}

void writeOutput(const Subject& subject, const std::string& file, std::string_view text) {
    const std::filesystem::path path = detail::pathNamed(file);
    std::error_code ignored;
    if (std::filesystem::equivalent(path, subject.file, ignored))
        throw InputError(file, "this is the file that was read; give --out another name");
    atPlace(file, [&] { writeTextFile(path, text); });
}

void printWarnings(const Warnings& warnings, const std::string& place) {
    for (const std::string& warning : warnings)
        std::cerr << "armscope: warning: " << place << (place.empty() ? "" : ": ") << warning << '\n';
}

} // namespace armscope::app
