#include "ui/panels/table/dh_model.h"

#include "core/model/coupling.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"
#include "ui/document/joint_entries.h"
#include "ui/document/table_edits.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

DhModel::DhModel(Document& document, Use use, QObject* parent) : FieldModel(document, ColumnCount, parent), m_use(use) {
    connect(&preferences(), &Preferences::changed, this, &DhModel::refresh);
    SettingsOf(document.settings(), &PageSettings::table).onChange(this, [this] {
        refresh();
        emit headerDataChanged(Qt::Horizontal, 0, ColumnCount - 1);
    });
    connect(&document, &Document::poseChanged, this, &DhModel::followPose);
    for (const auto signal : {&Highlights::selectionChanged, &Highlights::hoverChanged, &Highlights::coverChanged})
        connect(&document.highlights(), signal, this, &DhModel::refresh);
}

QStringList DhModel::typeNames() { return {tr("revolute"), tr("prismatic"), tr("fixed")}; }

void DhModel::setUse(Use use) {
    m_use = use;
    followRobot();
}

bool DhModel::hasBlankRow() const { return m_use == Use::Editing && document().robot().rows.size() < limits::rows; }

std::optional<FieldKind> DhModel::kindOf(int column) const {
    if (column == Min || column == Max) return column == Min ? FieldKind::Min : FieldKind::Max;
    if (column < FirstValue || column >= Now) return std::nullopt;
    return order().at(std::size_t(column - FirstValue));
}

detail::ColumnOrder DhModel::order() const {
    using enum FieldKind;
    return document().settings().all().table.columns.value_or(document().robot().convention == Convention::Standard
                                                                  ? std::array{Theta, D, A, Alpha}
                                                                  : std::array{Alpha, A, D, Theta});
}

void DhModel::setOrder(const detail::ColumnOrder& order) {
    SettingsOf(document().settings(), &PageSettings::table).set(&detail::TableSettings::columns, order);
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
    const JointType type = detail::motionOf(document().robot().rows[row]);
    return type == JointType::Fixed ? -1 : columnOf(type == JointType::Revolute ? FieldKind::Theta : FieldKind::D);
}

void DhModel::followPose() {
    for (const Joint& joint : document().chain().joints()) refreshCell(index(int(joint.row), Now));
}

Qt::ItemFlags DhModel::flags(const QModelIndex& index) const {
    Qt::ItemFlags flags = FieldModel::flags(index);
    if (flags == Qt::NoItemFlags) return flags;
    const bool isJoint = document().chain().jointOfRow(index.row()).has_value();
    if (index.column() == Type || (index.column() == Name && !isBlankRow(index.row())) ||
        (index.column() == Now && isJoint))
        flags |= Qt::ItemIsEditable;
    if (index.column() == Flip && isJoint && !document().robot().rows[std::size_t(index.row())].coupling)
        flags |= Qt::ItemIsUserCheckable;
    return flags;
}

QString DhModel::couplingText(const Coupling& coupling, Qt::ItemDataRole role) const {
    const auto shown = [this](std::size_t joint) { return jointSymbol(document().chain(), joint).toStdString(); };
    if (role != Qt::EditRole) return QString::fromStdString(detail::combinationText(coupling, shown, "−", " "));
    QString text = QString::fromStdString(
        detail::combinationText(coupling, [](std::size_t joint) { return 'q' + std::to_string(joint + 1); }));
    // A variable alone could be read as the row's own.
    return text.contains(' ') || text.contains('*') ? text : text.replace('q', "1*q");
}

QString DhModel::variableText(std::size_t row, Qt::ItemDataRole role) const {
    const Robot& robot = document().robot();
    const Row& typed = robot.rows[row];
    const Field field{detail::variableKindOf(detail::motionOf(typed)), row};
    const Cell& offset = cellAt(robot, field);
    const std::size_t joint = document().chain().jointOfRow(row).value_or(0);
    QString variable = jointSymbol(document().chain(), joint);
    QString written = displayText(field).section(" = ", 0, 0);
    if (field.kind == FieldKind::Theta && robot.units.angle == AngleUnit::Degree &&
        std::holds_alternative<double>(offset))
        written += "°";
    if (role == Qt::EditRole) {
        variable = variable.left(1) + QString::number(joint + 1);
        // Without its star, d3 would be read as a constant in another row, or as a parameter of that name.
        if (variable.startsWith('d') ||
            std::ranges::count(robot.parameters, variable.toStdString(), &Parameter::name) > 0)
            variable += '*';
        written = QString::fromStdString(armscope::textOf(offset)).simplified();
    }
    const QString minus = role == Qt::EditRole ? "-" : "−";
    if (typed.flip) variable.prepend(minus);
    if (typed.coupling) variable = couplingText(*typed.coupling, role);
    if (offset == Cell(0.0)) return variable;
    return variable +
           (written.startsWith(minus) ? QString(' ' + minus + ' ' + written.mid(1)) : QString(" + " + written));
}

