#pragma once

#include "core/workspace/region.h"

#include <QPainter>
#include <QPainterPath>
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
    void refreshContent();
    void refreshMarkers();

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void applyFonts();
    void applyView();

    QCustomPlot* m_plot;
    QRectF m_view{-1, -1, 2, 2};
    bool m_isContentStale = false;
};

/// The lines as a path, each point scaled.
QPainterPath pathOf(const std::vector<Polyline>& lines, double scale);

} // namespace armscope::ui
