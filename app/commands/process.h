#pragma once

#include <filesystem>
#include <string>
#include <vector>

// What differs between systems in starting a program.
namespace armscope::app {

enum class ProcessKind { Command, Window };

/// Makes the console show UTF-8, and makes a failed write an error that can be explained.
void prepareProcess(ProcessKind kind);

/// Without the program's name. They are UTF-8 on Windows, where main gets them in a code page that loses letters.
std::vector<std::string> argumentsOf(int argc, char** argv);

/// The running program's file, past any symbolic link.
std::filesystem::path ownProgram(const char* startedAs);

/// Runs the other program with this one's arguments, in its place where the system can, and else returns its exit
/// status. Throws InputError.
int handOverTo(const std::filesystem::path& program, char** argv);

} // namespace armscope::app
