#include "core/io/table/evidence.h"

#include "core/base/text_tools.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/expression.h"
#include "core/model/numbers.h"

#include <cmath>
#include <numbers>

namespace armscope::detail {
namespace {

/// "1,234" or "-12.500": the mark could part thousands.
bool couldBeGrouped(const std::string& cell, char mark) {
    const std::string digits = trimmed(cell, "+- ");
    const std::size_t at = digits.find(mark);
    return at >= 1 && at <= 3 && digits.size() == at + 4 && digits[0] != '0' &&
           std::ranges::count_if(digits, isAsciiDigit) == std::ptrdiff_t(at + 3);
}

/// Without its marks of thousands, where they cannot be anything else: "1,250.75", "1.250,75", "1,250,000".
std::string ungrouped(const std::string& cell) {
    const std::size_t first = cell.find_first_of(",.");
    const std::size_t last = cell.find_last_of(",.");
    if (first == last || cell.find_first_not_of("+-0123456789.,") != std::string::npos) return cell;
    const std::string whole = cell[first] == cell[last] ? cell : cell.substr(0, last);
    bool isGrouped = couldBeGrouped(whole.substr(0, first + 4), cell[first]) && (whole.size() - first) % 4 == 0;
    for (std::size_t at = first; at < whole.size(); ++at)
        isGrouped = isGrouped && ((at - first) % 4 == 0 ? whole[at] == cell[first] : isAsciiDigit(whole[at]));
    if (!isGrouped) throw InputError(inQuotes(cell) + " is not a number, with or without marks for thousands");
    return replaced(whole, {{cell.substr(first, 1), ""}}) + cell.substr(whole.size());
}

/// Turns "1 130,5" into "1130,5". Any other space in the cell stays.
std::string withoutGroupSpaces(std::string cell) {
    const std::size_t start = std::min(cell.find_first_not_of("+-"), cell.size());
    const auto endOfDigits = [&cell](std::size_t from) {
        return std::min(cell.find_first_not_of("0123456789", from), cell.size());
    };
    std::size_t end = endOfDigits(start);
    if (end == start || end > start + 3 || cell[start] == '0') return cell;
    while (cell[end] == ' ' && endOfDigits(end + 1) == end + 4) {
        cell.erase(end, 1);
        end += 3;
    }
    return cell;
}

struct Spelling {
    /// Its size, if it has neither a unit nor pi.
    std::optional<double> bare;
    std::string unit;
};

Spelling spellingOf(const Robot& robot, const Cell& cell) {
    const std::string unit = unitWrittenIn(robot, cell);
    return {unit.empty() ? std::optional(std::abs(evaluate(robot, cell, std::nullopt))) : std::nullopt, unit};
}

} // namespace

void settleDecimalMarks(std::vector<std::string*>& cells) {
    for (std::string* cell : cells) *cell = ungrouped(withoutGroupSpaces(*cell));
    const auto isClearly = [&](char mark) {
        return std::ranges::any_of(cells, [mark](const std::string* cell) {
            return cell->find(mark) != std::string::npos && !couldBeGrouped(*cell, mark);
        });
    };
    const bool hasCommas = isClearly(',');
    const bool hasPoints = isClearly('.');
    for (std::string* cell : cells) {
        if ((couldBeGrouped(*cell, ',') && (hasPoints || !hasCommas)) || (couldBeGrouped(*cell, '.') && hasCommas))
            throw InputError(inQuotes(*cell) +
                             " could be thousands or decimals; write it without grouping, and with a decimal point");
        std::ranges::replace(*cell, ',', '.');
    }
}

Units unitsWrittenIn(const Robot& robot, const std::vector<Cell>& cells, Units usual) {
    std::optional<LengthUnit> length;
    std::optional<AngleUnit> angle;
    for (const Cell& cell : cells) {
        const std::string unit = unitWrittenIn(robot, cell);
        if (!length) length = lengthUnitNamed(unit);
        if (!angle) angle = angleUnitNamed(unit);
    }
    return {length.value_or(usual.length), angle.value_or(usual.angle)};
}

LengthUnit guessLengthUnit(const Robot& robot, const std::vector<Cell>& cells, Warnings& warnings) {
    double longest = 0;
    std::optional<LengthUnit> written;
    for (const Cell& cell : cells) {
        const Spelling spelling = spellingOf(robot, cell);
        longest = std::max(longest, spelling.bare.value_or(0));
        if (!written) written = lengthUnitNamed(spelling.unit);
    }
    if (longest == 0) return written.value_or(LengthUnit::Metre);
    if (!written && longest > 5 && longest < 50)
        throw InputError("lengths up to " + briefText(longest) +
                         " could be in mm, cm, in or m; say which (--table-units)");
    const LengthUnit unit = written.value_or(longest <= 5 ? LengthUnit::Metre : LengthUnit::Millimetre);
    warnings.push_back("lengths without a unit are taken as " + nameOf(unit) + " (--table-units)");
    return unit;
}

AngleUnit guessAngleUnit(const Robot& robot, const std::vector<Cell>& cells, Warnings& warnings) {
    using std::numbers::pi;
    std::optional<double> inDegrees;
    std::optional<double> inRadians;
    std::optional<double> unclear;
    std::optional<AngleUnit> written;
    for (const Cell& cell : cells) {
        const Spelling spelling = spellingOf(robot, cell);
        const double value = spelling.bare.value_or(0);
        if (!written) written = angleUnitNamed(spelling.unit);
        if (value > 2 * pi + 0.01) inDegrees = value;
        else if (value > 0.5 && value != std::round(value) && std::abs(std::remainder(value, pi / 4)) < 0.006)
            inRadians = value;
        else if (value != 0) unclear = value;
    }
    if (inDegrees && inRadians)
        throw InputError(briefText(*inDegrees) + " looks like degrees, but " + briefText(*inRadians) +
                         " like radians; say which (--table-units)");
    if (!inDegrees && !inRadians && !unclear) return written.value_or(AngleUnit::Degree);
    if (!inDegrees && !inRadians && !written)
        throw InputError("the angle " + briefText(*unclear) + " could be in deg or rad; say which (--table-units)");
    const AngleUnit unit = inDegrees   ? AngleUnit::Degree
                           : inRadians ? AngleUnit::Radian
                                       : written.value_or(AngleUnit::Degree);
    warnings.push_back("angles without a unit are taken as " + nameOf(unit) + " (--table-units)");
    return unit;
}

} // namespace armscope::detail
