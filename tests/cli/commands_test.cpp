#include "tests/support/program.h"

#include <QTemporaryDir>

namespace armscope::test {

class CommandsTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    static Vector3 positionOf(const nlohmann::json& answer) { return matrixFrom(answer.at("H")).col(3).head<3>(); }

private slots:
    void anglesInTheOtherUnitGetAWarning() {
        const auto warningOf = [](const char* q, const char* unit) {
            return runProgram({"fk", "planar-rr", "--q", q, "--units", unit}).err;
        };
        VERIFY_CONTAINS(warningOf("90,45", "rad"), "is read in radians");
        VERIFY_CONTAINS(warningOf("1.571,0.3", "deg"), "is read in degrees");
        QCOMPARE(warningOf("90deg,0.5", "rad"), "");
        QCOMPARE(warningOf("1.571,45", "deg"), "");
    }

    void commandsLoadNoQt() {
        // glibc's loader then lists the libraries, in place of running the program.
        const QString libraries = runProgram({"robots"}, false, {{"LD_TRACE_LOADED_OBJECTS", "1"}}).out;
        if (!libraries.contains("libc.so")) QSKIP("this system's loader lists no libraries");
        QVERIFY2(!libraries.contains("libQt"), qPrintable(libraries));
    }

    void ikDerivesOrSaysWhyNot() {
        VERIFY_CONTAINS(runProgram({"ik", "planar-rr", "--symbolic", "--code", "matlab", "--units", "mm"}).out,
                        "a1 = 500;");
        const Finished refused = runProgram({"ik", "panda", "--symbolic", "--code", "python"});
        QCOMPARE(refused.status, 1);
        QCOMPARE(refused.out, "");
        VERIFY_CONTAINS(refused.err, "7 joints");
        QCOMPARE(runProgram({"ik", "planar-rr", "--symbolic", "--xyz", "1,0,0"}).status, 2);
    }

    void staticsIsInNewtonMetresWhateverTheUnits() {
        const nlohmann::json efforts = runProgram({"statics", "planar-rr", "--units", "mm", "--q", "0,90", "--force",
                                                   "0,10,0", "--moment", "0 0 1", "--json"})
                                           .json()
                                           .at("efforts");
        VERIFY_NEAR(Vector2(efforts.at(0).get<double>(), efforts.at(1).get<double>()), Vector2(6, 1), 1e-12);
        VERIFY_CONTAINS(runProgram({"statics", "planar-rr", "--force", "1 mm,0,0"}).err, "--force: a plain number");
    }

    void aPathIsSampledEvenlyOrStopsWithItsReason() {
        const nlohmann::json path = runProgram({"path", "planar-rr", "--from", "0,30", "--to", "90,30", "--seconds",
                                                "3", "--samples", "7", "--timing", "cubic", "--json"})
                                        .json();
        QCOMPARE(path.at("t").size(), 7U);
        VERIFY_NEAR(matrixFrom(path.at("qd"))(3, 0), 45, 1e-12);
        VERIFY_NEAR(matrixFrom(path.at("qdd"))(0, 0), 60, 1e-12);
        const Finished stopped =
            runProgram({"path", "planar-rr", "--from", "0,30", "--to", "180,30", "--motion", "line"});
        QCOMPARE(stopped.status, 1);
        VERIFY_CONTAINS(stopped.out, "It stops at");
        VERIFY_CONTAINS(runProgram({"path", "planar-rr", "--name", "none"}).err, "it has \"past the hole\"");
    }

    void withoutTheWindowsProgramItSaysSo() {
        const QString alone = m_folder.filePath("armscope");
        QVERIFY(QFile::copy(ARMSCOPE_PROGRAM, alone));
        QProcess process;
        process.start(alone, {"scara"});
        QVERIFY(process.waitForFinished());
        VERIFY_CONTAINS(process.readAllStandardError(), "the window's program is missing");
        QCOMPARE(process.exitCode(), 2);
    }

    void outputGoesToAStreamOrWarnsOfItsName() {
        QCOMPARE(runProgram({"convert", "scara", "--to", "csv", "--out", "/dev/stdout"}).out,
                 runProgram({"convert", "scara", "--to", "csv"}).out);
        VERIFY_CONTAINS(runProgram({"convert", "scara", "--to", "csv", "--out", m_folder.filePath("a.urdf")}).err,
                        "should end in .csv");
    }

    void helpAndVersion() {
        VERIFY_CONTAINS(runProgram({"--help"}).out, "--screenshot");
        VERIFY_CONTAINS(runProgram({"fk", "--help"}).out, "--batch");
        QVERIFY(runProgram({"--version"}).out.startsWith("armscope 1."));
    }

