#include "app/arguments.h"
#include "app/commands.h"
#include "core/io/lesson_json.h"
#include "core/io/text_file.h"
#include "core/model/compile.h"
#include "core/model/unit_change.h"
#include "ui/launch.h"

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
    const std::filesystem::path path(std::u8string(name.begin(), name.end()));
    std::error_code unreadable;
    Warnings ignored;
    return std::filesystem::is_regular_file(path, unreadable) &&
           detail::isLessonText(atPlace(name, [&] { return readTextFile(path, ignored); }));
}

} // namespace

ExitStatus runWindow(const Options& options, const char* programName) {
    Options chosen = options;
    // A desktop hands over any file in the same way.
    if (!chosen.q && chosen.tab.empty() && isLessonFile(chosen.robot)) chosen.lesson = std::exchange(chosen.robot, {});
    if (chosen.robot.empty()) chosen.robot = bundledRobots().front().name;
    Subject subject = loadSubject(chosen);
    const JointValues q = chosenJointValues(subject, chosen);
    if (options.q) subject.robot.q = cellsOf(subject.chain, q, subject.robot.units);
    subject.robot = inUnits(subject.robot, subject.units);

    ui::Launch launch{subject,       options.tab,   std::nullopt,     options.screenshot,
                      chosen.lesson, options.scene, options.presents, options.theme};
    if (options.size) launch.size = readSize(*options.size);
    ui::runApplication(launch, programName, ARMSCOPE_VERSION);
    return ExitStatus::Done;
}

} // namespace armscope::app
