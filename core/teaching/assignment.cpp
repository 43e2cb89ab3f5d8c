#include "core/teaching/assignment.h"

#include "core/frames/mechanism.h"
#include "core/io/file_name.h"
#include "core/io/robot_json.h"
#include "core/io/save_file.h"
#include "core/model/compile.h"
#include "core/teaching/student_names.h"

#include <random>
#include <set>

namespace armscope::detail {

std::vector<KeyEntry> assignArm(std::span<const std::string> students, const Robot& arm) {
    requireUncoupled(compile(arm), "a homework task");
    if (compile(arm).joints().empty()) throw InputError("the arm has no joints to find frames for");
    std::vector<KeyEntry> key;
    std::set<std::string> taken;
    for (const std::string& student : students) {
        const std::string stem = fileStemOf(student).empty() ? "student" : fileStemOf(student);
        std::string own = stem;
        for (int number = 2; !taken.insert(own).second; ++number) own = stem + '-' + std::to_string(number);
        key.push_back({student, own, arm});
    }
    return key;
}

std::vector<KeyEntry> assignArms(std::span<const std::string> students, Difficulty difficulty, std::uint32_t seed) {
    std::vector<KeyEntry> key = assignArm(students, generatedArm(1, difficulty));
    std::mt19937 random(seed);
    std::set<std::string> tables;
    for (KeyEntry& entry : key) {
        for (int attempt = 0; attempt < 20; ++attempt) {
            entry.arm = generatedArm(std::uint32_t(random()), difficulty);
            entry.arm.name.clear();
            if (tables.insert(robotToJson(entry.arm)).second) break;
        }
    }
    return key;
}

void saveAssignment(const std::filesystem::path& folder, std::span<const KeyEntry> key, TaskHelp help,
                    const SheetMaker& makeSheet) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) throw InputError(nameOfPath(folder), "the folder cannot be made: " + error.message());
    if (std::filesystem::exists(folder / keyFileName, error))
        throw InputError(nameOfPath(folder / keyFileName),
                         "the folder holds the key to another homework; choose an empty one");
    std::vector<std::pair<std::string, std::string>> files{{std::string(keyFileName), keyToJson(key)}};
    // All are made before any is saved, so that giving up leaves nothing half done.
    for (const KeyEntry& entry : key) {
        const std::string task = taskToJson({entry.student, entry.arm, help});
        files.emplace_back(entry.fileStem + std::string(taskFileEnding), task);
        // From the task, so that the paper shows the very arm that the window will.
        files.emplace_back(entry.fileStem + std::string(sheetFileEnding), makeSheet(taskFromJson(task)));
    }
    for (const auto& file : files) {
        const std::filesystem::path path = folder / pathNamed(file.first);
        atPlace(nameOfPath(path), [&] { saveFile(path, file.second, UnreadPipe::Refuse); });
    }
}

} // namespace armscope::detail
