#pragma once

#include "core/io/xacro/python_value.h"

#include <optional>
#include <span>

// What Python does with texts. Each function throws InputError.
namespace armscope::detail {

/// Returns none if a text has no such method, or none that takes these arguments.
std::optional<PythonValue> callTextMethod(const std::string& text, const std::string& name,
                                          std::span<const PythonValue> arguments);

/// Returns pattern % values.
PythonValue formattedWithPercent(const std::string& pattern, const PythonValue& values);

/// Cuts the text at each of the separators, and leaves out the empty parts.
PythonValue wordsBetween(const std::string& text, std::string_view separators);

} // namespace armscope::detail
