#include "core/ik/exact/elimination.h"

#include "core/base/scatter.h"
#include "core/ik/exact/eigenvalues.h"
#include "core/ik/exact/subproblems.h"

#include <Eigen/LU>
#include <Eigen/QR>
#include <map>

namespace armscope::detail {
namespace {

/// A smaller pivot, as a share of the largest, means that the first two axes are parallel.
constexpr double dependentFeatures = 1e-13;
/// In arm sizes. A prismatic joint's root that is further out is the one at infinity.
constexpr double longestRoot = 1e5;
/// Over a tenth of the distance, the least pivot falls to a hundredth at a double root, and further at a higher one.
constexpr double higherOrderFall = 2.5e-3;
/// A pivot belongs to the null space below this share of the largest, and below this share of the conditioning.
constexpr double nullPivot = 1e-5;
constexpr double nullPivotOfConditioning = 1e-2;
/// If the second eigenproblem fits worse than this, the null space holds more than isolated solutions.
constexpr double separationMisfit = 1e-3;
/// Keeps inverse iteration from dividing by zero.
constexpr double offEigenvalue = 1e-10;

using Features = Eigen::Matrix<double, 14, 1>;
using Matrix = Eigen::MatrixXd;

/// The conditioning below which an ordering is degenerate, and that above which its roots can be relied on. Above it,
/// the matrices are right to about 1e-12, so even a fourfold root comes out within `usualNearlyReal` of the real line.
constexpr double degenerateBelow = 1e-11;
constexpr double reliableAbove = 1e-4;

/// A joint axis: a point on it and its direction.
struct AxisLine {
    Vector3 p = Vector3::Zero();
    Vector3 l = Vector3::UnitZ();

    AxisLine movedBy(const Rigid& move) const { return {move.p + move.rotated(p), move.rotated(l)}; }
    AxisLine movedBy(const JointMove& move) const {
        return {move.rotated(p) + Vector3(0, 0, move.travel), move.rotated(l)};
    }
    /// Each is linear in (cos q, sin q) of any revolute joint that moves the line, and in (q, q²) of any prismatic
    /// joint.
    Features features() const {
        Features all;
        all << p, l, p.dot(p), p.dot(l), p.cross(l), p.dot(p) * l - 2 * p.dot(l) * p;
        return all;
    }
};

/// A joint as a polynomial variable x = tan(ψ/2). The odd shift keeps round angles, 180° above all, from infinity.
struct Variable {
    bool isPrismatic;
    double shift;

    double valueAt(double angle) const { return isPrismatic ? std::tan((angle + shift) / 2) : angle + shift; }
    /// For the samples x = −1, 0 and 1.
    double sample(int index) const { return valueAt((index - 1) * std::atan(1.0) * 2); }
    /// The denominator that turns a feature into a quadratic in x.
    double weight(int index) const {
        return (index == 1 ? 1 : 2) / (isPrismatic ? 1 + sample(index) * sample(index) : 1);
    }
};

Rigid oddLink(std::size_t number, double amount) {
    const auto odd = [number](double factor) { return std::sin(factor * double(number + 1) + factor * factor); };
    const Vector3 axis(odd(1.7), odd(2.9), odd(4.3));
    return {Eigen::AngleAxisd(amount * (1.1 + 0.3 * odd(5.3)), axis.normalized()).toRotationMatrix(),
            0.4 * amount * Vector3(odd(6.1), odd(7.7), odd(8.3))};
}

/// The equations for one ordering. Joints are numbered from 0 in that ordering.
class Elimination {
public:
    Elimination(const SixLoop& loop, const Ordering& ordering)
        : m_ordering(ordering), m_width(ordering.isWide ? 4 : 3), m_nearlyReal(loop.nearlyReal) {
        for (std::size_t place = 0; place < 6; ++place) {
            const std::size_t joint = jointAt(place);
            m_links[place] = ordering.isReversed ? loop.links[(joint + 5) % 6].inverse() : loop.links[joint];
            m_variables[place] = {loop.isPrismatic[joint], 0.2113 + 0.0731 * double(place + ordering.start)};
            for (int index = 0; index < 3; ++index)
                m_samples[place][index] = JointMove::of(loop.isPrismatic[joint], m_variables[place].sample(index));
        }
        eliminateFirstTwo();
        if (m_conditioning > degenerateBelow) buildMatrices();
    }

