#pragma once

#include <optional>
#include <string>
#include <vector>

namespace armscope::detail {

struct MacroParameter {
    /// A block's name starts with * or **.
    std::string name;
    /// Written ^: the caller's property of the same name, if there is one.
    bool isForwarded = false;
    std::optional<std::string> usual;
};

/// Reads a list such as "a b:=1 c := 'x y' d:=^|${e * 2} *block **content". Throws InputError.
std::vector<MacroParameter> macroParametersIn(std::string_view list);

} // namespace armscope::detail
