#include "core/io/robot_json.h"
#include "core/io/text_file.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <QStringEncoder>
#include <QTemporaryDir>

namespace armscope::test {

class RobotFileTest : public QObject {
    Q_OBJECT

    const QString m_sample = ARMSCOPE_SOURCE_DIR "/tests/data/robot-v1.json";
    QTemporaryDir m_folder;

    LoadedRobot load(const QByteArray& bytes) {
        return loadRobot(writeFile(m_folder.filePath("robot.json"), bytes).toStdString());
    }

private slots:
    void version1OpensWholeAndSavesTheSame() {
        const LoadedRobot loaded = loadRobot(m_sample.toStdString());
        QCOMPARE(QByteArray::fromStdString(robotToJson(loaded.robot)), fileBytes(m_sample));
        QCOMPARE(loaded.warnings.size(), 4U);
        VERIFY_CONTAINS(QString::fromStdString(loaded.warnings[1]), "row 1: the key \"motor\"");
        // The flip makes θ2 = 120°, so the boom points 30° below level. It is 170 + 200 + 60 + 80 mm long.
        const double level = 0.51 * std::cos(30 * degree);
        VERIFY_NEAR(toolPose(loaded.chain, currentPose(loaded.robot, loaded.chain)).translation(),
                    Vector3(0.0003 + level * std::cos(20 * degree), level * std::sin(20 * degree), 0.4 - 0.255), 1e-14);
    }

    void numbersSurviveToTheLastBit() {
        Random random(6);
        for (int trial = 0; trial < 50; ++trial) {
            Robot robot = randomRobot(random, trial % 8);
            robot.parameters = {{"tiny", 5e-324}, {"large", 123456789012345680.0}, {"whole", 1e14}};
            robot.name = "\"quoted\"\n\\ ✓";
            Warnings warnings;
            QVERIFY(robotFromJson(robotToJson(robot), warnings) == robot);
        }
    }

    void defaults() {
        const LoadedRobot loaded = load(QByteArray::fromStdString(
            robotFile(R"("joints": [{"a": 0.7, "limits": [20, 40]}, {"type": " Prismatic", "name": null}])")));
        QVERIFY(loaded.robot.units == Units{});
        QVERIFY(loaded.robot.convention == Convention::Standard);
        const JointValues q = currentPose(loaded.robot, loaded.chain);
        VERIFY_NEAR(Vector2(q[0], q[1]), Vector2(20 * degree, 0), 1e-15);
        VERIFY_CONTAINS(QString::fromStdString(loaded.warnings.at(0)),
                        "row 2: the prismatic joint has no limits, so it is given 0 to 0.5 m");
    }

    void encodings() {
        const Robot expected = loadRobot(m_sample.toStdString()).robot;
        const QString text = QString::fromUtf8(fileBytes(m_sample)).replace("\n", "\r\n");
        using enum QStringConverter::Encoding;
        for (const auto encoding : {Utf8, Utf16LE, Utf16BE, Utf32LE, Utf32BE}) {
            for (const auto flag : {QStringConverter::Flag::Default, QStringConverter::Flag::WriteBom})
                QVERIFY(load(QStringEncoder(encoding, flag)(text)).robot == expected);
        }
        const LoadedRobot legacy = load(text.toLatin1());
        QVERIFY(legacy.robot == expected);
        VERIFY_CONTAINS(QString::fromStdString(legacy.warnings.at(0)), "line 4: the text is not UTF-8");
        Warnings warnings;
        QCOMPARE(detail::decodeText(QByteArray(QStringEncoder(Utf16LE)(u"a🦾")).toStdString(), warnings), "a🦾");
    }

    void refusalsNameThePlaceAndTheCause() {
        const std::vector<std::pair<std::string, QString>> cases{
            {" \n", "empty"},
            {"{\n\"format\": \n", "line 3, column 1: the file ends"},
            {"{\n  \"a\": 1,\n}", "line 3, column 1: this is not valid JSON"},
            {"[1]", "expected an object"},
            {"[\"90°\",\n\"\xE9\"]", "line 2: a byte here is not UTF-8"},
            {R"({"joints": []})", "\"format\" is missing"},
            {R"({"format": "armscope-robot", "version": 4, "joints": 7})", "has version 4"},
            {robotFile(R"("name": "x")"), "\"joints\" is missing"},
            {robotFile(R"("joints": [{}, {"type": "spherical"}])"),
             "row 2, type: expected revolute, prismatic or fixed, but found \"spherical\""},
            {robotFile(R"("joints": [{"a": 1, "a": 2}])"), "the key \"a\" stands twice"},
            {robotFile(R"("joints": [{"a": null}])"), "row 1, a: expected a number"},
            {robotFile(R"("joints": [{"a": 1e999}])"), "1e999"},
            {robotFile(R"("joints": [{"flip": "no"}])"), "row 1, flip: expected true or false"},
            {robotFile(R"("joints": [{"alpha": "2*x"}])"), "row 1, alpha: in \"2*x\""},
            {robotFile(R"("joints": [{"limits": [90, -90]}])"), "row 1, limits: the lower limit is above"},
            {robotFile(R"("joints": [], "units": {"length": "ft"})"), "units, length"},
            {robotFile(R"("joints": [], "tool": {"xyz": [1, 2]})"), "tool, xyz: expected a list of 3"},
            {robotFile(R"("joints": [{}], "q": [1, 2])"), "q: expected 1 value"},
            {robotFile(R"("joints": [{}], "poses": {"up": []})"), "pose \"up\""},
            {robotFile(R"("joints": [], "parameters": {"pi": 3})"), "\"pi\" cannot be a name"},
            {robotFile(R"("joints": [{})" + QString(", {}").repeated(64).toStdString() + "]"), "limit of 64"},
            {std::string(100000, '['), "limit of 64"},
            {std::string((16 << 20) + 1, ' '), "limit of 16 MiB"},
            {std::string("\x89PNG\r\n\x1a\n\0\0", 10), "not a text file"}};
        for (const auto& entry : cases) {
            const QString message = refusalOf([&] { load(QByteArray::fromStdString(entry.first)); });
            VERIFY_CONTAINS(message, entry.second);
            VERIFY_CONTAINS(message, "robot.json: ");
        }
        VERIFY_CONTAINS(refusalOf([&] { loadRobot(m_folder.path().toStdString()); }), "folder");
        VERIFY_CONTAINS(refusalOf([] { loadRobot("no-such-arm"); }), "no such file");
    }
};

ARMSCOPE_SUITE(RobotFileTest)

} // namespace armscope::test

#include "robot_file_test.moc"
