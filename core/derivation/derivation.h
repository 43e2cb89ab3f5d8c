#pragma once

#include "core/base/effort.h"
#include "core/derivation/search.h"
#include "core/derivation/term.h"
#include "core/model/robot.h"
#include "core/model/symbols.h"

namespace armscope::detail {

/// Its value is in radians or the robot's length unit.
struct Variable {
    /// As a parameter's: "theta1", "w_x".
    std::string name;
    std::optional<Quantity> quantity;
    /// The row and the column, for an entry of the target.
    std::optional<std::array<int, 2>> entry;
};

struct DerivedLine {
    std::size_t variable = 0;
    Term value;
};

struct Equality {
    Term left;
    Term right;
    /// Of a condition: how far its sides may differ.
    double tolerance = 0;
};

/// A quantity that decides what a step can do, and the size below which it counts as zero.
struct Gauge {
    Formula value;
    double tiny = 0;
};

struct DerivationStep {
    enum class Kind {
        /// Takes the base or the tool off the target.
        Mounts,
        /// Finds a point from the target.
        Point,
        /// Writes that point in a later frame.
        Coordinates,
        /// Writes the orientation in a later frame.
        Orientation,
        Joint,
        /// Joints that have no formula.
        Gap,
        Conditions
    };

    Kind kind = Kind::Joint;
    std::string title;
    /// Symbols stand between dollar signs, by their names.
    std::string sentence;
    LoopEquation equation;
    /// The equation that it solves, or the conditions.
    std::vector<Equality> equalities;
    std::vector<DerivedLine> lines;
    /// Those that it finds.
    JointSet joints;
    /// What stands under its root.
    std::optional<Gauge> square;
    /// Where it is zero, the equation has lost its joint.
    std::optional<Gauge> lever;
    /// Of a distance: positive where the target is too far, and negative where it is too near.
    Formula excess;
};

/// Inverse kinematics as a textbook derives it. The first variables are the joints' θ or d, offsets included.
struct Derivation {
    ArmLoop loop;
    LengthUnit unit = LengthUnit::Metre;
    std::vector<Variable> variables;
    /// For each joint, the variable that is its q. Without an offset or a flip, that is the joint's own.
    std::vector<std::size_t> results;
    /// How far the move after each cut translates.
    std::vector<Formula> translations;
    std::vector<DerivationStep> steps;
    /// What the symbols mean, and what was assumed.
    std::string preface;
    /// Why there is no closed form. Empty if there is one.
    std::string obstacle;
};

/// Throws InputError for a bad robot, and Cancelled.
Derivation derive(const Robot& typed, IkGoal goal, JointNotation notation = JointNotation::ThetaAndD,
                  const Effort& effort = {});

} // namespace armscope::detail
