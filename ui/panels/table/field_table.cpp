#include "ui/panels/table/field_table.h"

#include "core/base/tolerances.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/numbers.h"
#include "ui/panels/table/delegates.h"
#include "ui/widgets/notation.h"

#include <QHeaderView>
#include <QMouseEvent>

namespace armscope::ui {

FieldTable::FieldTable(const QString& name, FieldModel* model, std::vector<ColumnSize> columns)
    : m_model(model), m_columns(std::move(columns)) {
    setObjectName(name);
    setModel(model);
    setItemDelegate(new FieldDelegate(model, this));
    setSelectionMode(ContiguousSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setMouseTracking(true);
    setWordWrap(false);
    setTabKeyNavigation(true);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setHighlightSections(false);
    setTextElideMode(Qt::ElideMiddle);
    // Not at every change, or the columns would shift under a drag.
    connect(model, &QAbstractItemModel::headerDataChanged, this, &FieldTable::sizeCells, Qt::QueuedConnection);
    connect(itemDelegate(), &QAbstractItemDelegate::closeEditor, this, &FieldTable::sizeCells);
    connect(&model->document(), &Document::opened, this, &FieldTable::sizeCells);
    for (const auto signal : {&QAbstractItemModel::rowsInserted, &QAbstractItemModel::rowsRemoved}) {
        connect(model, signal, this, [this] {
            m_drag.reset();
            sizeCells();
        });
    }
}

int FieldTable::rowPixels() const { return qRound(1.42 * fontMetrics().height()); }

void FieldTable::setChoices(int column, const QStringList& choices) {
    setItemDelegateForColumn(column, new ChoiceDelegate(m_model, choices, this));
}

void FieldTable::sizeCells() {
    const double unit = fontMetrics().height();
    // Rows move closer before the table starts to scroll.
    const int share =
        horizontalHeader()->isHidden() ? rowPixels() : viewport()->height() / std::max(1, m_model->rowCount());
    verticalHeader()->setDefaultSectionSize(std::clamp(share, qRound(1.1 * unit), rowPixels()));
    std::vector<double> widths;
    double fixed = 0;
    double stretching = 0;
    for (const ColumnSize& column : m_columns) {
        double width = column.width * unit;
        for (int row = 0; row < m_model->rowCount() && column.stretches; ++row) {
            const QString text = m_model->index(row, int(widths.size())).data().toString();
            width = std::clamp(fontMetrics().horizontalAdvance(text) + unit, width, 11 * unit);
        }
        (column.stretches ? stretching : fixed) += widths.emplace_back(isColumnHidden(int(widths.size())) ? 0 : width);
    }
    const double growth = std::max(0.7, (viewport()->width() - fixed) / stretching);
    double edge = 0;
    for (int column = 0; column < int(m_columns.size()); ++column) {
        const double width = widths[column] * (m_columns[column].stretches ? growth : 1);
        if (!isColumnHidden(column))
            setColumnWidth(column, int(edge + width + tolerances::invisible) - int(edge + tolerances::invisible));
        edge += width;
    }
}

std::optional<Field> FieldTable::draggableFieldAt(const QPoint& point) const {
    const QModelIndex index = indexAt(point);
    const std::optional<Field> field = index.isValid() ? m_model->fieldAt(index) : std::nullopt;
    return field && m_model->hasValue(*field) && !m_model->document().rejectedEntry(*field) ? field : std::nullopt;
}

double FieldTable::dragStep(Field field) const {
    const Robot& robot = m_model->document().robot();
    const Quantity kind = detail::quantityInUse(robot, field);
    return withoutNoise(
        fromSi(roundStepFor(kind, robot.units, m_model->document().chain().size(), 1), kind, robot.units));
}

void FieldTable::mousePressEvent(QMouseEvent* event) {
    m_tabStart.reset();
    m_pressedCurrentCell = hasFocus() && event->modifiers() == Qt::NoModifier &&
                           selectedIndexes() == QModelIndexList{indexAt(event->pos())};
    QTableView::mousePressEvent(event);
    const std::optional<Field> field = draggableFieldAt(event->pos());
    if (field && event->button() == Qt::LeftButton)
        m_drag = Drag{*field, event->position(), dragStep(*field), Gesture::None};
}

void FieldTable::mouseMoveEvent(QMouseEvent* event) {
    if (!m_drag) {
        viewport()->setCursor(draggableFieldAt(event->pos()) ? Qt::SizeHorCursor : Qt::ArrowCursor);
        QTableView::mouseMoveEvent(event);
        return;
    }
    const double distance = event->position().x() - m_drag->start.x();
    Document& document = m_model->document();
    if (m_drag->gesture == Gesture::None) {
        // Up or down, a drag selects a block.
        if (std::abs(event->position().y() - m_drag->start.y()) > std::max(5.0, std::abs(distance))) m_drag.reset();
        if (!m_drag || std::abs(distance) < 5) return;
        setCurrentIndex(indexAt(m_drag->start.toPoint()));
        m_drag->gesture = document.newGesture();
    }
    const double amount =
        std::round(distance / 2) * m_drag->step * (event->modifiers().testFlag(Qt::ShiftModifier) ? 0.1 : 1);
    const Field field = m_drag->field;
    document.edit(
        tr("Change %1").arg(QString::fromStdString(placeOf(document.robot(), field))),
        [&](Robot& robot) { nudge(robot, field, amount); }, m_drag->gesture);
}

void FieldTable::mouseReleaseEvent(QMouseEvent* event) {
    const bool wasDragged = m_drag && m_drag->gesture != Gesture::None;
    m_drag.reset();
    QTableView::mouseReleaseEvent(event);
    const QModelIndex index = indexAt(event->pos());
    const bool opensEditor = m_pressedCurrentCell || itemDelegateForColumn(index.column());
    if (!wasDragged && opensEditor && event->button() == Qt::LeftButton &&
        selectedIndexes() == QModelIndexList{index} && state() != EditingState &&
        index.flags().testFlag(Qt::ItemIsEditable))
        edit(index);
}

void FieldTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    sizeCells();
}

void FieldTable::changeEvent(QEvent* event) {
    QTableView::changeEvent(event);
    if (event->type() == QEvent::FontChange) sizeCells();
}

} // namespace armscope::ui
