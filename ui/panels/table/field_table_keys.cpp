// The keys of FieldTable.

#include "ui/panels/table/cell_block.h"
#include "ui/panels/table/field_table.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QScopedValueRollback>

namespace armscope::ui {

QItemSelectionModel::SelectionFlags FieldTable::selectionCommand(const QModelIndex& index, const QEvent* event) const {
    if (event) return QTableView::selectionCommand(index, event);
    // Qt 6.8 asks again after each move, and starts the block afresh unless it hears Current.
    if (m_isInCurrentChanged) return QItemSelectionModel::SelectCurrent;
    // Without an event, Qt would take the Shift of Shift+Tab as a wish for a block.
    return QItemSelectionModel::ClearAndSelect;
}

void FieldTable::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    const QScopedValueRollback inside(m_isInCurrentChanged, true);
    QTableView::currentChanged(current, previous);
}

QItemSelectionRange FieldTable::block() const {
    QRect cells(currentIndex().column(), currentIndex().row(), 1, 1);
    for (const QModelIndex& cell : selectedIndexes()) cells |= QRect(cell.column(), cell.row(), 1, 1);
    return {m_model->index(cells.top(), cells.left()), m_model->index(cells.bottom(), cells.right())};
}

bool FieldTable::tab(bool isForward) {
    const auto [first, last] = m_model->mainColumns();
    int row = currentIndex().row();
    const int column = currentIndex().column();
    const int step = isForward ? 1 : -1;
    if (row < 0) return false;
    if (column != (isForward ? last : first) && m_model->index(row, column + step).isValid()) {
        if (!m_tabStart) m_tabStart = column;
        setCurrentIndex(m_model->index(row, column + step));
        return true;
    }
    m_tabStart.reset();
    do row += step;
    while (row >= 0 && row < m_model->rowCount() && isRowHidden(row));
    const QModelIndex next = m_model->index(row, isForward ? first : last);
    if (next.isValid()) setCurrentIndex(next);
    return next.isValid();
}

void FieldTable::goDown() {
    const auto [first, last] = m_model->mainColumns();
    const int row = currentIndex().row() + 1;
    const std::optional<int> start = std::exchange(m_tabStart, std::nullopt);
    if (row >= m_model->rowCount() || isRowHidden(row)) return;
    const int column = start.value_or(currentIndex().column());
    const bool isMain = column >= first && column <= last;
    setCurrentIndex(m_model->index(row, (start && isMain) || m_model->isBlankRow(row) ? first : column));
}

void FieldTable::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    using enum QAbstractItemDelegate::EndEditHint;
    QTableView::closeEditor(editor, NoHint);
    if (hint == SubmitModelCache) goDown();
    if (hint == EditNextItem || hint == EditPreviousItem) focusNextPrevChild(hint == EditNextItem);
}

bool FieldTable::focusNextPrevChild(bool isForward) {
    // NOLINTNEXTLINE(bugprone-parent-virtual-call): the table's own way is to wrap around.
    return tab(isForward) || QWidget::focusNextPrevChild(isForward);
}

bool FieldTable::event(QEvent* event) {
    // Any other text is left to the window, which opens it as a robot.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->matches(QKeySequence::Paste) &&
        currentIndex().isValid() && blockIn(QGuiApplication::clipboard()->text())) {
        event->accept();
        return true;
    }
    return QTableView::event(event);
}

void FieldTable::copy() {
    if (currentIndex().isValid()) QGuiApplication::clipboard()->setText(blockText(*m_model, block()));
}

void FieldTable::paste() {
    const std::optional<CellBlock> cells = blockIn(QGuiApplication::clipboard()->text());
    if (cells && currentIndex().isValid()) pasteBlock(*m_model, block(), *cells);
    else
        m_model->document().messages().refuse(
            tr("The clipboard holds no cells. For a whole table, use Edit ▸ Paste a DH table."));
}

bool FieldTable::takeClipboardKey(const QKeyEvent& event) {
    const bool copies = event.matches(QKeySequence::Copy) || event.matches(QKeySequence::Cut);
    const bool clears =
        event.matches(QKeySequence::Cut) || event.key() == Qt::Key_Delete || event.key() == Qt::Key_Backspace;
    if (copies) copy();
    if (clears && currentIndex().isValid()) clearBlock(*m_model, block());
    if (event.matches(QKeySequence::Paste)) paste();
    return copies || clears || event.matches(QKeySequence::Paste);
}

void FieldTable::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool isIdle = state() != EditingState;
    if (key >= Qt::Key_Home && key <= Qt::Key_PageDown) m_tabStart.reset();
    if (event->modifiers().testFlag(Qt::ControlModifier) && (key == Qt::Key_Tab || key == Qt::Key_Backtab)) {
        // NOLINTNEXTLINE(bugprone-parent-virtual-call): out of the table, from any cell.
        QWidget::focusNextPrevChild(key == Qt::Key_Tab);
    } else if (key == Qt::Key_Escape && m_drag) {
        m_model->document().cancel(m_drag->gesture);
        m_drag.reset();
    } else if (key == Qt::Key_Escape && isIdle) {
        m_model->document().highlights().select({});
    } else if ((key == Qt::Key_Return || key == Qt::Key_Enter) && isIdle) {
        if (m_model->isBlankRow(currentIndex().row())) emit finished();
        else goDown();
    } else if (!isIdle || !takeClipboardKey(*event)) {
        QTableView::keyPressEvent(event);
    }
}

} // namespace armscope::ui
