#include "core/io/urdf/urdf.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <QProcess>
#include <QTemporaryDir>

namespace armscope::test {

class UrdfTest : public QObject {
    Q_OBJECT

    static std::string joint(const std::string& parent, const std::string& child, const std::string& type,
                             const std::string& more = {}) {
        return "<link name='" + child + "'/><joint name='to_" + child + "' type='" + type + "'><parent link='" +
               parent + "'/><child link='" + child + "'/>" + more + "</joint>\n";
    }

    static std::string urdf(const std::string& joints) {
        return "<robot name='r'><!-- ${not xacro} --><link name='base'><visual><geometry><mesh filename='$(find "
               "x)/gone.stl'/></geometry></visual></link>\n" +
               joints + "</robot>";
    }

    static std::string arm(const std::string& from, const std::string& prefix) {
        return joint(from, prefix + "1", "continuous") +
               joint(prefix + "1", prefix + "2", "continuous", "<origin xyz='0 1 0'/>") +
               joint(prefix + "2", prefix + "3", "continuous", "<axis xyz='0 0 1'/>");
    }

    static QString refusal(const std::string& text, const UrdfOptions& options = {}) {
        Warnings warnings;
        return refusalOf([&] { robotFromUrdf(text, options, warnings); });
    }

private slots:
    void jointsOfEveryKind() {
        const std::string text =
            urdf(joint("base", "a", "revolute", "<axis xyz='0 0 -1'/><limit lower='-1' upper='2'/>") +
                 joint("a", "b", "fixed", "<origin xyz='0.3 0 0.1' rpy='0.5 0 0'/>") +
                 joint("b", "c", "prismatic", "<axis xyz='0 3 4'/><limit lower='0' upper='0.2'/>") +
                 joint("c", "d", "continuous", "<origin xyz='0 0.2 0'/>"));
        Warnings warnings;
        const Robot robot = robotFromUrdf(text, {}, warnings);
        const Transform pose = turn(Axis::Z, -0.7) * Eigen::Translation3d(0.3, 0, 0.1) * turn(Axis::X, 0.5) *
                               Eigen::Translation3d(0, 0.06 + 0.2, 0.08) * turn(Axis::X, 1.1);
        VERIFY_NEAR(toolPose(compile(robot), JointValues{0.7, 0.1, 1.1}), pose, 1e-11);
        QVERIFY(robot.rows[0].name == "to_a");
        QVERIFY(robot.rows[0].limits == (std::array<Cell, 2>{-1.0, 2.0}));
        QVERIFY(!robot.rows[2].limits);
        VERIFY_NEAR(toolPose(compile(robotFromUrdf(text, {"d", "base"}, warnings)), JointValues{1.1, 0.1, 0.7}),
                    pose.inverse(), 1e-11);
    }

    void roundingIsSnappedAndRealTiltsAreKept() {
        const auto tilted = [](const std::string& rpy) {
            return urdf(joint("base", "a", "continuous", "<axis xyz='0 0 1'/>") +
                        joint("a", "b", "continuous", "<origin xyz='0.5 0 0' rpy='" + rpy + "'/><axis xyz='0 0 1'/>") +
                        joint("b", "c", "fixed", "<origin xyz='0.4 0 0.000002'/>"));
        };
        Warnings warnings;
        const Robot snapped = robotFromUrdf(tilted("0 3.14 0"), {}, warnings);
        QVERIFY(snapped.rows.size() == 2);
        QVERIFY(snapped.rows[0].alpha == Cell("pi"));
        QVERIFY(snapped.rows[0].a == Cell(0.5));
        QVERIFY(snapped.rows[1].d == Cell(0.0));
        VERIFY_CONTAINS(warnings.at(1).c_str(), "0.64 mm");
        for (const auto& [rpy, pitch, isExact] :
             {std::tuple("0 3.14 0", 3.14, true), std::tuple("0 0.01 0", 0.01, false)}) {
            const Chain chain = compile(robotFromUrdf(tilted(rpy), {.isExact = isExact}, warnings));
            QCOMPARE(chain.rows().at(1).type, JointType::Fixed);
            VERIFY_NEAR(toolPose(chain, JointValues{0, 1}),
                        slide(Axis::X, 0.5) * turn(Axis::Y, pitch) * turn(Axis::Z, 1) * slide(Axis::X, 0.4), 3e-6);
            for (const Transform& frame : framePoses(chain, JointValues(2))) QVERIFY(frame.translation().norm() < 1);
        }
    }

