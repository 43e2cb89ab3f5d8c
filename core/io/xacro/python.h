#pragma once

#include "core/io/xacro/python_value.h"

#include <functional>
#include <optional>
#include <span>

// The Python that descriptions use, worked out here. Nothing is run, and anything else is refused by its name.
namespace armscope::detail {

/// What an expression may ask of the document that it stands in.
struct PythonWorld {
    /// The name may lead through the namespaces of includes, as "arm.length" does.
    std::function<std::optional<PythonValue>(const std::string& name)> property;
    /// For load_yaml, arg and the messages. None for any other function.
    std::function<std::optional<PythonValue>(const std::string& function, std::span<const PythonValue> arguments)> call;
    /// It is told of the work done, and throws past the limit.
    std::function<void(std::size_t steps)> spend;
};

/// These throw InputError.
PythonValue valueOfPython(const std::string& expression, const PythonWorld& world);

/// None if there is no function or method of that name that takes these arguments.
std::optional<PythonValue> callPythonFunction(const std::string& name, std::span<const PythonValue> arguments);
std::optional<PythonValue> callPythonMethod(const PythonValue& object, const std::string& name,
                                            std::span<const PythonValue> arguments);

} // namespace armscope::detail
