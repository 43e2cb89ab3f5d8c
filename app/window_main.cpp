#include "app/commands/arguments.h"
#include "app/commands/command_line.h"
#include "app/commands/output.h"
#include "app/commands/process.h"
#include "core/io/file_name.h"
#include "core/io/lesson_json.h"
#include "core/io/source/source.h"
#include "core/io/text_file.h"
#include "core/model/compile.h"
#include "core/model/unit_change.h"
#include "core/parallel/parallel_state.h"
#include "core/spatial/transform.h"
#include "core/teaching/assignment.h"
#include "core/teaching/class_list.h"
#include "ui/window/drawing_commands.h"
#include "ui/window/launch.h"

#include <charconv>
#include <iostream>
#include <random>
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

std::string textOfFile(const std::string& name, Warnings& warnings) {
    return atPlace(name, [&] { return detail::readDocument(detail::pathNamed(name), warnings); });
}

std::optional<ui::RecordedMotion> chosenMotion(const Options& options, const Subject& subject) {
    using enum ui::RecordedMotion::Kind;
    const std::vector<NamedPath>& paths = subject.robot.paths;
    const auto path = std::ranges::find(paths, options.path, &NamedPath::name);
    if (options.playedRow || options.playsWalkthrough || options.path) detail::requireSerial(subject.robot);
    if (options.sweptJoint > subject.chain.joints().size())
        throw InputError("--sweep", "the arm has only " + std::to_string(subject.chain.joints().size()) + " joints");
    if (options.playedRow > subject.chain.rows().size())
        throw InputError("--row", "the table has only " + std::to_string(subject.chain.rows().size()) + " rows");
    if (options.path && path == paths.end()) throw InputError("--path", "the robot has no path of that name");
    if (options.sweptJoint) return {{Sweep, *options.sweptJoint - 1}};
    if (options.playedRow) return {{Row, *options.playedRow - 1}};
    if (options.path) return {{Path, std::size_t(path - paths.begin())}};
    if (options.playsWalkthrough) return {{Walkthrough}};
    return std::nullopt;
}

/// In the units and the pose that were asked for.
Subject posedSubject(const Options& options) {
    Subject subject = loadSubject(options, true);
    const JointValues q = chosenJointValues(subject, options);
    if (options.q) subject.robot.q = cellsOf(subject.chain, q, subject.robot.units);
    if (subject.robot.parallel && !detail::closeLoop(subject.robot))
        throw InputError("--q", "the loop cannot close with these motor values");
    // A URDF is in radians because its format says so, not because its author thinks in them.
    if (subject.kind == SourceKind::Urdf && !options.units) subject.units.angle = AngleUnit::Degree;
    subject.robot = inUnits(subject.robot, subject.units);
    return subject;
}

void printSaved(const Options& options, const std::string& sentence) {
    std::cout << (options.json ? R"({"saved": true})" : sentence) << '\n';
}

void runFigure(const Options& options, const char* programName) {
    const Subject subject = posedSubject(options);
    ui::FigureRequest request{subject,      options.out.value(), options.isBlack,
                              std::nullopt, std::nullopt,        chosenMotion(options, subject)};
    if (options.size) request.size = readSize(*options.size);
    if (options.view) {
        request.direction = atPlace("--view", [&]() -> Vector3 {
            const std::vector<Cell> angles = splitList(*options.view);
            if (angles.size() != 2) throw InputError("expected an azimuth and an elevation, such as -55,25");
            const auto angle = [&](std::size_t index) {
                return toSi(evaluate({}, angles[index], Quantity::Angle), Quantity::Angle, {});
            };
            return turn(Axis::Z, angle(0)) * turn(Axis::Y, -angle(1)) * Vector3::UnitX();
        });
    }
    ui::saveFigure(request, programName);
    printSaved(options, "Saved " + request.file);
}

void printStudents(const Options& options, const std::vector<std::string>& students) {
    if (options.json) return printJson({{"students", students}});
    for (const std::string& student : students) std::cout << student << '\n';
}

void runAssign(const Options& options, const char* programName) {
    Warnings warnings;
    const std::string text = textOfFile(options.students, warnings);
    printWarnings(warnings, options.students);
    const detail::ClassList list = atPlace(options.students, [&] { return detail::classListIn(text); });
    printWarnings(list.notes, options.students);
    const std::vector<std::string>& students = list.students;
    if (options.previewsStudents) return printStudents(options, students);
    if (!options.out) throw InputError("assign", "say where to save the homework (--out FOLDER)");
    Difficulty difficulty = Difficulty::Medium;
    if (options.difficulty == "easy") difficulty = Difficulty::Easy;
    if (options.difficulty == "hard") difficulty = Difficulty::Hard;
    detail::TaskHelp help = detail::TaskHelp::Checking;
    if (options.help == "none") help = detail::TaskHelp::None;
    if (options.help == "hints") help = detail::TaskHelp::Hints;
    const std::vector<detail::KeyEntry> key = options.robot.empty()
                                                  ? detail::assignArms(students, difficulty, std::random_device()())
                                                  : detail::assignArm(students, loadSubject(options).robot);
    ui::saveHomework(options.out.value(), key, help, programName);
    printSaved(options, "Saved a task and a sheet for each of " + std::to_string(key.size()) + " students in " +
                            *options.out + ". Keep key.json there to yourself.");
}

int runWindow(const Options& options, const char* programName) {
    if (options.drawing != Options::Drawing::None) {
        (options.drawing == Options::Drawing::Figure ? runFigure : runAssign)(options, programName);
        return static_cast<int>(ExitStatus::Done);
    }
    Options chosen = options;
    // A desktop hands over any file in the same way.
    std::error_code unreadable;
    const bool mayBeOther = !chosen.q && chosen.tab.empty() &&
                            std::filesystem::is_regular_file(detail::pathNamed(chosen.robot), unreadable);
    Warnings ignored;
    const std::string text = mayBeOther ? textOfFile(chosen.robot, ignored) : "";
    std::optional<detail::HomeworkTask> task;
    if (detail::isLessonText(text)) chosen.lesson = std::exchange(chosen.robot, {});
    else if (detail::isTaskText(text))
        task = atPlace(std::exchange(chosen.robot, {}), [&] { return detail::taskFromJson(text); });
    if (chosen.robot.empty()) chosen.robot = bundledRobots().front().name;
    const Subject subject = posedSubject(chosen);
    ui::Launch launch{
        subject,          options.tab,   std::nullopt, options.screenshot,       chosen.lesson, options.scene,
        options.presents, options.theme, task,         task ? options.robot : ""};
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
