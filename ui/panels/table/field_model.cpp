#include "ui/panels/table/field_model.h"

#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/numbers.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

FieldModel::FieldModel(Document& document, int columns, QObject* parent)
    : QAbstractTableModel(parent), m_document(document), m_columns(columns) {
    connect(&document, &Document::robotChanged, this, &FieldModel::followRobot);
}

void FieldModel::followRobot() {
    // Not a reset, which would take the cursor and any open editor with it.
    const int rows = rowsInRobot() + int(hasBlankRow());
    if (rows > m_rows) {
        beginInsertRows({}, m_rows, rows - 1);
        m_rows = rows;
        endInsertRows();
    } else if (rows < m_rows) {
        beginRemoveRows({}, rows, m_rows - 1);
        m_rows = rows;
        endRemoveRows();
    }
    refresh();
    const std::pair form(m_document.robot().convention, m_document.robot().units);
    if (std::exchange(m_form, form) != form) emit headerDataChanged(Qt::Horizontal, 0, m_columns - 1);
}

void FieldModel::refresh() {
    m_shown.resize(std::size_t(m_rows) * m_columns);
    for (int row = 0; row < m_rows; ++row) {
        for (int column = 0; column < m_columns; ++column) refreshCell(index(row, column));
    }
}

// Repainting the whole table would take longer than all else in a step of a drag.
void FieldModel::refreshCell(const QModelIndex& cell) {
    const Look look{cell.data(), cell.data(Qt::BackgroundRole), cell.data(Qt::CheckStateRole)};
    if (std::exchange(m_shown[cell.row() * m_columns + cell.column()], look) != look) emit dataChanged(cell, cell);
}

bool FieldModel::hasValue(Field field) const {
    const std::vector<Row>& rows = m_document.robot().rows;
    return !field.isInRow() || (field.index < rows.size() && (field.kind < FieldKind::Min || rows[field.index].limits));
}

bool FieldModel::isProvisional(Field field) const {
    const Robot& robot = m_document.robot();
    if (field.kind == FieldKind::Parameter) return m_document.isProvisional(robot.parameters[field.index].name);
    return hasValue(field) && std::ranges::any_of(namesIn(cellAt(robot, field)), [this](const std::string& name) {
               return m_document.isProvisional(name);
           });
}

Qt::ItemFlags FieldModel::flags(const QModelIndex& index) const {
    if (!index.isValid() || index.row() >= rowsInRobot() + int(hasBlankRow())) return {};
    return Qt::ItemIsEnabled | Qt::ItemIsSelectable | (fieldAt(index) ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

QString FieldModel::copyText(const QModelIndex& index) const {
    const std::optional<Field> field = fieldAt(index);
    if (!field) return index.data().toString();
    if (!hasValue(*field)) return {};
    const Robot& robot = m_document.robot();
    const Cell& cell = cellAt(robot, *field);
    const std::string value =
        namesIn(cell).size() == 1 ? " = " + briefText(evaluate(robot, cell, quantityOf(robot, *field)), 12) : "";
    return QString::fromStdString(textOf(cell) + value).simplified();
}

void FieldModel::paste(const QModelIndex& index, const QString& text) {
    if (const std::optional<Field> field = fieldAt(index))
        m_document.enter(*field, text, {}, OverParameter::ReplacesIt);
    else if (!isBlankRow(index.row()) || !text.isEmpty()) setData(index, text, Qt::EditRole);
}

QString FieldModel::displayText(Field field) const {
    const Robot& robot = m_document.robot();
    const Cell& cell = cellAt(robot, field);
    const std::optional<Quantity> quantity = quantityOf(robot, field);
    QString value = briefNumberText(evaluate(robot, cell, quantity));
    if (std::holds_alternative<double>(cell)) return value;
    return namesIn(cell).empty() ? expressionText(cell) : QString(expressionText(cell) + " = " + value);
}

QVariant FieldModel::data(const QModelIndex& index, int role) const {
    // The robot changes just before the model hears of it.
    if (!index.isValid() || index.row() >= rowsInRobot() + int(hasBlankRow())) return {};
    const std::optional<Field> field = fieldAt(index);
    if (const RejectedEntry* entry = field ? m_document.rejectedEntry(*field) : nullptr) {
        switch (role) {
        // What the arm uses, since the text that it does not use is named below the table.
        case Qt::DisplayRole: return QString("⚠ " + valueData(index, role).toString());
        case Qt::EditRole: return entry->text;
        case Qt::ToolTipRole: return plainToolTip(tr("“%1” was not used: %2.").arg(entry->text, entry->reason));
        case Qt::BackgroundRole: return theme::tint(theme::error);
        case Qt::ForegroundRole: return theme::error;
        default: break;
        }
    }
    if (role == Qt::BackgroundRole && field && isProvisional(*field)) return theme::tint(theme::warning, 0.4);
    if (role == Qt::DisplayRole && field && isProvisional(*field))
        return QString(valueData(index, role).toString() + '?');
    return valueData(index, role);
}

QVariant FieldModel::valueData(const QModelIndex& index, int role) const {
    const std::optional<Field> field = fieldAt(index);
    const TableCover& cover = m_document.highlights().tableCover();
    if (field && std::ranges::count(cover.hidden, *field) > 0 && (role == Qt::DisplayRole || role == Qt::ToolTipRole))
        return QString("?");
    if (field && role == Qt::BackgroundRole && std::ranges::count(cover.lit, *field) > 0)
        return theme::tint(theme::emphasis, 0.3);
    if (QVariant own = ownData(index, role); own.isValid()) return own;
    if (role == Qt::TextAlignmentRole) return int(Qt::AlignCenter);
    if (!field || !hasValue(*field)) return {};
    switch (role) {
    case Qt::DisplayRole: return displayText(*field);
    case Qt::EditRole: return QString::fromStdString(textOf(cellAt(m_document.robot(), *field)));
    case Qt::ToolTipRole:
        return plainToolTip(displayText(*field) + '\n' + tr("Type a number or an expression, or drag sideways."));
    default: return {};
    }
}

bool FieldModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    const std::optional<Field> field = index.isValid() && role == Qt::EditRole ? fieldAt(index) : std::nullopt;
    if (field) m_document.enter(*field, value.toString());
    return field.has_value();
}

} // namespace armscope::ui
