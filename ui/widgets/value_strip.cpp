#include "ui/widgets/value_strip.h"

#include "ui/widgets/theme.h"

#include <QPainter>

namespace armscope::ui {

ValueStrip::ValueStrip(const QString& name) {
    setObjectName(name);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
}

void ValueStrip::setValues(const std::vector<Value>& values) {
    if (std::exchange(m_values, values) != values) update();
}

QString ValueStrip::text() const {
    QStringList parts;
    for (const Value& value : m_values) parts << value.name + ' ' + value.text;
    return parts.join(", ");
}

QSize ValueStrip::sizeHint() const { return {10 * fontMetrics().height(), fontMetrics().height() + 4}; }

void ValueStrip::paintEvent(QPaintEvent* /*event*/) {
    if (m_values.empty()) return;
    QPainter painter(this);
    const double slotWidth = double(width()) / double(m_values.size());
    const auto longest =
        std::ranges::max(m_values, {}, [](const Value& value) { return value.name.size() + value.text.size(); });
    const int widest = fontMetrics().horizontalAdvance(longest.name + ' ' + longest.text);
    if (widest > slotWidth - 8) painter.setFont(theme::scaled(font(), (slotWidth - 12) / widest));
    QRectF slot(0, 0, slotWidth - 4, height());
    for (const Value& value : m_values) {
        painter.fillRect(slot.toRect(), theme::paper);
        const QRectF inner = slot.adjusted(3, 0, -3, 0);
        painter.setPen(theme::faintInk);
        painter.drawText(inner, Qt::AlignLeft | Qt::AlignVCenter, value.name);
        painter.setPen(theme::ink);
        painter.drawText(inner, Qt::AlignRight | Qt::AlignVCenter, value.text);
        slot.translate(slotWidth, 0);
    }
}

} // namespace armscope::ui
