#include "core/kinematics/jacobian.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/document/target.h"
#include "ui/panels/motion/paths_panel.h"
#include "ui/teaching/bundled_lessons.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/widgets/formula_view.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/term_view.h"
#include "ui/window/stage.h"

#include <QLabel>
#include <QRegularExpression>
#include <QSlider>
#include <QTextDocument>
#include <QToolButton>

namespace armscope::test {
namespace {

/// Whether the window bears out what a scene's caption says.
using Claim = std::function<bool(WindowDriver&)>;

/// All that is claimed of one scene.
struct Claims {
    /// For a scene that only defines its terms.
    Claims() = default;
    template <std::invocable<WindowDriver&> One>
    Claims(One one) : each{std::move(one)} {}

    std::vector<Claim> each;
};

Claims operator&(const Claim& one, const Claim& other) {
    Claims both(one);
    both.each.push_back(other);
    return both;
}

void playToTheEnd(WindowDriver& driver) {
    const ui::ScenePlayer& player = driver.window().lessons().player();
    while (player.hasMore() || player.isPlaying()) driver.press(Qt::Key_PageDown);
    driver.settle();
}

Claim inTheEnd(const Claim& claim) {
    return [=](WindowDriver& driver) {
        playToTheEnd(driver);
        return claim(driver);
    };
}

Claim accepts(double number) {
    return
        [=](WindowDriver& driver) { return driver.window().lessons().deck().scene().question.value().accepts(number); };
}

Claim answers(const std::string& choice) {
    return [=](WindowDriver& driver) {
        const detail::Question question = driver.window().lessons().deck().scene().question.value();
        return question.choices.at(std::size_t(question.answer) - 1) == choice;
    };
}

/// Of H, while the scene plays.
Claim keepsColumns(const std::vector<int>& columns) {
    return [=](WindowDriver& driver) {
        const Eigen::MatrixXd before = driver.find<ui::MatrixView>("hMatrix").matrix();
        const JointValues q = driver.document().q();
        playToTheEnd(driver);
        return q != driver.document().q() && driver.find<ui::MatrixView>("hMatrix")
                                                 .matrix()(Eigen::all, columns)
                                                 .isApprox(before(Eigen::all, columns));
    };
}

Claim keepsTheTool() {
    return [](WindowDriver& driver) {
        const Transform before = driver.document().arm().toolPose();
        playToTheEnd(driver);
        return driver.document().arm().toolPose().isApprox(before);
    };
}

Claim collides(bool doesIt) {
    return [=](WindowDriver& driver) {
        return driver.document().collisions().model()->firstContact(driver.document().q()).has_value() == doesIt;
    };
}

Claim reaches(double distance) {
    return [=](WindowDriver& driver) {
        return std::abs(driver.document().arm().toolPose().translation().norm() - distance) < 1e-9;
    };
}

Claim says(const QString& label, const QString& part) {
    return [=](WindowDriver& driver) { return driver.find<QLabel>(label).text().contains(part); };
}

Claim hasColumn(const QString& matrix, int column, const Vector3& values, double tolerance = 1e-6) {
    return [=](WindowDriver& driver) {
        return (driver.find<ui::MatrixView>(matrix).matrix().col(column).head<3>() - values).norm() < tolerance;
    };
}

Claim writes(const QString& formula) {
    return [=](WindowDriver& driver) {
        return std::ranges::any_of(driver.find<ui::FormulaView>("formulas").pieces(),
                                   [&](const auto& piece) { return piece.text->toPlainText().remove(' ') == formula; });
    };
}

Claim selects(FieldKind kind, double DhRow::*member, double value) {
    return [=](WindowDriver& driver) {
        return driver.document().highlights().selection() == ui::Selection{0, kind} &&
               std::abs(driver.document().arm().placements()[0].values.*member - value) < 1e-9;
    };
}

Claim isSingular(std::optional<SingularityKind> kind) {
    return [=](WindowDriver& driver) {
        const auto& causes = driver.document().arm().singularityCauses();
        return kind ? causes.size() == 1 && causes[0].kind == kind : !driver.document().arm().mobility().isSingular;
    };
}

/// The scene visits the three singularities in turn, and each of them makes one factor zero.
Claim lightsOneFactorAfterAnother() {
    return [](WindowDriver& driver) {
        const ui::ScenePlayer& player = driver.window().lessons().player();
        for (const auto kind : {SingularityKind::Wrist, SingularityKind::Elbow, SingularityKind::Shoulder}) {
            const std::vector<bool> lit = driver.find<ui::FormulaView>("formulas").lit();
            if (!isSingular(kind)(driver) || std::ranges::count(lit, true) != 1) return false;
            if (player.hasMore()) driver.press(Qt::Key_PageDown);
            if (!QTest::qWaitFor([&player] { return !player.isPlaying(); }, 30000)) return false;
            driver.settle();
        }
        return true;
    };
}

/// None stands for infinitely many.
Claim hasSolutions(std::optional<std::size_t> count) {
    return [=](WindowDriver& driver) {
        const IkResult& result = driver.document().target().result();
        return count ? !result.isInfinite && result.solutions.size() == count
                     : result.isInfinite && driver.find<QSlider>("selfMotion").isVisible();
    };
}

Claim hasManipulability(double value) {
    return [=](WindowDriver& driver) {
        return std::abs(driver.document().arm().mobility().manipulability - value) < 1e-9;
    };
}

Vector3 inPlane(double length, double degrees) {
    return length * Vector3(std::cos(degrees * degree), std::sin(degrees * degree), 0);
}

/// The values are closed forms, worked from each scene's table.
Claim derives(const QString& value) {
    return [=](WindowDriver& driver) { return driver.find<ui::TermView>("derivationTerms").values().contains(value); };
}

Claim needsEfforts(const Eigen::VectorXd& efforts) {
    return [=](WindowDriver& driver) {
        return (driver.find<ui::MatrixView>("effortProduct").matrix().col(3).tail(efforts.size()) - efforts).norm() <
               0.005;
    };
}

/// Of joint 1, in degrees a second.
Claim hasRateAt(double time, double rate) {
    return [=](WindowDriver& driver) {
        const std::vector<PathSample>& samples = driver.window().findChild<ui::PathsPanel*>()->planned().samples;
        return std::abs(std::ranges::lower_bound(samples, time - 1e-9, {}, &PathSample::time)->rates[0] / degree -
                        rate) < 1e-9;
    };
}

QMap<QString, std::vector<Claims>> motionClaims() {
    const Claim offersTheShortestTime = [](WindowDriver& driver) {
        return driver.find<QToolButton>("shortestTime").text().contains("2.25 s");
    };
    return {{"deriving-ik",
             {derives("= 0.500"), derives("= 25.0°"), accepts(2.2) & says("derivationRemark", "further from axis 1"),
              inTheEnd(derives("= −50.0°")), inTheEnd(derives("= −35.0°")),
              answers("Any value will do") & inTheEnd(derives("any value"))}},
            {"forces",
             {needsEfforts(Vector2(-3, -3)), answers("Zero") & inTheEnd(needsEfforts(Vector2::Zero())),
              needsEfforts(Vector3(0, 9.78, 4.83)), accepts(8 / 0.25), says("workspaceSize", "3D"),
              says("ratesVerdict", "exactly")}},
            {"timing",
             {hasRateAt(0, 45), hasRateAt(0, 0) & hasRateAt(1, 67.5), accepts(84.375) & hasRateAt(1, 84.375),
              hasRateAt(1, 60), offersTheShortestTime, hasRateAt(2, 56.25)}}};
}

QMap<QString, std::vector<Claims>> lessonClaims() {
    using enum SingularityKind;
    const Vector3 upright(0, 0, 1);
    const Vector3 side = inPlane(400, 50) + inPlane(300, -20);
    const Claim hasTheArmsTool = hasColumn("hMatrix", 3, inPlane(120 + side.x(), -20) + (350 + side.y()) * upright);
    const Vector3 rr = inPlane(0.5, 25) + inPlane(0.3, 85);
    // The PUMA's wrist centre, with q₁ = −20°, q₂ = −50° and q₂ + q₃ = 110°.
    const Vector3 wristCentre = inPlane(432 * (std::cos(50 * degree) + std::sin(110 * degree)), -20) +
                                inPlane(149.5, 70) + 432 * (std::sin(50 * degree) + std::cos(110 * degree)) * upright;
    const auto approach = hasColumn("hMatrix", 2, inPlane(std::sin(50 * degree), 25) + std::cos(50 * degree) * upright);
    const Claim endsAlongY = inTheEnd(hasColumn("moveResult", 0, {0, 1, 0}));
    const Claim endsDown = inTheEnd(hasColumn("moveResult", 0, -upright));
    const double folded = 0.8 * std::cos(65 * degree);
    return {{"frames-and-h",
             {hasColumn("moveResult", 3, {3, 2, 1}) & hasColumn("moveResult", 0, {1, 0, 0}), endsAlongY,
              answers("$(0, -1, 0)$") & inTheEnd(hasColumn("moveResult", 2, {0, -1, 0})),
              says("moveNote", "to (3, 4, 1, 1)"), hasColumn("moveResult", 3, {-2, 3, -1}),
              hasColumn("hMatrix", 2, -upright), answers("$n$ and $o$") & keepsColumns({2, 3})}},
            {"reference-and-current",
             {endsAlongY, endsDown & hasColumn("moveResult", 2, {0, 1, 0}),
              endsDown & hasColumn("moveResult", 2, {0, 1, 0}),
              answers("$(0, 4, 0)$") & inTheEnd(hasColumn("moveResult", 3, {0, 4, 0})),
              answers("$(4, 0, 0)$") & inTheEnd(hasColumn("moveResult", 3, {4, 0, 0}))}},
            {"planar-rr",
             {hasColumn("hMatrix", 3, {0.5, 0.3, 0}), writes("a1c1+a2c12"),
              accepts(-0.3) & inTheEnd(hasColumn("hMatrix", 3, {-0.3, 0.5, 0})),
              says("workspaceSize", "reach 0.2 to 0.8"), hasSolutions(2), accepts(60) & inTheEnd(reaches(0.7))}},
            {"dh-parameters",
             {Claims(), selects(FieldKind::Theta, &DhRow::theta, 40 * degree), selects(FieldKind::D, &DhRow::d, 0.3),
              selects(FieldKind::A, &DhRow::a, 0.4), selects(FieldKind::Alpha, &DhRow::alpha, 60 * degree),
              inTheEnd(hasColumn("rowMatrix", 3, inPlane(400, 40) + 300 * upright)), answers("$a$")}},
            {"assigning-frames",
             {inTheEnd(says("walkTitle", "z axes")), says("walkTitle", "skew"), says("walkTitle", "intersecting"),
              says("walkTitle", "parallel"), says("walkTitle", "opposed") & accepts(180),
              says("walkTitle", "coincident"), answers("Yes")}},
            {"standard-and-modified",
             {hasTheArmsTool, hasTheArmsTool, answers("Into the tool transform"), std::not_fn(hasTheArmsTool)}},
            {"wrist-and-puma",
             {approach, hasColumn("hMatrix", 3, wristCentre) & keepsColumns({3}), writes("c1(a2c2+d4s23)−d2s1"),
              Claims(), accepts(8), hasSolutions(8) & says("solutionSummary", "7 are outside")}},
            {"screws",
             {says("moveNote", "90° about (0, 0, 1)") & hasColumn("moveResult", 3, {3, 1, 2}), Claims(),
              accepts(-upright.cross(inPlane(0.325, 0)).y()), hasColumn("screwMatrix", 3, {0.6, 0, 0.387}),
              inTheEnd(hasColumn("screwMatrix", 3, inPlane(0.325, -35) + inPlane(0.275, 35) + 0.237 * upright)),
              says("screwNote", "equals the DH product")}},
            {"jacobian",
             {Claims(), hasColumn("jacobianMatrix", 0, upright.cross(rr)),
              hasColumn("jacobianMatrix", 1, inPlane(0.3, 175)) & accepts(2 * 0.3), hasManipulability(0.15),
              hasManipulability(0.15 * std::sin(20 * degree)), answers("a line") & inTheEnd(hasManipulability(0)),
              isSingular({})}},
            {"singularities",
             {isSingular({}) & inTheEnd(isSingular(Wrist)), isSingular(Wrist), accepts(-90) & keepsTheTool(),
              isSingular(Elbow) & inTheEnd(isSingular(Elbow)), isSingular(Shoulder), lightsOneFactorAfterAnother(),
              answers("Joint 1")}},
            {"workspace",
             {says("workspaceSize", "reach 0 to 800"), says("workspaceSize", "reach 338 to 800"),
              accepts(1000 * folded) & inTheEnd(reaches(folded)), says("workspaceSize", "3D"),
              says("workspaceSize", "3D"), answers("No") & std::not_fn(isSingular({}))}},
            {"ik-solutions",
             {hasSolutions(2), hasSolutions(0) & says("solutionSummary", "too far by 0.2"),
              accepts(1) & inTheEnd(hasSolutions(1)), hasSolutions(8), hasSolutions(16),
              hasSolutions({}) & keepsTheTool()}},
            {"obstacles",
             {collides(false) & inTheEnd(collides(true)),
              answers("Link 1 hits it whatever $q_2$ is") & inTheEnd(collides(true)),
              collides(false) & inTheEnd(collides(true)), collides(false) & says("obstacleLosses", "itself 0%"),
              answers("Yes, the other way round")}},
            {"serial-and-parallel",
             {hasSolutions(2), Claims(), accepts(3 * (5 - 1 - 5) + 5), says("assemblySummary", "2 ways"),
              says("workingSummary", "4 ways"), inTheEnd(says("parallelVerdict", "This is a parallel")),
              says("assemblySummary", "6 ways")}},
            {"redundancy", {hasSolutions(2), hasSolutions({}), hasSolutions({}), accepts(7 - 5)}},
            {"model-error",
             {says("errorHere", "0.020 m"), says("errorHere", "0.024 m"), accepts(600 * std::sin(degree)),
              says("errorHere", "0.010 m")}}};
}

} // namespace

class LessonClaimsTest : public QObject {
    Q_OBJECT

private slots:
    void everySceneShowsWhatItSays_data() {
        QTest::addColumn<QString>("name");
        for (const QString& name : ui::bundledLessonNames()) QTest::newRow(qUtf8Printable(name)) << name;
    }

