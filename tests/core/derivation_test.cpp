#include "core/derivation/construction.h"
#include "core/derivation/derivation_code.h"
#include "core/derivation/derivation_text.h"
#include "core/derivation/fork_tree.h"
#include "core/derivation/sentences.h"
#include "core/frames/rewrite.h"
#include "core/ik/solver.h"
#include "core/io/load.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/symbolic/equations.h"
#include "tests/support/checks.h"
#include "tests/support/exported_code.h"
#include "tests/support/reference.h"

namespace armscope::test {
namespace {

using detail::Derivation;
using detail::DerivedBranch;

/// Rows as "type d a α", in standard DH. A star is a random length or twist.
const std::map<std::string, std::string> armFamilies{
    {"planar RR", "R 0 * 0; R 0 * 0"},
    {"planar RRR", "R * * 0; R * * 180; R 0 * 0"},
    {"planar RPR", "R 0 * 90; P 0 0 -90; R 0 * 0"},
    {"planar PRR", "F 0 0 90; P 0 0 -90; R 0 * 0; R 0 * 0"},
    {"planar RRP", "R 0 * 0; R 0 * 90; P 0 0 0"},
    {"Cartesian", "P 0 * 90; F 0 0 *; P 0 * *; P 0 0 0"},
    {"cylindrical", "R * 0 0; P 0 * -90; P 0 0 0"},
    {"spherical", "R * 0 -90; R * 0 90; P 0 * 0"},
    {"elbow", "R * * 90; R * * 0; R 0 * 0"},
    {"pan and tilt", "R * * *; R * * 0"},
    {"wrist", "R 0 0 -90; R 0 0 90; R * 0 0"},
    {"oblique wrist", "R 0 0 *; R 0 0 *; R * 0 0"},
    {"SCARA", "R * * 0; R 0 * 180; P 0 0 0; R * 0 0"},
    {"four joints", "R * * 90; R 0 * 0; R 0 * 0; R 0 * 0"},
    {"five joints", "R * * 90; R 0 * 0; R 0 * 0; R 0 0 90; R * 0 0"},
    {"five joints, offset", "R * * 90; R * * 0; R 0 * 0; R 0 * 90; R * 0 0"},
    {"PUMA", "R * 0 -90; R * * 0; R 0 * 90; R * 0 -90; R 0 0 90; R * 0 0"},
    {"industrial", "R * * -90; R 0 * 0; R * * -90; R * 0 90; R 0 0 -90; R * * *"},
    {"twisted shoulder", "R * 0 *; R * * *; R * * *; R * 0 *; R 0 0 *; R * 0 0"},
    {"Stanford", "R * 0 -90; R * 0 90; P 0 * 0; R 0 0 -90; R 0 0 90; R * 0 0"},
    {"gantry", "P 0 0 90; F 0 0 0; P 0 0 90; P 0 0 0; R 0 0 -90; R 0 0 90; R * 0 0"},
    {"UR", "R * 0 90; R 0 * 0; R 0 * 0; R * 0 90; R * 0 -90; R * 0 0"},
    {"wrist at the base", "R 0 0 90; R 0 0 -90; R * * 90; R * * 0; R 0 * 90; R * 0 0"}};

/// Later variants get offsets and flips, a base and a tool, and the other convention.
Robot armOfFamily(const std::string& shape, int variant, Random& random) {
    Robot robot{.units = {variant % 2 == 0 ? LengthUnit::Metre : LengthUnit::Millimetre}};
    const double unit = variant % 2 == 0 ? 1 : 1000;
    for (const QString& text : QString::fromStdString(shape).split("; ")) {
        const QStringList cells = text.split(' ');
        const auto cell = [&](int index, double least, double most) {
            return cells[index] == "*" ? uniform(random, least, most) : cells[index].toDouble();
        };
        Row row{.type = cells[0] == "R"   ? JointType::Revolute
                        : cells[0] == "P" ? JointType::Prismatic
                                          : JointType::Fixed,
                .d = unit * cell(1, 0.1, 0.4),
                .a = unit * cell(2, 0.1, 0.5),
                .alpha = cell(3, 30, 150)};
        if (row.type == JointType::Prismatic) row.limits = {0.1 * unit, 0.6 * unit};
        if (row.type == JointType::Prismatic && shape.starts_with('P')) row.theta = 90.0;
        if (row.type == JointType::Revolute && variant > 0)
            row.theta = random() % 2 == 0 ? -90 : uniform(random, -180, 180);
        if (row.type == JointType::Prismatic && variant > 0) row.d = unit * uniform(random, 0.7, 0.8);
        row.flip = row.type != JointType::Fixed && variant > 0 && random() % 2 == 0;
        robot.rows.push_back(row);
    }
    for (Mount* mount : {&robot.base, &robot.tool}) {
        for (std::size_t axis = 0; axis < 3 && variant > 1; ++axis) {
            mount->xyz.at(axis) = unit * uniform(random, -0.1, 0.1);
            mount->rpy.at(axis) = uniform(random, -80, 80);
        }
    }
    return variant % 2 == 1 ? inConvention(robot, Convention::Modified) : robot;
}

Derivation derivationOf(const Robot& robot) { return detail::derive(robot, defaultGoal(compile(robot))); }

Derivation bundledDerivation(const std::string& name) { return derivationOf(loadRobot(name).robot); }

std::vector<JointValues> derivedSolutions(const Derivation& derivation, const Transform& target, const JointValues& q) {
    std::vector<JointValues> solutions;
    for (const DerivedBranch& branch : detail::branchesOf(derivation, target, q)) {
        if (branch.isSolution()) solutions.push_back(branch.q);
    }
    return solutions;
}

bool holdsPose(const Chain& chain, const std::vector<JointValues>& poses, const JointValues& q) {
    return std::ranges::any_of(poses, [&](const JointValues& pose) { return jointDistance(chain, pose, q) < 1e-6; });
}

} // namespace

class DerivationTest : public QObject {
    Q_OBJECT

private slots:
    void thePlanarRrGivesTheTextbooksFormulas() {
        const QString text = QString::fromStdString(derivationText(bundledDerivation("planar-rr"), Notation::Plain));
        VERIFY_CONTAINS(text, "c2 = (x^2 + y^2 - a1^2 - a2^2) / (2*a1*a2)\n");
        VERIFY_CONTAINS(text, "theta2 = atan2(±sqrt(1 - c2^2), c2)\n");
        VERIFY_CONTAINS(text, "theta1 = atan2(y, x) - atan2(a2*s2, a1 + a2*c2)\n");
    }

