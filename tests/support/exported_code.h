#pragma once

#include <array>
#include <string>
#include <vector>

namespace armscope::test {

/// The numbers that a C++ program and a Python script print. None for one that does not compile cleanly or run.
std::array<std::vector<double>, 2> numbersPrintedBy(const std::string& cpp, const std::string& python);

} // namespace armscope::test
