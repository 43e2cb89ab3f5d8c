#include "core/derivation/solving.h"

#include "core/base/tolerances.h"
#include "core/kinematics/axes.h"
#include "core/symbolic/nesting.h"

namespace armscope::detail {
namespace {

/// first · cos θ + second · sin θ + rest, or first · d² + second · d + rest.
struct Coefficients {
    Polynomial first;
    Polynomial second;
    Polynomial rest;
};

double sizeInUnit(const Derivation& derivation) {
    return fromSi(derivation.loop.chain().size(), Quantity::Length, {derivation.unit});
}

class JointSolver {
public:
    JointSolver(SymbolicLoop& symbols, const Derivation& derivation, const LoopEquation& equation, std::size_t joint,
                const JointSet& unknown)
        : m_symbols(symbols), m_loop(derivation.loop), m_equation(equation), m_joint(joint), m_unknown(unknown),
          m_pins(pinsAtZero(unknown)),
          m_unit(equation.landmark.direction ? 1 : sizeInUnit(derivation)), m_step{.equation = equation,
                                                                                   .joints = {joint}} {}

    DerivationStep solve() {
        const std::map<std::size_t, int> sum = parallelJoints();
        nameWhatItUses(sum.size() > 1);
        Term value;
        if (m_equation.measure == Measure::Bearing) {
            value = fromBearing(sum);
        } else {
            const Coefficients terms = coefficients();
            value = m_loop.isRevolute(m_joint) ? angleFrom(terms) : distanceFrom(terms);
        }
        m_step.lines.push_back({m_joint, std::move(value)});
        return std::move(m_step);
    }

private:
    Term term(const Polynomial& polynomial) const { return termOf(m_symbols.formulaOf(polynomial)); }
    bool isNegative(const Polynomial& polynomial) const {
        return m_symbols.formulaOf(polynomial).kind == Formula::Kind::Negate;
    }
    Polynomial simplified(const Polynomial& polynomial) { return m_symbols.algebra().simplified(polynomial.expand()); }
    std::string numbered(const std::string& letter) const { return letter + std::to_string(m_joint + 1); }
    Gauge gauge(const Polynomial& square, double unit) const {
        return {m_symbols.formulaOf(square), tolerances::roundingNoise * unit * unit};
    }

    Term signedTerm(const Polynomial& polynomial) const {
        if (polynomial.is_zero()) return {};
        return isNegative(polynomial) ? opposite(signedTerm(-polynomial))
                                      : Term{Term::Kind::Signed, m_symbols.formulaOf(polynomial)};
    }

    Term signedRoot(const Polynomial& square, double unit) {
        m_step.square = gauge(square, unit);
        return {Term::Kind::SignedRoot, m_step.square->value};
    }

    /// A sum gets a name before it is squared.
    Polynomial shortened(const Polynomial& polynomial, const std::string& letter) {
        return GiNaC::is_a<GiNaC::add>(polynomial.expand())
                   ? m_symbols.define(m_step, numbered(letter), {}, term(polynomial))
                   : polynomial;
    }

    /// To a direction, the joints just before this one that are parallel to it are one rotation. Each has its sign.
    std::map<std::size_t, int> parallelJoints() const {
        std::map<std::size_t, int> sum{{m_joint, 1}};
        if (m_equation.measure != Measure::Bearing || !m_equation.landmark.direction ||
            m_equation.landmark.isSeenFromTool)
            return sum;
        const std::vector<Transform> frames = m_loop.framesAt(genericPose(m_loop.chain(), 0));
        const auto axisOf = [&](std::size_t joint) { return directionOf(frames[m_loop.cutOf(joint)], Axis::Z); };
        for (std::size_t joint = m_joint; joint-- > 0;) {
            if (!m_loop.isRevolute(joint)) continue;
            if (m_unknown.contains(joint) || axisOf(joint).cross(axisOf(m_joint)).norm() > tolerances::sameGeometry)
                break;
            sum[joint] = axisOf(joint).dot(axisOf(m_joint)) > 0 ? 1 : -1;
        }
        const int first = sum.begin()->second;
        for (auto& entry : sum) entry.second *= first;
        return sum;
    }

    void nameWhatItUses(bool isSumOfAngles) {
        const std::size_t first = *m_unknown.begin();
        if (!m_equation.landmark.direction) {
            m_symbols.introduce(m_equation.landmark, m_pins);
            if (m_loop.isRevolute(m_joint) || m_equation.hasTwoRoots)
                m_symbols.restate(m_equation.landmark, m_loop.cutOf(first));
            return;
        }
        const auto known = std::span(m_loop.chain().joints()).first(first);
        if (!isSumOfAngles && m_unknown.size() > 1 && std::ranges::count(known, JointType::Revolute, &Joint::type) > 0)
            m_symbols.restateOrientation(m_loop.chain().joints()[first].row);
    }