    double conditioning() const { return m_conditioning; }

    std::optional<Eliminated> solve() const {
        Matrix companion = Matrix::Zero(2 * size(), 2 * size());
        companion.topLeftCorner(size(), size()) = -m_leading.solve(m_matrices[1]);
        companion.topRightCorner(size(), size()) = -m_leading.solve(m_matrices[0]);
        companion.bottomLeftCorner(size(), size()).setIdentity();
        const auto angles = realRootAngles(companion, m_nearlyReal);
        if (!angles) return std::nullopt;
        Eliminated result{{}, m_conditioning > reliableAbove};
        for (const double angle : angles->crowded) {
            // A prismatic joint always has a multiple root at infinity.
            if (result.isReliable && std::abs(m_variables[middle(0)].valueAt(angle)) < 100)
                result.isReliable = !isOfHigherOrder(angle);
        }
        result.candidates.reserve(2 * angles->real.size());
        for (const auto [angle, isSimple] : angles->real) {
            if (std::abs(m_variables[middle(0)].valueAt(angle)) >= longestRoot) continue;
            if (!isSimple || !addSimpleCandidate(angle, result)) addCandidatesAt(angle, result);
        }
        return result;
    }

private:
    Eigen::Index size() const { return 4 * m_width; }
    std::size_t jointAt(std::size_t place) const {
        return (m_ordering.start + (m_ordering.isReversed ? 6 - place : place)) % 6;
    }
    /// The eigenvalue's joint, then the two in the eigenvector.
    std::size_t middle(std::size_t role) const { return 2 + (m_ordering.hidden + role) % 3; }

    /// The last axis as the first two joints place it. The features that they cannot change are the equations.
    void eliminateFirstTwo() {
        const std::array back{m_links[5].inverse(), m_links[0].inverse(), m_links[1].inverse()};
        const auto undone = [](const JointMove& move) { return JointMove{move.cosine, -move.sine, -move.travel}; };
        Eigen::Matrix<double, 14, 8> variation;
        for (int sample = 0; sample < 9; ++sample) {
            AxisLine line = AxisLine().movedBy(back[0]).movedBy(undone(m_samples[0][sample / 3])).movedBy(back[1]);
            const Features features = line.movedBy(undone(m_samples[1][sample % 3])).movedBy(back[2]).features();
            if (sample == 0) m_reference = features;
            else variation.col(sample - 1) = features - m_reference;
        }
        m_firstTwo.compute(variation);
        const Eigen::Index last = std::max<Eigen::Index>(m_firstTwo.setThreshold(dependentFeatures).rank(), 1) - 1;
        m_conditioning = std::abs(m_firstTwo.matrixQR()(last, last)) / m_firstTwo.maxPivot();
    }

    Features middleFeatures(const JointMove& third, const JointMove& fourth, const JointMove& fifth) const {
        const AxisLine line = AxisLine().movedBy(m_links[4]).movedBy(fifth).movedBy(m_links[3]).movedBy(fourth);
        return line.movedBy(m_links[2]).movedBy(third).features() - m_reference;
    }

