#pragma once

#include "core/derivation/derivation.h"
#include "core/symbolic/symbolic_arm.h"

namespace armscope::detail {

/// The loop in symbols. It gives names to what later steps will use, and adds the steps that define those names.
class SymbolicLoop {
public:
    /// The robot's joints must have no offsets and no flips. Adds the step that takes off the base and the tool.
    SymbolicLoop(const Robot& robot, const EquationOptions& options, Derivation& derivation);

    /// Joints that are left out of a product, or given a whole number of right angles or of length units.
    using Pins = std::map<std::size_t, int>;

    Algebra& algebra() { return m_algebra; }
    const SymbolicArm& arm() const { return m_arm; }
    /// Sums start with the target's side of things.
    Formula formulaOf(const Polynomial& polynomial) const;
    /// Whether it holds nothing but the table's constants.
    bool isConstant(const Polynomial& polynomial) const;
    /// The cosine and the sine of a revolute joint, or a prismatic joint's square and its value.
    CosineAndSine powersOf(std::size_t joint);
    /// Adds a variable, with a number after its name if that is taken, and its line.
    Polynomial define(DerivationStep& step, const std::string& name, std::optional<Quantity> quantity, Term value);

    /// Works a point out from the target, and names it.
    void introduce(const Landmark& point, const Pins& unknown);
    /// Names its coordinates at the cut, up to which all joints have to be known.
    void restate(const Landmark& point, Cut cut);
    /// The same for the whole orientation, and only the first time.
    void restateOrientation(std::size_t frame);

    SymbolicVector throughArm(const Landmark& landmark, Cut cut, const Pins& pins);
    SymbolicVector throughTarget(const Landmark& landmark, Cut cut, const Pins& pins);

private:
    /// Three directions and a point.
    using Matrix = std::array<SymbolicVector, 4>;
    struct NamedPoint {
        std::string letter;
        /// Its coordinates at each cut where they have names.
        std::map<Cut, SymbolicVector> coordinates;
        /// In the last frame.
        SymbolicVector fromEnd;
    };

    Polynomial variable(const std::string& name, std::optional<Quantity> quantity,
                        std::optional<std::array<int, 2>> entry = {});
    /// The pose of the frame at `to` in the one at `from`, whichever comes first.
    Matrix between(Cut from, Cut to, const Pins& pins);
    Matrix productOf(std::span<const SymbolicMove> moves, bool isInverse);
    SymbolicVector applied(const Matrix& matrix, const SymbolicVector& vector, bool isPoint) const;
    std::string entryName(int row, int column) const;
    void takeOffMounts(const Robot& robot);

    Derivation& m_derivation;
    const ArmLoop& m_loop;
    Algebra m_algebra;
    SymbolicArm m_arm;
    std::span<const SymbolicMove> m_moves;
    /// The pose of the last frame at each cut where its entries have names. Only at cut 0 does its point count.
    std::map<Cut, Matrix> m_targets;
    std::map<Landmark, NamedPoint> m_points;
};

} // namespace armscope::detail