    void inverseKinematics() {
        const nlohmann::json two =
            runProgram({"ik", "planar-rr", "--xyz", "0.5,0.3,0", "--near", "0,80", "--json"}).json();
        QVERIFY(two["complete"] == true);
        QVERIFY(two["infinite"] == false);
        QVERIFY(two["solutions"].size() == 2);
        VERIFY_NEAR(matrixFrom(nlohmann::json::array({two["solutions"][0]["q"]})), Eigen::RowVector2d(0, 90), 1e-9);
        QVERIFY(two["solutions"][0]["label"] == "elbow down");
        QVERIFY(two["solutions"][0]["within_limits"] == true);
        VERIFY_CONTAINS(runProgram({"ik", "puma560", "--xyz", "432,149.5,488.5", "--rpy", "0,0,0"}).out,
                        "joints 4 and 6 trade off");

        const Finished tooFar = runProgram({"ik", "planar-rr", "--xyz", "-1000,0,0", "--units", "mm", "--json"});
        QVERIFY(tooFar.status == 1);
        QVERIFY(tooFar.json()["reason"] == "The target is too far by 200 mm.");
        const Finished rounded =
            runProgram({"ik", "planar-rrr", "--pose", "0.707,-0.707,0,0.5,0.707,0.707,0,0.3,0,0,1,0"});
        QVERIFY(rounded.status == 0);
        QVERIFY(rounded.err.contains("made orthonormal"));
        const Finished mirrored = runProgram({"ik", "planar-rrr", "--pose", "1,0,0,0.5,0,-1,0,0,0,0,1,0"});
        QVERIFY(mirrored.status == 2);
        QVERIFY(mirrored.out.isEmpty());
        QVERIFY(mirrored.err.contains("mirror image"));
        const Finished batch =
            runProgram({"ik", "planar-rr", "--batch", writeFile(m_folder.filePath("t.txt"), "0.5,0,0\n1,2\n")});
        QVERIFY(batch.status == 2);
        QVERIFY(batch.out.isEmpty());
        QVERIFY(batch.err.contains("line 2"));
    }

    void convertsAndMarks() {
        const QString file = m_folder.filePath("modified.json");
        QCOMPARE(runProgram({"convert", "ur5e", "--to", "json", "--convention", "modified", "--out", file}).status, 0);
        QVERIFY(runProgram({"check", file, "--against", "ur5e", "--json"}).json()["first_wrong_row"].is_null());
        VERIFY_CONTAINS(runProgram({"convert", file, "--to", "json", "--out", file}).err, "the file that was read");
        const Finished wrong =
            runProgram({"check", "planar-rr", "--set", "a2=0.4", "--against", "planar-rr", "--json"});
        QVERIFY(wrong.status == 1);
        QVERIFY(wrong.json()["first_wrong_row"] == 2);
        QVERIFY(wrong.json()["hints"][2] == "Set a₂ to 0.3 m.");
        QCOMPARE(
            runProgram({"check", "planar-rr", "--set", "a2=0.4", "--against", "planar-rr", "--free-frames"}).status, 0);
    }

    void symbolsAndScrews() {
        QVERIFY(runProgram({"fk", "planar-rr", "--symbolic", "--json"}).json()["H"][0][3] ==
                "a1*cos(q1) + a2*cos(q1 + q2)");
        VERIFY_CONTAINS(runProgram({"fk", "planar-rr", "--symbolic", "--latex"}).out,
                        R"(a_{1} \cos q_{1} + a_{2} \cos(q_{1} + q_{2}))");
        const nlohmann::json screws = runProgram({"screws", "planar-rr", "--units", "mm", "--json"}).json();
        VERIFY_NEAR(matrixFrom(screws["space"]).row(1), (Eigen::Matrix<double, 1, 6>(0, 0, 1, 0, -500, 0)), 1e-12);
        VERIFY_NEAR(matrixFrom(screws["body"]).row(1), (Eigen::Matrix<double, 1, 6>(0, 0, 1, 0, 300, 0)), 1e-12);
    }

    void listsRobots() {
        const nlohmann::json list = runProgram({"robots", "--json"}).json();
        QCOMPARE(list.size(), bundledRobots().size());
        QVERIFY(list[0]["name"] == "puma560");
        QVERIFY(!list[0]["description"].get<std::string>().empty());
        VERIFY_CONTAINS(runProgram({"robots"}).out, "planar-rr");
    }

    void poseInTheRobotsUnitsOrOthers() {
        const nlohmann::json answer = runProgram({"fk", "puma560", "--q", "-90,0,0,0,0,0", "--json"}).json();
        VERIFY_NEAR(positionOf(answer), Vector3(149.5, -432, 488.5), 1e-12);
        QCOMPARE(answer["frames"].size(), 7U);
        VERIFY_NEAR(
            positionOf(runProgram({"fk", "puma560", "--q", "-pi/2,0,0,0,0,0", "--units", "rad,m", "--json"}).json()),
            Vector3(0.1495, -0.432, 0.4885), 1e-15);
        VERIFY_NEAR(
            positionOf(
                runProgram({"fk", "--set", "a1=2", "planar-rr", "--set", "a2=50 cm", "--q", "0,90", "--json"}).json()),
            Vector3(2, 0.5, 0), 1e-15);
        VERIFY_CONTAINS(runProgram({"fk", "puma560", "--q", "0,0,0,0,0,0"}, false, {{"LC_ALL", "de_DE.UTF-8"}}).out,
                        "1.0000  0.0000  0.0000  432.0000");
    }

