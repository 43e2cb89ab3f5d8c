#include "app/commands/command_line.h"
#include "app/commands/process.h"
#include "core/io/file_name.h"
#include "core/model/input_error.h"

// The commands. The window is a program of its own, so that they start without loading Qt.
int main(int argc, char** argv) {
    using namespace armscope;
    app::prepareProcess(app::ProcessKind::Command);
    return app::runCommandLine(app::argumentsOf(argc, argv), [argv](const app::Options& /*options*/) {
        const std::filesystem::path window = app::ownProgram(argv[0]).parent_path() / ARMSCOPE_WINDOW_PROGRAM;
        return atPlace(detail::nameOfPath(window), [&] {
            if (!std::filesystem::exists(window))
                throw InputError(
                    "the window's program is missing; only the commands work, which \"armscope --help\" lists");
            return app::handOverTo(window, argv);
        });
    });
}
