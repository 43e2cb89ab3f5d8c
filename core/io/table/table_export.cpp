#include "core/io/table/table_export.h"

#include "core/base/text_tools.h"
#include "core/io/notated_exports.h"
#include "core/io/table/row_reader.h"
#include "core/model/compile.h"
#include "core/model/coupling.h"
#include "core/model/edits.h"
#include "core/model/expression.h"
#include "core/model/numbers.h"
#include "core/symbolic/latex_text.h"
#include "core/symbolic/name_text.h"

namespace armscope {
namespace {

using detail::latexText;
using detail::onOneLine;
using detail::replaced;

/// An apostrophe keeps a spreadsheet from running a name as a formula.
std::string csvText(const std::string& name) {
    std::string text = detail::trimmed(onOneLine(name));
    if (!text.empty() && detail::holds("=+-@'#%/*>[", text.substr(0, 1))) text.insert(0, 1, '\'');
    return text.find_first_of(",;\"()|\\") == std::string::npos ? text : '"' + replaced(text, {{"\"", "\"\""}}) + '"';
}

std::string markdownText(const std::string& name) {
    return replaced(onOneLine(name), {{"\\", "\\\\"},
                                      {"&", "&amp;"},
                                      {"\"", "\\\""},
                                      {"<", "&lt;"},
                                      {"|", "\\|"},
                                      {"*", "\\*"},
                                      {"_", "\\_"},
                                      {"[", "\\["},
                                      {"`", "\\`"},
                                      {"$", "\\$"}});
}

std::string latexCell(const Cell& cell) {
    std::string text = textOf(cell);
    if (std::holds_alternative<double>(cell)) return text;
    detail::Expression nodes = detail::parseExpression(text);
    std::erase_if(nodes,
                  [](const detail::ExpressionNode& node) { return node.kind != detail::ExpressionNode::Kind::Name; });
    std::string result;
    std::size_t done = 0;
    const auto addUpTo = [&](std::size_t end) {
        result += replaced(text.substr(done, end - done), {{"^", "\\mathbin{\\hat{}}"},
                                                           {"π", "pi"},
                                                           {"pi", "\\pi "},
                                                           {"sqrt", "\\surd "},
                                                           {"*", "\\cdot "},
                                                           {"×", "\\cdot "},
                                                           {"·", "\\cdot "},
                                                           {"−", "-"},
                                                           {"–", "-"},
                                                           {"°", "{}^\\circ "},
                                                           {"º", "{}^\\circ "},
                                                           {"\u00A0", " "},
                                                           {"\u2009", " "},
                                                           {"\u202F", " "},
                                                           {"\n", " "},
                                                           {"\r", " "}});
    };
    for (const detail::ExpressionNode& node : nodes) {
        addUpTo(node.begin);
        result += detail::nameText(node.name, Notation::Latex);
        done = node.end;
    }
    addUpTo(text.size());
    return result;
}

/// The rows as people read them, with the variable written in.
struct Display {
    std::vector<std::vector<std::string>> rows;
    std::vector<std::string> notes;
};

Display displayOf(const Robot& robot, bool isLatex, detail::JointNotation notation) {
    const Chain chain = compile(robot);
    const auto math = [&](const std::string& text) { return isLatex ? '$' + text + '$' : text; };
    const auto cellText = [&](const Cell& cell) {
        return isLatex ? latexCell(cell) : replaced(onOneLine(textOf(cell)), {{"*", "·"}});
    };
    const bool isStandard = robot.convention == Convention::Standard;
    const auto heading = [&](const std::string& symbol, const std::string& command, Quantity quantity, bool lags) {
        return (isLatex ? math(command + (lags ? "_{i-1}" : "_i")) : symbol + (lags ? "ᵢ₋₁" : "ᵢ")) + " (" +
               unitName(quantity, robot.units) + ')';
    };
    Display display{{{math("i"), "name", heading("θ", "\\theta", Quantity::Angle, false),
                      heading("d", "d", Quantity::Length, false), heading("a", "a", Quantity::Length, !isStandard),
                      heading("α", "\\alpha", Quantity::Angle, !isStandard), "min", "max"}}};
    for (std::size_t index = 0; index < robot.rows.size(); ++index) {
        const Row& row = robot.rows[index];
        std::array<std::string, 4> values{cellText(row.theta), cellText(row.d), cellText(row.a), cellText(row.alpha)};
        if (const JointType motion = detail::motionOf(row); motion != JointType::Fixed) {
            std::string& value = values.at(motion == JointType::Revolute ? 0 : 1);
            // In a sum, d3 could not be told from a constant.
            const auto symbolOf = [&](std::size_t joint) {
                const std::string letter = chain.isCoupled() ? "q" : detail::jointLetter(row.type, notation);
                const std::string number = std::to_string(joint + 1);
                return isLatex ? replaced(letter, {{"θ", "\\theta"}}) + "_{" + number + '}' : letter + number;
            };
            const std::string variable =
                row.coupling ? detail::combinationText(*row.coupling, symbolOf, "-", isLatex ? "\\cdot " : "·")
                             : (row.flip ? "-" : "") + symbolOf(chain.jointOfRow(index).value());
            value =
                value == "0" ? variable : variable + (value.starts_with('-') ? " - " + value.substr(1) : " + " + value);
        }
        const auto limit = [&](std::size_t end) {
            return row.limits ? math(cellText(row.limits->at(end))) : std::string();
        };
        display.rows.push_back({std::to_string(index + 1), isLatex ? latexText(row.name) : markdownText(row.name),
                                math(values[0]), math(values[1]), math(values[2]), math(values[3]), limit(0),
                                limit(1)});
    }
    // Craig's order.
    for (std::vector<std::string>& row : display.rows)
        std::reverse(row.begin() + 2, row.begin() + (isStandard ? 2 : 6));
    for (const Parameter& parameter : robot.parameters)
        display.notes.push_back(math(cellText(parameter.name) + " = " + cellText(parameter.value)));
    for (const auto& [name, mount] : {std::pair("base", &robot.base), std::pair("tool", &robot.tool)}) {
        const auto three = [&](const std::array<Cell, 3>& cells) {
            return math('(' + cellText(cells[0]) + ", " + cellText(cells[1]) + ", " + cellText(cells[2]) + ')');
        };
        if (mount->xyz != Mount().xyz || mount->rpy != Mount().rpy)
            display.notes.push_back(name + (" at " + three(mount->xyz)) + " with roll, pitch, yaw " +
                                    three(mount->rpy));
    }
    return display;
}

} // namespace

std::string robotToCsv(const Robot& robot) {
    const Chain chain = compile(robot);
    const std::string lag = robot.convention == Convention::Modified ? "_i-1" : "";
    const std::string length = " (" + nameOf(robot.units.length) + ')';
    const std::string angle = " (" + nameOf(robot.units.angle) + ')';
    const auto number = [&](FieldKind kind, std::size_t index) {
        return ',' + exactText(evaluate(robot, cellAt(robot, {kind, index}), quantityOf(robot, {kind, index})));
    };
    std::string text =
        "name,type,theta" + angle + ",d" + length + ",a" + lag + length + ",alpha" + lag + angle + ",min,max,flip\n";
    for (std::size_t index = 0; index < robot.rows.size(); ++index) {
        const Row& row = robot.rows[index];
        text += csvText(row.name) + ',' + nameOf(detail::motionOf(row));
        const auto symbolOf = [](std::size_t joint) { return 'q' + std::to_string(joint + 1); };
        for (const FieldKind kind : {FieldKind::Theta, FieldKind::D, FieldKind::A, FieldKind::Alpha}) {
            text += number(kind, index);
            if (!chain.isCoupled() || detail::motionOf(row) == JointType::Fixed ||
                kind != detail::variableKindOf(detail::motionOf(row)))
                continue;
            const std::string variables = row.coupling ? detail::combinationText(*row.coupling, symbolOf)
                                                       : symbolOf(chain.jointOfRow(index).value());
            text += variables.starts_with('-') ? " - " + variables.substr(1) : " + " + variables;
        }
        text += row.limits && row.type != JointType::Fixed
                    ? number(FieldKind::Min, index) + number(FieldKind::Max, index)
                    : ",,";
        text += row.flip ? ",yes\n" : ",no\n";
    }
    for (const FieldKind kind : {FieldKind::Base, FieldKind::Tool}) {
        if ((kind == FieldKind::Base ? robot.base : robot.tool) == Mount()) continue;
        text += (kind == FieldKind::Base ? "base," : "tool,") + std::string(detail::mountMarker);
        for (std::size_t index = 0; index < 6; ++index) text += number(kind, index);
        text += ",\n";
    }
    return text;
}

std::string robotToMarkdown(const Robot& robot) { return detail::robotToMarkdown(robot, detail::JointNotation::Q); }

std::string detail::robotToMarkdown(const Robot& robot, JointNotation notation) {
    const Display display = displayOf(robot, false, notation);
    std::string text =
        (robot.name.empty() ? "" : markdownText(robot.name) + ", ") + nameOf(robot.convention) + " DH\n\n";
    for (const auto& row : display.rows)
        text += "| " + detail::joined(row, " | ") +
                (&row == display.rows.data() ? " |\n|---|---|---|---|---|---|---|---|\n" : " |\n");
    return display.notes.empty() ? text : text + "\nWith " + detail::joined(display.notes, "; ") + ".\n";
}

std::string robotToLatex(const Robot& robot) { return detail::robotToLatex(robot, detail::JointNotation::Q); }

std::string detail::robotToLatex(const Robot& robot, JointNotation notation) {
    const Display display = displayOf(robot, true, notation);
    std::string text = "% " + (robot.name.empty() ? "" : latexText(robot.name) + ", ") + nameOf(robot.convention) +
                       " DH\n\\begin{tabular}{clcccccc}\n\\hline\n";
    for (const auto& row : display.rows)
        text += detail::joined(row, " & ") + (&row == display.rows.data() ? " \\\\\n\\hline\n" : " \\\\\n");
    text += "\\hline\n\\end{tabular}\n";
    return display.notes.empty() ? text : text + "\nWith " + detail::joined(display.notes, "; ") + ".\n";
}

} // namespace armscope
