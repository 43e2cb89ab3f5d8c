#include "ui/document/table_edits.h"

#include "core/frames/exercise.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/right_angles.h"
#include "ui/document/entries.h"

namespace armscope::ui {
namespace {

bool hasParameter(const Robot& robot, const std::string& name) {
    return std::ranges::count(robot.parameters, name, &Parameter::name) > 0;
}

std::optional<std::size_t> indexAfterRemoving(std::size_t removed, std::size_t index) {
    if (index == removed) return std::nullopt;
    return index > removed ? index - 1 : index;
}

} // namespace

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
    if (type != JointType::Prismatic)
        (type == JointType::Revolute ? row.a : row.d) = detail::typicalLength(m_document.robot());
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
    if (row == m_document.robot().rows.size()) insert(tr("Add a row"), row, {.type = type});
    m_document.editSnapshot(tr("Change a row's type"), [&](Snapshot& state) {
        Robot& robot = state.robot;
        state.typing.openRow.reset();
        if (robot.rows.at(row).type == type) return;
        armscope::setRowType(robot, row, type);

        if (const auto& exercise = m_document.exercise()) detail::matchTravel(robot, row, exercise->chain());
        if (type == JointType::Fixed) robot.rows[row].flip = false;
    });
}

void TableEdits::makeAnglesExact() {
    m_document.edit(tr("Make the right angles exact"), [](Robot& robot) {
        for (const auto& [field, exact] : detail::inexactAngles(robot)) cellAt(robot, field) = exact;
    });
}

void TableEdits::addParameter() {
    const Robot& current = m_document.robot();
    Parameter parameter{"", detail::typicalLength(current)};
    for (int number = 1; parameter.name.empty() || hasParameter(current, parameter.name); ++number)
        parameter.name = "l" + std::to_string(number);
    m_document.edit(tr("Add a parameter"), [&](Robot& robot) { robot.parameters.push_back(parameter); });
}

void TableEdits::removeParameter(std::size_t index) {
    m_document.editSnapshot(tr("Remove a parameter"), [&](Snapshot& state) {
        std::vector<Parameter>& parameters = state.robot.parameters;
        for (const Field field : fieldsOf(state.robot)) {
            if (std::ranges::count(namesIn(cellAt(state.robot, field)), parameters.at(index).name) > 0) {
                throw InputError(parameters[index].name + " is used in " + placeOf(state.robot, field) +
                                 "; press Delete in that cell first");
            }
        }
        parameters.erase(parameters.begin() + std::ptrdiff_t(index));
        reindexEntries(state, false, [&](std::size_t old) { return indexAfterRemoving(index, old); });
    });
}

} // namespace armscope::ui
