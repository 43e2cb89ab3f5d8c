#include "ui/document/table_edits.h"

#include "core/frames/exercise.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/numbers.h"
#include "ui/document/entries.h"

#include <QRegularExpression>

namespace armscope::ui {
namespace {

bool hasParameter(const Robot& robot, const std::string& name) {
    return std::ranges::count(robot.parameters, name, &Parameter::name) > 0;
}

std::optional<std::size_t> indexAfterRemoving(std::size_t removed, std::size_t index) {
    if (index == removed) return std::nullopt;
    return index > removed ? index - 1 : index;
}

/// Gives a student's new prismatic joint the travel of the exercise's, and leaves that one where it was shown.
void matchTravel(Robot& answer, std::size_t row, const Chain& arm) {
    const Chain before = compile(answer);
    const auto joint = std::size_t(std::ranges::find(before.joints(), row, &Joint::row) - before.joints().begin());
    if (joint >= arm.joints().size() || arm.joints()[joint].type != JointType::Prismatic) return;
    const Range travel = arm.joints()[joint].range;
    JointValues q = currentPose(answer, before);
    q[joint] = detail::poseToSet(arm)[joint];
    answer.rows[row].limits = {fromSi(travel.min, Quantity::Length, answer.units),
                               fromSi(travel.max, Quantity::Length, answer.units)};
    answer.q = cellsOf(before, q, answer.units);
}

} // namespace

double TableEdits::typicalLength() const {
    const Chain& chain = m_document.chain();
    const double share = chain.size() / static_cast<double>(std::max<std::size_t>(chain.rows().size(), 1));
    return roundStepAbove(fromSi(chain.hasLength() ? 0.7 * share : 0.5, Quantity::Length, m_document.robot().units));
}

void TableEdits::insert(const QString& name, std::size_t index, const Row& row) {
    const auto failure = m_document.editSnapshot(name, [&](Snapshot& state) {
        insertRow(state.robot, index, row);
        reindexEntries(state, true, [&](std::size_t old) { return old >= index ? old + 1 : old; });
    });
    if (!failure) m_document.highlights().select({index, std::nullopt});
}

void TableEdits::addRow(JointType type) {
    Row row{.type = type};
    // With some length, the new row shows in the arm at once.
    if (type == JointType::Prismatic) row.limits = {0.0, typicalLength()};
    else (type == JointType::Revolute ? row.a : row.d) = typicalLength();
    const std::optional<std::size_t> selected = m_document.highlights().selection().row;
    insert(tr("Add a row"), selected ? *selected + 1 : m_document.robot().rows.size(), row);
}

void TableEdits::duplicateRow(std::size_t row) {
    insert(tr("Duplicate a row"), row + 1, Row(m_document.robot().rows.at(row)));
}

void TableEdits::removeRow(std::size_t row) {
    m_document.editSnapshot(tr("Remove a row"), [&](Snapshot& state) {
        armscope::removeRow(state.robot, row);
        reindexEntries(state, true, [&](std::size_t old) { return indexAfterRemoving(row, old); });
    });
    if (const std::size_t count = m_document.robot().rows.size(); count > 0)
        m_document.highlights().select({std::min(row, count - 1), std::nullopt});
}

void TableEdits::moveRow(std::size_t from, std::size_t to) {
    m_document.editSnapshot(tr("Move a row"), [&](Snapshot& state) {
        armscope::moveRow(state.robot, from, to);
        reindexEntries(state, true, [&](std::size_t old) {
            const std::optional<std::size_t> closedUp = indexAfterRemoving(from, old);
            return closedUp ? *closedUp + std::size_t(*closedUp >= to) : to;
        });
    });
    m_document.highlights().select({to, m_document.highlights().selection().value});
}

void TableEdits::setRowType(std::size_t row, JointType type) {
    if (m_document.robot().rows.at(row).type == type) return;
    m_document.edit(tr("Change a row's type"), [&](Robot& robot) {
        armscope::setRowType(robot, row, type);
        if (type == JointType::Prismatic) robot.rows[row].limits = {0.0, typicalLength()};
        const std::optional<ArmState>& exercise = m_document.exercise();
        if (type == JointType::Prismatic && exercise) matchTravel(robot, row, exercise->chain());
        if (type == JointType::Fixed) robot.rows[row].flip = false;
    });
}

std::optional<std::string> TableEdits::missingParameter() const {
    static const QRegularExpression jointVariable("^(q|θ|theta)_?\\d*$");
    if (m_document.rejectedEntries().empty()) return std::nullopt;
    for (const std::string& name : namesIn(cellFromTyping(m_document.rejectedEntries().back().text))) {
        if (!hasParameter(m_document.robot(), name) && !jointVariable.match(QString::fromStdString(name)).hasMatch())
            return name;
    }
    return std::nullopt;
}

void TableEdits::addParameter() {
    const Robot& current = m_document.robot();
    Parameter parameter{missingParameter().value_or(""), typicalLength()};
    // Typed alone over a value, the name takes that value, so the arm stays as it is.
    for (const RejectedEntry& entry : m_document.rejectedEntries()) {
        const bool hasValue = entry.field.kind != FieldKind::Min && entry.field.kind != FieldKind::Max;
        if (hasValue && cellFromTyping(entry.text) == Cell(parameter.name))
            parameter.value = cellAt(current, entry.field);
    }
    for (int number = 1; parameter.name.empty() || hasParameter(current, parameter.name); ++number)
        parameter.name = "l" + std::to_string(number);
    m_document.edit(tr("Add a parameter"), [&](Robot& robot) { robot.parameters.push_back(parameter); });
}

void TableEdits::removeParameter(std::size_t index) {
    m_document.editSnapshot(tr("Remove a parameter"), [&](Snapshot& state) {
        std::vector<Parameter>& parameters = state.robot.parameters;
        for (const Field field : fieldsOf(state.robot)) {
            if (std::ranges::count(namesIn(cellAt(state.robot, field)), parameters.at(index).name) > 0) {
                throw InputError(parameters[index].name + " is used in " + placeOf(state.robot, field));
            }
        }
        parameters.erase(parameters.begin() + std::ptrdiff_t(index));
        reindexEntries(state, false, [&](std::size_t old) { return indexAfterRemoving(index, old); });
    });
}

} // namespace armscope::ui
