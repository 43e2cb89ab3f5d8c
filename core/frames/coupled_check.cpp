#include "core/frames/coupled_check.h"

#include "core/frames/comparison.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/model/symbols.h"

namespace armscope::detail {
namespace {

constexpr double sameMotion = Comparison::tolerance;

bool givesTheSamePoses(const Chain& answer, const Chain& reference) {
    if (!std::ranges::equal(answer.joints(), reference.joints(), {}, &Joint::type, &Joint::type)) return false;
    for (int number = 0; number < 12; ++number) {
        const JointValues q = genericPose(reference, number);
        const Transform gap = toolPose(reference, q).inverse() * toolPose(answer, q);
        if (gap.translation().norm() > sameMotion * reference.size() || !gap.linear().isIdentity(sameMotion))
            return false;
    }
    return true;
}

Eigen::MatrixXd factorsIn(const Chain& chain) {
    return chain.isCoupled() ? chain.couplingMatrix()
                             : Eigen::MatrixXd::Identity(std::ssize(chain.joints()), std::ssize(chain.joints()));
}

} // namespace

TableVerdict checkCoupledTable(const Chain& answer, const Chain& reference, bool freeFrames, Units units) {
    if (givesTheSamePoses(answer, reference)) return {};
    TableVerdict rows = checkTable(answer.uncoupled(), reference.uncoupled(), freeFrames, units);
    if (!rows.isCorrect) return rows;
    const Eigen::MatrixXd given = factorsIn(answer);
    const Eigen::MatrixXd wanted = factorsIn(reference);
    for (Eigen::Index line = 0; line < wanted.rows(); ++line) {
        const Eigen::Index shared = std::min(given.cols(), wanted.cols());
        const double gap = (given.row(line).head(shared) - wanted.row(line).head(shared)).norm() +
                           given.row(line).tail(given.cols() - shared).norm() +
                           wanted.row(line).tail(wanted.cols() - shared).norm();
        if (gap <= sameMotion) continue;
        const std::size_t row = answer.uncoupled().joints()[std::size_t(line)].row;
        return {false,
                row,
                Slip::Other,
                {"The lengths and angles are right, but row " + std::to_string(row + 1) +
                     " does not follow the joint variables as the arm's does.",
                 "Look at which joint variables stand in that row, and with which factors.",
                 "The arm has " +
                     rowValueWords(reference, reference.uncoupled().joints()[std::size_t(line)].row, units,
                                   JointNotation::Q) +
                     " there."}};
    }
    return {};
}

} // namespace armscope::detail
