#pragma once

#include "core/model/chain.h"
#include "core/model/units.h"

#include <QPointF>
#include <QString>
#include <array>

namespace armscope::ui {

/// The joints across and up a map of joint space, which is plotted in the robot's units.
struct JointMapAxes {
    const Chain& chain;
    std::array<std::size_t, 2> joints;
    Units units;

    /// From radians and metres to the plot's units.
    Vector2 scale() const;
    QString label(std::size_t axis) const;
    QPointF placeOf(const JointValues& q) const;
    Vector2 valuesAt(const QPointF& place) const;
    /// With the two joints at these values, as far as their ranges go.
    JointValues withValues(JointValues q, const Vector2& values) const;
};

} // namespace armscope::ui
