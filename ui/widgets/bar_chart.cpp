#include "ui/widgets/bar_chart.h"

#include "ui/widgets/theme.h"

#include <QPainter>

namespace armscope::ui {

BarChart::BarChart(const QString& name) {
    setObjectName(name);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void BarChart::setBars(std::vector<Bar> bars, const QString& note) {
    m_note = note;
    m_bars = std::move(bars);
    update();
}

QSize BarChart::minimumSizeHint() const { return {10 * fontMetrics().height(), 5 * fontMetrics().height() / 2}; }

void BarChart::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::paper);
    painter.setFont(theme::scaled(font(), 0.92));
    const int line = fontMetrics().height();
    const int floor = height() - line - 1;
    const double slot = double(width()) / double(std::max<std::size_t>(m_bars.size(), 1));
    const double zero = m_isSigned ? (floor + 3) / 2.0 : floor;
    if (m_isSigned) painter.fillRect(QRectF(0, zero, width(), 1), theme::rule);
    double left = 0;
    for (const Bar& bar : m_bars) {
        const double barWidth = std::min(0.4 * slot, 2.5 * line);
        const double barHeight = std::max(1.0, std::min(std::abs(bar.height), 1.0) * (zero - 3));
        const double barLeft = left + (slot - barWidth) / 2;
        painter.fillRect(QRectF(barLeft, bar.height < 0 ? zero : zero - barHeight, barWidth, barHeight), bar.color);
        for (const double side : {-1.0, 1.0}) {
            if (bar.limit && *bar.limit <= 1)
                painter.fillRect(QRectF(barLeft - 3, zero + side * *bar.limit * (zero - 3) - 1, barWidth + 6, 2),
                                 theme::error);
        }
        painter.setPen(theme::faintInk);
        painter.drawText(QRectF(left, 0, barLeft - left - 2, zero), Qt::AlignRight | Qt::AlignBottom, bar.name);
        painter.setPen(bar.color == theme::error ? theme::error : theme::ink);
        painter.drawText(QRectF(left, floor, slot, line), Qt::AlignCenter, bar.text);
        left += slot;
    }
    painter.setPen(theme::faintInk);
    painter.drawText(rect().adjusted(0, 0, -3, 0), Qt::AlignRight | Qt::AlignTop, m_note);
}

} // namespace armscope::ui
