#include "ui/widgets/joint_slider.h"

#include "ui/widgets/number_field.h"
#include "ui/widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>

#include <array>

namespace armscope::ui {

JointSlider::JointSlider() : QSlider(Qt::Horizontal) {
    setRange(0, 10000);
    setFocusPolicy(Qt::StrongFocus);
}

void JointSlider::setLook(const Look& look) {
    if (std::exchange(m_look, look) != look) update();
}

void JointSlider::setDanger(const Danger& danger) {
    if (std::exchange(m_danger, danger) != danger) update();
}

void JointSlider::setFraction(double fraction) {
    const QSignalBlocker silence(this);
    setValue(qRound(std::clamp(fraction, 0.0, 1.0) * maximum()));
}

double JointSlider::handleRadius() const { return 0.5 * fontMetrics().height(); }

double JointSlider::xOf(double fraction) const {
    const double margin = handleRadius() + 2;
    return margin + std::clamp(fraction, 0.0, 1.0) * (width() - 2 * margin);
}

QSize JointSlider::sizeHint() const { return {6 * fontMetrics().height(), qRound(1.85 * fontMetrics().height()) + 4}; }

QRect JointSlider::legendRect() const { return rect().adjusted(2, 0, -2, 0); }

JointSlider::Legend JointSlider::legend() const {
    constexpr std::array sizes{0.85, 0.79};
    if (m_danger.isWayOut) {
        const QFont type = theme::scaled(font(), sizes.back());
        QString advice = tr("move to leave singularity");
        if (QFontMetrics(type).horizontalAdvance(advice) > legendRect().width()) advice = tr("move this joint");
        return {type, QFontMetrics(type).elidedText(advice, Qt::ElideRight, legendRect().width()), legendRect(), false};
    }
    for (const double size : sizes) {
        const QFont type = theme::scaled(font(), size);
        const QFontMetrics metrics(type);
        const QRect between = legendRect().adjusted(metrics.horizontalAdvance(m_look.minText) + 4, 0,
                                                    -metrics.horizontalAdvance(m_look.maxText) - 4, 0);
        if (m_look.caption.isEmpty() || metrics.horizontalAdvance(m_look.caption) <= between.width())
            return {type, m_look.caption, between, true};
    }
    // Long names often differ only at their ends, so the middle goes first.
    const QFont type = theme::scaled(font(), sizes.front());
    return {type, QFontMetrics(type).elidedText(m_look.caption, Qt::ElideMiddle, legendRect().width()), legendRect(),
            false};
}

void JointSlider::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const double y = handleRadius() + 2;
    QLinearGradient track(xOf(0), 0, xOf(1), 0);
    track.setColorAt(0, theme::rule);
    for (std::size_t step = 0; step < m_danger.levels.size(); ++step) {
        track.setColorAt(double(step) / double(m_danger.levels.size() - 1),
                         theme::mix(theme::error, theme::rule, m_danger.levels[step]));
    }
    painter.setPen(QPen(track, 0.8 * handleRadius(), Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QPointF(xOf(0), y), QPointF(xOf(1), y));
    for (const Range& part : m_danger.blocked) {
        const QRectF band(QPointF(xOf(part.min), y - 0.6 * handleRadius()),
                          QPointF(xOf(part.max), y + 0.6 * handleRadius()));
        painter.fillRect(band, theme::tint(theme::warning, 0.75));
        painter.fillRect(band, QBrush(theme::ink, Qt::BDiagPattern));
    }
    const auto tick = [&](double place, double reach, const QPen& pen) {
        painter.setPen(pen);
        painter.drawLine(QPointF(xOf(place), y - reach * handleRadius()),
                         QPointF(xOf(place), y + reach * handleRadius()));
    };
    if (m_look.zero > 0 && m_look.zero < 1) tick(m_look.zero, 0.35, QPen(theme::faintInk, 1));
    for (const double mark : m_danger.marks) tick(mark, 0.9, QPen(theme::strong(theme::error, 130), 2));
    if (m_danger.isWayOut) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme::success);
        for (const double side : {-handleRadius(), handleRadius()}) {
            const QPointF foot(xOf(fraction()) + 1.4 * side, y);
            painter.drawPolygon(
                QPolygonF({foot + QPointF(1.3 * side, 0), foot + QPointF(0, side), foot - QPointF(0, side)}));
        }
    }
    painter.setPen(QPen(hasFocus() ? theme::ink : theme::strong(m_look.color, 140), hasFocus() ? 2 : 1));
    painter.setBrush(m_look.color);
    painter.drawEllipse(QPointF(xOf(fraction()), y), handleRadius(), handleRadius());

    const Legend shown = legend();
    painter.setFont(shown.font);
    painter.setPen(m_danger.isWayOut ? theme::success : theme::faintInk);
    if (shown.hasLimits) {
        painter.drawText(legendRect(), Qt::AlignLeft | Qt::AlignBottom, m_look.minText);
        painter.drawText(legendRect(), Qt::AlignRight | Qt::AlignBottom, m_look.maxText);
    }
    painter.drawText(shown.captionRect, Qt::AlignHCenter | Qt::AlignBottom, shown.caption);
}

void JointSlider::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return;
    const double toHandle = xOf(fraction()) - event->position().x();
    m_grip = std::abs(toHandle) <= handleRadius() ? toHandle : 0;
    setSliderDown(true);
    mouseMoveEvent(event);
}

void JointSlider::mouseMoveEvent(QMouseEvent* event) {
    if (isSliderDown()) setValue(qRound(maximum() * (event->position().x() + m_grip - xOf(0)) / (xOf(1) - xOf(0))));
}

void JointSlider::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) setSliderDown(false);
}

bool JointSlider::event(QEvent* event) {
    // In a presentation these keys would otherwise go to the next scene.
    const int key = event->type() == QEvent::ShortcutOverride ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key != Qt::Key_Left && key != Qt::Key_Right) return QSlider::event(event);
    event->accept();
    return true;
}

void JointSlider::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Right:
    case Qt::Key_Up: emit stepped(1); break;
    case Qt::Key_Left:
    case Qt::Key_Down: emit stepped(-1); break;
    case Qt::Key_PageUp: emit stepped(15); break;
    case Qt::Key_PageDown: emit stepped(-15); break;
    default: QSlider::keyPressEvent(event);
    }
}

void JointSlider::wheelEvent(QWheelEvent* event) {
    emit stepped(wheelSteps(*event, m_wheelRemainder));
    event->accept();
}

} // namespace armscope::ui
