#include "core/base/text_tools.h"
#include "core/io/mesh/shape_mesh.h"
#include "core/io/urdf/urdf.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "tests/support/checks.h"

#include <QDir>
#include <QTemporaryDir>

namespace armscope::test {

class DescriptionTest : public QObject {
    Q_OBJECT

    /// One revolute joint about z, and a tip at the place that the attribute's text gives.
    static std::string xacro(const std::string& head, const std::string& tipPlace) {
        return "<robot name='r' xmlns:xacro='http://www.ros.org/wiki/xacro'>\n" + head + R"(
            <link name='a'/><link name='b'/><link name='tip'/>
            <joint name='j' type='continuous'><parent link='a'/><child link='b'/><axis xyz='0 0 1'/></joint>
            <joint name='f' type='fixed'><parent link='b'/><child link='tip'/>)" +
               tipPlace + "</joint></robot>";
    }

    static std::string at(const std::string& x) { return "<origin xyz=\"" + x + " 0 0\"/>"; }

    static Transform tipAt(const std::string& text, const JointValues& q, UrdfOptions options = {}) {
        Warnings warnings;
        options.isExact = true;
        return toolPose(compile(robotFromUrdf(text, options, warnings)), q);
    }

private slots:
    void xacroGivesWhatPythonWould_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<double>("x");
        const auto row = [](const char* name, const std::string& head, const std::string& place, double x) {
            QTest::newRow(name) << xacro(head, place) << x;
        };
        row("operators", "", at("${7 // 2 + 7 % 4 - 2 ** -1 + 1 / 4}"), 5.75);
        row("pop from the end", "", at("${[1, 2, 3].pop(-2)}"), 2);
        row("a chain of comparisons", "", at("${1 if 2 == 2 == 2 &lt; 3 in [3] else 2}"), 1);
        row("a chain with a false link", "", at("${1 if 1 == 2 == 0 else 2}"), 2);
        row("brackets end a chain", "", at("${1 if (1 &lt; 5) &lt; 2 else 2}"), 1);
        row("the power binds before the sign", "", at("${-2 ** 2}"), -4);
        row("a remainder has the divisor's sign", "", at("${-7 % 3}"), 2);
        row("functions", "", at("${math.cos(radians(60)) + max(1, 2) + abs(-pi) / pi}"), 3.5);
        row("a condition", "", at("${1 if 'a' in ['b', 'a'] and not 2 &lt; 1 else 2}"), 1);
        row("a property defined later", "<xacro:property name='a' value='${2*b}'/><xacro:property name='b' value='3'/>",
            at("${a}"), 6);
        row("a dictionary", "<xacro:property name='d' value='${dict(k=[1, 4])}'/>", at("${d['k'][-1]}"), 4);
        row("an argument's default", "<xacro:arg name='n' default='2'/>", at("$(arg n)"), 2);
        row("a macro with defaults",
            "<xacro:property name='k' value='5'/><xacro:macro name='m' params='a b:=2 k:=^'>" + at("${a + b + k}") +
                "</xacro:macro>",
            "<xacro:m a='1'/>", 8);
        row("a block", "<xacro:macro name='m' params='*place'><xacro:insert_block name='place'/></xacro:macro>",
            "<xacro:m>" + at("3") + "</xacro:m>", 3);
        const std::string setK = "<xacro:property name='k' value='2'/>";
        row("a macro inside another stays there",
            "<xacro:macro name='m'>" + at("2") + "</xacro:macro><xacro:macro name='n'><xacro:macro name='m'>" +
                at("9") + "</xacro:macro></xacro:macro><xacro:n/>",
            "<xacro:m/>", 2);
        row("a property inside a controller's tag",
            setK + "<ros2_control><param>${unknown}</param><xacro:property name='k' value='3'/></ros2_control>",
            at("${k}"), 3);
        row("a property for the caller",
            setK + "<xacro:macro name='m'><xacro:property name='k' value='${k + 1}' "
                   "scope='parent'/></xacro:macro><xacro:m/>",
            at("${k}"), 3);
        row("a removed property",
            setK + "<xacro:property name='k' remove='true'/><xacro:property name='k' default='4'/>", at("${k}"), 4);
        row("spaces around :=", "<xacro:macro name='m' params='a := 4 b = 1'>" + at("${a + b}") + "</xacro:macro>",
            "<xacro:m/>", 5);
        row("a block is expanded again where it is inserted",
            "<xacro:macro name='m' params='k *place'><xacro:insert_block name='place'/></xacro:macro>",
            "<xacro:m k='6'>" + at("$${k}") + "</xacro:m>", 6);
        row("if and unless", "",
            "<xacro:if value='false'>" + at("1") + "</xacro:if><xacro:unless value='${0}'>" + at("2") +
                "</xacro:unless>",
            2);
    }

    void xacroGivesWhatPythonWould() {
        QFETCH(const std::string, text);
        QFETCH(const double, x);
        VERIFY_NEAR(tipAt(text, {0}).translation(), Vector3(x, 0, 0), 1e-12);
    }

    void whatIsNotSupportedIsRefusedByNameAndLine_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<QString>("part");
        std::string doubling = "<xacro:macro name='m0' params=''><a/></xacro:macro>";
        for (int level = 1; level < 40; ++level)
            doubling += QString("<xacro:macro name='m%1' params=''><xacro:m%2/><xacro:m%2/></xacro:macro>")
                            .arg(level)
                            .arg(level - 1)
                            .toStdString();
        for (const auto& [name, head, part] : std::vector<std::tuple<const char*, std::string, const char*>>{
                 {"a lambda", at("${list(map(lambda x: x, [1]))}"), "lambda"},
                 {"a format text", at("${f'1'}"), "prefix"},
                 {"a power with ^", at("${0.5 ^ 2}"), "**"},
                 {"an unknown method", at("${'a'.zfill(3)}"), "zfill"},
                 {"a spare block", "<xacro:macro name='m' params=''/><xacro:m><origin/></xacro:m>", "<origin>"},
                 {"a macro outside its scope",
                  "<xacro:macro name='a'><xacro:macro name='b'/></xacro:macro><xacro:a/><xacro:b/>", "xacro:b"},
                 {"a call into Python", at("${__import__('os')}"), "__import__"},
                 {"an unknown name", at("${length}"), "length"},
                 {"an unknown macro", "<xacro:arm/>", "xacro:arm"},
                 {"a missing argument", at("$(arg kind)"), "kind"},
                 {"a missing package", "<xacro:include filename='$(find gone)/a.xacro'/>", "gone"},
                 {"a division by zero", at("${1 / 0}"), "zero"},
                 {"recursion", "<xacro:macro name='m' params=''><xacro:m/></xacro:macro><xacro:m/>", "limit"},
                 {"expansion", doubling + "<xacro:m39/>", "limit"}})
            QTest::newRow(name) << xacro(head, "") << part;
    }

    void whatIsNotSupportedIsRefusedByNameAndLine() {
        QFETCH(const std::string, text);
        QFETCH(const QString, part);
        const QString refusal = refusalOf([&] { tipAt(text, {0}); });
        VERIFY_CONTAINS(refusal, part);
        VERIFY_CONTAINS(refusal, "line 2");
    }

    void anIncludeWithANamespaceKeepsItsOwnNames() {
        const QTemporaryDir folder;
        const auto part = [](const std::string& k) {
            return "<robot><xacro:property name='k' value='" + k + "'/><xacro:macro name='m'>" + at("${k + outer}") +
                   "</xacro:macro></robot>";
        };
        writeFile(folder.filePath("one.xacro"), part("1").c_str());
        writeFile(folder.filePath("two.xacro"), part("2").c_str());
        const std::string head = "<xacro:property name='outer' value='10'/><xacro:include filename='one.xacro' ns='a'/>"
                                 "<xacro:include filename='two.xacro' ns='b'/>";
        const UrdfOptions options{.file = folder.filePath("arm.xacro").toStdString()};
        VERIFY_NEAR(tipAt(xacro(head, "<xacro:b.m/>"), {0}, options)(0, 3), 12, 1e-12);
        VERIFY_NEAR(tipAt(xacro(head, at("${a.k + 3 * b.k}")), {0}, options)(0, 3), 7, 1e-12);
        VERIFY_CONTAINS(refusalOf([&] { tipAt(xacro(head, at("${k}")), {0}, options); }), "\"k\" is not defined");
    }

    void aMissingFileBlamesTheArgumentThatNamesIt() {
        const QTemporaryDir folder;
        for (const char* kind : {"arms/gen/6dof", "arms/gen/7dof"}) QVERIFY(QDir(folder.path()).mkpath(kind));
        const std::string head = "<xacro:arg name='prefix' default=''/><xacro:arg name='arm' default='gen'/>"
                                 "<xacro:arg name='dof' default=''/>"
                                 "<xacro:include filename='arms/$(arg arm)/$(arg dof)dof/$(arg arm).xacro'/>";
        const QString refusal =
            refusalOf([&] { tipAt(xacro(head, ""), {0}, {.file = folder.filePath("arm.xacro").toStdString()}); });
        VERIFY_CONTAINS(refusal, "the argument \"dof\", whose default is \"\", so try 6 or 7");
    }

    void aPackageIsFoundByTheNameInItsManifest() {
        const QTemporaryDir folder;
        QVERIFY(QDir(folder.path()).mkpath("src/checkout"));
        QVERIFY(QDir(folder.path()).mkpath("src/cell"));
        const auto write = [&](const char* name, const std::string& text) {
            return writeFile(folder.filePath(name), text.c_str()).toStdString();
        };
        write("src/checkout/package.xml", "<package><name>lab_arm</name></package>");
        write("src/checkout/sizes.yaml", "small: {reach: 0.4}\nlarge: {reach: !degrees 180}\n");
        write("src/checkout/sizes.xacro", "<robot><xacro:property name='sizes' "
                                          "value=\"${xacro.load_yaml('sizes.yaml')}\" lazy_eval='false'/></robot>");
        write("src/cell/package.xml", "<package><name>cell</name></package>");
        const std::string file =
            write("src/cell/arm.urdf.xacro",
                  xacro("<xacro:arg name='size' default='small'/><xacro:property name='size' value='$(arg size)'/>"
                        "<xacro:include filename='$(find lab_arm)/sizes.xacro'/>",
                        at("${sizes[size]['reach']}")));
        VERIFY_NEAR(toolPose(loadRobot(file).chain, JointValues{0})(0, 3), 0.4, 1e-12);
        const LoadOptions large{.urdf = {.arguments = {{"size", "large"}}}};
        VERIFY_NEAR(toolPose(loadRobot(file, large).chain, JointValues{0})(0, 3), pi, 1e-11);

        std::string aliases = "a0: &a0 [1, 1]\n";
        for (int level = 1; level < 40; ++level)
            aliases += QString("a%1: &a%1 [*a%2, *a%2]\n").arg(level).arg(level - 1).toStdString();
        write("src/checkout/sizes.yaml", aliases);
        VERIFY_CONTAINS(refusalOf([&] { loadRobot(file); }), "limit");
    }

    void mjcfHasFiveWaysToWriteAnOrientation_data() {
        QTest::addColumn<QString>("compiler");
        QTest::addColumn<QString>("orientation");
        // Each is a third of a turn about (1, 1, 1), but for the last, which takes z to x the shortest way.
        QTest::newRow("quat") << ""
                              << "quat='1 1 1 1'";
        QTest::newRow("axisangle") << ""
                                   << "axisangle='1 1 1 120'";
        QTest::newRow("euler about moving axes") << ""
                                                 << "euler='90 90 0'";
        QTest::newRow("euler about fixed axes") << "angle='radian' eulerseq='XYZ'"
                                                << "euler='1.5707963267948966 0 1.5707963267948966'";
        QTest::newRow("xyaxes") << ""
                                << "xyaxes='0 2 0 0 1 1'";
        QTest::newRow("zaxis") << ""
                               << "zaxis='3 0 0'";
    }

    void mjcfHasFiveWaysToWriteAnOrientation() {
        QFETCH(const QString, compiler);
        QFETCH(const QString, orientation);
        const QString text = QString("<mujoco><compiler %1/><worldbody><body name='b' pos='0 0 1' %2><joint/>"
                                     "<site name='tip' pos='0.5 0 0'/></body></worldbody></mujoco>")
                                 .arg(compiler, orientation);
        const Transform turned = orientation.startsWith("zaxis")
                                     ? turn(Axis::Y, pi / 2)
                                     : Transform(Eigen::AngleAxisd(120 * degree, Vector3::Ones().normalized()));
        VERIFY_NEAR(tipAt(text.toStdString(), {0.3}, {.tip = "tip"}),
                    slide(Axis::Z, 1) * turned * turn(Axis::Z, 0.3) * slide(Axis::X, 0.5), 1e-11);
    }

    void mjcfJointsTakeTheirClassAndTheirAnchor() {
        const std::string text = R"(<mujoco><default><joint axis='0 1 0' range='-90 45'/>
              <default class='rail'><joint type='slide' axis='1 0 0' range='0 0.3'/></default></default>
            <worldbody><body name='a' pos='0 0 1'><joint pos='0.2 0 0'/>
              <body name='b' childclass='rail' pos='1 0 0'><joint/></body></body></worldbody></mujoco>)";
        VERIFY_NEAR(tipAt(text, {0.4, 0.1}),
                    Eigen::Translation3d(0.2, 0, 1) * turn(Axis::Y, 0.4) * slide(Axis::X, 0.8 + 0.1), 1e-11);
        Warnings warnings;
        const Chain chain = compile(robotFromUrdf(text, {}, warnings));
        VERIFY_NEAR(chain.joints()[0].range.max, pi / 4, 1e-11);
        VERIFY_NEAR(chain.joints()[1].range.max, 0.3, 1e-11);
    }

    void mjcfTakesDefaultsAndBodiesFromNestedIncludes() {
        const QTemporaryDir folder;
        QVERIFY(QDir(folder.path()).mkdir("parts"));
        writeFile(folder.filePath("parts/axis.xml"), "<mujocoinclude><joint axis='0 1 0'/></mujocoinclude>");
        writeFile(folder.filePath("parts/outer.xml"), "<mujocoinclude><include file='inner.xml'/></mujocoinclude>");
        writeFile(folder.filePath("parts/inner.xml"),
                  "<mujocoinclude><body name='base' euler='0 0 180'><body name='b' rpy='1 0 0'><joint class='arm'/>"
                  "<site name='tcp' pos='1 0 0'/></body></body></mujocoinclude>");
        const QString file =
            writeFile(folder.filePath("arm.xml"),
                      "<mujoco><default><default class='arm'/><include file='parts/axis.xml'/></default>"
                      "<worldbody><include file='parts/outer.xml'/></worldbody></mujoco>");
        const LoadedRobot loaded = loadRobot(file.toStdString());
        VERIFY_NEAR(toolPose(loaded.chain, JointValues{0.4}),
                    turn(Axis::Z, pi) * turn(Axis::Y, 0.4) * slide(Axis::X, 1), 1e-11);
        const QString warnings = QString::fromStdString(detail::joined(loaded.warnings, "\n"));
        VERIFY_CONTAINS(warnings, "inner.xml, line 1: the attribute \"rpy\" of <body> is unknown");
        QVERIFY2(!warnings.contains("--root base"), qPrintable(warnings));
    }

    void mjcfRefusesWhatItCannotFollow() {
        const auto refusal = [](const std::string& body) {
            return refusalOf([&] { tipAt("<mujoco><worldbody>" + body + "</worldbody></mujoco>", {0}); });
        };
        VERIFY_CONTAINS(refusal("<replicate count='2'/>"), "<replicate>");
        VERIFY_CONTAINS(refusal("<body><hinge/></body>"), "<hinge>");
        VERIFY_CONTAINS(refusal("<body quat='1 0 0 0' euler='0 0 90'><joint/></body>"), "only one of");
    }

    void aQuaternionOriginIsReadAndALaterVersionIsNot() {
        const auto inVersion = [](const char* version) {
            return QString::fromStdString(xacro("", "<origin xyz='1 0 0' quat_xyzw='0.6 0 0 0.8'/>"))
                .replace("name='r'", QString("name='r' version='%1'").arg(version))
                .toStdString();
        };
        VERIFY_NEAR(tipAt(inVersion("1.1"), {0}), slide(Axis::X, 1) * turn(Axis::X, 2 * std::atan2(0.6, 0.8)), 1e-11);
        VERIFY_CONTAINS(refusalOf([&] { tipAt(inVersion("2.0"), {0}); }), "2.0");
    }

    void urdf12GivesAccelerationLimits() {
        Warnings warnings;
        const Robot robot = robotFromUrdf(R"(<robot name='r' version='1.2'><link name='a'/><link name='b'/>
            <joint name='j' type='revolute'><parent link='a'/><child link='b'/>
              <limit lower='-inf' upper='inf' acceleration='3' deceleration='2' jerk='9'/></joint></robot>)",
                                          {}, warnings);
        QVERIFY(robot.rows[0].drive == (DriveLimits{.acceleration = 2}));
        QVERIFY(!robot.rows[0].limits);
    }

    void aJawThatCarriesTheOtherJawBelongsToTheArm() {
        for (const std::string hand : {"Fixed_Jaw", "lower_jaw"}) {
            Warnings warnings;
            const Robot robot =
                robotFromUrdf("<mujoco><worldbody><body name='arm'><joint name='pan'/><body name='" + hand +
                                  "' pos='1 0 0'><joint name='roll' axis='1 0 0'/><body name='Moving_Jaw'>"
                                  "<joint name='grip'/></body></body></body></worldbody></mujoco>",
                              {}, warnings);
            QCOMPARE(robot.rows.back().name, "roll");
        }
    }

    void meshesAreFoundAsExportersWriteThem() {
        const QTemporaryDir folder;
        QVERIFY(QDir(folder.path()).mkdir("assets"));
        const QByteArray camera = "<node id='eye' name='eye'><instance_camera url='#c'/></node>";
        const QByteArray library =
            "<library_cameras><camera id='c'><optics><technique_common><perspective><xfov>40</xfov>"
            "</perspective></technique_common></optics></camera></library_cameras>";
        writeFile(folder.filePath("assets/part.dae"),
                  fileBytes(ARMSCOPE_SOURCE_DIR "/tests/data/lab_arm/meshes/triangle.dae")
                      .replace("<library_geometries>", library + "<library_geometries>")
                      .replace("</visual_scene>", camera + camera + "</visual_scene>"));
        const std::string link =
            "<link name='part'><visual><geometry><mesh filename='package://assets/part.dae'/></geometry>"
            "</visual></link><joint name='p' type='fixed'><parent link='b'/><child link='part'/></joint>";
        const QString file = writeFile(folder.filePath("robot.urdf"), xacro(link, at("1")).c_str());
        const Robot robot = loadRobot(file.toStdString()).robot;
        QCOMPARE(detail::meshOf(robot.rows.at(0).shapes.at(0)).triangleCount(), 1U);
    }

    void theControllersBaseCanBeTheRoot() {
        const std::string text = xacro("<link name='base'/><joint name='b' type='fixed'><parent link='a'/>"
                                       "<child link='base'/><origin xyz='0 0 0.33'/></joint>",
                                       at("1"));
        VERIFY_NEAR(tipAt(text, {pi / 2}, {.root = "base"}).translation(), Vector3(0, 1, -0.33), 1e-11);
    }

    void equalLimitsLockAJointAndDriveLimitsStay() {
        const std::string text = R"(<robot name='r'><link name='a'/><link name='b'/><link name='c'/>
            <joint name='j' type='revolute'><parent link='a'/><child link='b'/><axis xyz='0 0 1'/>
              <limit lower='-1' upper='1' effort='150' velocity='3'/></joint>
            <joint name='k' type='revolute'><parent link='b'/><child link='c'/><axis xyz='0 0 1'/>
              <origin xyz='1 0 0'/><limit lower='0.5' upper='0.5' effort='1' velocity='1'/></joint></robot>)";
        VERIFY_NEAR(tipAt(text, {0, 0.5}), slide(Axis::X, 1) * turn(Axis::Z, 0.5), 1e-11);
        Warnings warnings;
        const Robot robot = robotFromUrdf(text, {}, warnings);
        QVERIFY(compile(robot).joints()[1].range == (Range{0.5, 0.5}));
        QVERIFY(robot.rows[0].drive == (DriveLimits{.rate = 3, .effort = 150}));
    }

    void bundledArmsAgreeWithTheirDescriptions_data() {
        QTest::addColumn<double>("x");
        QTest::addColumn<double>("y");
        QTest::addColumn<double>("z");
        QTest::addColumn<double>("tolerance");
        // From the descriptions that file-formats.md names. The iiwa's has offsets of 0.4 mm that its data sheet lacks.
        QTest::newRow("iiwa14") << -0.4666795 << 0.1148194 << 1.0725134 << 6e-4;
        QTest::newRow("kr6") << 0.7462777 << -0.1715889 << 0.9090714 << 1e-6;
        QTest::newRow("crx10") << 0.4231342 << 0.0379307 << 0.9879715 << 1e-6;
        QTest::newRow("lr-mate") << 0.3200325 << 0.0964304 << 0.6536979 << 1e-6;
        QTest::newRow("gen3") << 0.1029347 << 0.0268832 << 1.0287133 << 1e-6;
        QTest::newRow("xarm6") << 0.3369008 << 0.0760189 << 0.2994163 << 1e-6;
        QTest::newRow("so101") << -0.0303844 << -0.2766387 << 0.3939355 << 2e-5;
    }

    void bundledArmsAgreeWithTheirDescriptions() {
        QFETCH(const double, x);
        QFETCH(const double, y);
        QFETCH(const double, z);
        QFETCH(const double, tolerance);
        const Chain chain = bundledChain(QTest::currentDataTag());
        JointValues q{10, -20, -30, 40, 50, 60, 70};
        q.resize(chain.joints().size());
        for (double& value : q) value *= degree;
        VERIFY_NEAR(toolPose(chain, q).translation(), Vector3(x, y, z), tolerance);
    }
};

ARMSCOPE_SUITE(DescriptionTest)

} // namespace armscope::test

#include "description_test.moc"
