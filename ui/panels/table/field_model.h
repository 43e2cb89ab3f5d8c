#pragma once

#include "ui/document/document.h"

#include <QAbstractTableModel>

namespace armscope::ui {

/// A table over cells of the document's robot. It shows, explains and takes the text of any Field; a subclass says
/// which field is where, and adds its other columns.
class FieldModel : public QAbstractTableModel {
    Q_OBJECT

public:
    FieldModel(Document& document, int columns, QObject* parent);

    Document& document() const { return m_document; }
    virtual std::optional<Field> fieldAt(const QModelIndex& index) const = 0;
    /// The first and the last of the columns that Tab runs through.
    virtual std::pair<int, int> mainColumns() const { return {0, m_columns - 1}; }
    /// The row at the end that waits to be typed in, and is not part of the robot yet.
    bool isBlankRow(int row) const { return row == rowsInRobot(); }
    /// What the cell shows, with all its digits, in a form that `paste` takes.
    virtual QString copyText(const QModelIndex& index) const;
    /// As typing it, but a number replaces a parameter's name instead of changing that parameter.
    void paste(const QModelIndex& index, const QString& text);
    /// Whether the field holds a value that a drag could change.
    bool hasValue(Field field) const;

    int rowCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : m_rows; }
    int columnCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : m_columns; }
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant data(const QModelIndex& index, int role) const final;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

protected:
    virtual int rowsInRobot() const = 0;
    virtual bool hasBlankRow() const { return false; }
    /// Comes before the field's own data.
    virtual QVariant ownData(const QModelIndex& index, int role) const = 0;

    /// A cell as it is written, with an expression's value after it.
    QString displayText(Field field) const;
    /// Tell the views about cells that look different now.
    void refresh();
    void followRobot();
    void refreshCell(const QModelIndex& cell);

private:
    QVariant valueData(const QModelIndex& index, int role) const;
    bool isProvisional(Field field) const;
    using Look = std::array<QVariant, 3>;

    Document& m_document;
    int m_rows = 0;
    int m_columns;
    std::vector<Look> m_shown;
    std::pair<Convention, Units> m_form;
};

} // namespace armscope::ui
