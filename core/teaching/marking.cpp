#include "core/teaching/marking.h"

#include "core/base/parallel.h"
#include "core/base/text_tools.h"
#include "core/frames/score.h"
#include "core/io/file_name.h"
#include "core/io/load.h"
#include "core/io/source/source.h"
#include "core/io/text_file.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/teaching/assignment.h"
#include "core/teaching/class_list.h"

#include <utility>

namespace armscope::detail {
namespace {

namespace fs = std::filesystem;

struct Submission {
    Mark mark;
    /// In the key. Past its end for none.
    std::size_t student = 0;
    std::optional<LoadedRobot> answer;
};

std::vector<fs::path> answerFiles(const fs::path& folder, const fs::path& markSheet) {
    std::error_code error;
    std::vector<fs::path> files;
    for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error), end;
         !error && entry != end; entry.increment(error)) {
        const std::string name = nameOfPath(entry->path().filename());
        std::error_code ignored;
        const bool isHidden = name.starts_with('.') || name == "__MACOSX";
        if (isHidden) entry.disable_recursion_pending();
        if (!isHidden && !entry->is_directory(ignored) && name != keyFileName && !name.ends_with(sheetFileEnding) &&
            !fs::equivalent(entry->path(), markSheet, ignored))
            files.push_back(entry->path());
    }
    if (error) throw InputError(nameOfPath(folder), "the folder cannot be read: " + error.message());
    std::ranges::sort(files);
    return files;
}

/// À to Þ become à to þ.
std::string withSmallAccents(std::string text) {
    for (std::size_t at = 1; at < text.size(); ++at) {
        const auto second = static_cast<unsigned char>(text[at]);
        if (text[at - 1] == '\xC3' && second >= 0x80 && second <= 0x9E && second != 0x97)
            text[at] = char(second + 0x20);
    }
    return text;
}

/// The student with the longest name whose words all stand in the text. Past the key's end for none, or for a draw.
std::size_t studentNamedIn(const std::string& text, std::span<const KeyEntry> key) {
    const std::string words = '-' + withSmallAccents(fileStemOf(text)) + '-';
    std::size_t best = key.size();
    std::size_t longest = 0;
    for (std::size_t student = 0; student < key.size(); ++student) {
        const std::string stem = withSmallAccents(key[student].fileStem);
        // A number that only tells two stems apart must not be taken from elsewhere in the name.
        const bool isNumbered = key[student].fileStem.starts_with(fileStemOf(key[student].student) + '-');
        bool holdsAll = !stem.empty() && (!isNumbered || holds(words, '-' + stem + '-'));
        for (std::size_t at = 0, end = 0; holdsAll && at < stem.size(); at = end + 1) {
            end = std::min(stem.find('-', at), stem.size());
            holdsAll = holds(words, '-' + stem.substr(at, end - at) + '-');
        }
        const std::size_t length = 2 * stem.size() + (holds(words, '-' + stem + '-') ? 1 : 0);
        if (!holdsAll || length < longest) continue;
        best = std::exchange(longest, length) == length ? key.size() : student;
    }
    return best;
}

/// A table that does not say its units is in those of the task.
LoadedRobot loadAnswer(const fs::path& file, SourceKind kind, LengthUnit unit) {
    try {
        return loadRobot(nameOfPath(file));
    } catch (const InputError&) {
        if (kind != SourceKind::Table) throw;
    }
    try {
        return loadRobot(nameOfPath(file), {.table = {.length = unit}});
    } catch (const InputError&) {
        return loadRobot(nameOfPath(file), {.table = {unit, AngleUnit::Degree}});
    }
}

/// None for a task file that came back.
std::optional<Submission> readSubmission(const fs::path& folder, const fs::path& file, std::span<const KeyEntry> key) {
    const std::string name = nameOfPath(file.lexically_relative(folder));
    Submission read{{.file = name}, studentNamedIn(name, key)};
    try {
        std::error_code ignored;
        if (!fs::is_regular_file(file, ignored)) throw InputError("it is not an ordinary file");
        Warnings unshown;
        const std::string text = readDocument(file, unshown);
        if (isTaskText(text)) return std::nullopt;
        read.answer =
            loadAnswer(file, sourceKindOf(text, file), key[std::min(read.student, key.size() - 1)].arm.units.length);
    } catch (const InputError& error) {
        read.mark.feedback =
            "The file could not be read: " + replaced(error.what(), {{nameOfPath(file) + ": ", ""}}) + '.';
        return read;
    }
    const auto owner = std::ranges::find(
        key, read.answer->robot.name, [](const KeyEntry& entry) { return HomeworkTask{entry.student}.answerName(); });
    const auto signer = std::size_t(owner - key.begin());
    if (read.student == key.size()) read.student = signer;
    else if (owner != key.end() && signer != read.student)
        read.mark.feedback = "The file was begun from the task of " + owner->student + ". ";
    return read;
}

