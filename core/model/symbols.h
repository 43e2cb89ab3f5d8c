#pragma once

#include "core/model/chain.h"
#include "core/model/field.h"

// Symbols and values in sentences, as UTF-8.
namespace armscope::detail {

/// "q" and 12 give "q₁₂".
std::string subscript(const std::string& symbol, std::size_t index);

/// How joint variables are written: q₁ and q₃, or θ₁ for a revolute joint and d₃ for a prismatic one.
enum class JointNotation { Q, ThetaAndD };

/// The value of a moving row that holds its joint variable.
inline FieldKind variableKindOf(JointType type) {
    return type == JointType::Prismatic ? FieldKind::D : FieldKind::Theta;
}

/// "q", "θ" or "d".
std::string jointLetter(JointType type, JointNotation notation);
/// "q₃" or "d₃". Joints are numbered without the fixed rows.
std::string jointSymbol(const Chain& chain, std::size_t joint, JointNotation notation);
/// For each joint, the same as a name in ASCII: "q1", "theta1", "d3".
std::vector<std::string> jointNames(const Chain& chain, JointNotation notation);

/// A row's θ, d, a or α as it stands in a sentence: "θ₂". Where that symbol is the joint variable's and the two differ,
/// it is written out: "θ₂ − 90°".
std::string dhValueText(const Chain& chain, Field field, Units units, JointNotation notation);

/// θ₂, d₂, a₂ or α₂ for the second row; a₁ and α₁ there in modified DH.
std::string dhSymbolText(FieldKind kind, std::size_t row, Convention convention);

/// What moves a row, without its offset: "−q₂", or "q₃ − q₂".
std::string rowVariableText(const Chain& chain, std::size_t row, JointNotation notation);
/// The joint's variable with its sign and its offset: "q₂ − 90°".
std::string variableWords(const Chain& chain, std::size_t joint, Units units, JointNotation notation);

/// The same for any row that moves, with its coupling: "q₃ − q₂ + 90°".
std::string rowValueWords(const Chain& chain, std::size_t row, Units units, JointNotation notation);

/// Metres or radians in the units, with a real minus sign: "−90°", "432 mm", "0".
std::string measureWords(double si, Quantity quantity, Units units);

} // namespace armscope::detail