    void thePumaDecouplesAndFitsOnAPage() {
        const Derivation puma = bundledDerivation("puma560");
        const QString text = QString::fromStdString(derivationText(puma, Notation::Plain));
        VERIFY_CONTAINS(text, "w_x = p_x - d6*a_x");
        VERIFY_CONTAINS(text, "theta1 = atan2(w_y, w_x) - atan2(d2, ±sqrt(w_x^2 + w_y^2 - d2^2))");
        VERIFY_CONTAINS(text, "R_3_6");
        QVERIFY(text.split('\n', Qt::SkipEmptyParts).size() <= 60);
        VERIFY_CONTAINS(QString::fromStdString(derivationText(puma, Notation::Latex)),
                        R"(\pm \sqrt{{w_{x}}^{2} + {w_{y}}^{2} - {d_{2}}^{2}})");
    }

    void theFormulasAgreeWithTheSolver_data() {
        QTest::addColumn<QString>("shape");
        for (const auto& [name, shape] : armFamilies) QTest::newRow(name.c_str()) << QString::fromStdString(shape);
    }

    void theFormulasAgreeWithTheSolver() {
        QFETCH(QString, shape);
        Random random(18);
        for (int variant = 0; variant < 4; ++variant) {
            const Robot robot = armOfFamily(shape.toStdString(), variant, random);
            const Chain chain = compile(robot);
            const IkSolver solver(chain, defaultGoal(chain));
            const Derivation derivation = derivationOf(robot);
            const QByteArray text =
                QByteArray::number(variant) + '\n' + derivationText(derivation, Notation::Plain).c_str();
            QVERIFY2(derivation.obstacle.empty(), text);
            for (int trial = 0; trial < 12; ++trial) {
                const JointValues q = randomPose(random, chain);
                // Every third target is upside down, and every fourth moved, so that some have no solution.
                const Transform target = kdlPose(kdlChain(robot), q) * turn(Axis::X, trial % 3 == 2 ? pi : 0) *
                                         slide(Axis::Y, trial % 4 == 3 ? 0.4 : 0);
                const std::vector<JointValues> derived = derivedSolutions(derivation, target, q);
                const IkResult result = solver.solve(target, q);
                QVERIFY2(derived.size() == result.solutions.size(), text);
                for (const IkSolution& solution : result.solutions)
                    QVERIFY2(holdsPose(chain, derived, solution.q), text);
            }
        }
    }

    void noFormulaDividesByAFactorThatItSetsToZero() {
        const Robot robot = robotWith(
            R"("joints": [{}, {"type": "prismatic", "alpha": 45, "limits": [0, 1]}, {}, {"type": "prismatic", "limits": [0, 1]}])");
        const JointValues q{0.4, 0.3, 0.9, 0.6};
        const Derivation derivation = detail::derive(robot, IkGoal::Pose);
        QVERIFY(derivation.obstacle.empty());
        QVERIFY(holdsPose(compile(robot), derivedSolutions(derivation, kdlPose(kdlChain(robot), q), q), q));
    }

