#include "core/frames/rewrite.h"
#include "core/io/mesh/mesh_paths.h"
#include "core/io/mesh/shape_mesh.h"
#include "core/io/mesh/stl_export.h"
#include "core/io/robot_json.h"
#include "core/kinematics/shapes.h"
#include "core/model/compile.h"
#include "core/model/unit_change.h"
#include "tests/support/checks.h"

#include <QTemporaryDir>

#include <cstring>

namespace armscope::test {

class ShapesTest : public QObject {
    Q_OBJECT

    static Robot labArm() { return loadRobot(ARMSCOPE_SOURCE_DIR "/tests/data/lab_arm/arm.urdf.xacro").robot; }

    static Transform forearmOf(const Robot& robot, const JointValues& q) {
        const Chain chain = compile(robot);
        return detail::placedShapes(robot, chain, rowPlacements(chain, q)).at(2).pose;
    }

private slots:
    void shapesStayInPlaceInEveryFormOfTheTable() {
        const Robot robot = labArm();
        Warnings warnings;
        for (const Robot& form :
             {robot, inConvention(robot, Convention::Modified), inUnits(robot, {LengthUnit::Inch, AngleUnit::Degree}),
              robotFromJson(robotToJson(robot), warnings), robotFromUrdf(robotToUrdf(robot), {}, warnings)}) {
            VERIFY_NEAR(forearmOf(form, {0.3, 0.7}),
                        slide(Axis::Z, 0.25) * turn(Axis::Z, 0.3) * slide(Axis::X, 0.4) * turn(Axis::Y, 0.7), 1e-9);
            QVERIFY(!detail::firstMisfit(form, compile(form)));
        }
    }

    void aLongerLinkNoLongerFitsItsShape() {
        Robot robot = labArm();
        robot.rows[0].a = 0.5;
        QCOMPARE(detail::firstMisfit(robot, compile(robot)), std::optional<std::size_t>(1));
        VERIFY_NEAR(forearmOf(robot, {0, 0}).translation(), Vector3(0.5, 0, 0.25), 1e-9);
    }

    void theStlHoldsThePosedShapesAlone() {
        Warnings warnings;
        const std::string stl = detail::posedStl(labArm(), JointValues{pi / 2, -pi / 2}, warnings);
        Eigen::AlignedBox3d bounds;
        for (std::size_t facet = 84; facet < stl.size(); facet += 50) {
            Eigen::Matrix<float, 3, 4> numbers;
            std::memcpy(numbers.data(), stl.data() + facet, 48);
            for (int corner = 1; corner < 4; ++corner) bounds.extend(numbers.col(corner).cast<double>());
        }
        VERIFY_NEAR(bounds.min(), Vector3(-0.1, -0.1, 0), 1e-6);
        VERIFY_NEAR(bounds.max(), Vector3(0.1, 0.4, 0.55), 1e-6);
        QVERIFY(warnings.empty());
    }

    void aSavedRobotFindsItsMeshesInAMovedFolder() {
        const QTemporaryDir temporary;
        const std::filesystem::path folder = temporary.path().toStdString();
        std::filesystem::copy(ARMSCOPE_SOURCE_DIR "/tests/data/lab_arm", folder / "before",
                              std::filesystem::copy_options::recursive);
        Robot robot = loadRobot((folder / "before/arm.urdf.xacro").string()).robot;
        detail::nameMeshesFrom(robot, folder / "before/arm.json");
        writeFile(temporary.filePath("before/arm.json"), robotToJson(robot).c_str());
        std::filesystem::rename(folder / "before", folder / "after");
        const LoadedRobot moved = loadRobot((folder / "after/arm.json").string());
        QVERIFY(moved.warnings.empty());
        QCOMPARE(detail::meshOf(moved.robot.rows[1].shapes.at(0)).triangleCount(), 4U);

        writeFile(temporary.filePath("after/meshes/wedge.stl"), "not a mesh");
        VERIFY_CONTAINS(refusalOf([&] { detail::meshOf(moved.robot.rows[1].shapes[0]); }), "wedge.stl");
        std::filesystem::remove(folder / "after/meshes/wedge.stl");
        VERIFY_CONTAINS(loadRobot((folder / "after/arm.json").string()).warnings.at(0).c_str(), "wedge.stl");
    }

    void colladasUnitCountsAndItsUpAxisDoesNot() {
        const Shape triangle{.file = ARMSCOPE_SOURCE_DIR "/tests/data/lab_arm/meshes/triangle.dae"};
        Eigen::AlignedBox3d bounds;
        for (const auto& corner : detail::meshOf(triangle).corners) bounds.extend(corner.position.cast<double>());
        VERIFY_NEAR(bounds.max(), Vector3(1, 2, 0), 1e-6);
    }
};

ARMSCOPE_SUITE(ShapesTest)

} // namespace armscope::test

#include "shapes_test.moc"