    /// The landmark's x and y through the target are those through the arm, rotated by the joint.
    Term fromBearing(const std::map<std::size_t, int>& sum) {
        const Landmark& landmark = m_equation.landmark;
        const Cut cut = landmark.isSeenFromTool ? m_equation.cut : m_loop.cutOf(sum.begin()->first);
        const SymbolicVector target = m_symbols.throughTarget(landmark, cut, m_pins);
        SymbolicLoop::Pins others = m_pins;
        others.erase(m_joint);
        const SymbolicVector rotated = m_symbols.throughArm(landmark, cut, others);
        for (std::size_t axis = 0; axis < 2; ++axis)
            m_step.equalities.push_back({term(target[axis]), term(rotated[axis])});
        std::vector<Term> terms;
        for (const auto& [joint, sign] : sum) {
            m_pins[joint] = 0;
            if (joint != m_joint)
                terms.push_back(sign > 0 ? opposite(termOf(variableFormula(joint))) : termOf(variableFormula(joint)));
        }
        const SymbolicVector arm = m_symbols.throughArm(landmark, cut, m_pins);
        m_step.lever = gauge(measured(Measure::FromAxis, arm), m_unit);
        const int sign = landmark.isSeenFromTool ? -1 : 1;
        if (arm[0].is_zero() || arm[1].is_zero()) {
            // The two bearings then differ by right angles, and only the sign of the other component counts.
            const auto signOf = [&](const Polynomial& one) -> Polynomial {
                if (one.is_zero() || !m_symbols.isConstant(one)) return one;
                return valueOf(m_symbols.formulaOf(one), {}) > 0 ? 1 : -1;
            };
            const Polynomial x = signOf(arm[0]);
            const Polynomial y = signOf(arm[1]);
            terms.insert(terms.begin(),
                         atan2Of(term(sign * (x * target[1] - y * target[0])), term(x * target[0] + y * target[1])));
        } else {
            const Term turned =
                totalOf({atan2Of(term(target[1]), term(target[0])), opposite(atan2Of(term(arm[1]), term(arm[0])))});
            terms.insert(terms.begin(), sign > 0 ? turned : opposite(turned));
        }
        return sum.at(m_joint) > 0 ? totalOf(terms) : opposite(totalOf(terms));
    }

    /// Three values of the joint give three coefficients, without any identity having to be found.
    Coefficients coefficientsOf(SymbolicVector (SymbolicLoop::*side)(const Landmark&, Cut, const SymbolicLoop::Pins&)) {
        const auto at = [&](int value) {
            SymbolicLoop::Pins pins = m_pins;
            pins[m_joint] = value;
            return m_symbols.algebra().expanded(
                measured(m_equation.measure, (m_symbols.*side)(m_equation.landmark, m_equation.cut, pins)));
        };
        const Polynomial zero = at(0);
        const Polynomial ahead = at(1);
        const Polynomial mean = (ahead + at(-1)) / 2;
        if (m_loop.isRevolute(m_joint)) return {simplified(zero - mean), simplified(ahead - mean), simplified(mean)};
        return {simplified(mean - zero), simplified(ahead - mean), simplified(zero)};
    }

    /// Of the arm's side less the target's.
    Coefficients coefficients() {
        const Coefficients target = coefficientsOf(&SymbolicLoop::throughTarget);
        const Coefficients arm = coefficientsOf(&SymbolicLoop::throughArm);
        const auto powers = m_symbols.powersOf(m_joint);
        const auto sideOf = [&](const Coefficients& side, int sign) {
            return totalOf({term(sign * side.rest), term(sign * side.first * powers.first),
                            term(sign * side.second * powers.second)});
        };
        const bool areNegative = std::ranges::all_of(std::array{target, arm}, [&](const Coefficients& side) {
            return isNegative(side.rest + side.first * powers.first + side.second * powers.second);
        });
        const int sign = areNegative ? -1 : 1;
        m_step.equalities.push_back({sideOf(target, sign), sideOf(arm, sign)});
        m_step.excess = m_symbols.formulaOf(target.rest - arm.rest);
        return {(arm.first - target.first).expand(), (arm.second - target.second).expand(),
                (arm.rest - target.rest).expand()};
    }

    Term quotient(const Polynomial& above, const Polynomial& below) const {
        const int sign = isNegative(below) ? -1 : 1;
        const bool isOpposite = isNegative(sign * above);
        const Term size =
            quotientOf(term(isOpposite ? -sign * above : sign * above), m_symbols.formulaOf(sign * below));
        return isOpposite ? opposite(size) : size;
    }

