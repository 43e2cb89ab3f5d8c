#pragma once

#include "core/io/xacro/python_value.h"

namespace armscope::detail {

/// One node of a Python expression. Each kind says what `text` and `parts` hold.
struct PythonSyntax {
    enum class Kind {
        /// `value` is the number or the text.
        Constant,
        /// `text` is the name.
        Name,
        /// `text` is the sign, or "not". The one part is the operand.
        Unary,
        /// `text` is the sign, "and" or "or". The two parts are the operands.
        Binary,
        /// The first part is the left end. Each further one is a Unary that holds a sign and the next operand.
        Comparison,
        /// The parts of `a if b else c`, in that order.
        Conditional,
        /// The first part is what is called, and the rest are its arguments.
        Call,
        /// An argument of the form `text=part`.
        Keyword,
        /// `part.text`.
        Member,
        /// `first[second]`.
        Item,
        /// The start, the stop and the step. One that was left out is the constant None.
        Slice,
        List,
        Tuple,
        /// The parts are its keys and its values by turns.
        Dictionary,
        /// The first part is the element, and the rest are For and If clauses.
        Comprehension,
        /// The parts of `for first in second`.
        For,
        /// The one part is a comprehension's condition.
        If
    };

    Kind kind = Kind::Constant;
    std::string text;
    std::vector<PythonSyntax> parts;
    PythonValue value;
};

/// Throws InputError, which names what is not supported.
PythonSyntax parsePython(const std::string& expression);

} // namespace armscope::detail
