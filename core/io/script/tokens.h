#pragma once

#include "core/io/source/source.h"

#include <map>

// One tokenizer for MATLAB, Python and C, since a README may hold all three.
namespace armscope::detail {

struct Token {
    enum class Kind { Name, Number, Text, Sign, LineEnd, End };

    Kind kind = Kind::End;
    std::string text;
    /// An index into the source.
    std::size_t line = 0;
    bool followsSpace = false;

    bool is(std::string_view sign) const { return kind == Kind::Sign && text == sign; }
};

struct Script {
    /// The last one is the End.
    std::vector<Token> tokens;
    /// By their lines, without their marks.
    std::map<std::size_t, std::string> comments;
};

/// In MATLAB and C, % and // start a comment. In a Python script they may be operators.
enum class Comments { AnyStyle, LikelyPython };

/// Throws InputError past a limit.
Script scriptOf(const Source& source, Comments comments = Comments::AnyStyle);

} // namespace armscope::detail
