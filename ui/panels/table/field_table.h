#pragma once

#include "ui/panels/table/field_model.h"

#include <QTableView>

namespace armscope::ui {

/// Shows a FieldModel, with the keys of a spreadsheet. The arm follows each key that is typed in a value, and a
/// sideways drag on one changes it.
class FieldTable : public QTableView {
    Q_OBJECT

public:
    /// In text heights. Those that stretch share the rest of the room, by that width or by their longest text.
    struct ColumnSize {
        double width;
        bool stretches;
    };

    FieldTable(const QString& name, FieldModel* model, std::vector<ColumnSize> columns);

    int rowPixels() const;
    /// Makes a column a list to choose from. Its edit value is the index in that list.
    void setChoices(int column, const QStringList& choices);

    void copy();
    void paste();

signals:
    /// Return was pressed in the blank row, with nothing typed.
    void finished();

protected:
    bool event(QEvent* event) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;
    QItemSelectionModel::SelectionFlags selectionCommand(const QModelIndex& index, const QEvent* event) const override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool focusNextPrevChild(bool isForward) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    struct Drag {
        Field field;
        QPointF start;
        double step;
        /// None until the mouse has gone far enough for this not to be a click.
        Gesture gesture;
    };

    std::optional<Field> draggableFieldAt(const QPoint& point) const;
    /// What one step of a drag adds, in the robot's units.
    double dragStep(Field field) const;
    void sizeCells();
    /// Goes on to the next main cell, or back. Returns false at either end of the table.
    bool tab(bool isForward);
    void goDown();
    /// The selected block, or else the current cell.
    QItemSelectionRange block() const;
    bool takeClipboardKey(const QKeyEvent& event);

    FieldModel* m_model;
    std::vector<ColumnSize> m_columns;
    std::optional<Drag> m_drag;
    /// The column in which a run of Tabs began.
    std::optional<int> m_tabStart;
    bool m_pressedCurrentCell = false;
    bool m_isInCurrentChanged = false;
};

} // namespace armscope::ui
