#include "core/io/matrix_text.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

namespace armscope::test {

class OrientationTest : public QObject {
    Q_OBJECT

    static Rotation fromKdl(const KDL::Rotation& rotation) {
        return Eigen::Map<const Rotation>(rotation.data).transpose();
    }

    static std::vector<Rotation> awkwardRotations() {
        Random random(4);
        std::vector<Rotation> rotations;
        for (const double angle :
             {0.0, 1e-13, 1e-9, 1e-5, 1.0, pi / 2 - 1e-11, pi / 2 - 1e-7, pi / 2, -pi / 2, pi - 1e-7, pi - 1e-11, pi}) {
            for (int trial = 0; trial < 20; ++trial) {
                const double first = trial < 5 ? (trial - 2) * pi / 2 : uniform(random, -pi, pi);
                const double last = trial % 2 == 0 ? pi : uniform(random, -pi, pi);
                rotations.push_back(fromKdl(KDL::Rotation::RPY(last, angle, first)));
                rotations.push_back(fromKdl(KDL::Rotation::EulerZYZ(first, angle, last)));
                rotations.push_back(fromKdl(KDL::Rotation::Rot({std::sin(first), std::cos(first), last}, angle)));
            }
        }
        return rotations;
    }

private slots:
    void everyFormGivesTheRotationBack() {
        for (const Rotation& rotation : awkwardRotations()) {
            const RollPitchYaw rpy = rollPitchYawOf(rotation);
            VERIFY_NEAR(fromKdl(KDL::Rotation::RPY(rpy.roll, rpy.pitch, rpy.yaw)), rotation, 1e-11);
            VERIFY_NEAR(rotationOf(rpy), rotation, 1e-11);
            QVERIFY(std::abs(rpy.pitch) <= pi / 2);
            QVERIFY(rpy.yaw > -pi);
            QVERIFY(rpy.roll > -pi);
            const EulerZyz zyz = eulerZyzOf(rotation);
            VERIFY_NEAR(fromKdl(KDL::Rotation::EulerZYZ(zyz.phi, zyz.theta, zyz.psi)), rotation, 1e-11);
            const auto [axis, angle] = axisAngleOf(rotation);
            VERIFY_NEAR(fromKdl(KDL::Rotation::Rot2({axis.x(), axis.y(), axis.z()}, angle)), rotation, 1e-11);
            QVERIFY(angle >= 0);
            QVERIFY(angle <= pi);
            const Eigen::Quaterniond quaternion = quaternionOf(rotation);
            VERIFY_NEAR(
                fromKdl(KDL::Rotation::Quaternion(quaternion.x(), quaternion.y(), quaternion.z(), quaternion.w())),
                rotation, 1e-11);
        }
    }

    void gimbalLockIsNamed() {
        const RollPitchYaw angles = rollPitchYawOf(fromKdl(KDL::Rotation::RPY(0.2, pi / 2, 0.7)));
        QVERIFY(angles.gimbalLock);
        VERIFY_NEAR(Vector3(angles.roll, angles.pitch, angles.yaw), Vector3(0, pi / 2, 0.5), 1e-12);
        QVERIFY(eulerZyzOf(Rotation::Identity()).gimbalLock);
        VERIFY_NEAR(rollPitchYawOf(fromKdl(KDL::Rotation::RotZ(-0.01))).yaw, -0.01, 1e-15);
    }

    void halfTurnAboutASkewAxis() {
        const auto [axis, angle] = axisAngleOf(Rotation{{0, -1, 0}, {-1, 0, 0}, {0, 0, -1}});
        VERIFY_NEAR(angle * axis, Vector3(2.221441, -2.221441, 0), 1e-6);
    }

    void theCoursesProductsOfMoves() {
        const Transform shift(Eigen::Translation3d(1, 3, -2));
        VERIFY_NEAR((turn(Axis::Z, -pi / 2) * shift * turn(Axis::Y, pi / 2)).matrix(),
                    (Eigen::Matrix4d{{0, 1, 0, 3}, {0, 0, -1, -1}, {-1, 0, 0, -2}, {0, 0, 0, 1}}), 0);
        VERIFY_NEAR((turn(Axis::Y, pi / 2) * shift * turn(Axis::Z, -pi / 2)).matrix(),
                    (Eigen::Matrix4d{{0, 0, 1, -2}, {-1, 0, 0, 3}, {0, -1, 0, -1}, {0, 0, 0, 1}}), 0);
        VERIFY_NEAR((turn(Axis::Z, pi) * slide(Axis::Y, -4) * turn(Axis::X, -pi / 2)).matrix(),
                    (Eigen::Matrix4d{{-1, 0, 0, 0}, {0, 0, -1, 4}, {0, -1, 0, 0}, {0, 0, 0, 1}}), 0);
        VERIFY_NEAR(turn(Axis::Z, 40 * degree) * Vector3(6, 2, 0.1), Vector3(3.311, 5.389, 0.1), 5e-4);
    }

    void matricesAsText() {
        const Eigen::Matrix2d matrix{{-1e-9, -12.5}, {1, 3}};
        QCOMPARE(matrixText(matrix, MatrixNotation::Text, 1), "0.0  -12.5\n1.0    3.0");
        QCOMPARE(matrixText(matrix, MatrixNotation::Latex, 1),
                 "\\begin{bmatrix}\n  0.0 & -12.5 \\\\\n  1.0 &   3.0\n\\end{bmatrix}");
        QCOMPARE(matrixText(matrix, MatrixNotation::NumPy, 1), "np.array([[0.0, -12.5],\n          [1.0,   3.0]])");
        QCOMPARE(matrixText(matrix, MatrixNotation::Matlab, 1), "[0.0, -12.5;\n 1.0,   3.0]");
        QCOMPARE(fixedText(-0.4, 0), "0");
    }
};

ARMSCOPE_SUITE(OrientationTest)

} // namespace armscope::test

#include "orientation_test.moc"
