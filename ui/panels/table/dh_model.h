#pragma once

#include "ui/panels/table/field_model.h"

namespace armscope::ui {

/// The rows of the DH table. The four values stand in the order in which the convention applies them.
class DhModel : public FieldModel {
    Q_OBJECT

public:
    enum Column { Number, Name, Type, FirstValue, Min = FirstValue + 4, Max, Flip, ColumnCount };

    DhModel(Document& document, QObject* parent);

    int columnOf(FieldKind kind) const;
    std::optional<Field> fieldAt(const QModelIndex& index) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

    /// In the order of JointType.
    static QStringList typeNames();

protected:
    int rowsInRobot() const override { return int(document().robot().rows.size()); }
    QVariant ownData(const QModelIndex& index, int role) const override;

private:
    std::optional<FieldKind> kindOf(int column) const;
    /// The column that holds a row's joint variable, or −1.
    int variableColumn(std::size_t row) const;
    QString variableText(std::size_t row) const;
    QVariant textOf(std::size_t row, int column) const;
    QString meaningOf(int column) const;
    void followPose();
};

} // namespace armscope::ui
