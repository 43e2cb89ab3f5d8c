#pragma once

#include "core/model/chain.h"
#include "core/model/field.h"

// One row of a table, taken apart and put together.
namespace armscope {

/// A rotation about, or a translation along, an axis of the current frame.
struct RowMove {
    FieldKind value = FieldKind::Theta;
    double amount = 0;

    /// Whether it is a rotation, and not a translation.
    bool turns() const { return value == FieldKind::Theta || value == FieldKind::Alpha; }
    Axis axis() const { return value == FieldKind::Theta || value == FieldKind::D ? Axis::Z : Axis::X; }
};

/// In the convention's order: θ, d, a, α, or α, a, θ, d.
std::array<RowMove, 4> movesOf(const DhRow& row, Convention convention);

/// The product of the moves so far. At 1.5, the first is done and the second half done; at 4 it is the row's matrix.
Transform partialProduct(std::span<const RowMove> moves, double progress);

/// θ, d, a or α. Throws std::invalid_argument for another kind.
double& valueOf(DhRow& row, FieldKind kind);

/// The row nearest to this transform, which is exact only where the transform keeps rules DH1 and DH2.
DhRow nearestRow(const Transform& step, Convention convention);

/// The θ, d, a and α that differ, in the rows that both chains have.
std::vector<Field> changedValues(const Chain& before, const Chain& after);

} // namespace armscope
