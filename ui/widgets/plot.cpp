#include "ui/widgets/plot.h"

#include "core/model/numbers.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QBuffer>
#include <QPdfWriter>
#include <qcustomplot.h>

namespace armscope::ui {
namespace {

constexpr auto markerLayer = "markers";

void paintCaption(QPainter& painter, const QRect& area, int alignment, const QString& text) {
    if (text.isEmpty()) return;
    painter.fillRect(painter.boundingRect(area, alignment, text).adjusted(-2, 0, 2, 0),
                     theme::translucent(theme::paper, 0.75));
    painter.setPen(theme::ink);
    painter.drawText(area, alignment, text);
}

class PaintedLayer : public QCPLayerable {
public:
    PaintedLayer(QCustomPlot* plot, const QString& layer, Plot::Layer paint, bool isInAxes = true)
        : QCPLayerable(plot, layer), m_paint(std::move(paint)), m_isInAxes(isInAxes) {}

protected:
    QRect clipRect() const override { return m_isInAxes ? parentPlot()->axisRect()->rect() : parentPlot()->viewport(); }
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(true); }

    void draw(QCPPainter* painter) override {
        const QCPAxis* x = parentPlot()->xAxis;
        const QCPAxis* y = parentPlot()->yAxis;
        m_paint(*painter, QTransform(x->coordToPixel(1) - x->coordToPixel(0), 0, 0,
                                     y->coordToPixel(1) - y->coordToPixel(0), x->coordToPixel(0), y->coordToPixel(0)));
    }

private:
    Plot::Layer m_paint;
    bool m_isInAxes;
};

/// Round steps, far enough apart for their labels, but never fewer than two: one alone gives no scale.
class RoomyTicker : public QCPAxisTicker {
public:
    explicit RoomyTicker(const QCPAxis* axis) : m_axis(axis) {}

protected:
    double getTickStep(const QCPRange& range) override {
        const bool isLevel = m_axis->orientation() == Qt::Horizontal;
        const int pixels = std::max(1, isLevel ? m_axis->axisRect()->width() : m_axis->axisRect()->height());
        const double line = range.size() / pixels * QFontMetrics(m_axis->tickLabelFont()).height();
        const double lowestLabel = range.lower + (isLevel ? 0 : std::min(0.5 * line, 0.5 * range.size()));
        double step = roundStepAbove((isLevel ? 3.2 : 2.0) * line);
        while (std::floor(range.upper / step) - std::ceil(lowestLabel / step) < 1 && step > 0.05 * range.size())
            step = roundStepAbove(0.35 * step);
        return step;
    }

    int getSubTickCount(double /*step*/) override { return 0; }
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        // At the very foot of the upright axis, a label would run into the first of the level one.
        const bool isInCorner =
            m_axis->orientation() == Qt::Vertical && m_axis->axisRect()->bottom() - m_axis->coordToPixel(tick) <
                                                         0.5 * QFontMetrics(m_axis->tickLabelFont()).height();
        return isInCorner ? QString() : briefNumberText(tick);
    }

private:
    const QCPAxis* m_axis;
};

} // namespace

Plot::Plot(const QString& name, Layer content, Layer markers)
    : m_plot(new QCustomPlot(this)),
      m_enlarge(makeButton(name + "Enlarge", "⤢", tr("Show this plot alone, or both again"),
                           [this] { emit enlargeClicked(); })),
      m_content(this, 70, [this] { replot(); }), m_markers(this, 25, [this] { m_plot->layer(markerLayer)->replot(); }) {
    asControls(m_enlarge)->setParent(this);
    m_enlarge->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_plot->installEventFilter(this);
    setObjectName(name);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(120, 80);

    m_plot->addLayer(markerLayer, m_plot->layer("overlay"), QCustomPlot::limBelow);
    m_plot->layer(markerLayer)->setMode(QCPLayer::lmBuffered);
    m_plot->removeLayer(m_plot->layer("overlay"));
    new PaintedLayer(m_plot, "main", std::move(content));
    new PaintedLayer(m_plot, "axes", [this](QPainter& painter, const QTransform&) { paintCaptions(painter); });
    new PaintedLayer(
        m_plot, "axes", [this](QPainter& painter, const QTransform&) { paintColorBar(painter); }, false);
    new PaintedLayer(m_plot, markerLayer, std::move(markers));
    new PaintedLayer(m_plot, markerLayer, [this](QPainter& painter, const QTransform&) { paintReadout(painter); });
    m_plot->axisRect()->setAutoMargins(QCP::msNone);
    for (QCPAxis* axis : m_plot->axisRect()->axes()) {
        axis->setVisible(true);
        axis->setTickLabelPadding(3);
        axis->setLabelPadding(1);
        axis->setTicks(axis == m_plot->xAxis || axis == m_plot->yAxis);
        axis->setTicker(QSharedPointer<RoomyTicker>::create(axis));
    }
    applyFonts();
    applyColors();
    theme::onChange(this, [this] {
        applyColors();
        refreshContent();
    });
}

