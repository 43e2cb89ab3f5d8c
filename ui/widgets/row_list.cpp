#include "ui/widgets/row_list.h"

#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>
#include <QtMath>

#include <numeric>

namespace armscope::ui {

RowList::RowList(const QString& name) {
    setObjectName(name);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
}

void RowList::setRows(std::vector<Entry> headings, std::vector<Row> rows, std::optional<std::size_t> marked) {
    const QSize before = sizeHint();
    m_headings = std::move(headings);
    m_rows = std::move(rows);
    m_marked = marked;
    if (m_hovered >= m_rows.size()) m_hovered.reset();
    if (sizeHint() != before) updateGeometry();
    update();
}

int RowList::captionHeight() const {
    return m_rows.empty() || m_rows.front().caption.text.isEmpty() ? 0 : qRound(0.75 * fontMetrics().height());
}

double RowList::naturalWidth() const {
    const std::vector<double> widths = columnWidths(font());
    return std::accumulate(widths.begin(), widths.end(), 0.0);
}

bool RowList::fitsIn(int width) const { return 0.82 * naturalWidth() <= width - 8; }

QSize RowList::sizeHint() const {
    const int least = captionHeight() > 0 ? qCeil(0.7 * naturalWidth()) + 8 : 0;
    return {std::max(8 * lineHeight(), least), lineHeight() + int(m_rows.size()) * rowHeight()};
}

QRect RowList::rowRect(std::size_t row) const {
    return {0, lineHeight() + int(row) * rowHeight(), width(), rowHeight()};
}

std::optional<std::size_t> RowList::rowAt(const QPoint& pixel) const {
    const auto row = std::size_t((pixel.y() - lineHeight()) / rowHeight());
    return pixel.y() >= lineHeight() && row < m_rows.size() ? std::optional(row) : std::nullopt;
}

std::vector<double> RowList::columnWidths(const QFont& font) const {
    const QFontMetricsF metrics(font);
    const double digit = metrics.horizontalAdvance('0');
    std::vector<double> widths(m_headings.size());
    const auto widen = [&](const std::vector<Entry>& entries) {
        for (std::size_t column = 0; column < std::min(entries.size(), widths.size()); ++column) {
            const Entry& entry = entries[column];
            const double digits = 1.3 + m_wholeDigits + (m_decimals > 0 ? m_decimals + 0.5 : 0);
            const double text = std::max(metrics.horizontalAdvance(entry.text), entry.isNumber ? digits * digit : 0);
            widths[column] = std::max(widths[column], text + 0.6 * digit);
        }
    };
    widen(m_headings);
    for (const Row& row : m_rows) widen(row.entries);
    return widths;
}

void RowList::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    std::vector<double> widths = columnWidths(font());
    const double room = width() - 8;
    const double stretch = room / std::max(1.0, std::accumulate(widths.begin(), widths.end(), 0.0));
    const QFont type = theme::scaled(font(), std::clamp(stretch - 0.02, 0.7, 1.0));
    const auto paintRow = [&](const std::vector<Entry>& entries, int top, const QColor& ink) {
        painter.setFont(type);
        double left = 4;
        for (std::size_t column = 0; column < std::min(entries.size(), widths.size()); ++column) {
            const Entry& entry = entries[column];
            const QRectF box(left, top, widths[column] * std::max(stretch, 0.7), lineHeight());
            painter.setPen(entry.color.isValid() ? entry.color : ink);
            painter.drawText(box, (entry.isNumber ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter, entry.text);
            left = box.right();
        }
    };
    paintRow(m_headings, 0, theme::faintInk);
    for (std::size_t row = 0; row < m_rows.size(); ++row) {
        const QRect box = rowRect(row).adjusted(0, 0, 0, -1);
        painter.fillRect(box, row == m_marked    ? theme::tint(theme::accent, hasFocus() ? 0.34 : 0.25)
                              : row == m_hovered ? theme::tint(theme::emphasis, 0.16)
                                                 : theme::paper);
        paintRow(m_rows[row].entries, box.top() + captionHeight() + (captionHeight() > 0 ? 1 : 0), theme::ink);
        const Entry& caption = m_rows[row].caption;
        painter.setFont(theme::scaled(font(), 0.82, true));
        painter.setPen(caption.color.isValid() ? caption.color : theme::accent);
        painter.drawText(box.adjusted(4, 0, 0, 0), Qt::AlignLeft | Qt::AlignTop, caption.text);
    }
}

bool RowList::event(QEvent* event) {
    if (event->type() == QEvent::MouseMove || event->type() == QEvent::Leave || event->type() == QEvent::Hide) {
        const auto* mouse = dynamic_cast<QMouseEvent*>(event);
        const std::optional<std::size_t> row = mouse ? rowAt(mouse->pos()) : std::nullopt;
        if (std::exchange(m_hovered, row) != row) {
            update();
            emit hoverChanged();
        }
    } else if (event->type() == QEvent::MouseButtonPress) {
        if (const auto row = rowAt(static_cast<QMouseEvent*>(event)->pos())) emit chosen(*row);
        return true;
    } else if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        if (const auto row = rowAt(help->pos()); row && !m_rows[*row].toolTip.isEmpty()) {
            QToolTip::showText(help->globalPos(), plainToolTip(m_rows[*row].toolTip), this, rowRect(*row));
            return true;
        }
    }
    return QWidget::event(event);
}

void RowList::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) emit copyWanted();
    if ((event->key() != Qt::Key_Up && event->key() != Qt::Key_Down) || m_rows.empty()) {
        QWidget::keyPressEvent(event);
        return;
    }
    const std::size_t step = event->key() == Qt::Key_Down ? 1 : m_rows.size() - 1;
    emit chosen(m_marked ? (*m_marked + step) % m_rows.size() : 0);
}

} // namespace armscope::ui