QString DhModel::presentValueText(std::size_t row, Qt::ItemDataRole role) const {
    const std::optional<std::size_t> joint = document().chain().jointOfRow(row);
    if (!joint) return {};
    const Quantity quantity = quantityOf(document().robot().rows[row].type);
    const Units units = document().robot().units;
    const double value = fromSi(document().q()[*joint], quantity, units);
    if (role == Qt::EditRole) return QString::fromStdString(briefText(value, 10));
    return numberText(value, decimalsFor(quantity, units, document().chain().size())) +
           (suffixOf(quantity, units) == "°" ? "°" : "");
}

QString DhModel::variableToolTip(std::size_t row) const {
    const DhRow& now = document().arm().placements()[row].values;
    const double value = now.type == JointType::Revolute ? now.theta : now.d;
    return tr("The joint variable, plus any constant offset. Together they are now %1.\nA number that you type or drag "
              "here is the offset. It does not move the slider.")
        .arg(measureText(value, quantityOf(now.type), document().robot().units, document().chain().size()));
}

QString DhModel::copyText(const QModelIndex& index) const {
    if (isBlankRow(index.row())) return {};
    const auto row = std::size_t(index.row());
    if (index.column() == Flip) return document().robot().rows[row].flip ? "yes" : "no";
    if (index.column() == Now) return presentValueText(row, Qt::EditRole);
    return index.column() == variableColumn(row) ? variableText(row, Qt::EditRole) : FieldModel::copyText(index);
}

QVariant DhModel::blankRowData(int column, int role) const {
    switch (role) {
    case Qt::DisplayRole: return column == Number ? QString("+") : column == FirstValue ? tr("new row") : QString();
    case Qt::ForegroundRole: return theme::steel;
    case Qt::ToolTipRole: return tr("Type here to add a joint");
    default: return {};
    }
}

QVariant DhModel::textOf(std::size_t row, int column) const {
    const Row& typed = document().robot().rows[row];
    if (column == Number) return QString::number(row + 1);
    if (column == Name) return QString::fromStdString(typed.name);
    if (column == Type)
        return typed.coupling && typed.type == JointType::Fixed ? tr("passive")
                                                                : typeNames().at(static_cast<int>(typed.type));
    if (column == variableColumn(row)) return variableText(row, Qt::DisplayRole);
    if (column == Now) return presentValueText(row, Qt::DisplayRole);
    if ((column == Min || column == Max) && !typed.limits && typed.type != JointType::Fixed)
        return typed.type == JointType::Revolute ? tr("free") : tr("auto");
    return {};
}

QVariant DhModel::ownData(const QModelIndex& index, int role) const {
    if (isBlankRow(index.row())) return blankRowData(index.column(), role);
    const auto row = std::size_t(index.row());
    const int column = index.column();
    const Row& typed = document().robot().rows[row];
    const QColor color = theme::rowColor(document().chain(), row);
    const bool isVariable = column == variableColumn(row);
    switch (role) {
    case Qt::DisplayRole: return textOf(row, column);
    case Qt::EditRole:
        if (column == Type) return static_cast<int>(typed.type);
        if (isVariable) return variableText(row, Qt::EditRole);
        if (column == Now) return presentValueText(row, Qt::EditRole);
        return column == Name ? textOf(row, column) : QVariant();
    case Qt::CheckStateRole:
        return column == Flip && typed.type != JointType::Fixed && !typed.coupling
                   ? QVariant(typed.flip ? Qt::Checked : Qt::Unchecked)
                   : QVariant();
    case Qt::BackgroundRole:
        if (column == Number) return theme::tint(color, 0.85);
        if (isVariable) return theme::tint(color, 0.36);
        if (document().highlights().selection().row == row) return theme::tint(color, 0.18);
        return document().highlights().hoveredRow() == row ? theme::tint(color, 0.09) : QVariant();
    case Qt::ForegroundRole: return column >= Min || column == Name ? theme::faintInk : QVariant();
    case Qt::ToolTipRole:
        if (column == Now) return meaningOf(column);
        return isVariable ? variableToolTip(row) : QVariant();
    default: return {};
    }
}