    void aSingularPoseIsStillSolved() {
        Random random(19);
        for (const BundledRobot& bundled : bundledRobots()) {
            const LoadedRobot loaded = loadRobot(bundled);
            const Derivation derivation = derivationOf(loaded.robot);
            const IkGoal goal = derivation.loop.goal();
            for (int trial = 0; trial < 30 && derivation.obstacle.empty(); ++trial) {
                JointValues q = randomPose(random, loaded.chain);
                for (std::size_t joint = 0; joint < q.size(); ++joint) {
                    if (derivation.loop.isRevolute(joint) && random() % 2 == 0)
                        q[joint] = pi / 2 * double(random() % 3);
                }
                const Transform target = toolPose(loaded.chain, q);
                const std::vector<JointValues> derived = derivedSolutions(derivation, target, q);
                QVERIFY2(!derived.empty(), loaded.robot.name.c_str());
                for (const JointValues& solution : derived) {
                    const Transform tool = toolPose(loaded.chain, solution);
                    if (goal != IkGoal::Orientation) VERIFY_NEAR(tool.translation(), target.translation(), 1e-5);
                    if (goal != IkGoal::Position) VERIFY_NEAR(tool.linear(), target.linear(), 1e-5);
                }
            }
        }
    }

    void theStepThatFailsSaysWhy() {
        const auto remark = [](const std::string& name, const Transform& target, std::size_t step) {
            const Derivation derivation = bundledDerivation(name);
            const JointValues q(derivation.results.size());
            const DerivedBranch branch = detail::branchesOf(derivation, target, q).front();
            detail::constructionOf(derivation, step, q, branch, target);
            return QString::fromStdString(detail::remarkOn(derivation, branch, step));
        };
        VERIFY_CONTAINS(remark("planar-rr", slide(Axis::X, 0.9), 0), "further from axis 1");
        VERIFY_CONTAINS(remark("planar-rr", slide(Axis::X, 0.1), 0), "nearer to axis 1");
        VERIFY_CONTAINS(remark("planar-rr", slide(Axis::X, 0.8), 0), "two branches meet");
        VERIFY_CONTAINS(remark("planar-rr", slide(Axis::X, 0.5) * slide(Axis::Z, 0.1), 2), "does not hold");
        VERIFY_CONTAINS(remark("puma560", slide(Axis::X, 0.1), 1), "than the offset allows");
        VERIFY_CONTAINS(remark("euler-wrist", Transform::Identity(), 0), "no unique answer");
    }

    void onlyTheTargetIsLabelledTarget() {
        const Derivation derivation = bundledDerivation("planar-rr");
        const JointValues stretched{0, 0};
        const Transform outOfReach = slide(Axis::X, 1);
        const DerivedBranch branch = detail::branchesOf(derivation, outOfReach, stretched).front();
        for (const std::size_t step : {0U, 1U}) {
            const auto points = detail::constructionOf(derivation, step, stretched, branch, outOfReach).points;
            const auto named = std::ranges::find(points, "target", &detail::Construction::Segment::label);
            QVERIFY(named != points.end());
            VERIFY_NEAR(named->from, outOfReach.translation(), 1e-12);
        }
    }

    void theTriangleHasTheLinksAsItsSides() {
        const Derivation derivation = bundledDerivation("planar-rr");
        const JointValues q{0, pi / 2};
        const Transform target = slide(Axis::X, 0.5) * slide(Axis::Y, 0.3);
        const detail::Construction drawn =
            detail::constructionOf(derivation, 0, q, detail::branchesOf(derivation, target, q).front(), target);
        VERIFY_NEAR(drawn.triangle.at(1), Vector3(0.5, 0, 0), 1e-12);
        QCOMPARE(drawn.segments.at(0).label, "a₁");
        QCOMPARE(drawn.segments.at(1).label, "a₂");
        VERIFY_NEAR(drawn.angles.at(0).angle, pi / 2, 1e-12);
    }

