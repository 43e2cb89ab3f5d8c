#include "core/io/xacro/macro_parameters.h"

#include "core/model/expression.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

#include <algorithm>

namespace armscope::detail {
namespace {

constexpr std::string_view parameterSpaces = " \t\r\n";

void skipParameterSpaces(std::string_view& rest) {
    rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(parameterSpaces)));
}

bool takePrefix(std::string_view& rest, std::string_view prefix) {
    const bool hasPrefix = rest.starts_with(prefix);
    if (hasPrefix) rest.remove_prefix(prefix.size());
    return hasPrefix;
}

/// A default ends at the first space that is outside quotes, ${…} and $(…).
std::string takeDefault(std::string_view& rest) {
    std::size_t end = 0;
    while (end < rest.size() && parameterSpaces.find(rest[end]) == std::string_view::npos) {
        const std::string_view here = rest.substr(end);
        char closer = 0;
        if (here.starts_with("${")) closer = '}';
        if (here.starts_with("$(")) closer = ')';
        if (here.starts_with('\'') || here.starts_with('"')) closer = here.front();
        const std::size_t last = closer == 0 ? end : rest.find(closer, end + 1);
        if (last == std::string_view::npos) throw InputError("the default " + inQuotes(here) + " is not closed");
        end = last + 1;
    }
    std::string usual(rest.substr(0, end));
    rest.remove_prefix(end);
    return usual;
}

} // namespace

std::vector<MacroParameter> macroParametersIn(std::string_view list) {
    std::vector<MacroParameter> parameters;
    for (skipParameterSpaces(list); !list.empty(); skipParameterSpaces(list)) {
        if (parameters.size() == limits::keys) throw InputError("a macro is past the limit of 1,000 parameters");
        MacroParameter& parameter = parameters.emplace_back();
        parameter.name = list.substr(0, list.find_first_of(" \t\r\n:="));
        if (parameter.name.empty()) throw InputError("a parameter's name is missing before " + inQuotes(list));
        list.remove_prefix(parameter.name.size());
        skipParameterSpaces(list);
        if (!takePrefix(list, ":=") && !takePrefix(list, "=")) continue;
        skipParameterSpaces(list);
        parameter.isForwarded = takePrefix(list, "^|") || takePrefix(list, "^");
        if (std::string usual = takeDefault(list); !usual.empty()) parameter.usual = std::move(usual);
    }
    return parameters;
}

} // namespace armscope::detail
