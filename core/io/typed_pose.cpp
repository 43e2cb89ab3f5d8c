#include "core/io/typed_pose.h"

#include "core/base/tolerances.h"
#include "core/model/numbers.h"

namespace armscope {

Transform poseFromRows(std::span<const double> numbers, Warnings& warnings) {
    if (numbers.size() != 12 && numbers.size() != 16)
        throw InputError("a pose needs 12 or 16 numbers, row by row, but " + std::to_string(numbers.size()) +
                         " were given");
    if (numbers.size() == 16 &&
        !(Eigen::Vector4d(&numbers[12]) - Eigen::Vector4d::UnitW()).isZero(tolerances::sameGeometry))
        throw InputError("the last row of a pose is 0, 0, 0, 1; give the numbers row by row");
    Transform pose = Transform::Identity();
    pose.affine() = Eigen::Map<const Eigen::Matrix<double, 3, 4, Eigen::RowMajor>>(numbers.data());
    const Rotation typed = pose.linear();

    // Two decimals leave errors of up to about this size.
    constexpr double rounding = 0.025;
    const std::array<std::string, 3> names{"n", "o", "a"};
    for (int one = 0; one < 3; ++one) {
        if (const double length = typed.col(one).norm(); !(std::abs(length - 1) < rounding))
            throw InputError("R is not a rotation: its column " + names[one] + " has the length " +
                             briefText(length, 4) + ", not 1");
    }
    for (int one = 0; one < 3; ++one) {
        if (const int other = (one + 1) % 3; std::abs(typed.col(one).dot(typed.col(other))) > rounding)
            throw InputError("R is not a rotation: its columns " + names[one] + " and " + names[other] +
                             " are not perpendicular");
    }
    if (typed.determinant() < 0)
        throw InputError(
            "the pose is a mirror image: its columns n, o, a are left-handed, so one of them has the wrong sign");

    // Newton's iteration for the polar decomposition, which gives the nearest rotation.
    Rotation nearest = typed;
    for (int step = 0; step < 5; ++step) nearest = ((nearest + nearest.inverse().transpose()) / 2).eval();
    if (const double change = (nearest - typed).cwiseAbs().maxCoeff(); change > tolerances::sameGeometry)
        warnings.push_back("the pose's rotation was made orthonormal, which changed an entry by " +
                           briefText(change, 2));
    pose.linear() = nearest;
    return pose;
}

} // namespace armscope