    void withoutAClosedFormTheAxesSayWhy() {
        Random random(20);
        const Robot quartic = armOfFamily("R * * *; R * * *; R * * *; R * 0 90; R 0 0 90; R * 0 0", 0, random);
        const Derivation derivation = derivationOf(quartic);
        VERIFY_CONTAINS(derivation.obstacle.c_str(), "Axes 1 and 2 are skew");
        VERIFY_CONTAINS(derivation.obstacle.c_str(), "quartic");
        QCOMPARE(derivation.steps.at(1).joints, (detail::JointSet{0, 1, 2}));
        // The wrist is still derived, from the solver's first three joints.
        const Chain chain = compile(quartic);
        const JointValues q = randomPose(random, chain);
        std::vector<JointValues> solutions;
        for (const IkSolution& solution : IkSolver(chain, IkGoal::Pose).solve(toolPose(chain, q), q).solutions)
            solutions.push_back(solution.q);
        const std::vector<DerivedBranch> leaves = detail::branchesOf(derivation, toolPose(chain, q), q, solutions);
        QCOMPARE(leaves.size(), solutions.size());
        for (const DerivedBranch& leaf : leaves) QVERIFY(holdsPose(chain, solutions, leaf.q));

        VERIFY_CONTAINS(bundledDerivation("sixteen-6r").obstacle.c_str(), "degree up to 16");
        VERIFY_CONTAINS(bundledDerivation("panda").obstacle.c_str(), "infinitely many");
        VERIFY_CONTAINS(derivationOf({}).obstacle.c_str(), "no joint");
    }

    void anyTableGetsAnAnswerAndADrawing() {
        Random random(21);
        for (int trial = 0; trial < 60; ++trial) {
            const Robot robot = randomRobot(random, trial == 0 ? 64 : 1 + trial % 7);
            const Chain chain = compile(robot);
            const Derivation derivation = detail::derive(robot, static_cast<IkGoal>(trial % 3));
            const JointValues q = randomPose(random, chain);
            const std::vector<DerivedBranch> leaves =
                detail::branchesOf(derivation, toolPose(chain, q), q, std::array{q});
            QVERIFY2(jointDistance(chain, leaves[detail::nearestLeaf(chain, leaves, q)].q, q) < 1e-6,
                     derivationText(derivation, Notation::Plain).c_str());
            for (std::size_t step = 0; step < derivation.steps.size(); ++step) {
                for (const auto& segment :
                     detail::constructionOf(derivation, step, q, leaves[0], toolPose(chain, q)).segments)
                    QVERIFY(segment.to.allFinite());
            }
        }
    }

    void theExportedFunctionsRun() {
        Random random(22);
        std::vector<Robot> robots{robotWith(R"("parameters": {"x": 0.5, "c2": 0.2, "lambda": 30, "H": 0.1, "d3": 0.3},
            "joints": [{"a": "x", "d": "H", "theta": "lambda"}, {"a": "c2 + 1/10"}, {"type": "prismatic", "d": "d3", "limits": [0, 1]}])")};
        for (const auto& family : armFamilies)
            robots.push_back(armOfFamily(family.second, int(robots.size()) % 4, random));
        std::string python;
        std::string cpp = "#include <cmath>\n#include <cstdio>\n";
        std::string main = "int main() {\n";
        std::vector<double> expected;
        for (const Robot& robot : robots) {
            const Chain chain = compile(robot);
            const JointValues q = randomPose(random, chain);
            const Transform target = toolPose(chain, q);
            const Derivation derivation = derivationOf(robot);
            std::string rows;
            for (int row = 0; row < 4; ++row) {
                rows += '{';
                for (int column = 0; column < 4; ++column)
                    rows += exactText(column == 3 && row < 3 ? fromSi(target(row, 3), Quantity::Length, robot.units)
                                                             : target(row, column)) +
                            ", ";
                rows += "}, ";
            }
            const std::string space = "arm" + std::to_string(expected.size());
            const std::string count = std::to_string(q.size());
            cpp += "namespace " + space + " {\n" + derivationCode(derivation, Notation::Cpp) + "}\n";
            main +=
                "{ const double H[4][4]{" + rows + "}; double all[64][" + count + "]; const int n = " + space +
                "::ik(H, all);\n  for (int i = 0; i < n; ++i) for (double x : all[i]) std::printf(\"%.17g \", x); }\n";
            python += derivationCode(derivation, Notation::Python) + "print(*sum(ik([" +
                      QString::fromStdString(rows).replace('{', '[').replace('}', ']').toStdString() + "]), []))\n";
            const std::vector<JointValues> derived = derivedSolutions(derivation, target, q);
            QVERIFY(holdsPose(chain, derived, q));
            for (const JointValues& solution : derived)
                std::ranges::copy(formulaValuesOf(chain, solution, robot.units.length), std::back_inserter(expected));
        }
        for (const std::vector<double>& numbers : numbersPrintedBy(cpp + main + '}', python)) {
            QCOMPARE(numbers.size(), expected.size());
            for (std::size_t index = 0; index < expected.size(); ++index)
                VERIFY_NEAR(std::remainder(numbers[index] - expected[index], 2 * pi), 0, 1e-6);
        }
    }
};

ARMSCOPE_SUITE(DerivationTest)

} // namespace armscope::test

#include "derivation_test.moc"
