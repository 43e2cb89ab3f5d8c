#pragma once

#include "app/commands/options.h"

#include <functional>

namespace armscope::app {

/// Returns the exit status.
using WindowOpener = std::function<int(const Options&)>;

/// Runs the command that the arguments name, or else opens the window. Prints any error, and returns the exit status.
int runCommandLine(const std::vector<std::string>& arguments, const WindowOpener& openWindow);

} // namespace armscope::app
