#include "core/io/load.h"
#include "core/io/robot_export.h"
#include "core/io/source/source.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <QDir>

namespace armscope::test {

/// Tables inside scripts and documents.
class DocumentTest : public QObject {
    Q_OBJECT

    struct Read {
        Robot robot;
        QString warnings;
    };

    static Read read(const std::string& text, const TableOptions& options = {}) {
        Warnings warnings;
        Read result{robotFromTable(text, options, {}, warnings)};
        for (const std::string& warning : warnings) result.warnings += QString::fromStdString(warning + '\n');
        return result;
    }

    static QString refusal(const std::string& text, const TableOptions& options = {}) {
        return refusalOf([&] { compile(read(text, options).robot); });
    }

    static std::string repeated(const std::string& part, int times) {
        return QByteArray(part.c_str()).repeated(times).toStdString();
    }

    const std::string m_table =
        "| theta | d | a | alpha |\n|---|---|---|---|\n| q1 | 0.3 | 0.2 | pi/2 |\n| q2 | 0 | 0.4 | 0 |\n";
    const std::string m_links = "L(1) = Link([0 0.3 0 pi/2]);\nL(2) = Link([0 0 0.4 0]);\n";

private slots:
    void oneArmWhereverItIsKept_data() {
        QTest::addColumn<QString>("path");
        for (const QFileInfo& file : QDir(ARMSCOPE_SOURCE_DIR "/tests/data/documents").entryInfoList(QDir::Files))
            QTest::newRow(qPrintable(file.fileName())) << file.filePath();
    }

    void oneArmWhereverItIsKept() {
        QFETCH(const QString, path);
        const Robot arm{.rows = {{.d = 0.3, .alpha = 90.0},
                                 {.theta = -90.0, .a = 0.45},
                                 {.type = JointType::Prismatic, .d = 0.1, .a = 0.05}}};
        const JointValues q{0.3, -0.8, 0.05};
        QCOMPARE(refusalOf([&] { loadRobot(path.toStdString()); }), "accepted");
        const LoadedRobot loaded = loadRobot(path.toStdString());
        QCOMPARE(loaded.chain.joints().size(), 3U);
        VERIFY_NEAR(toolPose(loaded.chain, q), kdlPose(kdlChain(arm), q), 1e-12);
        for (const std::string& warning : loaded.warnings)
            QVERIFY2(warning.find("looks") == std::string::npos, warning.c_str());
    }

    void theToolboxsBaseAndToolAreKept() {
        const Transform tool = Eigen::Translation3d(0, 0, 0.1) * turn(Axis::Z, -pi / 4);
        VERIFY_NEAR(
            compile(read(m_links + "r = SerialLink(L); r.tool = transl(0, 0, 0.1) * trotz(-45, 'deg');").robot).tool(),
            tool, 1e-12);
        VERIFY_NEAR(compile(read(m_table + "\n| tool | t = 0, 0, 0.1; rpy/xyz = -45°, 0°, 0° |\n").robot).tool(), tool,
                    1e-12);
        const std::string old = "\ngrav =    0  base = 1 0 0 0    tool = 1 0 0 0.2\n 0  0 1 0 0  0 1 0 0\n 9.81  0 0 1 "
                                "0.5  0 0 1 0\n 0 0 0 1  0 0 0 1\n";
        VERIFY_NEAR(toolPose(compile(read(m_table + old).robot), JointValues(2)).translation(), Vector3(0.8, 0, 0.8),
                    1e-12);
    }

    void whatIsNotUsedIsSaid_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<QString>("part");
        for (const auto& [text, part] : std::vector<std::pair<std::string, const char*>>{
                 {m_table + "\nThe tool is 50 mm long.\n", "line 6 looks like a tool"},
                 {"Joint limits: 90, 120\n\n" + m_table, "line 1 looks like a limit"},
                 {m_table + "\nq3 0 0.1 0\n", "line 6 looks like a row"},
                 {m_table + "\nText\n\n" + m_table, "number 2 is a table at line 10"},
                 {m_links + "r = SerialLink(L, 'base', mount());", "the base could not be worked out"},
                 {m_links + "r = SerialLink(L);\nspare = Link([0 0 1 0]);", "line 4 looks like a link"},
                 {m_links + "L(k).offset = 1;", "line 3 looks like an offset"},
                 {"L = Link([pi/2 0 1 0]);", "a constant belongs in offset"},
                 {"l = 1;\nl = 2;\nL = Link([0 0 l 0]);", "l is given several values"},
                 {"% theta d a alpha\nP = [0 0 1 0; 0 0 1 0];\nP(i, 1) = 3;", "line 3 changes P"},
                 {"theta,d,a,alpha\nq1,0.3,0,0\nq2,0,0,90\n", "looks modified"},
                 {"theta,d,a,alpha\nq1,0.3,1,1.57\n", "1.57 as pi/2"}})
            QTest::newRow(part) << text << part;
    }

