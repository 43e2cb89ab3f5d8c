#ifdef _WIN32

#include "app/commands/process.h"

#include "core/model/input_error.h"

#include <windows.h>

#include <shellapi.h>

#include <cstdio>
#include <cstdlib>

namespace armscope::app {
namespace {

std::string utf8Of(const wchar_t* text) {
    std::string bytes(std::size_t(WideCharToMultiByte(CP_UTF8, 0, text, -1, nullptr, 0, nullptr, nullptr)), '\0');
    WideCharToMultiByte(CP_UTF8, 0, text, -1, bytes.data(), int(bytes.size()), nullptr, nullptr);
    bytes.pop_back();
    return bytes;
}

/// The window's program has no console of its own, but its errors belong on the one that it was started from.
void joinParentConsole() {
    const auto isRedirected = [](DWORD stream) {
        const DWORD type = GetFileType(GetStdHandle(stream));
        return type == FILE_TYPE_DISK || type == FILE_TYPE_PIPE;
    };
    const bool keepsOutput = isRedirected(STD_OUTPUT_HANDLE);
    const bool keepsErrors = isRedirected(STD_ERROR_HANDLE);
    if (!AttachConsole(ATTACH_PARENT_PROCESS)) return;
    if (!keepsOutput) std::freopen("CONOUT$", "w", stdout);
    if (!keepsErrors) std::freopen("CONOUT$", "w", stderr);
}

} // namespace

void prepareProcess(ProcessKind kind) {
    if (kind == ProcessKind::Window) joinParentConsole();
    // The code page belongs to the console, which outlives us.
    static const UINT usualPage = GetConsoleOutputCP();
    if (SetConsoleOutputCP(CP_UTF8)) std::atexit([] { SetConsoleOutputCP(usualPage); });
}

std::vector<std::string> argumentsOf(int /*argc*/, char** /*argv*/) {
    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int index = 1; index < count; ++index) arguments.push_back(utf8Of(wide[index]));
    LocalFree(wide);
    return arguments;
}

std::filesystem::path ownProgram(const char* /*startedAs*/) {
    std::wstring name(32768, L'\0');
    name.resize(GetModuleFileNameW(nullptr, name.data(), DWORD(name.size())));
    return name;
}

int handOverTo(const std::filesystem::path& program, char** /*argv*/) {
    // As it was typed, so that nothing has to be quoted again.
    std::wstring commandLine = GetCommandLineW();
    STARTUPINFOW start{};
    start.cb = sizeof start;
    start.dwFlags = STARTF_USESTDHANDLES;
    start.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
    start.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
    start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
    PROCESS_INFORMATION process{};
    if (!CreateProcessW(program.c_str(), commandLine.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &start,
                        &process))
        throw InputError("cannot be started: " + std::system_category().message(int(GetLastError())));
    CloseHandle(process.hThread);
    // A console that Explorer opened for this program alone would stay open behind the window.
    if (DWORD user = 0; GetConsoleProcessList(&user, 1) == 1) FreeConsole();
    WaitForSingleObject(process.hProcess, INFINITE);
    DWORD status = 0;
    GetExitCodeProcess(process.hProcess, &status);
    CloseHandle(process.hProcess);
    return int(status);
}

} // namespace armscope::app

#endif
