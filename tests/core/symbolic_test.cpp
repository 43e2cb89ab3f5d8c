#include "core/frames/assign.h"
#include "core/frames/screws.h"
#include "core/io/matrix_text.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/symbolic/equations.h"
#include "core/symbolic/formula_text.h"
#include "tests/support/checks.h"
#include "tests/support/exported_code.h"
#include "tests/support/reference.h"

#include <Eigen/LU>
#include <QRegularExpression>

namespace armscope::test {

class SymbolicTest : public QObject {
    Q_OBJECT

    static Eigen::MatrixXd valuesOf(const FormulaMatrix& matrix, const JointValues& q) {
        Eigen::MatrixXd values(matrix.size(), matrix[0].size());
        for (int entry = 0; entry < values.size(); ++entry)
            values(entry) = valueOf(matrix[entry % values.rows()][entry / values.rows()], q);
        return values;
    }

    /// "a1c1 + a2c12".
    static QString shortText(const Formula& formula) {
        return QString::fromStdString(formulaText(formula, Notation::Html, true))
            .remove(QRegularExpression("<[^>]*>|\u200A"));
    }

    static QString shortText(const FormulaMatrix& matrix) {
        QStringList entries;
        for (std::size_t entry = 0; entry < 12; ++entry) entries << shortText(matrix[entry / 4][entry % 4]);
        return entries.join(", ");
    }

    static QString determinantText(const char* name) {
        QStringList factors;
        for (const DeterminantFactor& factor :
             symbolicDeterminant(loadRobot(name).robot, {.namesLengths = true}).factors)
            factors << shortText(factor.formula) + (factor.kind ? " [" + nameOf(*factor.kind) + ']' : "").c_str();
        return factors.join(" | ");
    }

    static void verifyAgainstNumbers(const Robot& robot, const JointValues& q, const Transform& pose, bool mustFit) {
        const Chain chain = compile(robot);
        const JointValues own = formulaValuesOf(chain, q, robot.units.length);
        const double tolerance = 1e-10 * std::max(1.0, fromSi(chain.size(), Quantity::Length, robot.units));
        const EquationOptions options{.namesLengths = robot.rows.size() % 2 == 0};
        const auto H = symbolicPose(robot, options);
        const auto J = symbolicJacobian(robot, options);
        QVERIFY(!mustFit || (H && J));
        if (H) VERIFY_NEAR(valuesOf(*H, own), matrixOf(pose, robot.units), tolerance);
        const Jacobian numeric =
            inLengthUnit(chain, poseAndJacobian(chain, q, JacobianFrame::Geometric).jacobian, robot.units.length);
        if (J && !q.empty()) VERIFY_NEAR(valuesOf(*J, own), numeric, tolerance);
        Eigen::Matrix4d product = Eigen::Matrix4d::Identity();
        for (const FormulaMatrix& factor : symbolicFactors(robot, options)) product *= valuesOf(factor, own);
        VERIFY_NEAR(product, matrixOf(pose, robot.units), tolerance);
        const SymbolicDeterminant determinant = symbolicDeterminant(robot, options);
        double value = 1;
        for (const DeterminantFactor& factor : determinant.factors) value *= valueOf(factor.formula, own);
        if (determinant.factors.empty() || value == 0) return;
        const double expected = q.size() == 6
                                    ? Eigen::MatrixXd(numeric).determinant()
                                    : ArmTask(chain, defaultTask(chain)).mobility(q, robot.units.length).manipulability;
        VERIFY_NEAR((q.size() == 6 ? value : std::abs(value)) / expected, 1, 1e-7);
    }

private slots:
    void formulasAgreeWithNumbers() {
        Random random(21);
        for (const BundledRobot& bundled : bundledRobots()) {
            const Robot robot = loadRobot(bundled).robot;
            const Chain chain = compile(robot);
            const JointValues q = randomPose(random, chain);
            verifyAgainstNumbers(robot, q, toolPose(chain, q), true);
            QVERIFY2(!QTest::currentTestFailed(), robot.name.c_str());
        }
        for (int trial = 0; trial < 40; ++trial) {
            const Robot robot = randomRobot(random, trial % 5);
            const JointValues q = randomPose(random, compile(robot));
            verifyAgainstNumbers(robot, q, kdlPose(kdlChain(robot), q), false);
            QVERIFY2(!QTest::currentTestFailed(), qPrintable(QString::number(trial)));
        }
        const Robot odd = robotWith(R"json("parameters": {"φ": 20, "r": "pi/7", "q1": 0.3, "w": "2 in"},
            "joints": [{"theta": "-φ", "a": "(q1 + 1)/2", "alpha": "r"}, {"type": "prismatic", "flip": true, "d": "w - 3 cm", "a": "sqrt(2)^-1", "theta": "0.3 rad"}])json");
        verifyAgainstNumbers(odd, {0.4, 0.2}, toolPose(compile(odd), JointValues{0.4, 0.2}), true);
    }