QString DhModel::meaningOf(int column) const {
    const bool isStandard = document().robot().convention == Convention::Standard;
    const QString z = isStandard ? "zᵢ₋₁" : "zᵢ";
    const QString x = isStandard ? "xᵢ" : "xᵢ₋₁";
    if (column == Flip) return tr("Reverses the joint's positive direction, so that its variable is subtracted");
    if (column == Now) return tr("The joint's present value, as on its slider. Type here to move the joint.");
    if (!kindOf(column)) return {};
    switch (kindOf(column).value()) {
    case FieldKind::Theta: return tr("Joint angle: from xᵢ₋₁ to xᵢ, about %1").arg(z);
    case FieldKind::D: return tr("Link offset: from xᵢ₋₁ to xᵢ, along %1").arg(z);
    case FieldKind::A: return tr("Link length: from zᵢ₋₁ to zᵢ, along %1").arg(x);
    case FieldKind::Alpha: return tr("Link twist: from zᵢ₋₁ to zᵢ, about %1").arg(x);
    default: return tr("A limit of the joint variable. Delete it to remove both limits.");
    }
}

QVariant DhModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= ColumnCount) return {};
    if (role == Qt::ToolTipRole)
        return section >= FirstValue && section < Now
                   ? meaningOf(section) + '\n' +
                         tr("Drag this heading, or right-click it, to change the order of the columns.")
                   : meaningOf(section);
    if (role != Qt::DisplayRole) return {};
    if (section < FirstValue || section >= Now)
        return QStringList{"i", tr("name"), tr("type"), tr("slider"), tr("min"), tr("max"), tr("flip")}.at(
            section < FirstValue ? section : section - 4);
    const Robot& robot = document().robot();
    const FieldKind kind = kindOf(section).value();
    const bool lags = robot.convention == Convention::Modified && kind >= FieldKind::A;
    return withUnit(dhSymbol(kind, 0, robot.convention).left(1) + (lags ? "ᵢ₋₁" : "ᵢ"),
                    kind == FieldKind::D || kind == FieldKind::A ? Quantity::Length : Quantity::Angle, robot.units);
}

bool DhModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    const auto row = std::size_t(index.row());
    const std::optional<std::size_t> joint = document().chain().jointOfRow(row);
    const QString text = value.toString().trimmed();
    if (index.column() == Flip && joint) {
        const bool isFlipped = role == Qt::CheckStateRole ? value.toInt() == Qt::Checked : text == "yes";
        document().edit(tr("Flip a joint"), [&](Robot& robot) { robot.rows[row].flip = isFlipped; });
    } else if (index.column() == Now && joint && role == Qt::EditRole) {
        JointEntries(document()).enter(*joint, text);
    } else if (index.column() == Name && !isBlankRow(index.row()) && role == Qt::EditRole) {
        document().edit(tr("Name a row"), [&](Robot& robot) { robot.rows[row].name = text.toStdString(); });
    } else if (index.column() == Type && role == Qt::EditRole) {
        // A list gives the type's number, and the clipboard its name or its first letter.
        const QStringList names = typeNames();
        const auto named = std::ranges::find_if(
            names, [&](const QString& name) { return !text.isEmpty() && name.startsWith(text, Qt::CaseInsensitive); });
        const auto type = value.typeId() == QMetaType::Int ? value.toInt() : named - names.begin();
        if (type >= 0 && type < names.size()) TableEdits(document()).setRowType(row, static_cast<JointType>(type));
        else
            document().messages().refuse(
                tr("Row %1: the type “%2” is not revolute, prismatic or fixed.").arg(row + 1).arg(text.left(30)));
    } else {
        return FieldModel::setData(index, value, role);
    }
    return true;
}

} // namespace armscope::ui
