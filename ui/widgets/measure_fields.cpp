#include "ui/widgets/measure_fields.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"

namespace armscope::ui {

MeasureFields::MeasureFields(const QString& name, const QStringList& meanings,
                             const std::function<void(std::size_t, double)>& entered)
    : m_caption(new QLabel) {
    QHBoxLayout* bar = makeBar({m_caption});
    bar->setContentsMargins({});
    bar->setSpacing(2);
    setLayout(bar);
    for (const QString& meaning : meanings) {
        const std::size_t index = m_fields.size();
        NumberField* field = m_fields.emplace_back(makeFreeField(
            name + QString::number(index + 1), [this] { return m_step; },
            [this, index, entered] { entered(index, m_fields[index]->value()); }));
        field->setToolTip(meaning);
        field->setAccessibleName(meaning);
        field->setMinimumWidth(qRound(2.6 * fontMetrics().height()));
        bar->addWidget(field, 1);
    }
}

void MeasureFields::showValues(const QString& caption, std::span<const double> values, Quantity quantity, Units units,
                               double armSize) {
    m_caption->setText(caption);
    m_step = roundStepFor(quantity, units, armSize, 1);
    for (std::size_t index = 0; index < m_fields.size(); ++index) {
        m_fields[index]->setVisible(index < values.size());
        if (index >= values.size()) continue;
        m_fields[index]->setMeasure(quantity, units, armSize);
        m_fields[index]->setValue(values[index]);
    }
}

} // namespace armscope::ui
