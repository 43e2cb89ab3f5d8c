#include "core/frames/check.h"
#include "core/frames/rewrite.h"
#include "core/frames/score.h"
#include "core/io/load.h"
#include "core/io/robot_json.h"
#include "core/model/compile.h"
#include "core/teaching/assignment.h"
#include "core/teaching/marking.h"
#include "core/teaching/student_names.h"
#include "tests/support/checks.h"

#include <QDir>
#include <QRegularExpression>
#include <QTemporaryDir>

namespace armscope::test {

class HomeworkTest : public QObject {
    Q_OBJECT

    using Names = std::vector<std::string>;

    static double scoreAgainst(const Robot& answer, const Robot& arm) {
        return detail::scoreOf(compile(answer), compile(arm), false, answer.units);
    }

    static std::vector<detail::KeyEntry> sampleKey() {
        return detail::keyFromJson(fileBytes(ARMSCOPE_SOURCE_DIR "/tests/data/key-v1.json").toStdString());
    }

    static Robot armInCentimetres() {
        return {.units = {LengthUnit::Centimetre},
                .rows = {{.d = 40.0, .a = 10.0, .alpha = 90.0}, {.a = 60.0}, {.a = 25.0, .alpha = -90.0}}};
    }

    static detail::Mark markOf(const QString& answer, const Robot& arm) {
        const QTemporaryDir folder;
        writeFile(folder.filePath("craig-example.csv"), answer.toUtf8());
        return detail::markFolder(folder.path().toStdString(), detail::assignArm(Names{"Craig Example"}, arm), {})
            .at(0);
    }

private slots:
    void theTaskGivesWhatTheAnswerDoesNotState_data() {
        QTest::addColumn<QString>("answer");
        QTest::addColumn<bool>("isGuess");
        const QString header = "theta,d,a,alpha\n";
        const QString centimetres = "q1,40,10,90\nq2,0,60,0\nq3,0,25,-90\n";
        const QString millimetres = "q1,400,100,90\nq2,0,600,0\nq3,0,250,-90\n";
        QTest::newRow("no units") << header + centimetres << false;
        QTest::newRow("a name and a date") << "Craig\nDate modified: 3 May\n\n" + header + centimetres << false;
        QTest::newRow("a name beside DH") << "DH table (Craig)\n" + header + centimetres << false;
        QTest::newRow("units in the headings") << "theta,d (mm),a (mm),alpha\n" + millimetres << false;
        QTest::newRow("units in a sentence") << "All lengths are in millimetres.\n" + header + millimetres << false;
        QTest::newRow("other lengths, unstated") << header + millimetres << true;
        QTest::newRow("radians, unstated") << "theta,d (cm),a (cm),alpha\nq1,40,10,1.5708\nq2,0,60,0\nq3,0,25,-1.5708\n"
                                           << true;
    }

    void theTaskGivesWhatTheAnswerDoesNotState() {
        QFETCH(const QString, answer);
        QFETCH(const bool, isGuess);
        const detail::Mark mark = markOf(answer, armInCentimetres());
        QCOMPARE(mark.score.value_or(-1), 1.0);
        QVERIFY2(mark.review.empty() != isGuess, mark.review.c_str());
    }

    void aNameAboveTheTableAndAReturnedTaskAreLeftForReview() {
        const QTemporaryDir folder;
        const Robot arm = armInCentimetres();
        writeFile(folder.filePath("homework.csv"),
                  "Zoë Sample\ntheta,d,a,alpha\nq1,40,10,90\nq2,0,60,0\nq3,0,25,-90\n");
        writeFile(folder.filePath("exampleada_103_4_task.json"), detail::taskToJson({"Ada Example", arm}).c_str());
        const std::vector<detail::Mark> marks = detail::markFolder(
            folder.path().toStdString(), detail::assignArm(Names{"Zoë Sample", "Ada Example"}, arm), {});
        QCOMPARE(marks.size(), 2U);
        QCOMPARE(marks[0].score.value_or(-1), 1.0);
        VERIFY_CONTAINS(marks[0].review.c_str(), "top of the file");
        QVERIFY(!marks[1].score);
        VERIFY_CONTAINS(marks[1].review.c_str(), "is the task itself");
    }

