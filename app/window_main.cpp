#include "app/commands/arguments.h"
#include "app/commands/command_line.h"
#include "app/commands/process.h"
#include "core/io/file_name.h"
#include "core/io/lesson_json.h"
#include "core/io/text_file.h"
#include "core/model/compile.h"
#include "core/model/unit_change.h"
#include "ui/window/launch.h"

#include <charconv>
#include <utility>

namespace armscope::app {
namespace {

std::pair<int, int> readSize(const std::string& text) {
    std::pair<int, int> size;
    const char* end = text.data() + text.size();
    const char* cross = std::from_chars(text.data(), end, size.first).ptr;
    const bool wellFormed = (*cross == 'x' || *cross == 'X') && std::from_chars(cross + 1, end, size.second).ptr == end;
    if (!wellFormed || std::min(size.first, size.second) < 200 || std::max(size.first, size.second) > 8192) {
        throw InputError("--size", "expected WxH such as 1366x768, each from 200 to 8192, but found \"" + text + '"');
    }
    return size;
}

bool isLessonFile(const std::string& name) {
    const std::filesystem::path path = detail::pathNamed(name);
    std::error_code unreadable;
    Warnings ignored;
    return std::filesystem::is_regular_file(path, unreadable) &&
           detail::isLessonText(atPlace(name, [&] { return readTextFile(path, ignored); }));
}

int runWindow(const Options& options, const char* programName) {
    Options chosen = options;
    // A desktop hands over any file in the same way.
    if (!chosen.q && chosen.tab.empty() && isLessonFile(chosen.robot)) chosen.lesson = std::exchange(chosen.robot, {});
    if (chosen.robot.empty()) chosen.robot = bundledRobots().front().name;
    Subject subject = loadSubject(chosen);
    const JointValues q = chosenJointValues(subject, chosen);
    if (options.q) subject.robot.q = cellsOf(subject.chain, q, subject.robot.units);
    // A URDF is in radians because its format says so, not because its author thinks in them.
    if (subject.kind == SourceKind::Urdf && !options.units) subject.units.angle = AngleUnit::Degree;
    subject.robot = inUnits(subject.robot, subject.units);

    ui::Launch launch{subject,       options.tab,   std::nullopt,     options.screenshot,
                      chosen.lesson, options.scene, options.presents, options.theme};
    if (options.size) launch.size = readSize(*options.size);
    ui::runApplication(launch, programName, ARMSCOPE_VERSION);
    return static_cast<int>(ExitStatus::Done);
}

} // namespace
} // namespace armscope::app

// The program with the window. "armscope" starts it when it is given no command, and a desktop may start it directly.
int main(int argc, char** argv) {
    using namespace armscope::app;
    prepareProcess(ProcessKind::Window);
    return runCommandLine(argumentsOf(argc, argv),
                          [argv](const Options& options) { return runWindow(options, argv[0]); });
}
