#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/symbolic/block_form.h"
#include "core/symbolic/nesting.h"
#include "core/symbolic/symbolic_arm.h"

#include <Eigen/LU>

#include <bit>
#include <map>

namespace armscope {
namespace {

bool isZeroVector(const detail::SymbolicVector& vector) {
    return std::ranges::all_of(vector, [](const GiNaC::ex& entry) { return entry.is_zero(); });
}

using detail::Polynomial;

/// The Jacobian as a BlockForm sees it.
class ViewedJacobian {
public:
    ViewedJacobian(detail::Algebra& algebra, const detail::SymbolicArm& arm, const detail::BlockForm& form)
        : m_algebra(algebra) {
        const std::span<const detail::SymbolicMove> moves = arm.moves();
        m_joints.resize(arm.chain().joints().size());
        const auto start =
            std::size_t(std::ranges::find(moves, form.axesOf, &detail::SymbolicMove::joint) - moves.begin());
        const auto note = [this](const detail::SymbolicFrame& frame, const detail::SymbolicMove& move) {
            if (move.joint) m_joints[*move.joint] = {frame.direction(Axis::Z), frame.origin(), move.angle.empty()};
        };
        // A prismatic joint's own frame comes before its row's θ.
        const std::size_t from = moves[start].angle.empty() ? start - 1 : start;
        detail::SymbolicFrame frame(algebra);
        for (const detail::SymbolicMove& move : moves.subspan(from)) {
            note(frame, move);
            if (move.joint == m_joints.size() - 1 && form.originOf < m_joints.size()) break;
            frame.append(move);
        }
        detail::SymbolicFrame back(algebra);
        for (std::size_t index = from; index-- > 0 && isZeroVector(m_joints[0].axis);) {
            back.append(moves[index].inverse());
            note(back, moves[index]);
        }
        m_origin = form.originOf < m_joints.size() ? m_joints[form.originOf].point : frame.origin();
    }

    /// Up to its sign, by expansion along the rows with each minor found once.
    Polynomial determinantOf(const detail::JacobianBlock& block) {
        std::vector<Polynomial> minors(1U << block.joints.size(), 0);
        minors[0] = 1;
        for (unsigned columns = 1; columns < minors.size(); ++columns) {
            const int row = block.rows[std::size_t(std::popcount(columns)) - 1];
            int sign = 1;
            for (std::size_t column = 0; column < block.joints.size(); ++column) {
                if ((columns >> column & 1U) == 0) continue;
                minors[columns] +=
                    sign * m_algebra.product(entry(row, block.joints[column]), minors[columns ^ 1U << column]);
                sign = -sign;
            }
            minors[columns] = m_algebra.simplified(m_algebra.expanded(minors[columns]));
        }
        return minors.back();
    }

private:
    struct JointLine {
        detail::SymbolicVector axis;
        detail::SymbolicVector point;
        bool isPrismatic = false;
    };

    const Polynomial& entry(int row, std::size_t joint) {
        const auto [known, isNew] = m_entries.try_emplace({row, joint});
        const JointLine& line = m_joints[joint];
        if (!isNew || (line.isPrismatic && row >= 3)) return known->second;
        if (line.isPrismatic || row >= 3) return known->second = line.axis.at(row % 3);
        const auto part = [&](int one, int other) {
            return m_algebra.product(line.axis.at(one), m_algebra.expanded(m_origin.at(other) - line.point.at(other)));
        };
        return known->second =
                   m_algebra.simplified(part((row + 1) % 3, (row + 2) % 3) - part((row + 2) % 3, (row + 1) % 3));
    }

