#ifndef _WIN32

#include "app/commands/process.h"

#include "core/model/input_error.h"

#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <sstream>

namespace armscope::app {
namespace {

std::filesystem::path programByTheSystem() {
#ifdef __APPLE__
    std::string name(4096, '\0');
    auto size = std::uint32_t(name.size());
    return _NSGetExecutablePath(name.data(), &size) == 0 ? name.c_str() : "";
#else
    return "/proc/self/exe";
#endif
}

/// As a shell would find it.
std::filesystem::path programNamed(const std::string& name) {
    const char* search = std::getenv("PATH");
    std::istringstream folders(search && name.find('/') == std::string::npos ? search : "");
    for (std::string folder; std::getline(folders, folder, ':');) {
        std::filesystem::path program = std::filesystem::path(folder) / name;
        if (access(program.c_str(), X_OK) == 0) return program;
    }
    return name;
}

} // namespace

void prepareProcess(ProcessKind kind) {
    std::signal(SIGXFSZ, SIG_IGN);
    // A command ends quietly when its reader does, as in "armscope robots | head". A window has work to lose.
    if (kind == ProcessKind::Window) std::signal(SIGPIPE, SIG_IGN);
}

std::vector<std::string> argumentsOf(int argc, char** argv) { return {argv + (argc > 0 ? 1 : 0), argv + argc}; }

std::filesystem::path ownProgram(const char* startedAs) {
    std::error_code error;
    const std::filesystem::path program = std::filesystem::canonical(programByTheSystem(), error);
    return error ? std::filesystem::weakly_canonical(programNamed(startedAs)) : program;
}

int handOverTo(const std::filesystem::path& program, char** argv) {
    std::string name = program.string();
    std::vector<char*> arguments{name.data()};
    for (char** argument = argv + 1; *argument; ++argument) arguments.push_back(*argument);
    arguments.push_back(nullptr);
    execv(name.c_str(), arguments.data());
    throw InputError("cannot be started: " + std::generic_category().message(errno));
}

} // namespace armscope::app

#endif
