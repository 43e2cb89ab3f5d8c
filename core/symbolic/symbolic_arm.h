#pragma once

#include "core/symbolic/algebra.h"

namespace armscope::detail {

using SymbolicVector = std::array<Polynomial, 3>;

/// A rotation about, or a translation along, an axis of the current frame.
struct SymbolicMove {
    Axis axis = Axis::Z;
    /// A turn is whole right angles and the rest.
    int quarters = 0;
    AngleSum angle;
    Polynomial distance = 0;
    std::optional<std::size_t> joint;
    /// The joint's positive motion is along −z.
    bool isFlipped = false;
    /// Of a coupled row, which has these in the place of a joint: by joint, in radians and the length unit.
    std::vector<double> factors;

    SymbolicMove inverse() const;
};

/// A robot's cells as moves.
class SymbolicArm {
public:
    SymbolicArm(const Robot& robot, const EquationOptions& options, Algebra& algebra);

    const Chain& chain() const { return m_chain; }
    /// Part 0 is the base, then come the rows, and last the tool.
    std::span<const SymbolicMove> moves(std::size_t firstPart, std::size_t endPart) const;
    std::span<const SymbolicMove> moves() const { return m_moves; }
    /// In radians or the robot's length unit, as typed where that gives the right value, and otherwise as a number.
    Formula formulaOf(const Cell& cell, Quantity quantity) const;

private:
    void addRotation(Axis axis, const Cell& cell, std::optional<std::size_t> joint = {}, bool isFlipped = false);
    void addTranslation(Axis axis, const Cell& cell, const std::string& name, std::optional<std::size_t> joint = {},
                        bool isFlipped = false);
    void couple(SymbolicMove& move, const Coupling& coupling);
    void addMount(const Mount& mount, const std::string& suffix);

    const Robot& m_robot;
    const EquationOptions& m_options;
    Algebra& m_algebra;
    Chain m_chain;
    std::vector<SymbolicMove> m_moves;
    std::vector<std::size_t> m_partStarts;
};

/// A growing product of moves, kept as R · Rot(axis, angle) · P with P a product of right angles. Turns about parallel
/// axes therefore add up in one angle, which is how c₁₂ arises without any search.
class SymbolicFrame {
public:
    explicit SymbolicFrame(Algebra& algebra);

    void append(const SymbolicMove& move);
    SymbolicVector direction(Axis axis) const;
    const SymbolicVector& origin() const { return m_origin; }

private:
    /// R · Rot(axis, angle) applied to a unit vector.
    SymbolicVector turned(int column) const;

    Algebra* m_algebra;
    std::array<SymbolicVector, 3> m_columns;
    int m_axis = 2;
    AngleSum m_angle;
    Rotation m_quarters = Rotation::Identity();
    SymbolicVector m_origin{0, 0, 0};
};

} // namespace armscope::detail
