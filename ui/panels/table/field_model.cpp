#include "ui/panels/table/field_model.h"

#include "core/model/compile.h"
#include "core/model/edits.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

FieldModel::FieldModel(Document& document, int columns, QObject* parent)
    : QAbstractTableModel(parent), m_document(document), m_columns(columns) {
    connect(&document, &Document::robotChanged, this, &FieldModel::followRobot);
}

void FieldModel::followRobot() {
    if (m_rows != rowsInRobot()) {
        beginResetModel();
        m_rows = rowsInRobot();
        endResetModel();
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
    return (field.kind != FieldKind::Min && field.kind != FieldKind::Max) ||
           m_document.robot().rows[field.index].limits.has_value();
}

Qt::ItemFlags FieldModel::flags(const QModelIndex& index) const {
    if (!index.isValid() || index.row() >= rowsInRobot()) return {};
    return Qt::ItemIsEnabled | Qt::ItemIsSelectable | (fieldAt(index) ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

QString FieldModel::displayText(Field field) const {
    const Robot& robot = m_document.robot();
    const Cell& cell = cellAt(robot, field);
    const std::optional<Quantity> quantity = quantityOf(robot, field);
    QString value = briefNumberText(evaluate(robot, cell, quantity));
    if (std::holds_alternative<double>(cell)) return value;
    QString text = QString::fromStdString(textOf(cell)).simplified().replace('-', "−");
    if (!namesIn(cell).empty()) return text + " = " + value;
    return text.replace("pi", "π");
}

QVariant FieldModel::data(const QModelIndex& index, int role) const {
    // The robot changes just before the model hears of it.
    if (!index.isValid() || index.row() >= rowsInRobot()) return {};
    const std::optional<Field> field = fieldAt(index);
    if (const RejectedEntry* entry = field ? m_document.rejectedEntry(*field) : nullptr) {
        switch (role) {
        case Qt::DisplayRole: return QString("⚠ " + entry->text);
        case Qt::EditRole: return entry->text;
        case Qt::ToolTipRole: return plainToolTip(entry->reason);
        case Qt::BackgroundRole: return theme::tint(theme::error);
        case Qt::ForegroundRole: return theme::error;
        default: break;
        }
    }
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
