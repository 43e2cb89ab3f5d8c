#include "core/io/robot_export.h"
#include "core/io/table/table.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

namespace armscope::test {

class TableImportTest : public QObject {
    Q_OBJECT

    static Robot tableFrom(const std::string& text, const TableOptions& options = {},
                           const std::vector<Parameter>& values = {}) {
        Warnings warnings;
        return robotFromTable(text, options, values, warnings);
    }

    static QString refusal(const std::string& text, const TableOptions& options = {}) {
        return refusalOf([&] { compile(tableFrom(text, options)); });
    }

private slots:
    void oneArmInEveryNotation() {
        const Robot arm{.units = {LengthUnit::Millimetre},
                        .rows = {{.d = 120.5, .alpha = 90.0},
                                 {.theta = -90.0, .a = 300.0},
                                 {.type = JointType::Prismatic, .d = 25.0, .a = -15.0}}};
        const JointValues q{0.3, -0.8, 0.05};
        const std::vector<std::string> spellings{
            "theta,d,a,alpha\nq1,120.5,0,90\n-90+q2,0,300,0\n0,25+q3,-15,0\n",
            // NOLINTNEXTLINE(bugprone-suspicious-missing-comma): long tables are split over lines.
            "My arm;;;;\r\n\r\nType;R (mm);ALPHA (°);D "
            "(mm);Θ\r\nR;0;90;120,5;0\r\nR;300;0;0;-90\r\nP;−15;0;25;0\r\n;;;;\r\n",
            "i\tθᵢ\tdᵢ\taᵢ\tαᵢ\tmass\n1\tθ₁*\t120.5\t0\tπ/2\t3\n2\tθ₂* − π/2\t0\t300\t0\t2\n3\t0\t25 + "
            "d₃*\t-15\t0\t1\n",
            "theta       d        a     alpha\n-----------------------\nq1          120.5    0     pi/2\nq2 - pi/2   0 "
            "       300   0\n0           d3 + 25  -15   0\n",
            "i,\"theta\n(deg)\",\"d\n(mm)\",a,alpha\n1,q1,120.5,0,90\n2,-90+q2,0,300,0\n3,0,25+q3,-15,0\nTotal,,145.5,"
            "285,90\n",
            "theta d (mm) a (mm) alpha\nq1 120.5 0 90\nq2 - 90 0 300 0\n0 25 + q3 -15 0\n",
            "# Arm\nA README, with 1, 2, 3 or 4 commas.\n\n| Link length | Link twist | Link offset | Joint angle "
            "|\n|--|--|--|--|\n| 0 | 90° | 120.5 | **θ<sub>1</sub>** |\n"
            "| 300 | 0 | 0 | $\\theta_2 - 90^\\circ$ |\n| -15 | 0 | `d3* + 25` | 0 |\n\nMore text.\n| a | b |\n",
            R"(\begin{table}[h]\caption{Arm}\begin{tabular}{|c|c|c|c|}\toprule % rows follow
               $a_i$ [cm] & $\alpha_i$ & $d_i$ [mm] & $\theta_i$ \\ \midrule
               0 & $\frac{\pi}{2}$ & 120{,}5 & $\theta_1$ \\[2pt] 30 & 0 & 0 & $\theta_{2}-\frac\pi2$ \\
               -1.5 & 0 & $25+d_3^{*}$ & 0 \\ \bottomrule \end{tabular}\end{table})",
            "import numpy as np\n# theta, d, a, alpha, sigma\nDH = np.array([[0, 120.5, 0, np.pi/2, 0],\n  "
            "[np.deg2rad(-90), 0, 300, 0, 0],\n  [0, 25, -15, 0, 1]])\n",
            "%  theta d a alpha offset type\nL = [0 120.5 0 1.5707963267949 0 0; ...\n 0 0 300 0 -pi/2 0\n 0 0 -15 0 "
            "25 1];\n",
            "Link,a,alpha,d,theta,range\n,mm,deg,mm,deg,\n\"base, left\",0,90,\"120,5\",q1,±170\n2,300,0,0,q2-90,-90 "
            "to 90\n3,-15,0,q3+25,0,0 .. 100\n"};
        for (const std::string& text : spellings) {
            QVERIFY2(refusal(text) == "accepted", qPrintable(refusal(text) + '\n' + text.c_str()));
            QVERIFY2(mismatch(toolPose(compile(tableFrom(text)), q), kdlPose(kdlChain(arm), q), 1e-12).empty(),
                     text.c_str());
        }
    }

