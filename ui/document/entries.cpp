#include "ui/document/entries.h"
#include <QRegularExpression>

#include "core/frames/exercise.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/numbers.h"

namespace armscope::ui {
namespace {

EntryEffects putInCell(Snapshot& state, Field field, const QString& text, OverParameter over) {
    Robot& robot = state.robot;
    if (field.kind == FieldKind::Min || field.kind == FieldKind::Max) {
        auto& limits = robot.rows.at(field.index).limits;
        if (text.trimmed().isEmpty()) {
            limits.reset();
            return {};
        }
        if (!limits) {
            // The other limit starts from the range that the slider had, moved along if it has to be.
            const Chain chain = detail::compileJoints(robot);
            const Range range = chain.joints().at(chain.jointOfRow(field.index).value()).range;
            const Quantity quantity = quantityOf(robot, field).value();
            const double min = withoutNoise(fromSi(range.min, quantity, robot.units));
            const double max = withoutNoise(fromSi(range.max, quantity, robot.units));
            limits = {min, max};
            EntryEffects effects = detail::enterText(robot, state.typing, field, text.toStdString(), over);
            const double typed = evaluate(robot, cellAt(robot, field), quantity);
            if (field.kind == FieldKind::Min && typed >= max) limits->back() = withoutNoise(typed + max - min);
            if (field.kind == FieldKind::Max && typed <= min) limits->front() = withoutNoise(typed + min - max);
            return effects;
        }
    }
    return detail::enterText(robot, state.typing, field, text.toStdString(), over);
}

bool canBeTypedIn(const Robot& robot, Field field) {
    if (field.kind == FieldKind::Parameter) return field.index < robot.parameters.size();
    if (!field.isInRow()) return true;
    return field.index < robot.rows.size() &&
           (field.kind < FieldKind::Min || robot.rows[field.index].type != JointType::Fixed);
}

} // namespace

Cell cellFromTyping(QString text) { return cellFrom(text.replace(',', '.').toStdString()); }

double numberFromTyping(const QString& text) {
    const Cell cell = cellFromTyping(text);
    if (!namesIn(cell).empty()) throw InputError('"' + text.left(40).toStdString() + "\" is not a number");
    const double number = evaluate({}, cell, std::nullopt);
    if (std::abs(number) > 1e9) throw InputError("the value is past the limit of 1e9");
    return number;
}

std::vector<double> numbersFromTyping(QString text) {
    text = text.trimmed();
    if (text.startsWith('(') && text.indexOf(')') == text.size() - 1) text = text.mid(1).chopped(1);
    // A comma is a decimal one only where no number has a point and spaces part the numbers.
    if (!text.contains('.') && !text.contains(", ") && text.contains(QRegularExpression("\\d;?[ \\t]+[-−\\d]")))
        text.replace(',', '.');
    std::vector<double> numbers;
    for (const QString& word : text.split(QRegularExpression(R"([\s,;\[\]]+)"), Qt::SkipEmptyParts))
        numbers.push_back(numberFromTyping(word));
    return numbers;
}

std::optional<EntryEffects> addEntry(Snapshot& state, Field field, const QString& text, OverParameter over) {
    std::erase_if(state.rejected, [&](const RejectedEntry& entry) { return entry.field == field; });
    if (!canBeTypedIn(state.robot, field)) return std::nullopt;
    try {
        Snapshot next = state;
        EntryEffects effects = putInCell(next, field, text, over);
        detail::followLimits(next.robot, state.robot);
        state = std::move(next);
        return effects;
    } catch (const InputError& error) {
        const bool isElsewhere = !error.place().empty() && error.place() != placeOf(state.robot, field) &&
                                 !error.place().ends_with("limits");
        state.rejected.push_back(
            {field, text,
             QString::fromStdString(isElsewhere ? "this would break " + std::string(error.what()) : error.cause())});
    }
    return std::nullopt;
}

Snapshot withEntriesRetried(Snapshot state) {
    for (const RejectedEntry& entry : std::exchange(state.rejected, {}))
        addEntry(state, entry.field, entry.text, OverParameter::ChangesIt);
    // A rejected entry finds its parameter by its place.
    if (std::ranges::none_of(state.rejected,
                             [](const RejectedEntry& entry) { return entry.field.kind == FieldKind::Parameter; }))
        detail::dropUnusedProvisional(state.robot, state.typing);
    return state;
}

void reindexEntries(Snapshot& state, bool ofRows,
                    const std::function<std::optional<std::size_t>(std::size_t)>& newIndex) {
    if (ofRows) state.typing.openRow.reset();
    for (RejectedEntry& entry : std::exchange(state.rejected, {})) {
        const bool isAffected = ofRows ? entry.field.isInRow() : entry.field.kind == FieldKind::Parameter;
        if (const auto index = isAffected ? newIndex(entry.field.index) : entry.field.index) {
            entry.field.index = *index;
            state.rejected.push_back(entry);
        }
    }
}

} // namespace armscope::ui
