#pragma once

#include "ui/panels/table/field_model.h"

// The two small tables beside the DH table.
namespace armscope::ui {

/// The base and the tool: a row each, with a name and six values.
class MountModel : public FieldModel {
    Q_OBJECT

public:
    MountModel(Document& document, QObject* parent) : FieldModel(document, 7, parent) {}

    std::optional<Field> fieldAt(const QModelIndex& index) const override;
    std::pair<int, int> mainColumns() const override { return {1, 6}; }

protected:
    int rowsInRobot() const override { return 2; }
    QVariant ownData(const QModelIndex& index, int role) const override;
};

/// Names and values.
class ParameterModel : public FieldModel {
    Q_OBJECT

public:
    ParameterModel(Document& document, QObject* parent) : FieldModel(document, 2, parent) {}

    std::optional<Field> fieldAt(const QModelIndex& index) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

protected:
    int rowsInRobot() const override { return int(document().robot().parameters.size()); }
    QVariant ownData(const QModelIndex& index, int role) const override;
};

} // namespace armscope::ui
