#pragma once

#include "core/workspace/region.h"

#include <QElapsedTimer>
#include <QPainter>
#include <QPainterPath>
#include <QTimer>
#include <QWidget>

#include <functional>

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
    /// Shows at least this much, at the same scale on both axes.
    void setView(const QRectF& view);
    /// Soon, and no more often than the eye can follow.
    void refreshContent();
    bool isStale() const { return m_replotTimer.isActive(); }
    void refreshMarkers();

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void replot();
    void applyFonts();
    void applyView();
    void paintCaptions(QPainter& painter) const;

    QCustomPlot* m_plot;
    QString m_title;
    QString m_horizontalLabel;
    QRectF m_view{-1, -1, 2, 2};
    QTimer m_replotTimer;
    QElapsedTimer m_sinceReplot;
};

/// The lines as a path, each point scaled.
QPainterPath pathOf(const std::vector<Polyline>& lines, double scale);

} // namespace armscope::ui
