#pragma once

#include "core/workspace/section_maps.h"

#include <QPainter>
#include <QPainterPath>
#include <QTransform>

#include <span>

// What the plots' owners paint on them.
namespace armscope::ui {

/// The map in theme::heat from 0 to `top`, with each place scaled along x and y.
void paintMap(QPainter& painter, const QTransform& toPixels, const ScalarMap& map, const Vector2& scale, double top,
              bool isSmooth = true);

/// The same in any colours.
void paintMap(QPainter& painter, const QTransform& toPixels, const ScalarMap& map, const Vector2& scale,
              const std::function<QColor(double)>& colorOf, bool isSmooth = true);

/// Leaves the painter with the arrow's pen.
void paintArrow(QPainter& painter, const QPointF& from, const QPointF& to, const QColor& color);

/// A plot's view of these bounds in metres, with a margin, scaled to the plot's unit.
QRectF viewAround(const Eigen::AlignedBox2d& bounds, double armSize, double scale);

class Plot;

/// Names the plot and its axes, for a level or a vertical plane.
void labelSection(Plot& plot, const Transform& plane, Units units);

/// Takes points of the world to a plot of this plane, seen straight on.
struct PlaneInPlot {
    Transform plane;
    /// From metres to the plot's unit.
    double scale = 1;
    QTransform toPixels;

    QPointF pixelOf(const Vector3& point) const;
    /// As sticks, whose width suits this type.
    void paintLinks(QPainter& painter, std::span<const Vector3> corners, const QColor& color, const QFont& font) const;
};
/// The point of the world at a place in such a plot.
Vector3 pointInPlane(const Transform& plane, double scale, const QPointF& place);

/// The dot that marks the present pose, with a word beside it.
void paintPoseMarker(QPainter& painter, const QPointF& pixel, const QString& label, const QFont& font);

/// Red on a pale rim, to show on any colour.
void paintSingularCurves(QPainter& painter, const QPainterPath& pixels);

/// The lines as a path, each point scaled.
QPainterPath pathOf(const std::vector<Polyline>& lines, double scale);

} // namespace armscope::ui
