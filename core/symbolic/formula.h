#pragma once

#include <span>
#include <string>
#include <vector>

namespace armscope {

/// A formula as a tree, ready to print. Angles are in radians, and lengths in the robot's unit.
struct Formula {
    enum class Kind { Number, Pi, Degrees, Name, Joint, Sum, Product, Negate, Divide, Power, Sqrt, Sin, Cos };

    Kind kind = Kind::Number;
    /// The value of a Number or a Name, the degrees of Degrees, or the index of a Joint, from 0.
    double number = 0;
    /// A Name's name. For Sin and Cos, the subscript of the shorthand, such as "23" or "12-4", if there is one.
    std::string text;
    std::vector<Formula> operands;

    bool operator==(const Formula&) const = default;
};

/// Row by row.
using FormulaMatrix = std::vector<std::vector<Formula>>;

/// `q` is in radians and the robot's length unit. Throws std::out_of_range if it lacks a joint of the formula.
double valueOf(const Formula& formula, std::span<const double> q);

/// Numbers are multiplied, signs gathered, and equal neighbours written as a power.
Formula productFormula(std::span<const Formula> factors);

struct Definition {
    /// A Name, which has no value of its own.
    Formula name;
    Formula formula;
    /// The same without such names, and so with a value.
    Formula whole;
};

/// Gives names u1, u2 … to sums that stand in several places, in the entries that have more symbols than `longest`.
/// Each definition uses only earlier ones.
std::vector<Definition> nameSubexpressions(FormulaMatrix& matrix, std::size_t longest);

namespace detail {
std::size_t symbolsIn(const Formula& formula);
/// The formula itself and everything in it, outermost first.
template <class Visit>
void forEachPart(const Formula& formula, const Visit& visit) {
    visit(formula);
    for (const Formula& operand : formula.operands) forEachPart(operand, visit);
}
} // namespace detail

} // namespace armscope
