#pragma once

#include "core/ik/drive_check.h"
#include "core/ik/path.h"
#include "ui/document/document.h"

#include <QWidget>

class QPainter;

namespace armscope::ui {

class Plot;

/// A path over time: joint values, rates and accelerations, and the clearance from singularities.
class PathPlots : public QWidget {
    Q_OBJECT

public:
    explicit PathPlots(Document& document);

    void setPath(const PlannedPath& path, const detail::DriveCheck& check);
    /// The third stands below the values and the rates, unless one plot stands alone.
    void showPlots(detail::PathPlot third, std::optional<detail::PathPlot> alone);
    void setTime(double time);

signals:
    void timeChosen(double time);

private:
    /// In the order of PathPlot.
    enum Curve { Values, Rates, Clearance, Accelerations };

    void fitView(Curve curve, const PlannedPath& path);
    void paintLimits(QPainter& painter, const QTransform& toPixels, Curve curve) const;
    void paintCurves(QPainter& painter, const QTransform& toPixels, Curve curve) const;

    const Document& m_document;
    std::array<Plot*, 4> m_plots{};
    /// By plot and joint, in the robot's units.
    std::array<std::vector<QPolygonF>, 4> m_lines;
    /// By plot: the joint and its limit, in the same units.
    std::array<std::vector<std::pair<std::size_t, double>>, 4> m_limits;
    std::vector<detail::DriveExcess> m_excesses;
    std::optional<double> m_stopTime;
    double m_time = 0;
};

} // namespace armscope::ui
