#include "core/teaching/marking.h"

#include "core/base/parallel.h"
#include "core/base/text_tools.h"
#include "core/frames/score.h"
#include "core/io/file_name.h"
#include "core/io/source/source.h"
#include "core/io/text_file.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/teaching/answer_reading.h"
#include "core/teaching/assignment.h"
#include "core/teaching/student_names.h"

#include <utility>

namespace armscope::detail {
namespace {

namespace fs = std::filesystem;

struct Submission {
    Mark mark;
    /// The student's index in the key.
    std::optional<std::size_t> student;
    /// It is empty if the file could not be read.
    std::vector<AnswerReading> readings;
    /// The file is a task, and holds no answer.
    bool isTask = false;
};

void addSentence(std::string& text, const std::string& sentence) { text += (text.empty() ? "" : " ") + sentence; }

/// The student reads it in the feedback, and the lecturer in the column for review.
void addFeedbackToReview(Mark& mark, const std::string& sentence) {
    addSentence(mark.feedback, sentence);
    addSentence(mark.review, sentence);
}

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

/// A table that was saved from a task has the student's name in its own.
std::optional<std::size_t> signerOf(const Robot& answer, std::span<const KeyEntry> key) {
    for (std::size_t student = 0; student < key.size(); ++student) {
        if (answer.name == HomeworkTask{key[student].student}.answerName()) return student;
    }
    return std::nullopt;
}

/// Students often write their name above the table. Lines with digits are passed over, since they may be its rows.
std::optional<std::size_t> studentNamedAtTop(std::string_view text, const StudentFinder& finder) {
    constexpr std::size_t mostLines = 3;
    const Source lines = sourceOf(text);
    for (std::size_t line = 0; line < std::min(lines.size(), mostLines); ++line) {
        const std::string& words = lines[line].text;
        if (words.size() > 200 || std::ranges::any_of(words, isAsciiDigit)) continue;
        if (const std::optional<std::size_t> student = finder.studentNamedIn(words)) return student;
    }
    return std::nullopt;
}

Submission readSubmission(const fs::path& folder, const fs::path& file, std::span<const KeyEntry> key,
                          const StudentFinder& finder) {
    const std::string name = nameOfPath(file.lexically_relative(folder));
    Submission read{.mark = {.file = name}, .student = finder.studentNamedIn(name)};
    try {
        std::error_code ignored;
        if (!fs::is_regular_file(file, ignored)) throw InputError("it is not an ordinary file");
        Warnings unshown;
        const std::string text = readDocument(file, unshown);
        read.isTask = isTaskText(text);
        if (read.isTask) return read;
        if (!read.student && sourceKindOf(text, file) == SourceKind::Table) {
            read.student = studentNamedAtTop(text, finder);
            if (read.student) addSentence(read.mark.review, "The student's name was taken from the top of the file.");
        }
        read.readings = readingsOfAnswer(file, text, key[read.student.value_or(0)].arm);
    } catch (const InputError& error) {
        const std::string cause = replaced(error.what(), {{nameOfPath(file) + ": ", ""}});
        addFeedbackToReview(read.mark, "The file could not be read: " + cause + '.');
        return read;
    }
    const std::optional<std::size_t> signer = signerOf(read.readings.front().robot, key);
    if (!read.student) read.student = signer;
    else if (signer && signer != read.student)
        addFeedbackToReview(read.mark, "The file was begun from the task of " + key[*signer].student + '.');
    return read;
}

/// A task that still lies in the folder under its own name was not handed in, so it is not mentioned.
Mark markWithoutAnswer(std::size_t student, const KeyEntry& entry, std::span<const Submission> tasks) {
    Mark mark{.feedback = "No answer was found."};
    for (const Submission& task : tasks) {
        if (task.student != student || task.mark.file == entry.fileStem + std::string(taskFileEnding)) continue;
        addFeedbackToReview(mark, "The file " + task.mark.file + " is the task itself, and holds no answer.");
    }
    return mark;
}

struct ScoredTable {
    Chain table;
    double score = 0;
};

ScoredTable scoredTable(const Robot& answer, const Robot& arm) {
    const Chain reference = compile(arm);
    const Chain table = compile(answer);
    ScoredTable asGiven{table, scoreOf(table, reference, false, answer.units)};
    if (asGiven.score == 1 || answer.base != Mount() || answer.tool != Mount()) return asGiven;
    // The task gives the base and the tool, and a bare table has no place for them.
    const Chain given = compile(blankAnswerFor(arm));
    const Chain mounted(table.convention(), table.rows(), given.base(), given.tool());
    const double score = mounted == table ? 0 : scoreOf(mounted, reference, false, answer.units);
    return score > asGiven.score ? ScoredTable{mounted, score} : asGiven;
}

void addVerdict(Mark& mark, const Chain& table, const Chain& reference, Units units) {
    const TableVerdict verdict = checkTable(table, reference, false, units);
    mark.firstWrongRow = verdict.firstWrongRow;
    mark.slip = verdict.slip;
    if (verdict.isCorrect) addSentence(mark.feedback, "Correct: the table moves the tool as the arm does.");
    for (const std::string& hint : verdict.hints) addSentence(mark.feedback, hint);
    const int corrections = correctionsNeeded(table, reference, false, units);
    if (corrections == 1) addSentence(mark.feedback, "That is the only correction needed.");
    if (corrections > 1)
        addSentence(mark.feedback, "In all, " + std::to_string(corrections) + " corrections make the table right.");
}

/// The fault of a wrong table may lie in how its file was read.
void addDoubtsOfReading(Mark& mark, const AnswerReading& reading) {
    for (const std::string& warning : reading.warnings)
        addSentence(mark.feedback, "In reading the file: " + warning.substr(0, warning.find(" (--")) + '.');
    for (const std::string& doubt : reading.doubts) addSentence(mark.review, doubt);
    if (mark.slip == Slip::Convention && reading.usesTaskConvention)
        addSentence(mark.review, "The table does not name its convention, so it was marked as " +
                                     nameOf(reading.robot.convention) + " DH. It fits the other convention better.");
    if (mark.slip == Slip::LengthUnit || mark.slip == Slip::AngleUnit)
        addSentence(mark.review, "The table was marked in " + nameOf(reading.robot.units.length) + " and " +
                                     nameOf(reading.robot.units.angle) + ", but its numbers fit another unit.");
}

/// A later reading, which is less trusted, counts only if it earns more.
void markAnswer(Mark& mark, std::span<const AnswerReading> readings, const Robot& arm) {
    const AnswerReading* chosen = &readings.front();
    ScoredTable best = scoredTable(chosen->robot, arm);
    for (const AnswerReading& reading : readings.subspan(1)) {
        if (best.score == 1) break;
        ScoredTable other = scoredTable(reading.robot, arm);
        if (other.score <= best.score) continue;
        best = std::move(other);
        chosen = &reading;
    }
    mark.score = best.score;
    addVerdict(mark, best.table, compile(arm), chosen->robot.units);
    if (!chosen->guess.empty()) addFeedbackToReview(mark, chosen->guess);
    if (best.score < 1) addDoubtsOfReading(mark, *chosen);
}

/// A file without a student can still be marked if all students have the same arm.
void markSubmission(Submission& submission, std::span<const KeyEntry> key, bool isOneArm) {
    Mark& mark = submission.mark;
    const std::optional<std::size_t> student = submission.student;
    const std::vector<AnswerReading>& readings = submission.readings;
    if (student) mark.student = key[*student].student;
    else
        addFeedbackToReview(
            mark, "The file's name matches nobody in the key, or more than one; put the student's name in it.");
    if (readings.empty() || (!student && !isOneArm)) return;
    try {
        markAnswer(mark, readings, key[student.value_or(0)].arm);
    } catch (const InputError& error) {
        mark.score.reset();
        addFeedbackToReview(mark, "The table could not be marked: " + std::string(error.what()) + '.');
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
    std::vector<StudentName> names;
    for (const KeyEntry& entry : key) names.push_back({entry.student, entry.fileStem});
    const StudentFinder finder(names);
    std::vector<Submission> submissions;
    std::vector<Submission> tasks;
    for (const fs::path& file : answerFiles(folder, markSheet)) {
        Submission read = readSubmission(folder, file, key, finder);
        if (read.isTask) tasks.push_back(std::move(read));
        else submissions.push_back(std::move(read));
    }
    for (std::size_t student = 0; student < key.size(); ++student) {
        const auto files = std::ranges::count(submissions, student, &Submission::student);
        for (Submission& one : submissions) {
            if (files > 1 && one.student == student)
                addFeedbackToReview(one.mark, "This is one of " + std::to_string(files) + " files of this student.");
        }
        if (files == 0)
            submissions.push_back({.mark = markWithoutAnswer(student, key[student], tasks), .student = student});
    }
    const bool isOneArm = key.size() > 1 && std::ranges::count(key, key.front().arm, &KeyEntry::arm) == std::ssize(key);
    parallelFor(submissions.size(), 1, effort,
                [&](std::size_t index) { markSubmission(submissions[index], key, isOneArm); });
    std::ranges::stable_sort(submissions, {}, [&](const Submission& one) { return one.student.value_or(key.size()); });
    std::vector<Mark> marks;
    marks.reserve(submissions.size());
    for (Submission& submission : submissions) marks.push_back(std::move(submission.mark));
    return marks;
}

std::string marksToCsv(std::span<const Mark> marks) {
    // The byte-order mark makes spreadsheets read the names as UTF-8.
    std::string text = "\xEF\xBB\xBFstudent,score,first_wrong_row,slip,feedback,file,review\n";
    for (const Mark& mark : marks) {
        text += csvField(mark.student) + ',' + (mark.score ? briefText(*mark.score) : "") + ',' +
                (mark.firstWrongRow ? std::to_string(*mark.firstWrongRow + 1) : "") + ',' +
                (mark.slip == Slip::None ? "" : nameOf(mark.slip)) + ',' + csvField(mark.feedback) + ',' +
                csvField(mark.file) + ',' + csvField(mark.review) + '\n';
    }
    return text;
}

std::string summaryOf(std::span<const Mark> marks) {
    double sum = 0;
    for (const Mark& mark : marks) sum += mark.score.value_or(0);
    const auto marked = std::ranges::count_if(marks, [](const Mark& mark) { return mark.score.has_value(); });
    const auto missing = std::ranges::count(marks, "", &Mark::file);
    const auto unmarked = std::ssize(marks) - marked - missing;
    const auto toReview = std::ssize(marks) - std::ranges::count(marks, "", &Mark::review);
    std::string summary = "Answers marked: " + std::to_string(marked);
    summary += marked > 0 ? ", with a mean score of " + fixedText(sum / double(marked), 2) + '.' : ".";
    if (unmarked > 0) summary += " Files that could not be marked: " + std::to_string(unmarked) + '.';
    if (missing > 0) summary += " Students without an answer: " + std::to_string(missing) + '.';
    if (toReview > 0) summary += " Files for you to review: " + std::to_string(toReview) + '.';
    return summary;
}

} // namespace armscope::detail
