#include "core/io/table/remarks.h"

#include "core/base/text_tools.h"
#include "core/base/tolerances.h"
#include "core/io/table/cell.h"
#include "core/io/table/convention_words.h"
#include "core/io/table/markup.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

#include <functional>
#include <utility>

namespace armscope::detail {
namespace {

constexpr std::size_t longestRemark = 1000;
/// A line within this distance of the rows can be the table's title.
constexpr std::size_t nearTheTable = 7;

/// Counts lines. A title stands above its table, so a line below counts as farther.
std::size_t distanceFromRows(const TableLayout& layout, std::size_t line) {
    const std::size_t first = layout.rows.front().line;
    const std::size_t last = std::max(first, layout.rows.back().line);
    if (line < first) return first - line;
    return line > last ? 2 * (line - last) + 3 : 0;
}

bool isWordByte(char c) {
    return isAsciiLetter(c) || isAsciiDigit(c) || c == '_' || c == '\xCE' || continuesCharacter(c);
}

std::vector<double> numbersInText(std::string_view text) {
    std::vector<double> numbers;
    for (std::size_t at = 0; (at = text.find_first_of("0123456789", at)) != std::string::npos;) {
        const std::size_t end = std::min(text.find_first_not_of("0123456789.e-", at), text.size());
        const std::size_t start = at - (at > 0 && text[at - 1] == '-' ? 1 : 0);
        const std::optional<double> number = parseNumber(trimmed(text.substr(start, end - start), "e."));
        if (number && (start == 0 || !isWordByte(text[start - 1]))) numbers.push_back(*number);
        at = end;
    }
    return numbers;
}

/// The expression at the start of the text, where a word or a mark of punctuation ends it.
std::optional<std::string> leadingValue(std::string text) {
    const std::size_t comma = text.find(',');
    const bool isInNumber =
        comma != std::string::npos && comma > 0 && isAsciiDigit(text[comma - 1]) && isAsciiDigit(text[comma + 1]);
    // With three digits after it, the comma could be either.
    if (isInNumber && text[comma - 1] != '0' &&
        std::min(text.find_first_not_of("0123456789", comma + 1), text.size()) == comma + 4)
        return std::nullopt;
    if (isInNumber) text[comma] = '.';
    text = trimmed(text.substr(0, std::min<std::size_t>(80, text.find_first_of(",;|\t%#"))));
    if (holdsAny(text, {" to ", "..", "[", "]"})) return std::nullopt;
    for (std::size_t end = text.size(); end > 0 && end != std::string::npos; end = text.find_last_of(" (", end - 1)) {
        const std::string value = trimmed(text.substr(0, end - (text[end - 1] == '.' ? 1 : 0)));
        const bool isCutShort = holds("=+-*/^", trimmed(text.substr(end) + '.').substr(0, 1)) || text[end] == '(';
        try {
            if (std::ranges::any_of(value, isAsciiDigit) && !isCutShort && !parseExpression(value).empty())
                return value;
        } catch (const InputError&) {
            continue;
        }
    }
    return std::nullopt;
}

void addStatedValues(std::vector<StatedValue>& values, std::string text, std::size_t line) {
    // A table of values has them in the next cell.
    if (!holds(text, "="))
        text = replaced(trimmed(text, " \t|,;"), {{"\t", "="},
                                                  {"|", "="},
                                                  {":", "="},
                                                  {";", "="},
                                                  {",", holdsAny(text, {"\t", "|", ":", ";"}) ? "," : "="}});
    std::vector<std::string> names;
    for (std::size_t at = 0; (at = text.find('=', at)) != std::string::npos && values.size() < limits::keys; ++at) {
        const std::string before =
            trimmed(text.substr(at - std::min<std::size_t>(at, 60), std::min<std::size_t>(at, 60)), " \t*");
        const std::string name(std::find_if_not(before.rbegin(), before.rend(), isWordByte).base(), before.end());
        if (isParameterName(name) && !isAngleVariable(name)) names.push_back(name);
        const std::string rest = trimmed(text.substr(at + 1, 100), " \t*");
        const std::size_t next = rest.find('=');
        // "a1 = a2 = 0.3"
        if (next != std::string::npos && isParameterName(trimmed(rest.substr(0, next)))) continue;
        const std::optional<std::string> value =
            leadingValue(holds(rest.substr(0, next), " ") || next == std::string::npos ? rest : rest.substr(0, next));
        for (const std::string& each : std::exchange(names, {})) {
            if (value) values.push_back({{each, cellFrom(*value)}, line});
        }
    }
}

/// "t = 0, 0, 0.1; rpy/xyz = 0°, 0°, 0°". In the order xyz, the Toolbox means Rx(yaw) Ry(pitch) Rz(roll).
std::optional<Mount> toolboxMount(const std::string& text) {
    const std::vector<double> numbers = numbersInText(text);
    if (numbers.size() != 6 || !holds(text, "t = ") || !holdsAny(text, {"rpy/xyz", "rpy/zyx"})) return std::nullopt;
    const Vector3 angles = Vector3(&numbers[3]) * (holdsAny(text, {"deg", "°"}) ? toSi(1, Quantity::Angle, {}) : 1);
    const Transform rotation = holds(text, "rpy/xyz")
                                   ? turn(Axis::X, angles.z()) * turn(Axis::Y, angles.y()) * turn(Axis::Z, angles.x())
                                   : Transform(rotationOf({angles.x(), angles.y(), angles.z()}));
    return mountAt(Eigen::Translation3d(Vector3(numbers.data())) * rotation);
}

/// Version 9 prints the two matrices side by side, after the gravity.
void takeMountMatrices(const Source& source, std::size_t first, TableLayout& layout) {
    std::array<Transform, 2> poses{Transform::Identity(), Transform::Identity()};
    for (std::size_t row = 0; row < 4; ++row) {
        const std::vector<double> numbers =
            first + row < source.size() ? numbersInText(source[first + row].text) : std::vector<double>();
        if (numbers.size() != (row < 3 ? 9 : 8)) return;
        for (int entry = 0; entry < 8 && row < 3; ++entry)
            poses.at(entry / 4)(int(row), entry % 4) = numbers[entry + 1];
    }
    layout.base = mountAt(poses[0]);
    layout.tool = mountAt(poses[1]);
    layout.lines.insert({first, first + 1, first + 2, first + 3});
}

/// Turns "millimetres" into "mm". It returns nothing for "in", which in a sentence is no unit.
std::string unitSymbolOf(const std::string& word) {
    if (word.starts_with("millimet")) return "mm";
    if (word.starts_with("centimet")) return "cm";
    if (isOneOf(word, {"metre", "metres", "meter", "meters"})) return "m";
    if (isOneOf(word, {"inch", "inches"})) return "in";
    if (word.starts_with("degree")) return "deg";
    if (word.starts_with("radian")) return "rad";
    return word == "in" ? "" : word;
}

/// Two numbers or more, but not just those of the joints.
bool holdsValues(const std::string& line) {
    const std::vector<double> numbers = numbersInText(line);
    return numbers.size() >= 2 && std::ranges::any_of(numbers, [&](const double& number) {
               return number != double(&number - numbers.data() + 1);
           });
}

std::string partNamedIn(const std::string& line) {
    const std::string text = lowered(line.substr(0, longestRemark));
    const std::string tight = replaced(text, {{" ", ""}});
    if (holdsAny(tight, {"link([", "link('", "revolute('", "prismatic('", "revolutedh(", "prismaticdh(",
                         "mdh(d=", "mdh(a=", "dhlink("}) &&
        !holds(tight, "seriallink("))
        return "a link";
    if (holdsAny(tight, {"=seriallink(", "=dhrobot("})) return "an arm";
    if (!holdsAny(text, {"=", ":", "|", "\t", "mm", "°", " cm", " m ", " m.", "deg", "±", ","})) return {};
    // In code, it is the name before the = that says what a line is about.
    std::string words = ' ' + text.substr(0, text.find('=')) + ' ';
    std::ranges::replace_if(words, std::not_fn(isAsciiLetter), ' ');
    const bool hasNumber = !numbersInText(text).empty() || holds(words, " pi ");
    const auto names = [&](std::initializer_list<std::string_view> all) {
        return std::ranges::any_of(all, [&](std::string_view name) {
            return (hasNumber && holds(words, ' ' + std::string(name) + ' ')) ||
                   holds(tight, '.' + std::string(name) + '=');
        });
    };
    return names({"offset", "offsets"}) ? "an offset"
           : names({"qlim", "limit", "limits", "qmin", "qmax"}) || (names({"range"}) && !holds(tight, "range("))
               ? "a limit"
           : names({"base"})                  ? "a base"
           : names({"tool", "tcp", "flange"}) ? "a tool"
                                              : "";
}

} // namespace

std::vector<StatedValue> valuesStatedIn(const Source& source, const TableLayout& layout) {
    std::vector<StatedValue> values;
    for (std::size_t line = 0; line < source.size(); ++line) {
        const std::string& text = source[line].text;
        if (!layout.lines.contains(line) && text.size() <= longestRemark && std::ranges::any_of(text, isAsciiDigit))
            addStatedValues(
                values, plainCell(replaced(text, {{"**", ""}, {"&", " "}, {"\\\\", ";"}, {"\\quad", ";"}, {"·", "*"}})),
                line);
    }
    for (const GridLine& note : layout.notesBeside)
        addStatedValues(values, plainCell(joined(note.cells, "\t").substr(0, longestRemark)), note.line);
    return values;
}

Mount mountAt(const Transform& pose) {
    const RollPitchYaw angles = rollPitchYawOf(pose.linear());
    const auto tidy = [](double value) {
        return std::abs(value) < tolerances::roundingNoise ? 0 : withoutNoise(value);
    };
    const auto angle = [&](double value) {
        return tidy(value) == 0 ? Cell(0.0) : Cell(exactText(tidy(fromSi(value, Quantity::Angle, {}))) + "°");
    };
    const Vector3 p = pose.translation();
    return {{tidy(p.x()), tidy(p.y()), tidy(p.z())}, {angle(angles.roll), angle(angles.pitch), angle(angles.yaw)}};
}

void takeMountsBelow(const Source& source, TableLayout& layout) {
    const std::size_t last = *layout.lines.rbegin();
    for (std::size_t line = last + 1; line < std::min(source.size(), last + 12); ++line) {
        const std::string text = source[line].text.substr(0, 4 * longestRemark);
        // The next arm's printout.
        if (holdsAny(text, {"DHRobot:", " axis, "})) return;
        if (holds(text, "base =") && holds(text, "tool =")) takeMountMatrices(source, line, layout);
        for (const auto& [name, mount] : {std::pair("base", &layout.base), std::pair("tool", &layout.tool)}) {
            if (!trimmed(text, " \t|%#").starts_with(name)) continue;
            const std::optional<Mount> found = toolboxMount(lowered(text));
            if (!found || *mount) continue;
            *mount = found;
            layout.lines.insert(line);
        }
    }
}

std::optional<ConventionRemark> conventionNamedIn(const Source& source, const TableLayout& layout) {
    std::vector<ConventionRemark> remarks;
    for (std::size_t line = 0; line < source.size(); ++line) {
        // The words in a row are the joint's name. In a script, a row may also end in a comment.
        if (!layout.isFromScript && std::ranges::count(layout.rows, line, &GridLine::line) > 0) continue;
        const bool isNear = distanceFromRows(layout, line) <= nearTheTable;
        if (const auto words = conventionOnLine(source[line].text.substr(0, longestRemark), isNear))
            remarks.push_back({.convention = words->convention, .line = line, .couldBeName = words->couldBeName});
    }
    if (remarks.empty()) return std::nullopt;
    std::ranges::stable_sort(remarks, {},
                             [&](const ConventionRemark& remark) { return distanceFromRows(layout, remark.line); });
    ConventionRemark nearest = remarks.front();
    const auto rival = std::ranges::find_if(
        remarks, [&](const ConventionRemark& remark) { return remark.convention != nearest.convention; });
    if (rival != remarks.end()) nearest.rival = rival->line;
    return nearest;
}

Units unitsNamedIn(const Source& source, const TableLayout& layout, Units usual) {
    for (std::size_t line = 0; line < source.size(); ++line) {
        if (layout.lines.contains(line) || distanceFromRows(layout, line) > 2 * nearTheTable) continue;
        std::string text = lowered(source[line].text.substr(0, longestRemark));
        std::ranges::replace_if(
            text, [](char c) { return !isWordByte(c); }, ' ');
        const Cells words = cutAtSpaces(replaced(text, {{" ", "  "}}), 2);
        const bool listsUnits = std::ranges::count(words, "units") + std::ranges::count(words, "unit") > 0;
        for (std::size_t at = 1; at < words.size(); ++at) {
            if (!listsUnits && words[at - 1] != "in") continue;
            const std::string unit = unitSymbolOf(words[at]);
            usual = {lengthUnitNamed(unit).value_or(usual.length), angleUnitNamed(unit).value_or(usual.angle)};
        }
    }
    return usual;
}

std::vector<std::pair<std::size_t, std::string>> doubtfulLinesOf(const Source& source, const TableLayout& layout,
                                                                 const std::set<std::size_t>& used) {
    std::vector<std::pair<std::size_t, std::string>> doubtful;
    const std::size_t first = layout.rows.front().line;
    const std::size_t last = layout.rows.back().line;
    for (std::size_t line = 0; line < source.size(); ++line) {
        if (used.contains(line)) continue;
        const std::string& text = source[line].text;
        std::string part = partNamedIn(text);
        const bool isNear = !layout.isFromScript && line + 3 >= first && line <= last + 4;
        if (part.empty() && isNear && std::ranges::count_if(text, isAsciiLetter) < 25 && !holds(text, "=") &&
            holdsValues(text))
            part = "a row";
        if (!part.empty()) doubtful.emplace_back(line, part);
    }
    return doubtful;
}

} // namespace armscope::detail
