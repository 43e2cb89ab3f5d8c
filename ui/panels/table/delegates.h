#pragma once

#include "ui/panels/table/field_model.h"

#include <QStyledItemDelegate>

namespace armscope::ui {

/// Sends a field's text to the document at every key, as one undo step that Escape takes back. It marks the current
/// cell with an outline, which leaves the joints' colours visible.
class FieldDelegate : public QStyledItemDelegate {
    Q_OBJECT

public:
    FieldDelegate(FieldModel* model, QObject* parent);

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    void setEditorData(QWidget* editor, const QModelIndex& index) const override;
    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override;

protected:
    bool eventFilter(QObject* editor, QEvent* event) override;
    bool editorEvent(QEvent* event, QAbstractItemModel* model, const QStyleOptionViewItem& option,
                     const QModelIndex& index) override;

private:
    FieldModel* m_model;
};

/// Edits a cell by choosing from a list.
class ChoiceDelegate : public FieldDelegate {
    Q_OBJECT

public:
    ChoiceDelegate(FieldModel* model, QStringList choices, QObject* parent)
        : FieldDelegate(model, parent), m_choices(std::move(choices)) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    void setEditorData(QWidget* editor, const QModelIndex& index) const override;
    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override;

private:
    QStringList m_choices;
};

} // namespace armscope::ui
