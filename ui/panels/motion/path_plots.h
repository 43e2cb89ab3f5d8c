#pragma once

#include "core/ik/path.h"
#include "ui/document/document.h"

#include <QWidget>

class QPainter;

namespace armscope::ui {

class Plot;

/// A path over time: joint values, joint rates and the clearance from singularities.
class PathPlots : public QWidget {
    Q_OBJECT

public:
    explicit PathPlots(Document& document);

    void setPath(const PlannedPath& path);
    void setTime(double time);

signals:
    void timeChosen(double time);

private:
    /// In the order of PathPlot.
    enum Curve { Values, Rates, Clearance };

    void paintCurves(QPainter& painter, const QTransform& toPixels, Curve curve) const;

    const Document& m_document;
    std::array<Plot*, 3> m_plots{};
    /// By plot and joint, in the robot's units.
    std::array<std::vector<QPolygonF>, 3> m_lines;
    std::optional<double> m_stopTime;
    double m_time = 0;
};

} // namespace armscope::ui
