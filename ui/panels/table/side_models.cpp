#include "ui/panels/table/side_models.h"

#include "core/model/edits.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

std::optional<Field> MountModel::fieldAt(const QModelIndex& index) const {
    if (index.column() == 0) return std::nullopt;
    return Field{index.row() == 0 ? FieldKind::Base : FieldKind::Tool, std::size_t(index.column() - 1)};
}

QVariant MountModel::ownData(const QModelIndex& index, int role) const {
    const bool isBase = index.row() == 0;
    if (const std::optional<Field> field = fieldAt(index)) {
        const Cell& cell = cellAt(document().robot(), *field);
        if (role == Qt::ForegroundRole && cell == Cell(0.0)) return theme::faintInk;
        if (role != Qt::DisplayRole) return {};
        const QString unit = std::holds_alternative<double>(cell)
                                 ? suffixOf(quantityOf(document().robot(), *field).value(), document().robot().units)
                                 : "";
        return QString(QStringList{"x", "y", "z", tr("roll"), tr("pitch"), tr("yaw")}.at(index.column() - 1) + "  " +
                       displayText(*field) + unit);
    }
    switch (role) {
    case Qt::DisplayRole: return isBase ? tr("base") : tr("tool");
    case Qt::ToolTipRole:
        return isBase ? tr("Where frame 0 stands in the world") : tr("Where the tool stands in the last frame");
    case Qt::BackgroundRole: return theme::window;
    default: return {};
    }
}

std::optional<Field> ParameterModel::fieldAt(const QModelIndex& index) const {
    if (index.column() == 0) return std::nullopt;
    return Field{FieldKind::Parameter, std::size_t(index.row())};
}

Qt::ItemFlags ParameterModel::flags(const QModelIndex& index) const {
    const Qt::ItemFlags flags = FieldModel::flags(index);
    return flags == Qt::NoItemFlags ? flags : flags | Qt::ItemIsEditable;
}

QVariant ParameterModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) return {};
    return section == 0 ? tr("name") : tr("value");
}

QVariant ParameterModel::ownData(const QModelIndex& index, int role) const {
    if (index.column() != 0 || (role != Qt::DisplayRole && role != Qt::EditRole)) return {};
    return QString::fromStdString(document().robot().parameters[index.row()].name);
}

bool ParameterModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (index.column() != 0 || role != Qt::EditRole) return FieldModel::setData(index, value, role);
    return !document().edit(tr("Rename a parameter"), [&](Robot& robot) {
        renameParameter(robot, index.row(), value.toString().trimmed().toStdString());
    });
}

} // namespace armscope::ui