void Plot::applyColors() {
    m_plot->setBackground(theme::paper);
    for (QCPAxis* axis : m_plot->axisRect()->axes()) {
        axis->setBasePen(QPen(theme::steel));
        axis->setTickPen(QPen(theme::steel));
        axis->setTickLabelColor(theme::faintInk);
        axis->setLabelColor(theme::ink);
        axis->grid()->setPen(QPen(theme::tint(theme::rule, 0.6)));
        axis->grid()->setZeroLinePen(QPen(theme::rule));
    }
}

void Plot::applyFonts() {
    for (QCPAxis* axis : m_plot->axisRect()->axes()) {
        axis->setTickLabelFont(theme::scaled(font(), 0.85));
        axis->setLabelFont(theme::scaled(font(), 0.9));
    }
    const int line = fontMetrics().height();
    m_plot->axisRect()->setMargins(QMargins(qRound(3.9 * line), m_colorTop ? line + 2 : line / 3, line / 2,
                                            m_plot->xAxis->tickLabels() ? line + 2 : line / 3));
    applyView(size());
}

void Plot::setHorizontalTicksShown(bool areShown) {
    if (m_plot->xAxis->tickLabels() == areShown) return;
    m_plot->xAxis->setTickLabels(areShown);
    applyFonts();
    refreshContent();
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
    painter.setFont(theme::scaled(font(), 0.9, true));
    // A round picture leaves room beside it, for which the title is broken. A wide one leaves room above it.
    const QString unbroken = m_title.simplified();
    const bool isWide = m_scales == Scales::Equal && m_view.width() > 2 * m_view.height();
    const bool isOneLine = isWide && painter.fontMetrics().horizontalAdvance(unbroken) <= area.width();
    paintCaption(painter, area, Qt::AlignLeft | Qt::AlignTop, isOneLine ? unbroken : m_title);
    painter.setFont(theme::scaled(font(), 0.9));
    if (m_plot->xAxis->tickLabels()) paintCaption(painter, area, Qt::AlignRight | Qt::AlignBottom, m_horizontalLabel);
}

void Plot::paintColorBar(QPainter& painter) const {
    if (!m_colorTop) return;
    const QRect area = m_plot->axisRect()->rect();
    const int line = fontMetrics().height();
    painter.setFont(theme::scaled(font(), 0.85));
    painter.setPen(theme::ink);
    const QString lead = m_colorSymbol + (m_isColorCount ? " " : "  0 ");
    const QString top = m_isColorCount ? QString() : QString(' ' + roundedText(*m_colorTop));
    const int leadWidth = painter.fontMetrics().horizontalAdvance(lead);
    const int right = area.right() - painter.fontMetrics().horizontalAdvance(top);
    const int wanted = m_isColorCount ? qRound(1.3 * line * (*m_colorTop + 1)) : 8 * line;
    const QRect strip(QPoint(std::max(leadWidth + 2, right - wanted), area.top() - line - 2),
                      QPoint(right, area.top() - 3));
    painter.drawText(strip.adjusted(-leadWidth, 0, 0, 0), Qt::AlignLeft | Qt::AlignVCenter, lead);
    if (m_isColorCount) {
        paintCountKey(painter, strip);
        return;
    }
    painter.drawText(QRect(strip.topLeft(), QPoint(area.right(), strip.bottom())), Qt::AlignRight | Qt::AlignVCenter,
                     top);
    QLinearGradient colors(strip.topLeft(), strip.topRight());
    for (int stop = 0; stop <= 8; ++stop) colors.setColorAt(stop / 8.0, theme::heat(stop / 8.0));
    painter.fillRect(strip.adjusted(0, line / 5, 0, -line / 5), colors);
}

void Plot::paintCountKey(QPainter& painter, const QRect& strip) const {
    const int top = qRound(m_colorTop.value_or(1));
    const double width = double(strip.width()) / (top + 1);
    const int every = qCeil(painter.fontMetrics().horizontalAdvance(QString::number(top)) / width);
    const auto patch = [&](int count) {
        return QRectF(strip.left() + count * width, strip.top(), width, strip.height());
    };
    for (int count = 0; count <= top; ++count) painter.fillRect(patch(count), theme::heat(double(count) / top));
    for (int count = 0; count <= top; count += every) {
        painter.setPen(2 * count > top ? Qt::black : Qt::white);
        painter.drawText(patch(count), Qt::AlignCenter | Qt::TextDontClip, QString::number(count));
    }
}

void Plot::paintReadout(QPainter& painter) const {
    if (!m_hovered || !m_readout) return;
    painter.setFont(theme::scaled(font(), 0.9));
    paintCaption(painter, m_plot->axisRect()->rect().adjusted(4, 2, -4, -2), Qt::AlignLeft | Qt::AlignBottom,
                 m_readout(*m_hovered));
}

