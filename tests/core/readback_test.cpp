#include "core/frames/rewrite.h"
#include "core/io/notated_exports.h"
#include "core/io/robot_export.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <QTemporaryDir>

namespace armscope::test {

/// Whatever is exported has to open again as an arm that moves alike.
class ReadbackTest : public QObject {
    Q_OBJECT

    /// Returns a line for each format that does not read back.
    QStringList faultsOf(const Robot& robot, Random& random) const {
        const Chain chain = compile(robot);
        const JointValues q = randomPose(random, chain);
        const auto notation = uniform(random, 0, 1) < 0.5 ? detail::JointNotation::Q : detail::JointNotation::ThetaAndD;
        QStringList faults;
        for (const auto& [format, ending] : {std::pair(RobotFormat::Csv, "csv"), std::pair(RobotFormat::Markdown, "md"),
                                             std::pair(RobotFormat::Latex, "tex"), std::pair(RobotFormat::Matlab, "m"),
                                             std::pair(RobotFormat::Python, "py")}) {
            const bool isScript = format == RobotFormat::Matlab || format == RobotFormat::Python;
            if (isScript && chain.isCoupled()) continue;
            const std::string text = detail::robotText(robot, format, notation);
            const QString file = writeFile(m_folder.filePath(QString("arm.") + ending), text.c_str());
            const QString refusal = refusalOf([&, file] {
                const Chain read = loadRobot(file.toStdString()).chain;
                if (read.joints().size() != q.size()) throw InputError("it has another number of joints");
                const std::string difference = mismatch(toolPose(read, q), toolPose(chain, q), 1e-9);
                if (!difference.empty()) throw InputError("it moves otherwise");
            });
            if (refusal != "accepted") faults << refusal + '\n' + text.c_str();
        }
        return faults;
    }

    QTemporaryDir m_folder;

private slots:
    void everyBundledArmReadsBackInBothConventions() {
        Random random(5);
        for (const BundledRobot& bundled : bundledRobots()) {
            for (const Convention convention : {Convention::Standard, Convention::Modified}) {
                const QStringList faults = faultsOf(inConvention(loadRobot(bundled).robot, convention), random);
                QVERIFY2(faults.empty(), qPrintable(faults.join('\n')));
            }
        }
    }

    void aNameIsOnlyAName_data() {
        QTest::addColumn<QString>("name");
        for (const char* name : {"total",
                                 "Sum",
                                 "Modified PUMA",
                                 "modified DH",
                                 "standard DH",
                                 "Craig",
                                 "MDH",
                                 "base",
                                 "tool",
                                 "theta",
                                 "a, \"b\"; c|d",
                                 "\"open",
                                 "(open",
                                 "=1+1",
                                 "# x",
                                 "% 50",
                                 "* star",
                                 "> quote",
                                 "// c",
                                 "[1, 2]",
                                 "---",
                                 "<table><tr><td>",
                                 "a & b \\\\",
                                 "\\end{tabular}",
                                 "l1 = 7",
                                 "Link([0 0 1 0])",
                                 "two\nlines",
                                 "7",
                                 "1.5 2.5 3",
                                 "Épaule 机械臂",
                                 "sep=;",
                                 "tool at (1, 2, 3) with roll, pitch, yaw (0, 0, 0)",
                                 "x = [1 2 3 4; 5 6 7 8]"})
            QTest::newRow(name) << name;
    }

    void aNameIsOnlyAName() {
        QFETCH(const QString, name);
        Robot robot = robotWith(R"("units": {"length": "cm", "angle": "rad"},
            "parameters": {"l1": 30, "reach": "l1/2 + sqrt(2)^3", "same": "l1", "tilt": "pi/7"},
            "joints": [{"d": "l1", "alpha": 1.57, "flip": true}, {"type": "prismatic", "a": "2*reach", "alpha": "tilt", "flip": true},
                       {"theta": -0.4, "a": "same", "limits": [-1, 2]}, {"d": 4, "flip": true}],
            "base": {"xyz": [1, "-l1", 3], "rpy": [0.1, 0, "-pi/2"]}, "tool": {"xyz": [0, 0, "(reach + 1)*2"]})");
        robot.name = robot.rows[0].name = robot.rows[3].name = name.toStdString();
        Random random(6);
        for (const Convention convention : {Convention::Standard, Convention::Modified}) {
            robot.convention = convention;
            const QStringList faults = faultsOf(robot, random);
            QVERIFY2(faults.empty(), qPrintable(faults.join('\n')));
        }
    }

    void aToolboxScriptAvoidsWhatTheToolboxGetsWrong() {
        const Robot robot = robotWith(R"("joints": [{"a": 0.4, "flip": true}, {"type": "prismatic"}])");
        const QString matlab = QString::fromStdString(robotText(robot, RobotFormat::Matlab));
        VERIFY_CONTAINS(matlab, "L = [ ...\n    Revolute(");
        QVERIFY2(!matlab.contains("L(2)"), qPrintable(matlab));
        const QString python = QString::fromStdString(robotText(robot, RobotFormat::Python));
        QVERIFY2(!python.contains("flip="), qPrintable(python));
    }
};

ARMSCOPE_SUITE(ReadbackTest)

} // namespace armscope::test

#include "readback_test.moc"