    void theTipIsNoFingerOrCamera() {
        const std::string hand = joint("j3", "hand", "fixed") + joint("hand", "mount", "fixed") +
                                 joint("mount", "camera", "fixed") + joint("hand", "left", "prismatic") +
                                 joint("hand", "right", "prismatic");
        QCOMPARE(linksOfUrdf(urdf(arm("base", "j") + hand)).tips, std::vector<std::string>{"hand"});
        const std::string twoArms = urdf(arm("base", "l") + arm("base", "r") + joint("base", "head", "continuous"));
        VERIFY_CONTAINS(refusal(twoArms), "(--tip): l3, r3");
        QCOMPARE(refusal(twoArms, {.tip = "r3"}), "accepted");
    }

    void whatCannotBeATableIsNamed_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<QString>("part");

        std::string deep = "<robot>";
        for (int level = 0; level < 100; ++level) deep += "<a b='/>'>";
        for (const auto& [text, part] : std::vector<std::pair<std::string, const char*>>{
                 {urdf("<xacro:arm/>"), "xacro"},
                 {urdf(joint("base", "a", "fixed", "<origin xyz='${x} 0 0'/>")), "line 2"},
                 {urdf(""), "no joint moves"},
                 {urdf(joint("base", "a", "floating")), "to_a: it is a floating"},
                 {urdf(joint("base", "a", "planar")), "planar"},
                 {urdf(arm("base", "j") + joint("j3", "a", "continuous", "<mimic joint='gone'/>")), "gone"},
                 {urdf(joint("base", "a", "continuous", "<axis xyz='0 0 0'/>")), "no direction"},
                 {urdf(joint("base", "a", "continuous", "<origin xyz='0,5 0 0'/>")), "0,5"},
                 {urdf(joint("base", "a", "continuous", "<origin xyz='1e300 0 0'/>")), "limit"},
                 {deep, "limit of 64"},
                 {urdf(joint("base", "a", "continuous", "<origin xyz='1 0 0' xyz='2 0 0'/>")), "xyz twice"},
                 {"<robot>\n\n<link></robot>", "line 3: the XML is broken"},
                 {"<robot><link", "XML is broken"}})
            QTest::newRow(part) << text << part;
    }

    void whatCannotBeATableIsNamed() {
        QFETCH(std::string, text);
        QFETCH(QString, part);
        VERIFY_CONTAINS(refusal(text), part);
    }

    void whatStandsAroundTheRobotDoesNoHarm() {
        QCOMPARE(refusal("<!-- first -->\n<?xml version='1.0'?>\n" + urdf(arm("base", "j")) + "\nthe end"), "accepted");
    }

    void anExportReadsBackAndPassesCheckUrdf() {
        Random random(32);
        const QTemporaryDir folder;
        for (int trial = 0; trial < 40; ++trial) {
            Robot robot = randomRobot(random, 2 + trial % 7);
            robot.rows[0].type = JointType::Revolute;
            robot.name = robot.rows[0].name = robot.rows[1].name = "<\"a\" & ${b}>";
            const std::string text = robotToUrdf(robot);
            Warnings warnings;
            const JointValues q = randomPose(random, compile(robot));
            VERIFY_NEAR(toolPose(compile(robotFromUrdf(text, {.isExact = true}, warnings)), q),
                        kdlPose(kdlChain(robot), q), 1e-8);
            if (trial >= 4) continue;
            QProcess checker;
            checker.start("check_urdf", {writeFile(folder.filePath("arm.urdf"), text.c_str())});
            QVERIFY(checker.waitForFinished());
            QVERIFY(checker.exitCode() == 0);
            QVERIFY(checker.readAllStandardError().isEmpty());
        }
    }
};

ARMSCOPE_SUITE(UrdfTest)

} // namespace armscope::test

#include "urdf_test.moc"