    /// The coefficients of each feature, at index 9h + 3i + j for xʰyⁱzʲ.
    Eigen::Matrix<double, 14, 27> middleTerms() const {
        std::array<std::array<double, 3>, 3> weights{};
        for (int index = 0; index < 9; ++index)
            weights[index / 3][index % 3] = m_variables[middle(index / 3)].weight(index % 3);
        // Sampled at x = −1, 0, 1 of each variable, then turned into coefficients along each in turn.
        Eigen::Matrix<double, 14, 27> terms;
        for (int sample = 0; sample < 27; ++sample) {
            const std::array indices{sample / 9, sample / 3 % 3, sample % 3};
            std::array<JointMove, 6> moves;
            double weight = 1;
            for (std::size_t role = 0; role < 3; ++role) {
                moves[middle(role)] = m_samples[middle(role)][indices[role]];
                weight *= weights[role][indices[role]];
            }
            terms.col(sample) = weight * middleFeatures(moves[2], moves[3], moves[4]);
        }
        for (const int stride : {1, 3, 9}) {
            for (int left = 0; left < 27; ++left) {
                if (left / stride % 3 != 0) continue;
                const Features odd = (terms.col(left + 2 * stride) - terms.col(left)) / 2;
                terms.col(left + 2 * stride) -= odd + terms.col(left + stride);
                terms.col(left) = terms.col(left + stride);
                terms.col(left + stride) = odd;
            }
        }
        return terms;
    }

    void buildMatrices() {
        // Six features are beyond the first two joints, or more if those are parallel.
        const Eigen::Index count = 14 - m_firstTwo.rank();
        const Matrix basis = m_firstTwo.householderQ();
        Matrix equations = basis.rightCols(count).transpose() * middleTerms();
        equations /= equations.cwiseAbs().maxCoeff();
        const Eigen::Index copies = m_ordering.isWide ? 4 : 2;
        const Eigen::Index rows = copies * count;
        // Odd mixes of surplus rows keep every solution, and add spurious roots.
        const Matrix mixes =
            Matrix::NullaryExpr(rows > size() ? size() : 0, rows, [](Eigen::Index row, Eigen::Index column) {
                return scatter(std::uint32_t(row), std::uint32_t(column)) - 0.5;
            });
        for (int power = 0; power < 3; ++power) {
            Matrix all = Matrix::Zero(rows, size());
            for (Eigen::Index copy = 0; copy < copies; ++copy) {
                for (Eigen::Index i = 0; i < 3; ++i)
                    all.block(copy * count, (i + copy % 2) * m_width + copy / 2, count, 3) =
                        equations.middleCols(9 * power + 3 * i, 3);
            }
            m_matrices[power] = rows > size() ? Matrix(mixes * all) : all;
        }
        m_leading.compute(m_matrices[2]);
        const double least = m_leading.matrixLU().diagonal().cwiseAbs().minCoeff();
        m_conditioning = least > 0 ? std::min({m_conditioning, least, 10 * m_leading.rcond()}) : 0;
    }

    template <class Result>
    Result matrixAt(double angle) const {
        const double sine = std::sin(angle / 2);
        const double cosine = std::cos(angle / 2);
        return cosine * cosine * m_matrices[0] + sine * cosine * m_matrices[1] + sine * sine * m_matrices[2];
    }

    Eigen::FullPivLU<Matrix> factoredAt(double angle) const {
        return Eigen::FullPivLU<Matrix>(matrixAt<Matrix>(angle));
    }

    /// A simple eigenvalue has one null vector, which a step of inverse iteration finds in a fifth of the time that a
    /// rank-revealing decomposition takes. Returns whether it did.
    bool addSimpleCandidate(double angle, Eliminated& result) const {
        if (m_ordering.isWide) return false;
        using Column = Eigen::Matrix<double, 12, 1>;
        const Eigen::PartialPivLU<Eigen::Matrix<double, 12, 12>> lu(matrixAt<Eigen::Matrix<double, 12, 12>>(angle));
        // With U alone, the right-hand side cannot happen to miss the small pivot (Wilkinson).
        const Column monomials = lu.matrixLU().triangularView<Eigen::Upper>().solve(Column::Ones());
        if (!monomials.allFinite() || monomials.norm() < 1 / nullPivot) return false;
        addCandidate(angle, monomials.normalized(), result);
        return true;
    }