    void theyReadAsInTheTextbook() {
        const auto pose = [](const char* name) {
            return symbolicPose(loadRobot(name).robot, {.namesLengths = true}).value();
        };
        QCOMPARE(shortText(pose("planar-rr")), "c12, −s12, 0, a1c1 + a2c12, s12, c12, 0, a1s1 + a2s12, 0, 0, 1, 0");
        QCOMPARE(shortText(pose("cartesian")), "0, 0, 1, q3, 1, 0, 0, q2, 0, 1, 0, q1");
        QCOMPARE(shortText(pose("euler-wrist")), "c1c2c3 − s1s3, −(s1c3 + c1c2s3), c1s2, d6c1s2, s1c2c3 + c1s3, c1c3 − "
                                                 "s1c2s3, s1s2, d6s1s2, −s2c3, s2s3, c2, d6c2");
        QCOMPARE(shortText(pose("scara")[0][0]), "c12−4");
        QCOMPARE(shortText(symbolicRows(loadRobot("puma560").robot, 0, 3).value()[0][3]), "432c1c2 − 149.5s1");
        QCOMPARE(determinantText("planar-rr"), "a1a2 | s2 [elbow]");
        QCOMPARE(determinantText("puma560"), "a2d4 | c3 [elbow] | s5 [wrist] | a2c2 + d4s23 [shoulder]");
        QCOMPARE(determinantText("ur5e"), "a2a3 | s5 [wrist] | s3 [elbow] | a2c2 + a3c23 + d5s234 [shoulder]");
        VERIFY_CONTAINS(symbolicDeterminant(loadRobot("panda").robot).note.c_str(), "6 rows in use for 7 joints");
    }

    void hugeFormulasAreGivenUp() {
        Random random(22);
        const Robot snake = randomRobot(random, 64);
        QVERIFY(!symbolicPose(snake));
        QVERIFY(!symbolicJacobian(snake));
        QCOMPARE(symbolicFactors(snake).size(), 66U);
        Robot general;
        for (int row = 0; row < 6; ++row)
            general.rows.push_back({.d = 0.1 + row, .a = 0.25 + row, .alpha = 20.0 + row});
        VERIFY_CONTAINS(symbolicDeterminant(general).note.c_str(), "too long");
    }

    void namedSubexpressionsKeepTheirValues() {
        const FormulaMatrix whole = symbolicPose(loadRobot("puma560").robot).value();
        FormulaMatrix shortened = whole;
        const std::vector<Definition> definitions = nameSubexpressions(shortened, 8);
        QVERIFY(definitions.size() >= 2);
        std::string text = formulaMatrixText(shortened, Notation::Plain, {});
        for (const Definition& definition : definitions) {
            for (std::size_t at = 0; (at = text.find(definition.name.text)) != std::string::npos;)
                text.replace(at, definition.name.text.size(),
                             '(' + formulaText(definition.whole, Notation::Plain) + ')');
        }
        QCOMPARE(text, formulaMatrixText(whole, Notation::Plain, {}));
    }