    void anUnstatedConventionIsTheTasks() {
        const Robot modified{.convention = Convention::Modified,
                             .rows = {{.d = 0.4}, {.a = 0.1, .alpha = 90.0}, {.d = 0.2, .a = 0.6}}};
        const QString table = "theta,d,a,alpha\nq1,0.4,0,0\nq2,0,0.1,90\nq3,0.2,0.6,0\n";
        QCOMPARE(markOf(table, modified).score.value_or(-1), 1.0);
        const Robot standard = inConvention(modified, Convention::Standard);
        QCOMPARE(markOf("Modified DH\n" + table, standard).score.value_or(-1), 1.0);
        const detail::Mark unstated = markOf(table, standard);
        QCOMPARE(unstated.slip, Slip::Convention);
        VERIFY_CONTAINS(unstated.review.c_str(), "does not name its convention");
    }

    void aFileNameFromCanvasOrMoodleFindsItsStudent() {
        std::vector<detail::StudentName> students;
        for (const char* name : {"Craig Example", "Müller-Sample, Zoë", "Ada de Placeholder", "Li Sample (101)",
                                 "Li Sample (102)", "Zoe Other", "Zoë Other"})
            students.push_back({name, detail::fileStemOf(name)});
        const detail::StudentFinder finder(students);
        for (const auto& [path, student] : std::vector<std::pair<std::string, int>>{
                 {"examplecraig_LATE_101_5551_hw.xlsx", 0},
                 {"examplecraig_101_5551_copy from Ada de Placeholder.csv", 0},
                 {"CraigExample3.csv", 0},
                 {"müllersamplezoë_102_5551_hw.csv", 1},
                 {"mullersamplezoe_102_5551_hw.csv", 1},
                 {"mllersamplezo_102_5551_hw.csv", 1},
                 {"Zoe Mueller-Sample.csv", 1},
                 {"Zoe\u0308 Mu\u0308ller-Sample_78_assignsubmission_file/table.csv", 1},
                 {"deplaceholderada_103_1_hw.csv", 2},
                 {"sampleli_102_77_hw.csv", 4},
                 {"zoe other.csv", 5},
                 {"Zoë Other.csv", 6},
                 {"sampleli_7_77_hw.csv", -1},
                 {"counterexamplecraig_9_9_hw.csv", -1}}) {
            const std::optional<std::size_t> found = finder.studentNamedIn(path);
            const int index = found ? int(*found) : -1;
            QVERIFY2(index == student, (path + " went to " + std::to_string(index)).c_str());
        }
    }

    void aKeyInAnotherEncodingIsRefused() {
        const QTemporaryDir folder;
        std::vector<detail::KeyEntry> key = sampleKey();
        key.at(0).student = "René";
        const QString text = QString::fromStdString(detail::keyToJson(key));
        const auto load = [&](const QByteArray& bytes) {
            return detail::loadKey(writeFile(folder.filePath("key.json"), bytes).toStdString());
        };
        QCOMPARE(load(text.toUtf8()).at(0).student, "René");
        VERIFY_CONTAINS(refusalOf([&] { load(text.toLatin1()); }), "save it as UTF-8");
    }

    void oneSlipIsChargedOnce() {
        const Robot puma = loadRobot("puma560").robot;
        QCOMPARE(scoreAgainst(puma, puma), 1.0);
        QCOMPARE(scoreAgainst(inConvention(puma, Convention::Modified), puma), 1.0);
        QCOMPARE(scoreAgainst(blankAnswerFor(puma), puma), 0.0);
        // The PUMA's table has eight values that are not zero.
        Robot answer = puma;
        answer.rows[0].alpha = 90.0;
        QCOMPARE(scoreAgainst(answer, puma), 0.88);
        answer.rows[5].d = 65.5;
        QCOMPARE(scoreAgainst(answer, puma), 0.75);
    }

    void anyOneWrongCellNeedsOneCorrection() {
        for (std::uint32_t seed = 1; seed <= 12; ++seed) {
            const Robot arm = generatedArm(seed, static_cast<Difficulty>(seed % 3));
            Robot answer = arm;
            Row& row = answer.rows[seed % answer.rows.size()];
            Cell& cell = *std::array{&row.theta, &row.d, &row.a, &row.alpha}.at(seed % 4);
            cell = std::get<double>(cell) + 90;
            QCOMPARE(detail::correctionsNeeded(compile(answer), compile(arm), false, arm.units), 1);
            for (const std::string& hint : checkTable(compile(answer), compile(arm), false, arm.units).hints)
                QVERIFY2(!QString::fromStdString(hint).contains(QRegularExpression(R"(\de[-−]\d)")), hint.c_str());
        }
    }

