#include "ui/panels/joint_map_axes.h"

#include "ui/widgets/notation.h"

#include <algorithm>

namespace armscope::ui {

Vector2 JointMapAxes::scale() const {
    return {fromSi(1, quantityOf(chain.joints()[joints[0]].type), units),
            fromSi(1, quantityOf(chain.joints()[joints[1]].type), units)};
}

QString JointMapAxes::label(std::size_t axis) const {
    return withUnit(jointSymbol(chain, joints.at(axis)), quantityOf(chain.joints()[joints.at(axis)].type), units);
}

QPointF JointMapAxes::placeOf(const JointValues& q) const {
    return {scale().x() * q[joints[0]], scale().y() * q[joints[1]]};
}

Vector2 JointMapAxes::valuesAt(const QPointF& place) const {
    return Vector2(place.x(), place.y()).cwiseQuotient(scale());
}

JointValues JointMapAxes::withValues(JointValues q, const Vector2& values) const {
    for (const int axis : {0, 1}) {
        const Range range = chain.joints()[joints.at(axis)].range;
        q[joints.at(axis)] = std::clamp(values[axis], range.min, range.max);
    }
    return q;
}

} // namespace armscope::ui