    void exportedFunctionsRun() {
        std::vector<Robot> robots{
            robotWith(R"("parameters": {"lambda": 0.5, "α_1": 0.2, "q": 3, "math": 1, "double": 2},
            "joints": [{"a": "lambda + α_1", "d": "1/2 + q^2", "theta": "math * double"}])")};
        for (const BundledRobot& bundled : bundledRobots()) robots.push_back(loadRobot(bundled).robot);
        std::string python;
        std::string cpp = "#include <cstdio>\n";
        std::string main = "int main() {\n";
        std::vector<double> expected;
        Random random(23);
        for (const Robot& robot : robots) {
            const Chain chain = compile(robot);
            const JointValues q = randomPose(random, chain);
            std::string list;
            for (const double value : formulaValuesOf(chain, q, robot.units.length)) list += exactText(value) + ", ";
            const std::string name = 'H' + std::to_string(expected.size());
            const FormulaMatrix H = symbolicPose(robot).value();
            python += formulaMatrixText(H, Notation::Python, name) + "print(*sum(" + name + "([" + list + "]), []))\n";
            cpp += formulaMatrixText(H, Notation::Cpp, name);
            main += "{ const double q[]{" + list + "}; for (auto row : " + name +
                    "(q)) for (double x : row) std::printf(\"%.17g \", x); }\n";
            const Eigen::Matrix4d rows = matrixOf(toolPose(chain, q), robot.units).transpose();
            expected.insert(expected.end(), rows.data(), rows.data() + 16);
        }
        for (const std::vector<double>& numbers : numbersPrintedBy(cpp + main + '}', python)) {
            QCOMPARE(numbers.size(), expected.size());
            for (std::size_t index = 0; index < expected.size(); ++index)
                VERIFY_NEAR(numbers[index], expected[index], 1e-9);
        }
        QCOMPARE(formulaText({Formula::Kind::Name, 0, "α_my_arm"}, Notation::Latex), R"({\alpha}_{\mathit{my\_arm}})");
    }

    void screwsGiveThePoseAndTheTable() {
        Random random(24);
        for (int trial = 0; trial < 100; ++trial) {
            const Robot robot = randomRobot(random, trial % 8);
            const ScrewModel model = screwModelOf(compile(robot));
            const JointValues q = randomPose(random, compile(robot));
            const Transform pose = kdlPose(kdlChain(robot), q);
            VERIFY_NEAR(productOfExponentials(model, q), pose, 1e-10);
            VERIFY_NEAR(model.home * productOfExponentials({Transform::Identity(), model.body}, q), pose, 1e-10);
            VERIFY_NEAR(toolPose(assignFrames(mechanismOf(model.home, model.space), robot.convention).chain, q), pose,
                        1e-7);
        }
        const std::array<Screw, 3> rpr{{{{0, 0, 1}, {0, 0, 0}}, {{0, 0, 0}, {1, 0, 0}}, {{0, 0, 1}, {0, -2, 0}}}};
        const Chain chain = assignFrames(mechanismOf(slide(Axis::X, 3), rpr), Convention::Standard).chain;
        VERIFY_NEAR(toolPose(chain, JointValues{pi / 2, 0.5, pi / 2}).translation(), Vector3(-1, 2.5, 0), 1e-12);
        for (const auto& refused :
             {std::pair(Screw{{0, 0, 1}, {0, 0, 1}}, "helical"),
              std::pair(Screw{{0, 0, 2}, {0, 0, 0}}, "ω has the length 2"), std::pair(Screw{}, "prismatic")})
            VERIFY_CONTAINS(refusalOf([&] {
                                mechanismOf(Transform::Identity(), {&refused.first, 1});
                            }),
                            refused.second);
    }
};

ARMSCOPE_SUITE(SymbolicTest)

} // namespace armscope::test

#include "symbolic_test.moc"
