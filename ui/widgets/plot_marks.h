#pragma once

#include "core/workspace/section_maps.h"

#include <QPainter>
#include <QPainterPath>

// What the plots' owners paint on them.
namespace armscope::ui {

/// The map in theme::heat from 0 to `top`, with each place scaled along x and y.
void paintMap(QPainter& painter, const QTransform& toPixels, const ScalarMap& map, const Vector2& scale, double top);

/// The dot that marks the present pose, with a word beside it.
void paintPoseMarker(QPainter& painter, const QPointF& pixel, const QString& label, const QFont& font);

/// Red on a pale rim, to show on any colour.
void paintSingularCurves(QPainter& painter, const QPainterPath& pixels);

/// The lines as a path, each point scaled.
QPainterPath pathOf(const std::vector<Polyline>& lines, double scale);

} // namespace armscope::ui