    /// y cos θ − x sin θ = k gives θ = atan2(y, x) − atan2(k, ±√(x² + y² − k²)).
    Term angleFrom(const Coefficients& terms) {
        const int sign = isNegative(terms.second.is_zero() ? terms.first : -terms.second) ? -1 : 1;
        Polynomial x = (-sign * terms.second).expand();
        Polynomial y = (sign * terms.first).expand();
        Polynomial k = (-sign * terms.rest).expand();
        double unit = m_equation.isDistance() ? m_unit * m_unit : m_unit;
        const bool isConstant = m_symbols.isConstant(x) && m_symbols.isConstant(y);
        if (isConstant && (x.is_zero() || y.is_zero())) {
            if (GiNaC::is_a<GiNaC::numeric>(x + y)) m_step.equalities.clear();
            const Polynomial ratio = x.is_zero() ? m_symbols.define(m_step, numbered("c"), {}, quotient(k, y))
                                                 : m_symbols.define(m_step, numbered("s"), {}, quotient(-k, x));
            const Term root = signedRoot(1 - ratio * ratio, 1);
            return x.is_zero() ? atan2Of(root, term(ratio)) : atan2Of(term(ratio), root);
        }
        if (!isConstant) m_step.lever = gauge(x * x + y * y, unit);
        if (k.is_zero()) return atan2Of(signedTerm(y), signedTerm(x));
        if (Polynomial common = GiNaC::gcd(x, y); isConstant && !common.is_equal(1) && !common.is_equal(-1)) {
            if (isNegative(common)) common = -common;
            x = (x / common).normal();
            y = (y / common).normal();
            k = m_symbols.define(m_step, numbered("k"), {}, quotient(k, common));
            unit /= std::abs(valueOf(m_symbols.formulaOf(common), {}));
        }
        x = shortened(x, "A");
        y = shortened(y, "B");
        k = shortened(k, "k");
        const bool isBelow = isNegative(k);
        const Term offset = atan2Of(term(isBelow ? -k : k), signedRoot(x * x + y * y - k * k, unit));
        return totalOf({atan2Of(term(y), term(x)), isBelow ? offset : opposite(offset)});
    }

    Term distanceFrom(const Coefficients& terms) {
        const Polynomial& divisor = m_equation.hasTwoRoots ? terms.first : terms.second;
        if (!m_symbols.isConstant(divisor)) m_step.lever = gauge(divisor * divisor, 1);
        if (!m_equation.hasTwoRoots) {
            // The equation would only repeat the result.
            if (GiNaC::is_a<GiNaC::numeric>(divisor)) m_step.equalities.clear();
            return quotient(-terms.rest, divisor);
        }
        const int sign = isNegative(divisor) ? -1 : 1;
        const Polynomial half = sign * terms.second / 2;
        const Term above =
            totalOf({term(-half), signedRoot(simplified(half * half - terms.first * terms.rest), m_unit)});
        return quotientOf(above, m_symbols.formulaOf(sign * divisor));
    }

    SymbolicLoop& m_symbols;
    const ArmLoop& m_loop;
    LoopEquation m_equation;
    std::size_t m_joint;
    const JointSet& m_unknown;
    SymbolicLoop::Pins m_pins;
    /// The usual size of the landmark's coordinates.
    double m_unit;
    DerivationStep m_step;
};

} // namespace

SymbolicLoop::Pins pinsAtZero(const JointSet& joints) {
    SymbolicLoop::Pins pins;
    for (const std::size_t joint : joints) pins[joint] = 0;
    return pins;
}

void addJointStep(SymbolicLoop& symbols, Derivation& derivation, const LoopEquation& equation,
                  const JointSet& unknown) {
    DerivationStep step = JointSolver(symbols, derivation, equation, equation.joint.value(), unknown).solve();
    derivation.steps.push_back(std::move(step));
}

void addCondition(SymbolicLoop& symbols, Derivation& derivation, const LoopEquation& condition) {
    if (!condition.landmark.direction) symbols.introduce(condition.landmark, {});
    if (derivation.steps.back().kind != DerivationStep::Kind::Conditions)
        derivation.steps.push_back({DerivationStep::Kind::Conditions});
    const auto sideOf = [&](const SymbolicVector& seen) {
        return termOf(symbols.formulaOf(symbols.algebra().simplified(measured(condition.measure, seen))));
    };
    derivation.steps.back().equalities.push_back(
        {sideOf(symbols.throughTarget(condition.landmark, condition.cut, {})),
         sideOf(symbols.throughArm(condition.landmark, condition.cut, {})),
         tolerances::invisible * (condition.landmark.direction ? 1 : sizeInUnit(derivation))});
}

} // namespace armscope::detail