    void everySceneShowsWhatItSays() {
        QFETCH(QString, name);
        const std::vector<Claims> claims = lessonClaims().value(name, motionClaims().value(name));
        WindowDriver driver;
        driver.find<QAction>("lesson " + name).trigger();
        const ui::LessonDeck& deck = driver.window().lessons().deck();
        QCOMPARE(deck.count(), claims.size());
        QVERIFY(std::ranges::any_of(deck.lesson().scenes, [](const ui::Scene& scene) { return !scene.task.empty(); }));
        QVERIFY(std::ranges::any_of(deck.lesson().scenes,
                                    [](const ui::Scene& scene) { return scene.question.has_value(); }));
        for (const Claims& scene : claims) {
            driver.settle();
            const QByteArray place = QString("%1, scene %2").arg(name).arg(deck.index() + 1).toUtf8();
            const ui::Scene shown = driver.window().stage().presentScene();
            QVERIFY2(shown.tab == deck.scene().tab, place);
            QVERIFY2(shown.panels == deck.scene().panels, place);
            QVERIFY2(shown.settings == deck.scene().settings, place);
            for (const Claim& claim : scene.each)
                QVERIFY2(claim(driver),
                         qPrintable(QString("%1, claim %2").arg(place).arg(&claim - scene.each.data() + 1)));
            QVERIFY2(driver.find<QWidget>("warnings").isHidden(), place);
            QVERIFY2(!driver.find<QLabel>("caption").text().contains(QRegularExpression(R"([$\\])")), place);
            driver.goToNextScene();
        }
    }
};

ARMSCOPE_SUITE(LessonClaimsTest)

} // namespace armscope::test

#include "lesson_claims_test.moc"