    /// A simple or a double root is known well enough for its null space to hold its solutions. A higher one is not.
    bool isOfHigherOrder(double angle) const {
        const auto leastPivot = [&](double offset) {
            return std::abs(factoredAt(angle + offset).matrixLU()(size() - 1, size() - 1));
        };
        return leastPivot(0.006) < higherOrderFall * leastPivot(0.06);
    }

    /// The null vectors hold the monomials yⁱzʲ of the other two middle joints, with j running fastest.
    void addCandidatesAt(double angle, Eliminated& result) const {
        const Eigen::FullPivLU<Matrix> lu = factoredAt(angle);
        const double smallPivot = lu.maxPivot() * std::min(nullPivot, nullPivotOfConditioning * m_conditioning);
        const Eigen::Index last = size() - 1;
        Eigen::Index nullity = 1;
        while (nullity < 6 && std::abs(lu.matrixLU()(last - nullity, last - nullity)) < smallPivot) ++nullity;
        Matrix nulls = Matrix::Zero(size(), nullity);
        for (Eigen::Index column = 0; column < nullity; ++column) {
            Eigen::VectorXd vector = Eigen::VectorXd::Unit(size(), last - column);
            for (Eigen::Index row = last - nullity; row >= 0; --row)
                vector[row] = -lu.matrixLU().row(row).dot(vector) / lu.matrixLU()(row, row);
            nulls.col(column) = lu.permutationQ() * vector.normalized();
        }
        if (nullity == 1) addCandidate(angle, nulls.col(0), result);
        else separate(angle, nulls, result);
    }

    /// Solutions that share the eigenvalue's joint are told apart by a second, small eigenproblem in y + 0.6z.
    void separate(double angle, const Matrix& nulls, Eliminated& result) const {
        Matrix lower(6, nulls.cols());
        Matrix raised(6, nulls.cols());
        for (int row = 0; row < 6; ++row) {
            const Eigen::Index index = row / 2 * m_width + row % 2;
            lower.row(row) = nulls.row(index);
            raised.row(row) = nulls.row(index + m_width) + 0.6180339887 * nulls.row(index + 1);
        }
        const Eigen::FullPivLU<Matrix> normal(lower.transpose() * lower);
        const Matrix multiply = normal.solve(lower.transpose() * raised);
        const auto roots = realRootAngles(multiply);
        if (!roots || !roots->crowded.empty() || nulls.cols() > 4 ||
            (lower * multiply - raised).norm() > separationMisfit * raised.norm())
            result.isReliable = false;
        if (!roots) return;
        for (const RootAngles::Real& root : roots->real) {
            Matrix shifted = multiply;
            shifted.diagonal().array() -= std::tan(root.angle / 2) + offEigenvalue;
            // Inverse iteration: the solution of a nearly singular system is its null vector.
            const Eigen::VectorXd any = Eigen::VectorXd::LinSpaced(nulls.cols(), 0.7, 1.9);
            addCandidate(angle, nulls * Eigen::FullPivLU<Matrix>(shifted).setThreshold(0).solve(any), result);
        }
    }

