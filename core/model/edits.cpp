#include "core/model/edits.h"

#include "core/base/text_tools.h"
#include "core/base/tolerances.h"
#include "core/model/compile.h"
#include "core/model/coupling.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"
#include "core/model/numbers.h"

#include <algorithm>
#include <set>
#include <utility>

namespace armscope {
namespace {

/// q and the named poses.
std::vector<std::vector<Cell>*> jointListsOf(Robot& robot) {
    std::vector<std::vector<Cell>*> lists;
    if (!robot.q.empty()) lists.push_back(&robot.q);
    for (NamedPose& pose : robot.poses) lists.push_back(&pose.q);
    return lists;
}

/// Lets the edit treat rows and joint values alike, by giving fixed rows a value for its duration.
template <class Edit>
void editRows(Robot& robot, Edit edit) {
    // The joints' numbers go through the edit too, so that the couplings can follow them.
    std::vector<Cell> numbers(detail::jointRowsOf(robot).size());
    for (std::size_t joint = 0; joint < numbers.size(); ++joint) numbers[joint] = double(joint + 1);
    auto lists = jointListsOf(robot);
    lists.push_back(&numbers);
    for (std::vector<Cell>* list : lists) {
        for (std::size_t row = 0; row < robot.rows.size(); ++row) {
            if (robot.rows[row].type == JointType::Fixed) list->insert(list->begin() + std::ptrdiff_t(row), 0.0);
        }
        edit(*list);
    }
    edit(robot.rows);
    for (std::vector<Cell>* list : lists) {
        for (std::size_t row = robot.rows.size(); row-- > 0;) {
            if (robot.rows[row].type == JointType::Fixed) list->erase(list->begin() + std::ptrdiff_t(row));
        }
    }
    for (Row& row : robot.rows) {
        if (!row.coupling) continue;
        Coupling renumbered{row.coupling->type};
        for (const Cell& number : numbers)
            renumbered.factors.push_back(
                number == Cell(0.0) ? 0 : row.coupling->factorOf(std::size_t(std::get<double>(number)) - 1));
        row.coupling = renumbered;
    }
    detail::tidyCouplings(robot);
}

detail::Expression nodesOf(const Cell& cell) {
    try {
        if (const auto* text = std::get_if<std::string>(&cell)) return detail::parseExpression(*text);
    } catch (const InputError&) {
        // compile() is the one that reports bad cells.
    }
    return {};
}

std::string firstUnitIn(const Robot& robot, const Cell& cell, std::set<std::string>& seen) {
    using enum detail::ExpressionNode::Kind;
    std::string unit;
    for (const detail::ExpressionNode& node : nodesOf(cell)) {
        if (node.kind == WithUnit) return node.name;
        if (node.kind == Pi) unit = "rad";
        if (node.kind != Name || !unit.empty() || !seen.insert(node.name).second) continue;
        const auto parameter = std::ranges::find(robot.parameters, node.name, &Parameter::name);
        if (parameter != robot.parameters.end()) unit = firstUnitIn(robot, parameter->value, seen);
    }
    return unit;
}

/// A sum can cancel to far less than its terms, and then withoutNoise no longer sees the noise as such.
double tidySum(double value, double amount) {
    const double grid = roundStepAbove(tolerances::roundingNoise *
                                       std::max({std::abs(value), std::abs(amount), tolerances::neverZero}));
    return withoutNoise(std::round((value + amount) / grid) * grid);
}

} // namespace

void insertRow(Robot& robot, std::size_t index, const Row& row) {
    editRows(robot, [&]<class Item>(std::vector<Item>& items) {
        const auto place = items.insert(items.begin() + std::ptrdiff_t(index), Item{});
        if constexpr (std::is_same_v<Item, Row>) *place = row;
    });
}

void removeRow(Robot& robot, std::size_t index) {
    editRows(robot, [&](auto& items) { items.erase(items.begin() + std::ptrdiff_t(index)); });
}

void moveRow(Robot& robot, std::size_t from, std::size_t to) {
    editRows(robot, [&](auto& items) {
        const auto item = items.at(from);
        items.erase(items.begin() + std::ptrdiff_t(from));
        items.insert(items.begin() + std::ptrdiff_t(to), item);
    });
}

void setRowType(Robot& robot, std::size_t index, JointType type) {
    if (type == JointType::Fixed || robot.rows.at(index).type != type) robot.rows.at(index).coupling.reset();
    if (robot.rows[index].type == type) return;
    editRows(robot, [&]<class Item>(std::vector<Item>& items) {
        if constexpr (std::is_same_v<Item, Row>) {
            items[index].type = type;
            items[index].limits.reset();
            items[index].drive = {};
        } else {
            items[index] = 0.0;
        }
    });
}

void removePose(Robot& robot, const std::string& name) {
    for (NamedPath& path : robot.paths) std::erase(path.poses, name);
    std::erase_if(robot.poses, [name](const NamedPose& pose) { return pose.name == name; });
}

void detail::setParameter(Robot& robot, const Parameter& given) {
    const auto parameter = std::ranges::find(robot.parameters, given.name, &Parameter::name);
    if (parameter != robot.parameters.end()) {
        parameter->value = given.value;
        return;
    }
    std::vector<std::string> names;
    names.reserve(robot.parameters.size());
    for (const Parameter& known : robot.parameters) names.push_back(known.name);
    throw InputError("there is no parameter " + detail::inQuotes(given.name) + " to set; the robot has " +
                     (names.empty() ? "none" : detail::joined(names, ", ")));
}

void renameParameter(Robot& robot, std::size_t index, const std::string& name) {
    const std::string oldName = std::exchange(robot.parameters.at(index).name, name);
    const auto rename = [&](Cell& cell) {
        detail::Expression nodes = nodesOf(cell);
        std::ranges::reverse(nodes); // From the end, so that the earlier places stay valid.
        for (const detail::ExpressionNode& node : nodes) {
            if (node.kind == detail::ExpressionNode::Kind::Name && node.name == oldName) {
                std::get<std::string>(cell).replace(node.begin, node.end - node.begin, name);
            }
        }
    };
    for (const Field field : fieldsOf(robot)) rename(cellAt(robot, field));
    for (std::vector<Cell>* list : jointListsOf(robot)) std::ranges::for_each(*list, rename);
}

std::vector<std::string> namesIn(const Cell& cell) {
    std::vector<std::string> names;
    for (const detail::ExpressionNode& node : nodesOf(cell)) {
        if (node.kind == detail::ExpressionNode::Kind::Name) names.push_back(node.name);
    }
    return names;
}

void nudge(Robot& robot, Field field, double amount) {
    using enum detail::ExpressionNode::Kind;
    if (amount == 0) return;
    const Quantity quantity = detail::quantityInUse(robot, field);
    Cell* cell = &cellAt(robot, field);
    detail::Expression nodes = nodesOf(*cell);
    if (nodes.size() == 1 && nodes[0].kind == Name) {
        const auto parameter = std::ranges::find(robot.parameters, nodes[0].name, &Parameter::name);
        if (parameter != robot.parameters.end()) {
            cell = &parameter->value;
            nodes = nodesOf(*cell);
        }
    }
    if (namesIn(*cell).empty()) {
        *cell = tidySum(evaluate(robot, *cell, quantity), amount);
        return;
    }
    std::string text = textOf(*cell);
    const detail::ExpressionNode& root = nodes.back();
    if ((root.kind == Add || root.kind == Subtract) && nodes[root.right].kind == Number &&
        nodes[root.right].end == text.size()) {
        const std::size_t sign = text.find_last_not_of(' ', nodes[root.right].begin - 1);
        if (text[sign] == (root.kind == Add ? '+' : '-')) {
            amount = tidySum(root.kind == Add ? nodes[root.right].number : -nodes[root.right].number, amount);
            text.erase(text.find_last_not_of(' ', sign - 1) + 1);
        }
    }
    if (amount != 0) text += (amount < 0 ? " - " : " + ") + exactText(withoutNoise(std::abs(amount)));
    if (amount != 0 && !detail::unitWrittenIn(robot, *cell).empty()) text += unitSuffix(quantity, robot.units);
    *cell = text;
}

std::string detail::unitWrittenIn(const Robot& robot, const Cell& cell) {
    std::set<std::string> seen;
    return firstUnitIn(robot, cell, seen);
}

std::vector<Field> detail::fieldsUsing(const Robot& robot, const std::string& name) {
    std::vector<Field> fields = fieldsOf(robot);
    std::erase_if(fields, [&](Field field) { return std::ranges::count(namesIn(cellAt(robot, field)), name) == 0; });
    return fields;
}

Quantity detail::quantityInUse(const Robot& robot, Field field) {
    if (const std::optional<Quantity> own = quantityOf(robot, field)) return *own;
    for (const Field user : fieldsUsing(robot, robot.parameters.at(field.index).name)) {
        if (const std::optional<Quantity> quantity = quantityOf(robot, user)) return *quantity;
    }
    return Quantity::Length;
}

void detail::followLimits(Robot& robot, const Robot& earlier) {
    const Chain chain = detail::compileJoints(robot);
    const auto sameRange = [](const Joint& one, const Joint& other) { return one.range == other.range; };
    if (robot.q.empty() || std::ranges::equal(chain.joints(), detail::compileJoints(earlier).joints(), sameRange))
        return;
    const JointValues q = currentPose(robot, chain);
    const std::vector<Cell> inside = cellsOf(chain, withinLimits(chain, q), robot.units);
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        if (!allows(chain, joint, q[joint])) robot.q[joint] = inside[joint];
    }
}

double detail::typicalLength(const Robot& robot) {
    const Chain chain = detail::compileJoints(robot);
    const double share = chain.size() / static_cast<double>(std::max<std::size_t>(chain.rows().size(), 1));
    return roundStepAbove(fromSi(chain.hasLength() ? 0.7 * share : 0.5, Quantity::Length, robot.units));
}

void detail::setJointValue(Robot& robot, std::size_t joint, double value) {
    const Chain chain = detail::compileJoints(robot);
    const Joint& moved = chain.joints().at(joint);
    const auto inRobotUnits = [&](double si) { return withoutNoise(fromSi(si, quantityOf(moved.type), robot.units)); };
    if (robot.q.empty()) robot.q = cellsOf(chain, currentPose(robot, chain), robot.units);
    robot.q[joint] = inRobotUnits(value);
    if (robot.rows[moved.row].limits || allows(chain, joint, value)) return;
    const double end = roundStepAbove(std::abs(inRobotUnits(value)));
    robot.rows[moved.row].limits = {value < 0 ? -end : 0.0, value < 0 ? inRobotUnits(moved.range.max) : end};
}

} // namespace armscope