void markAnswer(Mark& mark, const LoadedRobot& answer, const Robot& arm) {
    const Chain reference = compile(arm);
    const Units units = answer.robot.units;
    Chain table = answer.chain;
    mark.score = scoreOf(table, reference, false, units);
    // The task gives the base and the tool, and a bare table has no place for them.
    const Chain given = compile(blankAnswerFor(arm));
    const Chain mounted(table.convention(), table.rows(), given.base(), given.tool());
    if (mark.score < 1 && answer.robot.base == Mount() && answer.robot.tool == Mount() && mounted != table) {
        if (const double score = scoreOf(mounted, reference, false, units); score > mark.score)
            std::tie(mark.score, table) = std::pair(score, mounted);
    }
    const TableVerdict verdict = checkTable(table, reference, false, units);
    mark.firstWrongRow = verdict.firstWrongRow;
    mark.slip = verdict.slip;
    if (verdict.isCorrect) mark.feedback += "Correct: the table moves the tool as the arm does.";
    for (const std::string& hint : verdict.hints) mark.feedback += hint + ' ';
    if (const int corrections = correctionsNeeded(table, reference, false, units); corrections > 0)
        mark.feedback += corrections == 1
                             ? "That is the only correction needed."
                             : "In all, " + std::to_string(corrections) + " corrections make the table right.";
    // The fault may lie in how the file was read.
    for (std::size_t index = 0; mark.score < 1 && answer.kind == SourceKind::Table && index < answer.warnings.size();
         ++index) {
        const std::string warning = replaced(answer.warnings[index], {{nameOfPath(answer.file) + ": ", ""}});
        mark.feedback =
            trimmed(mark.feedback) + " In reading the file: " + warning.substr(0, warning.find(" (--")) + '.';
    }
}

std::string csvField(std::string text) {
    text = trimmed(onOneLine(text));
    // An apostrophe keeps a spreadsheet from running it, or from reading 007 as the number 7.
    if (!text.empty() && (holds("=+-@", text.substr(0, 1)) || parseNumber(text))) text.insert(0, 1, '\'');
    return text.find_first_of(",;\"") == std::string::npos ? text : '"' + replaced(text, {{"\"", "\"\""}}) + '"';
}

} // namespace

std::vector<Mark> markFolder(const fs::path& folder, std::span<const KeyEntry> key, const fs::path& markSheet,
                             const Effort& effort) {
    std::vector<Submission> submissions;
    for (const fs::path& file : answerFiles(folder, markSheet)) {
        if (std::optional<Submission> read = readSubmission(folder, file, key)) submissions.push_back(std::move(*read));
    }
    const bool isOneArm = key.size() > 1 && std::ranges::count(key, key.front().arm, &KeyEntry::arm) == std::ssize(key);
    parallelFor(submissions.size(), 1, effort, [&](std::size_t index) {
        auto& [mark, student, answer] = submissions[index];
        if (student == key.size())
            mark.feedback.insert(
                0, "The file's name matches nobody in the key, or more than one; put the student's name in it. ");
        else mark.student = key[student].student;
        if (!answer || (student == key.size() && !isOneArm)) return;
        try {
            markAnswer(mark, *answer, key[student % key.size()].arm);
        } catch (const InputError& error) {
            mark.score.reset();
            mark.feedback += "The table could not be marked: " + std::string(error.what()) + '.';
        }
    });
    for (std::size_t student = 0; student < key.size(); ++student) {
        const auto files = std::ranges::count(submissions, student, &Submission::student);
        for (Submission& one : submissions) {
            if (files > 1 && one.student == student)
                one.mark.feedback.insert(0, "This is one of " + std::to_string(files) + " files of this student. ");
        }
        if (files == 0)
            submissions.push_back({{.student = key[student].student, .feedback = "No answer was found."}, student});
    }
    std::ranges::stable_sort(submissions, {}, &Submission::student);
    std::vector<Mark> marks;
    marks.reserve(submissions.size());
    for (Submission& submission : submissions) marks.push_back(std::move(submission.mark));
    return marks;
}

std::string marksToCsv(std::span<const Mark> marks) {
    // The byte-order mark makes spreadsheets read the names as UTF-8.
    std::string text = "\xEF\xBB\xBFstudent,score,first_wrong_row,slip,feedback,file\n";
    for (const Mark& mark : marks) {
        text += csvField(mark.student) + ',' + (mark.score ? briefText(*mark.score) : "") + ',' +
                (mark.firstWrongRow ? std::to_string(*mark.firstWrongRow + 1) : "") + ',' +
                (mark.slip == Slip::None ? "" : nameOf(mark.slip)) + ',' + csvField(mark.feedback) + ',' +
                csvField(mark.file) + '\n';
    }
    return text;
}

std::string summaryOf(std::span<const Mark> marks) {
    double sum = 0;
    for (const Mark& mark : marks) sum += mark.score.value_or(0);
    const auto marked = std::ranges::count_if(marks, [](const Mark& mark) { return mark.score.has_value(); });
    const auto missing = std::ranges::count(marks, "", &Mark::file);
    const auto unmarked = std::ssize(marks) - marked - missing;
    return "Answers marked: " + std::to_string(marked) +
           (marked > 0 ? ", with a mean score of " + fixedText(sum / double(marked), 2) : "") + '.' +
           (unmarked > 0 ? " Files that could not be marked: " + std::to_string(unmarked) + '.' : "") +
           (missing > 0 ? " Students without an answer: " + std::to_string(missing) + '.' : "");
}

} // namespace armscope::detail