    void variablesDecideTheRows() {
        const Robot robot =
            tableFrom("α(i-1),a(i-1),d(i),θ(i)\n0,0,l_1,-q1\n-90,0.2,0,90-q16\n0,0,0.1,0\n", {}, {{"l1", 0.4}});
        QCOMPARE(robot.convention, Convention::Modified);
        QCOMPARE(robot.rows, (std::vector<Row>{{.d = "l1", .flip = true},
                                               {.theta = 90.0, .a = 0.2, .alpha = -90.0, .flip = true},
                                               {.type = JointType::Fixed, .d = 0.1}}));
        const std::string flange = "theta,d,a,alpha\nq1,0,1,0\n0,d2,0,0\n";
        QCOMPARE(tableFrom(flange).rows[1].type, JointType::Prismatic);
        QCOMPARE(tableFrom(flange, {}, {{"d2", 0.1}}).rows[1].type, JointType::Fixed);
    }

    void aValueIsWhatItsSourceMeans_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<Vector3>("tool");
        const auto script = [](const std::string& length) {
            return "L1 = 0.6; L2 = 1.5;\nL(1) = Link([0 0 " + length + " 0]);\nr = SerialLink(L);\n";
        };
        QTest::newRow("a product below the line") << script("L1/(2*L2)") << Vector3(0.2, 0, 0);
        QTest::newRow("the power of a product") << script("(2*L1)^2") << Vector3(1.44, 0, 0);
        QTest::newRow("a root") << script("sqrt(L1*L2*2.5)") << Vector3(1.5, 0, 0);
        QTest::newRow("an offset in its own unit")
            << std::string("d (m),a (m),alpha (deg),offset (rad)\n0,1,0,1\n") << Vector3(std::cos(1), std::sin(1), 0);
        QTest::newRow("a name that holds a unit")
            << std::string("radius = 200\n\ntheta,d (m),a (mm),alpha\nq1,0.1,radius,0\n") << Vector3(0.2, 0, 0.1);
        QTest::newRow("thousands after a narrow space")
            << std::string("theta d (mm) a (mm) alpha\nq1 100 1\u202F130,5 0\n") << Vector3(1.1305, 0, 0.1);
        QTest::newRow("thousands after a space")
            << std::string("theta;d (mm);a (mm);alpha\nq1;100;1\u00A0130,5;0\n") << Vector3(1.1305, 0, 0.1);
        QTest::newRow("values in notes beside a sheet's table")
            << std::string("theta\td (mm)\ta (mm)\talpha\t\tL1\t100\nq1\tL1\tL2\t0\t\tL2\t200\n\t\t\t\t\tmass\t7\t8\n")
            << Vector3(0.2, 0, 0.1);
        QTest::newRow("words beside a row")
            << std::string("theta;d (mm);a (mm);alpha\nq1;100;200;0;measured twice\n") << Vector3(0.2, 0, 0.1);
        QTest::newRow("a cell with its own unit")
            << std::string("theta,d (mm),a (m),alpha\nq1,100,0.2 m,0\n") << Vector3(0.2, 0, 0.1);
    }

    void aValueIsWhatItsSourceMeans() {
        QFETCH(const std::string, text);
        QFETCH(const Vector3, tool);
        QCOMPARE(refusal(text), "accepted");
        VERIFY_NEAR(toolPose(compile(tableFrom(text)), JointValues{0}).translation(), tool, 1e-12);
    }

    void aFlagThatOverridesAnyHeadingIsSaid() {
        Warnings warnings;
        robotFromTable("theta,d (mm),a (m),alpha\nq1,100,0.3,0\n", {.length = LengthUnit::Millimetre}, {}, warnings);
        QCOMPARE(std::ranges::count(warnings, "a heading says m, but mm was asked for"), 1);
    }

    void onlyWordsThatSpeakOfDhGiveTheConvention_data() {
        QTest::addColumn<QString>("title");
        QTest::addColumn<bool>("isModified");
        for (const char* title :
             {"Modified DH", "DH parameters (modified)", "% modified D-H table", "Convention: modified", "MDH", "modDH",
              "# dh_params_modified", "DH parameters, following Craig's convention", "Modified Denavit–Hartenberg",
              "The DH parameters are in the modified form.", "Paramètres DH modifiés", "改进DH参数", "### Modified",
              "Standard arm, modified DH", "Name: Ada Spong\nModified (Craig) DH", "DH parameters (Craig)"})
            QTest::newRow(title) << title << true;
        for (const char* title :
             {"Craig", "Name: Craig Example", "Khalil Example, DH homework", "Craig's DH table", "DH table of Craig",
              "DH table by Khalil", "Date modified: 3 May", "Modified: 3 May", "DH table, modified 3 May",
              "DH table (last modified)", "Modified PUMA", "DH table of the modified PUMA", "Modified PUMA DH table",
              "Modified DH arm, standard DH", "Modified the DH table", "Initials: MDH", "Proximal phalanx",
              "Unmodified DH", "mdh = False"})
            QTest::newRow(title) << title << false;
    }

    void onlyWordsThatSpeakOfDhGiveTheConvention() {
        QFETCH(const QString, title);
        QFETCH(const bool, isModified);
        const Robot robot = tableFrom(title.toStdString() + "\n\nname,theta,d,a,alpha\nmdh,q1,0.4,0.1,90\n");
        QCOMPARE(robot.convention, isModified ? Convention::Modified : Convention::Standard);
    }

    void whatIsAssumedIsSaid() {
        Warnings warnings;
        robotFromTable("a,alpha,d,theta,colour\n300,90,0,0,red\n", {}, {}, warnings);
        QString all;
        for (const std::string& warning : warnings) all += warning.c_str();
        for (const char* part : {"\"colour\" is not used", "standard DH", "revolute", "taken as mm", "taken as deg"})
            VERIFY_CONTAINS(all, part);
    }

    void whatIsAmbiguousIsRefused_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<QString>("part");

        const std::string header = "theta,d,a,alpha\n";
        for (const auto& [text, part] : std::vector<std::pair<std::string, const char*>>{
                 {"0 1 2 90\n", "--columns"},
                 {header + "0,20,30,90\n", "--table-units"},
                 {header + "90,0,1,1.5708\n", "--table-units"},
                 {header + "0,0,1,1\n", "deg or rad"},
                 {header + "0,0,1,5,90\n", "decimal comma"},
                 {header + "0,,1,90\n", "line 2: d has no value"},
                 {header + "0,0,\"1,200\",90\n", "thousands"},
                 {header + "0,(15),100,90\n", "negative number"},
                 {header + "q1*q1,0,1,0\n", "q1"},
                 {header + "0,0,l6,p1/2\n", "l6, p1"},
                 {header + "0,0,1,0\n0 0 1 0\n", "line 3"},
                 {header + "0,0,1,0\n" + header + "0,0,2,0\n", "second table"},
                 {"a,a,d,alpha,theta\n1,2,0,0,0\n", "could both be"},
                 {"type,theta,d,a,alpha\nP,q1*,0,1,0\n", "makes it revolute"},
                 {header + "0,0,1e400,0\n", "1e400"},
                 {header + "0,0,\"12,50.5\",90\n", "thousands"},
                 {"type," + header + "R,0,0,1,0\n,0,0,1,0\n", "line 3: it has no type"},
                 {header + "0,0,2(len),0\n", "2(len)"},
                 {header + "0,0,$2\\frac{1}{2}$,0\n", "2 1/2"},
                 {"# i theta d a alpha\ndh = [[1, 0, 0, 0.3, 0], None]\n", "line 2"},
                 {"import numpy\nL = 600 // 2\n# theta d a alpha\ndh = [[0, 0, L, 0], [0, 0, 100, 90]]\n", "L"},
                 {"import numpy\nw = 0.5\nL = w % 0.2\n# theta d a alpha\ndh = [[0, 0, L, 0], [0, 0, 1, 90]]\n", "L"},
                 {header, "no rows"}})
            QTest::addRow("%s in %s", part, text.c_str()) << text << part;
    }

    void whatIsAmbiguousIsRefused() {
        QFETCH(std::string, text);
        QFETCH(QString, part);
        VERIFY_CONTAINS(refusal(text), part);
    }

    void csvReadsBack() {
        Random random(31);
        for (int trial = 0; trial < 60; ++trial) {
            Robot robot = randomRobot(random, trial == 0 ? 64 : 1 + trial % 7);
            robot.rows[0].name = std::array{"=1+1", "a, \"b\"; c|d", "tool", "# (x"}.at(trial % 4);
            const std::string csv = robotText(robot, RobotFormat::Csv);
            QVERIFY(csv.find("\n=") == std::string::npos);
            QVERIFY2(refusal(csv) == "accepted", qPrintable(refusal(csv) + '\n' + csv.c_str()));
            QVERIFY2(tableFrom(csv) == robot, csv.c_str());
        }
    }

    void markdownAndLatexKeepNamesAsText() {
        Robot robot = loadRobot("rrpr").robot;
        robot.rows[0].name = "<b>50% | a_b & \\x";
        VERIFY_CONTAINS(robotText(robot, RobotFormat::Markdown).c_str(), R"(| &lt;b>50% \| a\_b &amp; \\x | q1 |)");
        VERIFY_CONTAINS(robotText(robot, RobotFormat::Latex).c_str(),
                        R"(50\% \texttt{\symbol{124}} a\_b \& \texttt{\symbol{92}}x & $q_{1}$)");
        const JointValues q{0.1, 0.2, 0.3, 0.4};
        for (const RobotFormat format : {RobotFormat::Markdown, RobotFormat::Latex})
            VERIFY_NEAR(toolPose(compile(tableFrom(robotText(robot, format))), q), toolPose(compile(robot), q), 1e-12);
    }
};

ARMSCOPE_SUITE(TableImportTest)

} // namespace armscope::test

#include "table_import_test.moc"
