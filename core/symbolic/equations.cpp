#include "core/symbolic/symbolic_arm.h"

namespace armscope {
namespace {

FormulaMatrix productOfMoves(detail::Algebra& algebra, std::span<const detail::SymbolicMove> moves) {
    detail::SymbolicFrame frame(algebra);
    for (const detail::SymbolicMove& move : moves) frame.append(move);
    const std::array columns{frame.direction(Axis::X), frame.direction(Axis::Y), frame.direction(Axis::Z),
                             frame.origin()};
    FormulaMatrix matrix(4, std::vector<Formula>(4));
    for (std::size_t entry = 0; entry < 12; ++entry)
        matrix[entry / 4][entry % 4] = algebra.formulaOf(columns.at(entry % 4).at(entry / 4));
    matrix[3][3].number = 1;
    return matrix;
}

template <class Work>
std::optional<FormulaMatrix> unlessTooLarge(const Robot& robot, const EquationOptions& options, Work work) {
    detail::Algebra algebra(options);
    try {
        return work(algebra, detail::SymbolicArm(robot, options, algebra));
    } catch (const detail::TooLarge&) {
        return std::nullopt;
    }
}

} // namespace

std::optional<FormulaMatrix> symbolicRows(const Robot& robot, std::size_t first, std::size_t end,
                                          const EquationOptions& options) {
    if (first > end || end > robot.rows.size()) throw std::out_of_range("the robot lacks these rows");
    return unlessTooLarge(robot, options, [&](detail::Algebra& algebra, const detail::SymbolicArm& arm) {
        return productOfMoves(algebra, arm.moves(first + 1, end + 1));
    });
}

std::optional<FormulaMatrix> symbolicPose(const Robot& robot, const EquationOptions& options) {
    return unlessTooLarge(robot, options, [](detail::Algebra& algebra, const detail::SymbolicArm& arm) {
        return productOfMoves(algebra, arm.moves());
    });
}

std::vector<FormulaMatrix> symbolicFactors(const Robot& robot, const EquationOptions& options) {
    const EquationOptions unbounded{options.namesLengths, EquationOptions().mostTerms, options.effort};
    detail::Algebra algebra(unbounded);
    const detail::SymbolicArm arm(robot, unbounded, algebra);
    std::vector<FormulaMatrix> factors;
    for (std::size_t part = 0; part < robot.rows.size() + 2; ++part)
        factors.push_back(productOfMoves(algebra, arm.moves(part, part + 1)));
    return factors;
}

std::optional<FormulaMatrix> symbolicJacobian(const Robot& robot, const EquationOptions& options) {
    return unlessTooLarge(robot, options, [](detail::Algebra& algebra, const detail::SymbolicArm& arm) {
        detail::SymbolicFrame frame(algebra);
        FormulaMatrix matrix(6, std::vector<Formula>(arm.chain().joints().size()));
        std::vector<detail::SymbolicVector> spins(arm.chain().joints().size(), {0, 0, 0});
        for (const detail::SymbolicMove& move : arm.moves()) {
            for (std::size_t joint = 0; joint < spins.size() && !move.angle.empty(); ++joint) {
                const double rate = move.joint == joint           ? (move.isFlipped ? -1 : 1)
                                    : joint < move.factors.size() ? move.factors[joint]
                                                                  : 0;
                for (std::size_t row = 0; row < 3 && rate != 0; ++row)
                    spins[joint].at(row) += detail::constantOf(rate) * frame.direction(Axis::Z).at(row);
            }
            frame.append(move);
        }
        // The derivative is z × (p − o) without the squares that would have to cancel.
        for (std::size_t joint = 0; joint < arm.chain().joints().size(); ++joint) {
            for (std::size_t row = 0; row < 3; ++row) {
                matrix[row][joint] = algebra.formulaOf(algebra.derivative(frame.origin().at(row), joint));
                matrix[3 + row][joint] = algebra.formulaOf(algebra.expanded(spins[joint].at(row)));
            }
        }
        return matrix;
    });
}

} // namespace armscope
