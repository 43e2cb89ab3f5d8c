#include "ui/panels/table/table_notes.h"

#include "core/model/compile.h"
#include "core/model/edits.h"
#include "ui/document/joint_entries.h"
#include "ui/document/table_edits.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"

#include <QRegularExpression>

#include <utility>

namespace armscope::ui {

TableNotes::TableNotes(Document& document) : NoticeBar("tableNote"), m_document(document) {
    makeDismissible();
    connect(&document, &Document::robotChanged, this, &TableNotes::refresh);
    connect(&document, &Document::entered, this, &TableNotes::explain);
    connect(&document, &Document::opened, this, [this] {
        m_note.reset();
        m_dismissedInexact.clear();
        refresh();
    });
    connect(this, &NoticeBar::buttonClicked, this, &TableNotes::act);
    connect(this, &NoticeBar::dismissed, this, [this] {
        m_dismissedText = text();
        if (std::exchange(m_dismissedInexact, m_inexact) == m_inexact) m_note.reset();
        refresh();
    });
}

QString TableNotes::valueText(Field field) const {
    const Robot& robot = m_document.robot();
    const Quantity quantity = quantityOf(robot, field).value();
    return briefNumberText(evaluate(robot, cellAt(robot, field), quantity)) + suffixOf(quantity, robot.units);
}

QString TableNotes::parameterText(Field field, const Cell& before, const EntryEffects& effects) const {
    const Robot& robot = m_document.robot();
    const auto usersOf = [&](const std::string& name) { return detail::fieldsUsing(robot, name).size(); };
    if (const std::string& name = effects.changedParameter; !name.empty() && usersOf(name) > 1)
        return tr("This changed the parameter %1, which %2 cells use. To change one cell alone, press Delete in it "
                  "first.")
            .arg(name.c_str())
            .arg(usersOf(name));
    const std::vector<std::string> names = namesIn(before);
    if (field.kind <= FieldKind::Alpha && !names.empty() && namesIn(cellAt(robot, field)).empty())
        return tr("The cell is now a plain value, and no longer uses %1.").arg(names.front().c_str());
    return {};
}

QString TableNotes::variableText(Field field, const EntryEffects& effects) const {
    const std::size_t joint = m_document.chain().jointOfRow(field.index).value();
    const QString symbol = jointSymbol(m_document.chain(), joint);
    QStringList sentences;
    if (effects.changesType)
        sentences << (field.kind == FieldKind::D ? tr("Row %1 is now prismatic, with the variable %2 in d.")
                                                 : tr("Row %1 is now revolute, with the variable %2 in θ."))
                         .arg(field.index + 1)
                         .arg(symbol);
    const QString digits = QRegularExpression("\\d+$").match(QString::fromStdString(effects.variable)).captured();
    if (!digits.isEmpty() && digits != QString::number(joint + 1))
        sentences << tr("Each joint has its own variable, numbered from the base, so %1 has become %2.")
                         .arg(effects.variable.c_str(), symbol);
    return sentences.join(' ');
}

void TableNotes::explain(Field field, const Cell& before, const EntryEffects& effects) {
    if (!effects.variable.empty() && m_document.chain().jointOfRow(field.index) == 0U)
        preferences().suggestNotation(effects.variable.starts_with('q') ? JointNotation::Q : JointNotation::ThetaAndD);
    if (field.kind > FieldKind::Alpha) return;
    const Cell& cell = cellAt(m_document.robot(), field);
    EntryNote note{field, cell, effects.variable.empty() ? QString() : variableText(field, effects)};
    if (effects.couples && m_document.robot().rows[field.index].coupling) {
        const Chain& chain = m_document.chain();
        const std::string value =
            detail::rowValueWords(chain, field.index, m_document.robot().units, preferences().notation());
        const auto own =
            std::ranges::count_if(chain.joints(), [&](const Joint& joint) { return joint.row < field.index; }) + 1;
        note.text =
            (chain.jointOfRow(field.index) ? tr("Row %1 is now coupled, and moves by %2. Type q%3 alone to undo that.")
                                           : tr("Row %1 is now passive: it moves by %2, and has no slider. Type q%3 to "
                                                "give it a joint of its own."))
                .arg(field.index + 1)
                .arg(value.c_str())
                .arg(own);
    }
    if (note.text.isEmpty()) note.text = parameterText(field, before, effects);
    if (effects.setsOffset && cell != Cell(0.0)) {
        const QString symbol = jointSymbol(m_document.chain(), m_document.chain().jointOfRow(field.index).value());
        note.text =
            tr("%1 is now a constant offset, which is added to the joint variable %2. ").arg(valueText(field), symbol) +
            note.text;
        if (namesIn(cell).empty()) note.beforeOffset = before;
    }
    // An offset's note outlasts the rest of its row, which a fast typist enters before they look up.
    if (!note.text.isEmpty()) m_note = note;
    else if (m_note && (!m_note->beforeOffset || m_note->field.index != field.index)) m_note.reset();
    refresh();
}

QString TableNotes::inexactText() const {
    const Robot& robot = m_document.robot();
    const detail::InexactAngle& first = m_inexact.front();
    const QString typed = QString::fromStdString(textOf(cellAt(robot, first.field)));
    const QString exact = QString::fromStdString(textOf(first.exact)).replace("pi", "π").remove('*');
    const QString place = QString::fromStdString(placeOf(robot, first.field));
    const QString others =
        m_inexact.size() > 1 ? tr(" There are %1 such angles in all.").arg(m_inexact.size()) : QString();
    if (robot.units.angle == AngleUnit::Degree && !typed.endsWith("rad"))
        return tr("The table is in degrees, but %1 (%2) looks like %3° in radians.").arg(typed, place, exact) + others;
    return tr("%1 (%2) is only nearly %3, which makes H inexact and its formulas long.")
               .arg(typed, place, exact + (robot.units.angle == AngleUnit::Degree ? "°" : "")) +
           others;
}

QString TableNotes::provisionalText() const {
    QStringList names;
    for (const Parameter& parameter : m_document.robot().parameters) {
        if (m_document.isProvisional(parameter.name)) names << QString::fromStdString(parameter.name).left(30);
    }
    if (names.empty()) return {};
    return (names.size() == 1
                ? tr("%1 is a new parameter with a provisional value. Type its true value over the cell marked “?”.")
                : tr("%1 are new parameters with provisional values. Type their true values over the cells marked "
                     "“?”."))
        .arg(names.mid(0, 8).join(", "));
}

void TableNotes::refresh() {
    const Robot& robot = m_document.robot();
    if (m_note) {
        const Field field = m_note->field;
        const bool holds =
            field.index < robot.rows.size() && cellAt(robot, field) == m_note->cell &&
            (!m_note->beforeOffset || (robot.rows[field.index].type != JointType::Fixed &&
                                       detail::variableKindOf(robot.rows[field.index].type) == field.kind));
        if (!holds) m_note.reset();
    }
    m_inexact = detail::inexactAngles(robot);
    if (m_inexact.empty()) m_dismissedInexact.clear();
    QString standing = provisionalText();
    if (robot.rows.empty()) {
        standing =
            tr("Type each row as in your book, with Tab between the cells. They take q1, θ2 − 90°, d3* or L1 = 0.4.");
    }
    if (m_inexact != m_dismissedInexact) {
        showNotice(inexactText(), Tone::Warning,
                   robot.units.angle == AngleUnit::Degree
                       ? tr("Use %1°").arg(briefNumberText(std::get<double>(m_inexact.front().exact)))
                       : tr("Make it exact"));
    } else if (m_note) {
        showNotice(m_note->text.trimmed() + (standing.isEmpty() ? "" : '\n' + standing), Tone::Information,
                   m_note->beforeOffset ? tr("Move the joint to %1 instead").arg(valueText(m_note->field)) : QString());
    } else {
        showNotice(standing == m_dismissedText ? QString() : standing,
                   robot.rows.empty() ? Tone::Information : Tone::Warning,
                   robot.rows.empty() ? tr("Column order ▾") : QString());
    }
}

void TableNotes::act() {
    if (m_inexact != m_dismissedInexact) {
        TableEdits(m_document).makeAnglesExact();
        return;
    }
    if (!m_note) {
        emit orderWanted();
        return;
    }
    const EntryNote note = *m_note;
    const Quantity quantity = quantityOf(m_document.robot(), note.field).value();
    const double value = toSi(evaluate(m_document.robot(), note.cell, quantity), quantity, m_document.robot().units);
    m_document.undoStack().beginMacro(tr("Move the joint instead"));
    m_document.edit({}, [&](Robot& robot) { cellAt(robot, note.field) = note.beforeOffset.value(); });
    JointEntries(m_document).set(m_document.chain().jointOfRow(note.field.index).value(), value);
    m_document.undoStack().endMacro();
}

} // namespace armscope::ui
