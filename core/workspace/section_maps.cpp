#include "core/workspace/section_maps.h"

#include <cmath>

namespace armscope {

std::optional<double> ScalarMap::at(const Vector2& point) const {
    const Eigen::Array2d place = (point - origin).array() / spacing.array();
    if (!(place > -1).all() || place.x() >= double(values.rows()) || place.y() >= double(values.cols()))
        return std::nullopt;
    double sum = 0;
    double weights = 0;
    for (const double x : {std::floor(place.x()), std::floor(place.x()) + 1}) {
        for (const double y : {std::floor(place.y()), std::floor(place.y()) + 1}) {
            if (x < 0 || y < 0 || x >= double(values.rows()) || y >= double(values.cols())) continue;
            const double value = values(Eigen::Index(x), Eigen::Index(y));
            const double weight = std::isnan(value) ? 0 : (1 - std::abs(x - place.x())) * (1 - std::abs(y - place.y()));
            if (weight > 0) sum += weight * value;
            weights += weight;
        }
    }
    return weights > 0 ? std::optional(sum / weights) : std::nullopt;
}

} // namespace armscope
