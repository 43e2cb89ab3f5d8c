#pragma once

#include "ui/document/throttle.h"

#include <QPainter>
#include <QPainterPath>
#include <QWidget>

#include <functional>
#include <optional>

class QCustomPlot;

namespace armscope::ui {

/// A 2D plot with axes. Its owner paints two layers: the content, redrawn rarely, and the markers, redrawn cheaply.
class Plot : public QWidget {
    Q_OBJECT

public:
    /// Paints in pixels; the transform takes plot coordinates there.
    using Layer = std::function<void(QPainter&, const QTransform&)>;

    Plot(const QString& name, Layer content, Layer markers);

    void setLabels(const QString& title, const QString& horizontal, const QString& vertical);
    enum class Scales { Equal, Free };
    /// Shows at least this much.
    void setView(const QRectF& view, Scales scales = Scales::Equal);
    /// A colour bar of theme::heat from 0 to this value, in whole steps for a count. It stands above the axes, and is
    /// left out where the top is none or zero.
    void setColorScale(std::optional<double> top, const QString& symbol = "w", bool isCount = false);
    /// Without the button that enlarges it.
    void setAlone(bool isAlone = true) { m_enlarge->setHidden(isAlone); }
    /// For a plot that shares its horizontal axis with the one below it.
    void setHorizontalTicksShown(bool areShown);
    /// What to write in the corner for the place under the mouse.
    void setReadout(std::function<QString(const QPointF&)> readout) { m_readout = std::move(readout); }
    /// The labels along the upright axis, from the bottom.
    QStringList verticalTicks() const;
    QPoint pixelOf(const QPointF& place) const;
    // Side by side.
    static QImage pictureOf(const QList<Plot*>& plots);
    static QByteArray pdfOf(const QList<Plot*>& plots);
    /// Soon, and no more often than the eye can follow.
    void refreshContent();
    void refreshMarkers();

signals:
    /// The left button went down, or moved while down.
    void pointed(const QPointF& place, bool isNewPress);
    void enlargeClicked();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    QSize exportSize() const;
    static void paintSideBySide(QPaintDevice& device, const QList<Plot*>& plots);
    void replot();
    void applyFonts();
    void applyColors();
    void applyView(const QSize& size);
    void paintColorBar(QPainter& painter) const;
    void paintCountKey(QPainter& painter, const QRect& strip) const;
    void paintReadout(QPainter& painter) const;
    void paintCaptions(QPainter& painter) const;

    QCustomPlot* m_plot;
    QString m_title;
    QString m_horizontalLabel;
    QRectF m_view{-1, -1, 2, 2};
    Scales m_scales = Scales::Equal;
    std::optional<double> m_colorTop;
    QString m_colorSymbol;
    bool m_isColorCount = false;
    std::function<QString(const QPointF&)> m_readout;
    std::optional<QPointF> m_hovered;
    QWidget* m_enlarge;
    Throttle m_content;
    Throttle m_markers;
};

} // namespace armscope::ui
