#pragma once

#include "core/io/xacro/python_value.h"

// Python's operators. Each function throws InputError.
namespace armscope::detail {

/// Takes one of + - * / // % ** & | ^.
PythonValue operate(const std::string& sign, const PythonValue& left, const PythonValue& right);

/// Takes one of == != < <= > >=, "in", "not in", "is" and "is not".
bool compare(const std::string& sign, const PythonValue& left, const PythonValue& right);

/// Returns whole[key].
PythonValue itemOf(const PythonValue& whole, const PythonValue& key);
/// Returns whole[start:stop:step]. Any of the three may be None.
PythonValue sliceOf(const PythonValue& whole, const PythonValue& start, const PythonValue& stop,
                    const PythonValue& step);

} // namespace armscope::detail