void Plot::setColorScale(std::optional<double> top, const QString& symbol, bool isCount) {
    m_isColorCount = isCount;
    m_colorSymbol = symbol;
    const bool hadBar = m_colorTop.has_value();
    m_colorTop = top > 0 ? top : std::nullopt;
    if (m_colorTop.has_value() != hadBar) applyFonts();
    refreshContent();
}

QStringList Plot::verticalTicks() const {
    QStringList labels = m_plot->yAxis->tickVectorLabels();
    labels.removeAll({});
    return labels;
}

QPoint Plot::pixelOf(const QPointF& place) const {
    return QPointF(m_plot->xAxis->coordToPixel(place.x()), m_plot->yAxis->coordToPixel(place.y())).toPoint();
}

bool Plot::eventFilter(QObject* /*watched*/, QEvent* event) {
    const bool isPress = event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick;
    if (!isPress && event->type() != QEvent::MouseMove && event->type() != QEvent::Leave) return false;
    const auto* mouse = dynamic_cast<QMouseEvent*>(event);
    m_hovered.reset();
    if (mouse && m_plot->axisRect()->rect().contains(mouse->pos())) {
        m_hovered = QPointF(m_plot->xAxis->pixelToCoord(mouse->position().x()),
                            m_plot->yAxis->pixelToCoord(mouse->position().y()));
        if (mouse->buttons() == Qt::LeftButton) emit pointed(*m_hovered, isPress);
    }
    refreshMarkers();
    return mouse != nullptr;
}

QSize Plot::exportSize() const { return fontMetrics().height() * QSize(24, 20); }

void Plot::paintSideBySide(QPaintDevice& device, const QList<Plot*>& plots) {
    const QSize each = plots.front()->exportSize();
    const double scale = double(device.height()) / each.height();
    QCPPainter painter(&device);
    painter.setMode(QCPPainter::pmVectorized, device.devType() != QInternal::Image);
    painter.setMode(QCPPainter::pmNonCosmetic);
    painter.scale(scale, scale);
    for (Plot* plot : plots) {
        plot->applyView(each);
        // Twice, because the first layout only settles the size that the tick steps depend on.
        for (int pass = 0; pass < 2; ++pass) plot->m_plot->toPainter(&painter, each.width(), each.height());
        plot->applyView(plot->size());
        painter.translate(each.width(), 0);
    }
}

QImage Plot::pictureOf(const QList<Plot*>& plots) {
    const QSize each = 2 * plots.front()->exportSize();
    QImage image(each.width() * int(plots.size()), each.height(), QImage::Format_RGB32);
    paintSideBySide(image, plots);
    return image;
}

QByteArray Plot::pdfOf(const QList<Plot*>& plots) {
    const QSize each = plots.front()->exportSize();
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&bytes);
    pdf.setResolution(72);
    pdf.setPageSize(
        QPageSize(QSize(each.width() * int(plots.size()), each.height()), QString(), QPageSize::ExactMatch));
    pdf.setPageMargins({});
    paintSideBySide(pdf, plots);
    return bytes.data();
}

void Plot::setView(const QRectF& view, Scales scales) {
    m_scales = scales;
    m_view = view;
    applyView(size());
}

void Plot::applyView(const QSize& size) {
    const QSizeF pixels = QSizeF(size.shrunkBy(m_plot->axisRect()->margins())).expandedTo({1, 1});
    const double perPixel = std::max(m_view.width() / pixels.width(), m_view.height() / pixels.height());
    m_plot->xAxis->setRange(m_view.center().x(), m_scales == Scales::Free ? m_view.width() : perPixel * pixels.width(),
                            Qt::AlignCenter);
    m_plot->yAxis->setRange(m_view.center().y(),
                            m_scales == Scales::Free ? m_view.height() : perPixel * pixels.height(), Qt::AlignCenter);
    refreshContent();
}

void Plot::refreshContent() { m_content.request(); }

void Plot::replot() {
    // The tick steps depend on the size of the axes, which a replot settles only after choosing them.
    m_plot->plotLayout()->update(QCPLayoutElement::upLayout);
    m_plot->replot(QCustomPlot::rpQueuedRefresh);
}

void Plot::refreshMarkers() {
    if (isVisible()) m_markers.request();
}

void Plot::showEvent(QShowEvent* /*event*/) { replot(); }

void Plot::resizeEvent(QResizeEvent* /*event*/) {
    m_plot->setGeometry(rect());
    const int side = fontMetrics().height() + 3;
    m_enlarge->parentWidget()->setGeometry(0, height() - side, side, side);
    applyView(size());
}

void Plot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) applyFonts();
    QWidget::changeEvent(event);
}

} // namespace armscope::ui
