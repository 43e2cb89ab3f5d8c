#include "ui/widgets/plot.h"

#include "core/model/numbers.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <qcustomplot.h>

namespace armscope::ui {
namespace {

constexpr auto markerLayer = "markers";

class PaintedLayer : public QCPLayerable {
public:
    PaintedLayer(QCustomPlot* plot, const QString& layer, Plot::Layer paint)
        : QCPLayerable(plot, layer), m_paint(std::move(paint)) {}

protected:
    QRect clipRect() const override { return parentPlot()->axisRect()->rect(); }
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(true); }

    void draw(QCPPainter* painter) override {
        const QCPAxis* x = parentPlot()->xAxis;
        const QCPAxis* y = parentPlot()->yAxis;
        m_paint(*painter, QTransform(x->coordToPixel(1) - x->coordToPixel(0), 0, 0,
                                     y->coordToPixel(1) - y->coordToPixel(0), x->coordToPixel(0), y->coordToPixel(0)));
    }

private:
    Plot::Layer m_paint;
};

/// Round steps, far enough apart for their labels.
class RoomyTicker : public QCPAxisTicker {
public:
    explicit RoomyTicker(const QCPAxis* axis) : m_axis(axis) {}

protected:
    double getTickStep(const QCPRange& range) override {
        const bool isLevel = m_axis->orientation() == Qt::Horizontal;
        const int pixels = std::max(1, isLevel ? m_axis->axisRect()->width() : m_axis->axisRect()->height());
        return roundStepAbove(range.size() / pixels * (isLevel ? 3.2 : 2.0) *
                              QFontMetrics(m_axis->tickLabelFont()).height());
    }
    int getSubTickCount(double /*step*/) override { return 0; }
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        return briefNumberText(tick);
    }

private:
    const QCPAxis* m_axis;
};

} // namespace

Plot::Plot(const QString& name, Layer content, Layer markers) : m_plot(new QCustomPlot(this)) {
    setObjectName(name);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(120, 80);
    m_replotTimer.setSingleShot(true);
    connect(&m_replotTimer, &QTimer::timeout, this, &Plot::replot);
    m_plot->addLayer(markerLayer, m_plot->layer("overlay"), QCustomPlot::limBelow);
    m_plot->layer(markerLayer)->setMode(QCPLayer::lmBuffered);
    m_plot->removeLayer(m_plot->layer("overlay"));
    new PaintedLayer(m_plot, "main", std::move(content));
    new PaintedLayer(m_plot, "axes", [this](QPainter& painter, const QTransform&) { paintCaptions(painter); });
    new PaintedLayer(m_plot, markerLayer, std::move(markers));
    m_plot->axisRect()->setAutoMargins(QCP::msNone);
    for (QCPAxis* axis : m_plot->axisRect()->axes()) {
        axis->setVisible(true);
        axis->setBasePen(QPen(theme::steel));
        axis->setTickPen(QPen(theme::steel));
        axis->setTickLabelColor(theme::faintInk);
        axis->setLabelColor(theme::ink);
        axis->setTickLabelPadding(3);
        axis->setLabelPadding(1);
        axis->setTicks(axis == m_plot->xAxis || axis == m_plot->yAxis);
        axis->setTicker(QSharedPointer<RoomyTicker>::create(axis));
        axis->grid()->setPen(QPen(theme::tint(theme::rule, 0.6)));
        axis->grid()->setZeroLinePen(QPen(theme::rule));
    }
    applyFonts();
}

void Plot::applyFonts() {
    for (QCPAxis* axis : m_plot->axisRect()->axes()) {
        axis->setTickLabelFont(theme::scaled(font(), 0.85));
        axis->setLabelFont(theme::scaled(font(), 0.9));
    }
    const int line = fontMetrics().height();
    m_plot->axisRect()->setMargins(QMargins(qRound(3.9 * line), line / 3, line / 2, line + 2));
    applyView();
}

void Plot::setLabels(const QString& title, const QString& horizontal, const QString& vertical) {
    if (std::tie(title, horizontal, vertical) == std::tuple(m_title, m_horizontalLabel, m_plot->yAxis->label())) return;
    m_title = title;
    m_horizontalLabel = horizontal;
    m_plot->yAxis->setLabel(vertical);
    setAccessibleName(title);
    refreshContent();
}

/// Inside the axes, because height is scarce and equal scales leave the corners free.
void Plot::paintCaptions(QPainter& painter) const {
    const QRect area = m_plot->axisRect()->rect().adjusted(4, 2, -4, -2);
    const auto caption = [&](const QString& text, const QFont& font, int alignment) {
        painter.setFont(font);
        painter.fillRect(painter.boundingRect(area, alignment, text).adjusted(-2, 0, 2, 0),
                         theme::translucent(theme::paper, 0.7));
        painter.setPen(theme::ink);
        painter.drawText(area, alignment, text);
    };
    caption(m_title, theme::scaled(font(), 0.9, true), Qt::AlignLeft | Qt::AlignTop);
    caption(m_horizontalLabel, theme::scaled(font(), 0.9), Qt::AlignRight | Qt::AlignBottom);
}

void Plot::setView(const QRectF& view) {
    m_view = view;
    applyView();
}

void Plot::applyView() {
    const QSizeF pixels = QSizeF(size().shrunkBy(m_plot->axisRect()->margins())).expandedTo({1, 1});
    const double perPixel = std::max(m_view.width() / pixels.width(), m_view.height() / pixels.height());
    m_plot->xAxis->setRange(m_view.center().x(), perPixel * pixels.width(), Qt::AlignCenter);
    m_plot->yAxis->setRange(m_view.center().y(), perPixel * pixels.height(), Qt::AlignCenter);
    refreshContent();
}

void Plot::refreshContent() {
    if (!m_replotTimer.isActive())
        m_replotTimer.start(m_sinceReplot.isValid() ? int(std::max<qint64>(0, 60 - m_sinceReplot.elapsed())) : 0);
}

void Plot::replot() {
    m_replotTimer.stop();
    m_sinceReplot.start();
    // The tick steps depend on the size of the axes, which a replot settles only after choosing them.
    m_plot->plotLayout()->update(QCPLayoutElement::upLayout);
    m_plot->replot(QCustomPlot::rpQueuedRefresh);
}

void Plot::refreshMarkers() {
    if (isVisible()) m_plot->layer(markerLayer)->replot();
}

void Plot::showEvent(QShowEvent* /*event*/) { replot(); }

void Plot::resizeEvent(QResizeEvent* /*event*/) {
    m_plot->setGeometry(rect());
    applyView();
}

void Plot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) applyFonts();
    QWidget::changeEvent(event);
}

QPainterPath pathOf(const std::vector<Polyline>& lines, double scale) {
    QPainterPath path;
    for (const Polyline& line : lines) {
        QPolygonF polygon;
        for (const Vector2& point : line) polygon << scale * QPointF(point.x(), point.y());
        path.addPolygon(polygon);
    }
    return path;
}

} // namespace armscope::ui
