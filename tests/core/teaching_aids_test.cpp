#include "core/frames/clear_view.h"
#include "core/frames/rewrite.h"
#include "core/io/load.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/singularity.h"
#include "core/model/compile.h"
#include "core/teaching/caption.h"
#include "core/teaching/practice.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <QRegularExpression>

namespace armscope::test {

/// Captions, practice problems, and where the walk-through looks from.
class TeachingAidsTest : public QObject {
    Q_OBJECT

    static QString typeset(const std::string& caption) {
        return QString::fromStdString(detail::captionHtml(caption))
            .remove(QRegularExpression("</?(span|i)[^>]*>"))
            .replace("&nbsp;", " ");
    }

private slots:
    void aCaptionTypesetsOnlyItsMathematics() {
        QCOMPARE(typeset("$\\theta_1$ and\n<b>"), "θ<sub>1</sub> and<br>&lt;b&gt;");
        QCOMPARE(typeset("$\\dot p=J\\dot q$"), "p\u0307 = Jq\u0307");
        QCOMPARE(typeset("$-\\frac{a+b}{2}$"), "−(a + b)/2");
        QCOMPARE(typeset("$\\frac{x}{2a_1a_2}$"), typeset("$x/(2a_1a_2)$"));
        QCOMPARE(typeset("$\\frac{x}{a_1a_2}$"), typeset("$x/(a_1a_2)$"));
        QCOMPARE(typeset("$\\frac{x}{2\\pi}$"), typeset("$x/(2\\pi)$"));
        QCOMPARE(typeset("$\\frac{1}{\\sin q}$"), typeset("$1/(\\sin q)$"));
        QCOMPARE(typeset("$\\frac{x^2}{a_1^2} = 1$"), typeset("$x^2/a_1^2 = 1$"));
        QCOMPARE(typeset("$\\frac{1}{2} m v^2$"), typeset("$(1/2) m v^2$"));
        QCOMPARE(typeset("$3\\frac{1}{2}$"), typeset("$3(1/2)$"));
        QCOMPARE(typeset("$e^{\\frac{a+b}{c}}$"), typeset("$e^{(a+b)/c}$"));
        QCOMPARE(typeset("from $5 to $10"), "from $5 to $10");
        QCOMPARE(typeset("$\\unknown$"), "\\unknown ");
        QVERIFY(!typeset('$' + std::string(100000, '{') + "x$").isEmpty());
    }

    void practiceAnswersAreRight() {
        using enum detail::ProblemKind;
        for (std::uint32_t number = 1; number <= 40; ++number) {
            const detail::Problem pose = detail::practiceProblem(ToolPose, number);
            const Robot& arm = pose.arm.value();
            const Transform tool = kdlPose(kdlChain(arm), currentPose(arm, compile(arm)));
            for (int entry = 0; entry < 12; ++entry)
                VERIFY_NEAR(pose.blanks.at(entry).value, tool(entry / 4, entry % 4) * (entry % 4 == 3 ? 1000 : 1),
                            1e-9);

            const detail::Problem inverse = detail::practiceProblem(PlanarInverse, number);
            for (std::size_t first : {0, 2}) {
                const JointValues q{inverse.blanks[first].value * degree, inverse.blanks[first + 1].value * degree};
                VERIFY_NEAR(kdlPose(kdlChain(inverse.arm.value()), q).translation(), inverse.target.value(), 1e-9);
            }

            const detail::Problem named = detail::practiceProblem(Singularity, number);
            const Chain chain = compile(named.arm.value());
            const auto causes = singularityCauses({chain, Task::Pose}, currentPose(named.arm.value(), chain));
            QCOMPARE(causes.size(), named.rightChoice == 3 ? 0U : 1U);
            if (!causes.empty()) QCOMPARE(std::size_t(causes[0].kind), named.rightChoice);
        }
    }

    void solutionsCountInEitherOrderAndAfterAWholeRotation() {
        const detail::Problem problem = detail::practiceProblem(detail::ProblemKind::PlanarInverse, 1);
        const auto value = [&](std::size_t index) { return std::round(problem.blanks[index].value); };
        std::vector<std::optional<double>> typed{value(2) + 360, value(3), value(0), value(1)};
        QCOMPARE(detail::rightBlanks(problem, typed), std::vector(4, true));
        typed[3].reset();
        QCOMPARE(detail::rightBlanks(problem, typed), (std::vector{true, true, true, false}));
    }

    void aShortCommonNormalFillsTheViewAndItsAxesDoNotSeemToCross() {
        const Robot standard{.rows = {{.d = 0.6, .a = 0.02, .alpha = 90.0}, {.a = 0.5}}};
        for (const Robot& robot : {standard, inConvention(standard, Convention::Modified)}) {
            const Chain chain = compile(robot);
            const std::vector<WalkStep> steps = walkthroughOf(chain, {});
            const auto pair = std::ranges::find(steps, WalkStepKind::Pair, &WalkStep::kind);
            const detail::Shot shot = detail::shotOf(chain, JointValues(2), *pair).value();
            VERIFY_NEAR(shot.centre, Vector3(0.01, 0, 0.6), 1e-9);
            const Vector3 view = shot.direction;
            QVERIFY(0.02 * Vector3::UnitX().cross(view).norm() > shot.span / 4);
            // The axes are z and y. In the picture they cross this far along each from the normal.
            const double crossing = 0.02 * std::max(std::abs(view.y()), std::abs(view.z())) / std::abs(view.x());
            QVERIFY(crossing > detail::shownAxisShare * shot.span);
        }
    }
};

ARMSCOPE_SUITE(TeachingAidsTest)

} // namespace armscope::test

#include "teaching_aids_test.moc"
