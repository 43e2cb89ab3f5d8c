#include "core/model/dh_row.h"

namespace armscope {

std::array<RowMove, 4> movesOf(const DhRow& row, Convention convention) {
    using enum FieldKind;
    if (convention == Convention::Standard) return {{{Theta, row.theta}, {D, row.d}, {A, row.a}, {Alpha, row.alpha}}};
    return {{{Alpha, row.alpha}, {A, row.a}, {Theta, row.theta}, {D, row.d}}};
}

Transform partialProduct(std::span<const RowMove> moves, double progress) {
    Transform product = Transform::Identity();
    for (const RowMove& move : moves) {
        product = product * (move.turns() ? turn : slide)(move.axis(), std::clamp(progress, 0.0, 1.0) * move.amount);
        progress -= 1;
    }
    return product;
}

double& valueOf(DhRow& row, FieldKind kind) {
    if (kind > FieldKind::Alpha) throw std::invalid_argument("a row's values are theta, d, a and alpha");
    return row.*std::array{&DhRow::theta, &DhRow::d, &DhRow::a, &DhRow::alpha}.at(static_cast<std::size_t>(kind));
}

DhRow nearestRow(const Transform& step, Convention convention) {
    // A modified row is the inverse of the standard one with every value negated.
    const Transform standard = convention == Convention::Standard ? step : step.inverse();
    const double sign = convention == Convention::Standard ? 1 : -1;
    const double theta = std::atan2(standard(1, 0), standard(0, 0));
    return {.theta = sign * theta,
            .d = sign * standard(2, 3),
            .a = sign * (standard(0, 3) * std::cos(theta) + standard(1, 3) * std::sin(theta)),
            .alpha = sign * std::atan2(standard(2, 1), standard(2, 2))};
}

std::vector<Field> changedValues(const Chain& before, const Chain& after) {
    std::vector<Field> fields;
    for (std::size_t row = 0; row < std::min(before.rows().size(), after.rows().size()); ++row) {
        DhRow old = before.rows()[row];
        for (const RowMove& move : movesOf(after.rows()[row], Convention::Standard)) {
            if (move.amount != valueOf(old, move.value)) fields.push_back({move.value, row});
        }
    }
    return fields;
}

} // namespace armscope
