#pragma once

#include "core/base/effort.h"
#include "core/kinematics/singularity.h"
#include "core/symbolic/formula.h"

// Kinematics in symbols. These take turns, since GiNaC is not thread-safe. Each throws InputError for a bad robot, and
// Cancelled.
namespace armscope {

struct EquationOptions {
    /// Write numeric lengths as a2, d4, where no parameter has that name.
    bool namesLengths = false;
    /// The work is given up when a result passes this many terms, which bounds its time and memory.
    std::size_t mostTerms = 3000;
    Effort effort;
};

/// From radians and metres to what valueOf takes.
JointValues formulaValuesOf(const Chain& chain, std::span<const double> q, LengthUnit unit);

/// The 4×4 product of the rows from `first` up to `end`, from 0, so T_first_end. None if it is too large. Throws
/// std::out_of_range for rows that the robot lacks.
std::optional<FormulaMatrix> symbolicRows(const Robot& robot, std::size_t first, std::size_t end,
                                          const EquationOptions& options = {});

/// H, with the base and the tool. None if it is too large.
std::optional<FormulaMatrix> symbolicPose(const Robot& robot, const EquationOptions& options = {});

/// The matrices whose product is H: the base, each row and the tool. They are never too large.
std::vector<FormulaMatrix> symbolicFactors(const Robot& robot, const EquationOptions& options = {});

/// The geometric Jacobian, with the rows vx, vy, vz, wx, wy, wz. None if it is too large.
std::optional<FormulaMatrix> symbolicJacobian(const Robot& robot, const EquationOptions& options = {});

struct DeterminantFactor {
    Formula formula;
    /// The singularity where it is zero. None for a factor that never is, such as a length.
    std::optional<SingularityKind> kind;
    /// Its size in ordinary poses, to tell when it has vanished.
    double scale = 1;
};

struct SymbolicDeterminant {
    /// Their product is the determinant. Empty if there is none, or it is too large.
    std::vector<DeterminantFactor> factors;
    /// Which rows it is of, or why there are no factors.
    std::string note;
};

/// Of the rows of the arm's default task that are not always zero.
SymbolicDeterminant symbolicDeterminant(const Robot& robot, const EquationOptions& options = {});

} // namespace armscope