    void noNameLeavesTheFolderOrRunsInASpreadsheet() {
        const Names names{"../../up", "/etc/x", "..", "C:\\x", "=1+1", "007", "up"};
        const QTemporaryDir outer;
        const std::filesystem::path folder = outer.filePath("a/b").toStdString();
        const std::vector<detail::KeyEntry> key = detail::assignArm(names, loadRobot("scara").robot);
        const auto sheet = [](const detail::HomeworkTask&) { return std::string("%PDF"); };
        detail::saveAssignment(folder, key, detail::TaskHelp::None, sheet);
        QCOMPARE(QDir(outer.filePath("a/b")).entryList(QDir::Files).size(), 2 * 7 + 1);
        QCOMPARE(QDir(outer.filePath("a")).entryList(QDir::AllEntries | QDir::NoDotAndDotDot), QStringList{"b"});
        const QString csv = detail::marksToCsv(detail::markFolder(folder, key, {})).c_str();
        VERIFY_CONTAINS(csv, "\n'=1+1,");
        VERIFY_CONTAINS(csv, "\n'007,");
        VERIFY_CONTAINS(refusalOf([&] { detail::saveAssignment(folder, key, detail::TaskHelp::None, sheet); }),
                        "key to another homework");
    }

    void aTaskHoldsTheArmButNoTable() {
        std::vector<Robot> arms;
        for (const BundledRobot& bundled : bundledRobots()) {
            if (const LoadedRobot loaded = loadRobot(bundled); !loaded.chain.isCoupled()) arms.push_back(loaded.robot);
        }
        for (std::uint32_t seed = 1; seed <= 30; ++seed) arms.push_back(generatedArm(seed, Difficulty(seed % 3)));
        for (const Robot& arm : arms) {
            const std::string text = detail::taskToJson({"Student A", arm, detail::TaskHelp::Checking});
            QVERIFY2(!QString(text.c_str()).contains(QRegularExpression("alpha|theta|seed|name")), text.c_str());
            QVERIFY2(movesAlike(compile(detail::taskFromJson(text).arm), compile(arm)), arm.name.c_str());
        }
    }

    void theSavedSamplesOpen() {
        const detail::HomeworkTask task =
            detail::taskFromJson(fileBytes(ARMSCOPE_SOURCE_DIR "/tests/data/task-v1.json").toStdString());
        QCOMPARE(task.student, "Student A");
        QCOMPARE(task.help, detail::TaskHelp::Checking);
        QCOMPARE(sampleKey().size(), 2U);
        QVERIFY(movesAlike(compile(task.arm), compile(sampleKey().front().arm)));
    }

    void aFileGoesToTheStudentThatItNames() {
        const QTemporaryDir folder;
        const Robot arm = sampleKey().front().arm;
        const std::vector<detail::KeyEntry> key{
            {"Élève A", "Élève-a", arm}, {"Student B", "student-b", arm}, {"Student-B", "student-b-2", arm}};
        for (const char* name : {"élève-a.json", "Student B homework 2.json"})
            writeFile(folder.filePath(name), robotToJson(arm).c_str());
        const std::vector<detail::Mark> marks = detail::markFolder(folder.path().toStdString(), key, {});
        QCOMPARE(marks.size(), 3U);
        QVERIFY(marks[0].score == 1.0 && marks[1].score == 1.0 && !marks[2].score);
    }

    void everyFileGetsALine() {
        const QTemporaryDir folder;
        const std::vector<detail::KeyEntry> key = sampleKey();
        Robot signedAnswer = key[0].arm;
        signedAnswer.name = "Answer of Student A";
        writeFile(folder.filePath("upload.json"), robotToJson(signedAnswer).c_str());
        writeFile(folder.filePath("B_Student_late.json"), "{");
        writeFile(folder.filePath("stranger.json"), robotToJson(key[0].arm).c_str());
        const std::vector<detail::Mark> marks = detail::markFolder(folder.path().toStdString(), key, {});
        QCOMPARE(marks.size(), 3U);
        QCOMPARE(marks[0].score, 1.0);
        QCOMPARE(marks[1].student, "Student B");
        QVERIFY(!marks[1].score);
        VERIFY_CONTAINS(marks[1].feedback.c_str(), "could not be read");
        VERIFY_CONTAINS(marks[2].feedback.c_str(), "matches nobody");
    }
};

ARMSCOPE_SUITE(HomeworkTest)

} // namespace armscope::test

#include "homework_test.moc"
