#include "core/frames/assign.h"
#include "core/frames/check.h"
#include "core/frames/exercise.h"
#include "core/frames/placement.h"
#include "core/frames/rewrite.h"
#include "core/frames/walkthrough.h"
#include "core/io/robot_json.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/dh_row.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <set>

namespace armscope::test {

class FramesTest : public QObject {
    Q_OBJECT

    static Vector3 anyVector(Random& random) {
        const double x = uniform(random, -1, 1);
        const double y = uniform(random, -1, 1);
        return {x, y, uniform(random, -1, 1)};
    }

    /// The product of exponentials, which knows nothing of frames.
    static Transform poseOf(const Mechanism& mechanism, const JointValues& q) {
        Transform pose = Transform::Identity();
        for (std::size_t joint = 0; joint < q.size(); ++joint) {
            const auto& [point, direction, type] = mechanism.axes[joint];
            if (type == JointType::Prismatic) pose = pose * Eigen::Translation3d(q[joint] * direction.normalized());
            else
                pose = pose * Eigen::Translation3d(point) * Eigen::AngleAxisd(q[joint], direction.normalized()) *
                       Eigen::Translation3d(-point);
        }
        return pose * mechanism.tool;
    }

    static Chain changed(const Chain& chain, const std::function<void(std::vector<DhRow>&)>& change) {
        std::vector<DhRow> rows = chain.rows();
        change(rows);
        return {chain.convention(), rows, chain.base(), chain.tool()};
    }

    /// By moving frames at random wherever the rules let them.
    static Chain reassigned(Random& random, Chain chain) {
        for (int move = 0; move < 30; ++move) {
            const std::array changes{turn(Axis::Z, pi), turn(Axis::X, pi), slide(Axis::Z, uniform(random, -0.3, 0.3)),
                                     turn(Axis::Z, uniform(random, -3, 3)), slide(Axis::X, uniform(random, -0.3, 0.3))};
            const std::size_t frame = random() % (chain.rows().size() + 1);
            chain = placeFrame(chain, frame, changes.at(random() % changes.size())).chain.value_or(chain);
        }
        return chain;
    }

private slots:
    void axesInEveryCaseKeepTheirMotion() {
        Random random(11);
        std::set<AxisRelation> seen;
        for (int trial = 0; trial < 600; ++trial) {
            Mechanism mechanism{{{anyVector(random), anyVector(random)}},
                                frameAlong(anyVector(random), anyVector(random))};
            for (int joint = 0; joint < trial % 7; ++joint) {
                JointAxis axis = mechanism.axes.back();
                const auto kind = random() % 6;
                if (kind != 3 && kind != 4) axis.point = anyVector(random);
                else axis.point += uniform(random, -1, 1) * axis.direction;
                if (kind == 0 || kind == 3) axis.direction = anyVector(random);
                if (kind == 5) axis.direction += std::pow(10, uniform(random, -12, -1)) * anyVector(random);
                if (random() % 2 == 0) axis.direction = -axis.direction;
                axis.type = random() % 4 == 0 ? JointType::Prismatic : JointType::Revolute;
                mechanism.axes.push_back(axis);
            }
            const FrameAssignment table = assignFrames(mechanism, static_cast<Convention>(trial % 2));
            for (const PairChoice& choice : table.choices) seen.insert(choice.pair.relation);
            const JointValues q = randomPose(random, table.chain);
            // Through the typed table and KDL, as a user would get it.
            const Robot robot = withTableOf({.rows = std::vector<Row>(q.size())}, table.chain);
            VERIFY_NEAR(kdlPose(kdlChain(robot), q), poseOf(mechanism, q), 2e-7);
            for (const Transform& frame : framePoses(table.chain, JointValues(q.size())))
                QVERIFY(frame.translation().norm() < 15);
        }
        QCOMPARE(seen.size(), 5U);
    }

    void theTidyTableIsTheTextbooks() {
        for (const char* name : {"planar-rr", "scara", "ur5e", "irb120", "cylindrical", "euler-wrist"}) {
            const Chain chain = bundledChain(name);
            const Chain tidy = assignFrames(mechanismOf(chain), Convention::Standard).chain;
            QCOMPARE(tidy.rows().size(), chain.rows().size());
            for (std::size_t row = 0; row < chain.rows().size(); ++row) {
                VERIFY_NEAR(std::abs(tidy.rows()[row].a), std::abs(chain.rows()[row].a), 1e-12);
                VERIFY_NEAR(std::abs(std::sin(tidy.rows()[row].theta)), std::abs(std::sin(chain.rows()[row].theta)), 0);
            }
            VERIFY_NEAR(tidy.tool(), Transform::Identity(), 1e-12);
        }
        const FrameAssignment scara = assignFrames(mechanismOf(bundledChain("scara")), Convention::Standard);
        QCOMPARE(scara.choices.at(1).pair.relation, AxisRelation::Opposed);
        QVERIFY(scara.choices[0].wasOriginFree);
        QVERIFY(!scara.choices[0].wasXFree);
        QVERIFY(scara.choices[2].wasXFree);
        VERIFY_CONTAINS(refusalOf([] {
                            assignFrames({{{{0, 0, 0}, {0, 0, 0}}}}, Convention::Standard);
                        }),
                        "axis 1: its direction is zero");
    }