    void addCandidate(double angle, const Eigen::VectorXd& monomials, Eliminated& result) const {
        const Eigen::Map<const Matrix> grid(monomials.data(), m_width, 4);
        // 2·atan(x) for higher = x·lower, in a form that also holds at infinity.
        const auto angleOf = [](const auto& lower, const auto& higher) {
            return std::atan2(2 * lower.cwiseProduct(higher).sum(), lower.squaredNorm() - higher.squaredNorm());
        };
        const std::array angles{angle, angleOf(grid.leftCols(3), grid.rightCols(3)),
                                angleOf(grid.topRows(m_width - 1), grid.bottomRows(m_width - 1))};
        SixValues values{};
        std::array<JointMove, 6> moves;
        const auto set = [&](std::size_t place, double value) {
            values[jointAt(place)] = m_ordering.isReversed ? -value : value;
            moves[place] = JointMove::of(m_variables[place].isPrismatic, value);
        };
        for (std::size_t role = 0; role < 3; ++role) set(middle(role), m_variables[middle(role)].valueAt(angles[role]));

        // The first two joints have to bring a point of the last axis to where the middle three put it.
        const Element point = Element::point({0, 0, 0.4371});
        const Rigid middleThree = m_links[1] * moves[2] * m_links[2] * moves[3] * m_links[3] * moves[4] * m_links[4];
        const JointMove any;
        MoveTriples pairs;
        Subproblem firstTwo(ElementKind::Point, m_variables[1].isPrismatic, any, pairs);
        firstTwo.allowResidual(30 * m_nearlyReal);
        firstTwo.solve(Orbit::backward(m_links[0], m_variables[0].isPrismatic, point.movedBackBy(m_links[5]), any),
                       point.movedBy(middleThree));
        if (firstTwo.wasUndecided()) result.isReliable = false;
        for (const MoveTriple& pair : pairs) {
            for (std::size_t place = 0; place < 2; ++place)
                set(place, m_variables[place].isPrismatic ? pair[place].travel
                                                          : std::atan2(pair[place].sine, pair[place].cosine));
            const Rigid rest = m_links[5] * moves[0] * m_links[0] * moves[1] * middleThree;
            set(5, std::atan2(rest.r(0, 1), rest.r(0, 0)));
            if (std::ranges::all_of(values, [](double value) { return std::abs(value) < longestRoot; }))
                result.candidates.push_back(values);
        }
    }

    Ordering m_ordering;
    /// How many powers of z there are. Those of y are four.
    Eigen::Index m_width;
    double m_nearlyReal;
    std::array<Rigid, 6> m_links;
    std::array<Variable, 6> m_variables{};
    std::array<std::array<JointMove, 3>, 6> m_samples;
    Features m_reference;
    Eigen::ColPivHouseholderQR<Eigen::Matrix<double, 14, 8>> m_firstTwo;
    std::array<Matrix, 3> m_matrices;
    Eigen::PartialPivLU<Matrix> m_leading;
    double m_conditioning = 0;
};

} // namespace

SixLoop sixLoopOf(const Loop& loop, const Transform& target) {
    SixLoop six{loop.isPrismatic, loop.links};
    Rigid closing = loop.closing(target);
    for (std::size_t joint = loop.count - 1; joint < 5; ++joint) {
        six.links[joint] = oddLink(joint, 1);
        closing = six.links[joint].inverse() * closing;
    }
    six.links[5] = closing;
    return six;
}

SixLoop perturbed(SixLoop loop, double amount) {
    for (std::size_t joint = 0; joint < 6; ++joint) loop.links[joint] = loop.links[joint] * oddLink(joint + 6, amount);
    loop.nearlyReal = std::cbrt(std::abs(amount));
    return loop;
}

std::vector<Ordering> orderingsFor(const SixLoop& loop) {
    std::multimap<double, Ordering, std::greater<>> ranked;
    for (std::size_t number = 0; number < 36; ++number) {
        const Ordering ordering{number % 6, number / 6 % 2 == 1, number / 12};
        if (!loop.isPrismatic[(ordering.start + (ordering.isReversed ? 1 : 5)) % 6])
            ranked.emplace(std::fmax(Elimination(loop, ordering).conditioning(), 0), ordering);
    }
    std::vector<Ordering> orderings;
    for (const auto& entry : ranked) orderings.push_back(entry.second);
    for (std::size_t index = 0; index < ranked.size(); ++index) {
        // Three usual ones, then the same three wide, and so on.
        const std::size_t group = index / 3;
        Ordering wide = orderings[6 * group + index % 3];
        wide.isWide = true;
        orderings.insert(orderings.begin() + std::ptrdiff_t(6 * group + 3 + index % 3), wide);
    }
    return orderings;
}

std::optional<Eliminated> eliminate(const SixLoop& loop, const Ordering& ordering, bool mustBeReliable) {
    const Elimination elimination(loop, ordering);
    return elimination.conditioning() > (mustBeReliable ? reliableAbove : degenerateBelow) ? elimination.solve()
                                                                                           : std::nullopt;
}

} // namespace armscope::detail