    detail::Algebra& m_algebra;
    std::vector<JointLine> m_joints;
    detail::SymbolicVector m_origin;
    std::map<std::pair<int, std::size_t>, Polynomial> m_entries;
};

double factorValue(const Formula& formula, const Chain& chain, LengthUnit unit, std::span<const double> q) {
    return valueOf(formula, formulaValuesOf(chain, q, unit));
}

/// Its name is that of the singularity found by moving one joint until it changes sign.
DeterminantFactor described(const Formula& formula, const ArmTask& arm, LengthUnit unit) {
    const Chain& chain = arm.chain();
    DeterminantFactor factor{formula, std::nullopt, 0};
    for (int trial = 0; trial < 12; ++trial) {
        JointValues q = detail::genericPose(chain, trial);
        const double start = factorValue(formula, chain, unit, q);
        factor.scale = std::max(factor.scale, std::abs(start));
        for (std::size_t joint = 0; joint < q.size() && !factor.kind; ++joint) {
            const double first = q[joint];
            Range bracket{first, first + (chain.joints()[joint].type == JointType::Revolute ? 3 : -3 * chain.size())};
            const auto isBeyond = [&](double value) {
                q[joint] = value;
                return factorValue(formula, chain, unit, q) * start < 0;
            };
            if (isBeyond(bracket.max)) {
                for (int step = 0; step < 50; ++step)
                    (isBeyond((bracket.min + bracket.max) / 2) ? bracket.max : bracket.min) =
                        (bracket.min + bracket.max) / 2;
                const std::vector<SingularityCause> causes = singularityCauses(arm, q);
                factor.kind = causes.empty() ? SingularityKind::Other : causes.front().kind;
            }
            q[joint] = first;
        }
    }
    return factor;
}

std::vector<Formula> factorFormulas(const Robot& robot, const detail::BlockForm& form, const EquationOptions& options) {
    detail::Algebra algebra(options);
    const detail::SymbolicArm arm(robot, options, algebra);
    detail::SymbolicFrame fromBase(algebra);
    for (const detail::SymbolicMove& move : arm.moves(1, robot.rows.size() + 1)) fromBase.append(move);
    algebra.keepSums();
    ViewedJacobian jacobian(algebra, arm, form);
    std::vector<Formula> formulas;
    for (const detail::JacobianBlock& block : form.blocks) {
        for (const Polynomial& factor : algebra.factorsOf(jacobian.determinantOf(block)))
            formulas.push_back(algebra.formulaOf(algebra.inKeptSums(factor)));
    }
    return formulas;
}

} // namespace

JointValues formulaValuesOf(const Chain& chain, std::span<const double> q, LengthUnit unit) {
    JointValues values;
    for (const double value : q)
        values.push_back(fromSi(value, quantityOf(chain.joints().at(values.size()).type), {unit, AngleUnit::Radian}));
    return values;
}

SymbolicDeterminant symbolicDeterminant(const Robot& robot, const EquationOptions& options) {
    const Chain chain = compile(robot);
    if (chain.isCoupled()) return {{}, "The determinant is not factored for an arm with coupled rows."};
    const ArmTask arm(chain, defaultTask(chain));
    const std::size_t count = chain.joints().size();
    const std::vector<int> rows = detail::rowsInUse(chain, arm.task());
    const auto form = arm.usualRank() == int(count) ? detail::bestBlockForm(chain, arm.task()) : std::nullopt;
    if (!form && rows.size() == count && count > 0) return {{{}}, "The arm lacks a degree of freedom in every pose."};
    if (!form)
        return {{},
                "J has " + std::to_string(rows.size()) + " rows in use for " + std::to_string(count) +
                    " joints, so it has no determinant."};
    std::vector<Formula> formulas;
    try {
        formulas = factorFormulas(robot, *form, options);
    } catch (const detail::TooLarge&) {
        return {{}, "This arm's determinant would be too long to read."};
    }

    SymbolicDeterminant result{
        {},
        rows.size() == count
            ? "This is the determinant of the rows"
            : "This is the determinant of the rows that are not always zero, along the axes of joint " +
                  std::to_string(form->axesOf + 1)};
    for (std::size_t row = 0; row < count && rows.size() == count; ++row)
        result.note +=
            (row == 0 ? " " : ", ") + std::string(std::array{"vx", "vy", "vz", "ωx", "ωy", "ωz"}.at(rows[row]));
    result.note += '.';
    const JointValues q = detail::genericPose(chain, 0);
    std::vector<Formula> constants;
    double sign = rows.size() == count
                      ? Eigen::MatrixXd(poseAndJacobian(chain, q, JacobianFrame::Geometric).jacobian(rows, Eigen::all))
                            .determinant()
                      : 1;
    for (Formula& formula : formulas) {
        if (formula.kind == Formula::Kind::Negate) formula = detail::negated(formula);
        sign *= factorValue(formula, chain, robot.units.length, q) < 0 ? -1 : 1;
        bool hasJoint = false;
        detail::forEachPart(formula,
                            [&](const Formula& part) { hasJoint = hasJoint || part.kind == Formula::Kind::Joint; });
        const auto same = std::ranges::find(result.factors, formula, &DeterminantFactor::formula);
        if (same != result.factors.end())
            *same = {productFormula(std::array{formula, formula}), same->kind, same->scale * same->scale};
        else if (hasJoint) result.factors.push_back(described(formula, arm, robot.units.length));
        else constants.push_back(formula);
    }
    std::ranges::stable_sort(result.factors, {},
                             [](const DeterminantFactor& factor) { return detail::symbolsIn(factor.formula); });
    std::ranges::stable_sort(constants, {}, &Formula::text);
    constants.push_back({.number = sign < 0 ? -1.0 : 1.0});
    const Formula constant = productFormula(constants);
    if (result.factors.empty() || constant != Formula{.number = 1})
        result.factors.insert(result.factors.begin(), {constant});
    return result;
}

} // namespace armscope
