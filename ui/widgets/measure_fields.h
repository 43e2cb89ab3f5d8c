#pragma once

#include "core/model/units.h"

#include <QWidget>

#include <span>

class QLabel;

namespace armscope::ui {

class NumberField;

/// A caption, and a few lengths or angles in metres or radians.
class MeasureFields : public QWidget {
public:
    /// Each field is named with its number from 1 after the name, and has one of `meanings` as its tooltip.
    MeasureFields(const QString& name, const QStringList& meanings,
                  const std::function<void(std::size_t, double)>& entered);

    /// Fields beyond the values are hidden.
    void showValues(const QString& caption, std::span<const double> values, Quantity quantity, Units units,
                    double armSize);

private:
    QLabel* m_caption;
    std::vector<NumberField*> m_fields;
    double m_step = 1;
};

} // namespace armscope::ui
