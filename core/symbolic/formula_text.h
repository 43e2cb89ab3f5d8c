#pragma once

#include "core/symbolic/formula.h"

namespace armscope {

enum class Notation {
    /// Infix in q1, q2 …, the parameters, sin, cos, sqrt and pi.
    Plain,
    /// For mathematics mode.
    Latex,
    /// With only <i>, <sub> and <sup>.
    Html,
    Python,
    Matlab,
    Cpp
};

/// `shorthand` writes c₂₃ for cos(q₂ + q₃), in LaTeX and HTML. Names are escaped for the notation.
std::string formulaText(const Formula& formula, Notation notation, bool shorthand = false);

/// LaTeX: the matrix in brackets, which needs no package. Python, MATLAB and C++: a whole function of q with this name,
/// which holds the values of the parameters. Otherwise one row a line.
std::string formulaMatrixText(const FormulaMatrix& matrix, Notation notation, const std::string& functionName,
                              bool shorthand = false);

namespace detail {
/// In shorthand, and with each joint written exactly as given here.
std::string formulaTextWith(const Formula& formula, Notation notation, std::span<const std::string> jointTexts);
} // namespace detail

} // namespace armscope
