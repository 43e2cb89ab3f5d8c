#include "ui/panels/table/dh_model.h"

#include "ui/document/table_edits.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

DhModel::DhModel(Document& document, QObject* parent) : FieldModel(document, ColumnCount, parent) {
    connect(&document, &Document::poseChanged, this, &DhModel::followPose);
    for (const auto signal : {&Highlights::selectionChanged, &Highlights::hoverChanged, &Highlights::coverChanged})
        connect(&document.highlights(), signal, this, &DhModel::refresh);
}

QStringList DhModel::typeNames() { return {tr("revolute"), tr("prismatic"), tr("fixed")}; }

std::optional<FieldKind> DhModel::kindOf(int column) const {
    if (column < FirstValue || column > Max) return std::nullopt;
    const bool isReversed = column < Min && document().robot().convention == Convention::Modified;
    return static_cast<FieldKind>(isReversed ? Min - 1 - column : column - FirstValue);
}

int DhModel::columnOf(FieldKind kind) const {
    int column = FirstValue;
    while (column < Max && kindOf(column) != kind) ++column;
    return column;
}

std::optional<Field> DhModel::fieldAt(const QModelIndex& index) const {
    const std::optional<FieldKind> kind = kindOf(index.column());
    if (!kind || (index.column() >= Min && !document().chain().jointOfRow(index.row()))) return std::nullopt;
    return Field{*kind, std::size_t(index.row())};
}

int DhModel::variableColumn(std::size_t row) const {
    const JointType type = document().robot().rows[row].type;
    return type == JointType::Fixed ? -1 : columnOf(type == JointType::Revolute ? FieldKind::Theta : FieldKind::D);
}

void DhModel::followPose() {
    for (const Joint& joint : document().chain().joints())
        refreshCell(index(int(joint.row), variableColumn(joint.row)));
}

Qt::ItemFlags DhModel::flags(const QModelIndex& index) const {
    Qt::ItemFlags flags = FieldModel::flags(index);
    if (flags == Qt::NoItemFlags) return flags;
    if (index.column() == Name || index.column() == Type) flags |= Qt::ItemIsEditable;
    if (index.column() == Flip && document().chain().jointOfRow(index.row())) flags |= Qt::ItemIsUserCheckable;
    return flags;
}

QString DhModel::variableText(std::size_t row) const {
    const Row& typed = document().robot().rows[row];
    const bool turns = typed.type == JointType::Revolute;
    const Cell& offset = turns ? typed.theta : typed.d;
    QString text = subscripted(typed.flip ? "−q" : "q", document().chain().jointOfRow(row).value() + 1);
    if (offset != Cell(0.0)) {
        const QString written = displayText({turns ? FieldKind::Theta : FieldKind::D, row}).section(" = ", 0, 0);
        text += written.startsWith("−") ? " − " + written.mid(1) : " + " + written;
    }
    const DhRow& now = document().arm().placements()[row].values;
    const Quantity quantity = quantityOf(typed.type);
    const Units units = document().robot().units;
    return text + " = " +
           numberText(fromSi(turns ? now.theta : now.d, quantity, units),
                      decimalsFor(quantity, units, document().chain().size()));
}

QVariant DhModel::textOf(std::size_t row, int column) const {
    const Row& typed = document().robot().rows[row];
    if (column == Number) return QString::number(row + 1);
    if (column == Name) return QString::fromStdString(typed.name);
    if (column == Type) return typeNames().at(static_cast<int>(typed.type));
    if (column == variableColumn(row)) return variableText(row);
    if ((column == Min || column == Max) && !typed.limits && typed.type != JointType::Fixed)
        return typed.type == JointType::Revolute ? tr("free") : tr("auto");
    return {};
}

QVariant DhModel::ownData(const QModelIndex& index, int role) const {
    const auto row = std::size_t(index.row());
    const int column = index.column();
    const Row& typed = document().robot().rows[row];
    const QColor color = theme::rowColor(document().chain(), row);
    const bool isVariable = column == variableColumn(row);
    switch (role) {
    case Qt::DisplayRole: return textOf(row, column);
    case Qt::EditRole:
        if (column == Type) return static_cast<int>(typed.type);
        return column == Name ? textOf(row, column) : QVariant();
    case Qt::CheckStateRole:
        return column == Flip && typed.type != JointType::Fixed ? QVariant(typed.flip ? Qt::Checked : Qt::Unchecked)
                                                                : QVariant();
    case Qt::BackgroundRole:
        if (column == Number) return theme::tint(color, 0.85);
        if (isVariable) return theme::tint(color, 0.36);
        if (document().highlights().selection().row == row) return theme::tint(color, 0.18);
        return document().highlights().hoveredRow() == row ? theme::tint(color, 0.09) : QVariant();
    case Qt::ForegroundRole: return column >= Min || column == Name ? theme::faintInk : QVariant();
    case Qt::ToolTipRole:
        return isVariable ? tr("The joint variable, with its present value. Type or drag to set its offset.")
                          : QVariant();
    default: return {};
    }
}

QString DhModel::meaningOf(int column) const {
    const bool isStandard = document().robot().convention == Convention::Standard;
    const QString z = isStandard ? "zᵢ₋₁" : "zᵢ";
    const QString x = isStandard ? "xᵢ" : "xᵢ₋₁";
    if (column == Flip) return tr("Count q the other way round: −q stands for q");
    if (!kindOf(column)) return {};
    switch (kindOf(column).value()) {
    case FieldKind::Theta: return tr("Joint angle: from xᵢ₋₁ to xᵢ, about %1").arg(z);
    case FieldKind::D: return tr("Link offset: from xᵢ₋₁ to xᵢ, along %1").arg(z);
    case FieldKind::A: return tr("Link length: from zᵢ₋₁ to zᵢ, along %1").arg(x);
    case FieldKind::Alpha: return tr("Link twist: from zᵢ₋₁ to zᵢ, about %1").arg(x);
    default: return tr("A limit of q. Clear it to remove both limits.");
    }
}

QVariant DhModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= ColumnCount) return {};
    if (role == Qt::ToolTipRole) return meaningOf(section);
    if (role != Qt::DisplayRole) return {};
    if (section < FirstValue || section >= Min)
        return QStringList{"i", tr("name"), tr("type"), tr("q min"), tr("q max"), tr("flip")}.at(
            section < FirstValue ? section : section - 4);
    const Robot& robot = document().robot();
    const FieldKind kind = kindOf(section).value();
    const QString unit = QString::fromStdString(
        unitName(kind == FieldKind::D || kind == FieldKind::A ? Quantity::Length : Quantity::Angle, robot.units));
    const bool lags = robot.convention == Convention::Modified && kind >= FieldKind::A;
    return QString(dhSymbol(kind, 0, robot.convention).left(1) + (lags ? "ᵢ₋₁" : "ᵢ") + " (" + unit + ')');
}

bool DhModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    const auto row = std::size_t(index.row());
    if (index.column() == Flip && role == Qt::CheckStateRole) {
        document().edit(tr("Flip a joint"), [&](Robot& robot) { robot.rows[row].flip = value.toInt() == Qt::Checked; });
    } else if (index.column() == Name && role == Qt::EditRole) {
        document().edit(tr("Name a row"),
                        [&](Robot& robot) { robot.rows[row].name = value.toString().trimmed().toStdString(); });
    } else if (index.column() == Type && role == Qt::EditRole) {
        TableEdits(document()).setRowType(row, static_cast<JointType>(std::clamp(value.toInt(), 0, 2)));
    } else {
        return FieldModel::setData(index, value, role);
    }
    return true;
}

} // namespace armscope::ui
