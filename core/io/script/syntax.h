#pragma once

#include "core/io/script/tokens.h"

#include <optional>

namespace armscope::detail {

struct Syntax {
    enum class Kind {
        Number,
        Name,
        Text,
        /// `text` is the operator: a sign, "and", "or", "not", "in", or "if" with the value, the condition and the
        /// other.
        Operation,
        /// Round, square or curly brackets after the first part. `text` is the opening one.
        Call,
        Member,
        /// Its parts are Rows, and `text` is its opening bracket.
        List,
        Row,
        /// A keyword argument or a dictionary's entry. `text` is the key.
        Pair
    };

    Kind kind = Kind::Name;
    std::string text;
    std::vector<Syntax> parts;
    /// Indices into the source.
    std::size_t line = 0;
    std::size_t lastLine = 0;
    std::size_t height = 0;
};

struct Statement {
    /// None for an expression that stands alone.
    std::vector<Syntax> targets;
    /// None if it could not be parsed.
    std::optional<Syntax> value;
    std::size_t line = 0;
    std::size_t lastLine = 0;
};

/// Inside square brackets, MATLAB parts cells by spaces and rows by line ends. The others do neither.
enum class Dialect { Matlab, Python };

/// The assignments and calls that can be made out. Prose and other code are passed over. A statement that does not
/// parse in the likely dialect is tried in the other.
std::vector<Statement> statementsOf(const Script& script, Dialect likely);

} // namespace armscope::detail