    void whatIsNotUsedIsSaid() {
        QFETCH(std::string, text);
        QFETCH(QString, part);
        QCOMPARE(refusal(text), "accepted");
        VERIFY_CONTAINS(read(text).warnings, part);
    }

    void whatWouldNeedRunningIsRefused() {
        VERIFY_CONTAINS(refusal(m_links + "L(4) = Link([0 0 1 0]);"), "link 3");
        VERIFY_CONTAINS(refusal("L(1) = Link([0 0 system('ls') 0]);"), "line 1: only running");
        VERIFY_CONTAINS(refusal(m_links + "L(3) = Link([0 0 1 0], 'modified');"), "another convention");
        VERIFY_CONTAINS(refusal("d = [1 2]\na = [1 2 3]\nalpha = [0 0]"), "differ in length");
        VERIFY_CONTAINS(refusal("theta,d,a,alpha\nq1,0.1+0.1=0.3,1,0\n"), "the left side is 0.2");
    }

    void theUserChoosesAmongTables() {
        const std::string text = m_table + '\n' + m_links;
        QCOMPARE(compile(read(text).robot).rows()[0].a, 0.2);
        QCOMPARE(compile(read(text, {.number = 2}).robot).rows()[0].a, 0.0);
        VERIFY_CONTAINS(refusal(text, {.number = 3}), "the text has 2");
    }

    void theConventionIsFoundAnywhere() {
        for (const char* remark : {"This uses MDH.", "my_mdh_arm", "modDH", "Modified Denavit-Hartenberg", "改进DH"})
            QCOMPARE(read(m_table + repeated("Text.\n", 30) + remark).robot.convention, Convention::Modified);
        for (const char* remark : {"Last modified in May", "standard DH, not Craig's", "cmdhandler", "not modified DH"})
            QCOMPARE(read(remark + ("\n\n" + m_table)).robot.convention, Convention::Standard);
    }

    void onlyARoundedRightAngleIsMadeExact() {
        const auto twistOf = [](const std::string& cell, bool isExact) {
            return compile(read("theta,d,a,alpha (rad)\nq1,0,1," + cell, {.exact = isExact}).robot).rows()[0].alpha;
        };
        QCOMPARE(twistOf("-3.1415", false), -pi);
        QCOMPARE(twistOf("1.57034", false), 1.57034);
        QCOMPARE(twistOf("1.57", true), 1.57);
    }

    void groupingThatIsClearIsRead() {
        for (const std::string cell : {"1,250.75", "1.250,75"})
            QCOMPARE(read("theta;d;a;alpha\n0;0;" + cell + ";90\n").robot.rows[0].a, Cell(1250.75));
    }

    void aToolboxScriptReadsBack() {
        Random random(5);
        for (int trial = 0; trial < 40; ++trial) {
            const Robot robot = randomRobot(random, 2 + trial % 6);
            const Chain chain = compile(robot);
            if (chain.joints().empty()) continue;
            const std::string script = robotText(robot, trial % 2 == 0 ? RobotFormat::Matlab : RobotFormat::Python);
            QVERIFY2(refusal(script) == "accepted", qPrintable(refusal(script) + script.c_str()));
            const JointValues q = randomPose(random, chain);
            VERIFY_NEAR(toolPose(compile(read(script).robot), q), kdlPose(kdlChain(robot), q), 1e-8);
        }
    }

    void theLimitsHold() {
        std::string doubling = "a0 = [1 2];\n";
        for (int step = 1; step < 60; ++step)
            doubling += QString("a%1 = [a%2 a%2];\n").arg(step).arg(step - 1).toStdString();
        VERIFY_CONTAINS(refusal(doubling), "limit");
        VERIFY_CONTAINS(refusal(repeated("L(1) = Link([0 0 1 0]);\n", 3000)), "limit");
        VERIFY_CONTAINS(refusal("<tr><td>" + repeated("<mrow>", 100)), "limit");
        VERIFY_CONTAINS(refusal(repeated("<tr><td>1", 6000)), "limit");
        VERIFY_CONTAINS(refusal("x = " + repeated("[", 10000)), "no table");
        Warnings warnings;
        VERIFY_CONTAINS(refusalOf([&] { detail::workbookText("PK\x03\x04 and no more", warnings); }), "damaged");
    }
};

ARMSCOPE_SUITE(DocumentTest)

} // namespace armscope::test

#include "document_test.moc"
