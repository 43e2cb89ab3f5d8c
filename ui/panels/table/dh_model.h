#pragma once

#include "ui/panels/table/field_model.h"

namespace armscope::ui {

/// The rows of the DH table. A joint's present value has a column of its own, apart from its offset.
class DhModel : public FieldModel {
    Q_OBJECT

public:
    enum Column { Number, Name, Type, FirstValue, Now = FirstValue + 4, Min, Max, Flip, ColumnCount };

    enum class Use { Viewing, Editing };

    DhModel(Document& document, Use use, QObject* parent);

    void setUse(Use use);
    detail::ColumnOrder order() const;
    void setOrder(const detail::ColumnOrder& order);
    int columnOf(FieldKind kind) const;
    std::optional<Field> fieldAt(const QModelIndex& index) const override;
    std::pair<int, int> mainColumns() const override { return {FirstValue, Now - 1}; }
    QString copyText(const QModelIndex& index) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

    /// In the order of JointType.
    static QStringList typeNames();

protected:
    int rowsInRobot() const override { return int(document().robot().rows.size()); }
    bool hasBlankRow() const override;
    QVariant ownData(const QModelIndex& index, int role) const override;

private:
    std::optional<FieldKind> kindOf(int column) const;
    /// The column that holds a row's joint variable, or −1.
    int variableColumn(std::size_t row) const;
    /// "q₂ − 90°", or "q2 - 90" for an editor.
    QString couplingText(const Coupling& coupling, Qt::ItemDataRole role) const;
    QString variableText(std::size_t row, Qt::ItemDataRole role) const;
    QString presentValueText(std::size_t row, Qt::ItemDataRole role) const;
    QString variableToolTip(std::size_t row) const;
    QVariant blankRowData(int column, int role) const;
    QVariant textOf(std::size_t row, int column) const;
    QString meaningOf(int column) const;
    void followPose();

    Use m_use;
};

} // namespace armscope::ui