    void outsideTheLimitsIsComputedWithAWarning() {
        const Finished run = runProgram({"fk", "scara", "--q", "90,0,0,0", "--json"});
        QCOMPARE(run.status, 0);
        VERIFY_NEAR(positionOf(run.json()), Vector3(0, 0.6, 0.387), 1e-15);
        VERIFY_CONTAINS(run.err, "joint 1: 90° is outside the limits, -50 to 50°");
    }

    void batches() {
        const QStringList lines = runProgram({"fk", "planar-rr", "--batch",
                                              writeFile(m_folder.filePath("q.txt"), "\xEF\xBB\xBF"
                                                                                    "0, 0,\r\n\r\n\"90,0\";0\r\n")})
                                      .out.split('\n', Qt::SkipEmptyParts);
        QCOMPARE(lines.size(), 2);
        VERIFY_NEAR(positionOf(nlohmann::json::parse(lines[1].toStdString())), Vector3(0, 0.8, 0), 1e-15);
    }

    void jacobianAndItsVerdict() {
        const nlohmann::json space =
            runProgram({"jacobian", "planar-rr", "--q", "0,0", "--frame", "space", "--units", "mm", "--json"}).json();
        QVERIFY(space["rows"][2] == "wz");
        QVERIFY(space["rows"][4] == "vy");
        VERIFY_NEAR(matrixFrom(space["J"]).row(4), Eigen::RowVector2d(0, -500), 1e-12);
        VERIFY_NEAR(space["singular_values"][0].get<double>(), std::hypot(800, 300), 1e-9);
        QVERIFY(space["singular"] == true);
        QVERIFY(space["rank"] == 1);
        QVERIFY(space["causes"][0]["kind"] == "elbow");
        QVERIFY(runProgram({"jacobian", "planar-rr", "--q", "0,0", "--task", "pose", "--json"}).json()["singular"] ==
                false);
        VERIFY_CONTAINS(runProgram({"jacobian", "planar-ppp"}).out, "give only 2 degrees of freedom");
    }

    void workspaceAndItsPoints() {
        const QString file = m_folder.filePath("ring.CSV");
        const nlohmann::json size =
            runProgram({"workspace", "planar-rr", "--units", "cm", "--out", file, "--json"}).json();
        QVERIFY(size["dimension"] == 2);
        VERIFY_NEAR(size["measure"].get<double>(), pi * (6400 - 400), 100);
        VERIFY_NEAR(size["reach"]["min"].get<double>(), 20, 1e-4);
        const QStringList lines = QString(fileBytes(file)).split('\n', Qt::SkipEmptyParts);
        QCOMPARE(lines.front(), "x (cm),y (cm),z (cm),q1 (deg),q2 (deg)");
        QVERIFY(lines.size() > 1000);
        for (const QString& line : lines.mid(1)) {
            const auto value = [&](int column) { return line.section(',', column, column).toDouble(); };
            VERIFY_NEAR(value(0), 50 * std::cos(value(3) * degree) + 30 * std::cos((value(3) + value(4)) * degree),
                        1e-4);
        }
    }

    void badInputPrintsOnlyTheReason_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("reason");

        const std::vector<std::pair<QStringList, QString>> cases{
            {{"fk"}, "ROBOT"},
            {{"fk", "nothing"}, "nothing: there is no such file"},
            {{"fk", "scara", "--q", "1,2"}, "--q: expected 4 values"},
            {{"fk", "planar-rr", "--q", "1,nan"}, "joint 2"},
            {{"fk", "planar-rr", "--q", "(1.5),2"}, "negative number"},
            {{"fk", "planar-rr", "--units", "ft"}, "\"ft\""},
            {{"fk", "planar-rr", "--units", "m,mm"}, "at most one"},
            {{"fk", "planar-rr", "--set", "a9=1"}, "the robot has a1, a2"},
            {{"fk", "planar-rr", "--batch", writeFile(m_folder.filePath("bad.txt"), "0,0\n1,x\n")}, "bad.txt: line 2"},
            {{"fk", "planar-rr", "--frobnicate"}, "--frobnicate"},
            {{"--units", "mm", "fk", "planar-rr"}, "before the command"},
            {{"jacobian", "scara", "--frame", "tool"}, "geometric"},
            {{"workspace", "scara", "--out", m_folder.filePath("w.stl")}, ".csv or .ply"},
            {{"workspace", "scara", "--out", m_folder.filePath("none/w.ply")}, "cannot be saved"}};
        for (const auto& [arguments, reason] : cases) QTest::newRow(qUtf8Printable(reason)) << arguments << reason;
    }

    void badInputPrintsOnlyTheReason() {
        QFETCH(QStringList, arguments);
        QFETCH(QString, reason);
        const Finished run = runProgram(arguments);
        VERIFY_CONTAINS(run.err, reason);
        QCOMPARE(run.status, 2);
        QCOMPARE(run.out, "");
    }
};

ARMSCOPE_SUITE(CommandsTest)

} // namespace armscope::test

#include "commands_test.moc"
