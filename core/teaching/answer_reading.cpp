#include "core/teaching/answer_reading.h"

#include "core/io/file_name.h"
#include "core/io/table/document.h"
#include "core/model/compile.h"

namespace armscope::detail {
namespace {

/// A task's sheet asks for standard DH in degrees. The lecturer's own table, in the key, may have another convention or
/// angle unit, which the class will have been taught, so both count as the task's.
std::vector<TableDefaults> defaultsOfTask(const Robot& arm) {
    std::vector<TableDefaults> all;
    for (const Convention convention : {arm.convention, Convention::Standard}) {
        for (const AngleUnit angle : {arm.units.angle, AngleUnit::Degree})
            all.push_back({.units = Units{arm.units.length, angle}, .convention = convention});
    }
    return all;
}

AnswerReading readWithDefaults(TableDocument document, const TableDefaults& defaults) {
    document.defaults = defaults;
    AnswerReading answer;
    const TableReading table = readChosenTable(document, {}, {}, answer.warnings);
    compile(table.robot);
    answer.robot = table.robot;
    answer.usesTaskConvention = !table.statesConvention;
    if (document.tables.size() > 1) answer.doubts.emplace_back("The file has several tables, and only one was marked.");
    if (!table.doubtfulLines.empty())
        answer.doubts.push_back("The reader did not use " + placeOfLine(document.source, *table.doubtfulLines.begin()) +
                                ", which may belong to the table.");
    if (!defaults.units)
        answer.guess = "The table does not give all its units. It fits the arm better in " +
                       nameOf(table.robot.units.length) + " and " + nameOf(table.robot.units.angle) +
                       " than in the task's units, so that is how it was marked.";
    return answer;
}

} // namespace

std::vector<AnswerReading> readingsOfAnswer(const std::filesystem::path& file, std::string_view text,
                                            const Robot& arm) {
    if (sourceKindOf(text, file) != SourceKind::Table) return {{.robot = loadRobot(nameOfPath(file)).robot}};

    const TableDocument document = tableDocumentOf(text);
    std::vector<TableDefaults> attempts = defaultsOfTask(arm);
    attempts.push_back({.convention = arm.convention});
    attempts.push_back({.convention = Convention::Standard});
    std::vector<AnswerReading> readings;
    std::optional<InputError> firstRefusal;
    for (const TableDefaults& defaults : attempts) {
        try {
            AnswerReading reading = readWithDefaults(document, defaults);
            const bool isNew = std::ranges::count(readings, reading.robot, &AnswerReading::robot) == 0;
            if (isNew) readings.push_back(std::move(reading));
        } catch (const InputError& refusal) {
            if (!firstRefusal) firstRefusal = refusal;
        }
    }
    if (readings.empty() && firstRefusal) throw InputError(*firstRefusal);
    return readings;
}

} // namespace armscope::detail