    void eitherConventionGivesTheSameMotion() {
        Random random(12);
        for (int trial = 0; trial < 200; ++trial) {
            const Robot robot = randomRobot(random, trial < 4 ? 64 : trial % 8);
            const Robot other = inConvention(robot, robot.convention == Convention::Standard ? Convention::Modified
                                                                                             : Convention::Standard);
            const JointValues q = randomPose(random, compile(robot));
            VERIFY_NEAR(toolPose(compile(other), q), kdlPose(kdlChain(robot), q), 1e-10);
        }
        const Robot planar = loadRobot("planar-rr").robot;
        const Robot modified = inConvention(planar, Convention::Modified);
        QVERIFY(modified.rows[1].a == Cell("a1"));
        QVERIFY(modified.tool.xyz[0] == Cell("a2"));
        QCOMPARE(inConvention(modified, Convention::Standard), planar);
    }

    void freeChoicesAreAccepted() {
        Random random(13);
        for (int trial = 0; trial < 200; ++trial) {
            const Robot robot = trial % 2 == 0 ? randomRobot(random, 1 + trial % 7)
                                               : generatedArm(std::uint32_t(trial), Difficulty::Hard);
            const Chain chain = compile(robot);
            const Chain other = reassigned(random, chain);
            const JointValues q = randomPose(random, chain);
            VERIFY_NEAR(toolPose(other, q), kdlPose(kdlChain(robot), q), 1e-9);
            const Robot typed = inConvention(withTableOf(robot, other), static_cast<Convention>(trial / 2 % 2));
            QVERIFY(checkTable(compile(typed), chain, false, typed.units).isCorrect);
            const Chain elsewhere(other.convention(), other.rows(), frameAlong(anyVector(random), anyVector(random)),
                                  frameAlong(anyVector(random), anyVector(random)));
            QVERIFY2(checkTable(elsewhere, chain, true, {}).isCorrect, qPrintable(QString::number(trial)));
            QVERIFY(!checkTable(elsewhere, chain, false, {}).isCorrect);
        }
    }

    void theRulesHoldOrFail() {
        const Chain puma = bundledChain("puma560");
        QVERIFY(placeFrame(puma, 2, slide(Axis::Z, 0.1)).chain);
        const FramePlacement slid = placeFrame(puma, 1, slide(Axis::Z, 0.1));
        QVERIFY(!slid.chain);
        VERIFY_NEAR(Vector2(slid.dh1Error, slid.dh2Error), Vector2(0, 0.1), 1e-12);
        VERIFY_NEAR(placeFrame(puma, 1, turn(Axis::Z, 0.3)).dh1Error, 0.3, 1e-12);
        VERIFY_NEAR(placeFrame(puma, 1, slide(Axis::X, 0.2)).zOffset, 0.2, 1e-12);
        const Robot planar = loadRobot("planar-rr").robot;
        const Robot reversed = withTableOf(planar, placeFrame(compile(planar), 1, turn(Axis::Z, pi)).chain.value());
        QVERIFY(reversed.rows[0].a == Cell("-a1"));
        QVERIFY(reversed.rows[1].a == Cell("a2"));
    }

    void eachSlipIsCaughtAndNamed() {
        std::map<Slip, int> named;
        for (std::uint32_t seed = 1; seed <= 10; ++seed) {
            const Chain arm = compile(generatedArm(seed, Difficulty::Hard));
            const auto expect = [&](const Chain& answer, Slip slip, std::optional<std::size_t> row = {},
                                    Units units = {}) {
                if (movesAlike(answer, arm)) return;
                const TableVerdict verdict = checkTable(answer, arm, false, units);
                QVERIFY2(verdict.slip == slip, qPrintable(QString("arm %1, %2: %3 %4")
                                                              .arg(seed)
                                                              .arg(nameOf(slip).c_str(), verdict.hints[0].c_str(),
                                                                   verdict.hints[1].c_str())));
                QVERIFY2(verdict.hints.size() == 3, qPrintable(QString("arm %1, %2: %3 %4")
                                                                   .arg(seed)
                                                                   .arg(nameOf(slip).c_str(), verdict.hints[0].c_str(),
                                                                        verdict.hints[1].c_str())));
                QVERIFY2(
                    (!row || verdict.firstWrongRow == row),
                    qPrintable(QString("arm %1, %2: %3 %4")
                                   .arg(seed)
                                   .arg(nameOf(slip).c_str(), verdict.hints[0].c_str(), verdict.hints[1].c_str())));
                ++named[slip];
            };
            for (std::size_t row = 0; row < 6; ++row) {
                const DhRow& own = arm.rows()[row];
                expect(changed(arm, [&](auto& rows) { rows[row].alpha *= -1; }), Slip::AlphaSign, row);
                if (own.a != 0 && own.d != 0) continue;
                expect(changed(arm, [&](auto& rows) { std::swap(rows[row].a, rows[row].d); }), Slip::SwappedAAndD);
                if (own.alpha != 0 && own.alpha != pi)
                    expect(changed(arm, [&](auto& rows) { rows[row].theta = 0; }), Slip::MissingThetaOffset, row);
                expect(changed(arm, [&](auto& rows) { rows[row].flip = true; }), Slip::ReversedAxis, row);
                expect(changed(placeFrame(arm, row, turn(Axis::X, pi)).chain.value(),
                               [&](auto& rows) { rows[row].flip = false; }),
                       Slip::ReversedAxis);
                expect(changed(arm,
                               [&](auto& rows) {
                                   rows[row].type =
                                       own.type == JointType::Revolute ? JointType::Prismatic : JointType::Revolute;
                               }),
                       Slip::WrongJointType, row);
            }
            expect(changed(arm,
                           [](auto& rows) {
                               for (DhRow& row : rows)
                                   std::tie(row.theta, row.alpha) = std::pair(row.theta / degree, row.alpha / degree);
                           }),
                   Slip::AngleUnit, {}, {.angle = AngleUnit::Radian});
            const Chain modified = assignFrames(mechanismOf(arm), Convention::Modified).chain;
            expect(Chain(Convention::Standard, modified.rows(), modified.base(), modified.tool()), Slip::Convention);
            expect(changed(arm, [](auto& rows) { rows.pop_back(); }), Slip::JointCount);
        }
        QCOMPARE(named.size(), 8U);
    }

    void theLastHintGivesTheValue() {
        const Chain puma = bundledChain("puma560");
        const Units millimetres{LengthUnit::Millimetre};
        for (const bool freeFrames : {false, true}) {
            const TableVerdict verdict =
                checkTable(changed(puma, [](auto& rows) { rows[1].a = 0.4; }), puma, freeFrames, millimetres);
            QCOMPARE(verdict.hints.at(0), "Look at row 2: after it, the axis of joint 3 is not as the arm has it.");
            QCOMPARE(verdict.hints.at(2), "Set a₂ to 432 mm.");
        }
        const Chain panda = bundledChain("panda");
        const TableVerdict verdict = checkTable(changed(panda, [](auto& rows) { rows[2].d = 0.3; }), panda, false, {});
        QVERIFY(verdict.firstWrongRow == 2U);
        QVERIFY(verdict.hints.back() == "Set d₃ to 0.316 m.");
    }

    void hintsNameTheCellThatSlipped() {
        const Chain ur = bundledChain("ur5e");
        const auto verdictOn = [&](const Chain& answer, Units units = {}) {
            return checkTable(answer, ur, false, units);
        };
        QCOMPARE(verdictOn(changed(ur, [](auto& rows) { rows[1].d = 0.1; })).hints.back(), "Set d₂ to 0.");
        QCOMPARE(verdictOn(changed(ur, [](auto& rows) { rows[3].d = 0.1; })).hints.back(), "Set d₄ to 0.1333 m.");
        QCOMPARE(verdictOn(changed(ur, [](auto& rows) { rows[1].alpha = std::numbers::pi; })).slip, Slip::ReversedAxis);
        const Chain tiny = changed(ur, [](auto& rows) {
            for (DhRow& row : rows) std::tie(row.a, row.d) = std::pair(row.a / 1000, row.d / 1000);
        });
        QCOMPARE(verdictOn(tiny, {LengthUnit::Millimetre}).hints.back(), "Multiply every length by 1000.");
        QCOMPARE(blankAnswerFor(loadRobot("sixteen-6r").robot).tool.xyz, Mount().xyz);
    }

    void generatedArmsAreTheSameEverywhere() {
        QCOMPARE(robotToJson(generatedArm(1, Difficulty::Easy)),
                 fileBytes(ARMSCOPE_SOURCE_DIR "/tests/data/easy-arm-1.json").toStdString());
        const Robot blank = blankAnswerFor(loadRobot("panda").robot);
        QCOMPARE(blank.rows, std::vector<Row>(7));
    }

    void theWalkthroughFindsEveryCellOnce() {
        for (const char* name : {"puma560", "panda", "planar-rp"}) {
            const Chain chain = bundledChain(name);
            std::set<std::pair<FieldKind, std::size_t>> found;
            for (const WalkStep& step : walkthroughOf(chain, {})) {
                for (const Field field : step.found) QVERIFY(found.emplace(field.kind, field.index).second);
            }
            QCOMPARE(found.size(), 4 * chain.rows().size());
        }
        const DhRow row{.theta = 0.3, .d = 2, .a = 1, .alpha = 0.5};
        VERIFY_NEAR(partialProduct(movesOf(row, Convention::Standard), 1.5), turn(Axis::Z, 0.3) * slide(Axis::Z, 1),
                    1e-15);
        VERIFY_NEAR(partialProduct(movesOf(row, Convention::Modified), 2), turn(Axis::X, 0.5) * slide(Axis::X, 1),
                    1e-15);
    }
};

ARMSCOPE_SUITE(FramesTest)

} // namespace armscope::test

#include "frames_test.moc"
