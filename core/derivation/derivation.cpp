#include "core/derivation/derivation.h"

#include "core/base/tolerances.h"
#include "core/derivation/sentences.h"
#include "core/derivation/solving.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/symbolic/name_text.h"
#include "core/symbolic/nesting.h"

#include <numbers>

namespace armscope::detail {
namespace {

Cell& variableCellOf(Row& row) { return row.type == JointType::Prismatic ? row.d : row.theta; }

/// The formulas rest on the table's zeros and right angles, so those must not stay behind a name or be a hair off.
/// Returns whether a value had to be changed.
bool makeGeometryExact(Robot& robot) {
    const double size = fromSi(compile(robot).size(), Quantity::Length, robot.units);
    const double quarter = fromSi(std::numbers::pi / 2, Quantity::Angle, robot.units);
    bool isRounded = false;
    for (Row& row : robot.rows) {
        for (Cell* cell : {&row.theta, &row.alpha, &row.d, &row.a}) {
            const bool isAngle = cell == &row.theta || cell == &row.alpha;
            const double value = evaluate(robot, *cell, isAngle ? Quantity::Angle : Quantity::Length);
            const double exact = isAngle ? std::round(value / quarter) * quarter : 0;
            const double gap = std::abs(value - exact) / (isAngle ? quarter : size);
            if (gap < typedGeometry) *cell = exact;
            isRounded = isRounded || (gap < typedGeometry && gap > tolerances::sameGeometry);
        }
    }
    return isRounded;
}

Robot withoutOffsets(Robot robot) {
    for (Row& row : robot.rows) {
        if (row.type == JointType::Fixed) continue;
        variableCellOf(row) = 0.0;
        row.flip = false;
    }
    return robot;
}

/// A joint with an offset or a flip has two variables: the whole of its cell, and its q.
void nameJoints(Derivation& derivation, JointNotation notation) {
    const Chain& chain = derivation.loop.chain();
    const std::vector<std::string> names = jointNames(chain, notation);
    for (std::size_t joint = 0; joint < names.size(); ++joint) {
        derivation.variables.push_back({names[joint], quantityOf(chain.joints()[joint].type)});
        derivation.results.push_back(joint);
    }
    for (std::size_t joint = 0; joint < names.size(); ++joint) {
        const DhRow& row = chain.rows()[chain.joints()[joint].row];
        const bool isRevolute = row.type == JointType::Revolute;
        if (!row.flip && (isRevolute ? row.theta : row.d) == 0) continue;
        derivation.results[joint] = derivation.variables.size();
        derivation.variables.push_back(derivation.variables[joint]);
        std::string letter = isRevolute ? "theta" : "d";
        if (notation != JointNotation::Q) letter = isRevolute ? "phi" : "l";
        derivation.variables[joint].name = letter + std::to_string(joint + 1);
    }
}

DerivedLine resultOf(const SymbolicLoop& symbols, const Derivation& derivation, const Robot& robot, std::size_t joint) {
    Row row = robot.rows[derivation.loop.chain().joints()[joint].row];
    Formula offset = symbols.arm().formulaOf(variableCellOf(row), quantityOf(row.type));
    if (valueOf(offset, {}) == 0) offset = {};
    if (row.type == JointType::Revolute && offset.kind == Formula::Kind::Number && offset.number != 0)
        offset = {Formula::Kind::Degrees, withoutNoise(offset.number * 180 / std::numbers::pi)};
    if (offset.operands.empty() && offset.kind != Formula::Kind::Name && offset.number < 0)
        offset = negated({offset.kind, -offset.number});
    const Term value = totalOf({termOf(variableFormula(joint)), opposite(totalOf({termOf(offset)}))});
    return {derivation.results[joint], row.flip ? opposite(value) : value};
}

/// The joints that move a known point are left to a numerical solver, so that the rest can still be derived.
JointSet addGap(SymbolicLoop& symbols, Derivation& derivation, const JointSet& unknown) {
    const auto point = decouplingPoint(derivation.loop, unknown);
    const bool decouples = point && derivation.obstacle.empty() &&
                           (point->second.size() == 3 || point->second.size() + 3 <= unknown.size());
    if (decouples) symbols.introduce(point->first, pinsAtZero(unknown));
    const JointSet& joints = decouples ? point->second : unknown;
    if (derivation.obstacle.empty()) derivation.obstacle = obstacleFor(derivation.loop, joints, decouples);
    derivation.steps.push_back({.kind = DerivationStep::Kind::Gap, .joints = joints});
    return joints;
}

/// A target that the arm can take, and the same upside down about each of these points.
std::vector<Transform> trialTargets(const ArmLoop& loop, std::span<const double> q,
                                    std::span<const LoopEquation> equations) {
    const std::vector<Transform> frames = loop.framesAt(q);
    std::vector<Transform> targets{toolPose(loop.chain(), q)};
    std::set<Cut> centres{loop.end()};
    for (const LoopEquation& equation : equations) centres.insert(equation.landmark.cut);
    for (const Cut cut : centres) {
        for (const Axis axis : {Axis::X, Axis::Y, Axis::Z})
            targets.push_back(frames[cut] * turn(axis, std::numbers::pi) * frames[cut].inverse() * targets.front());
    }
    return targets;
}

/// A square forgets a sign, and so does a component that is zero. That can leave a branch which solves every equation
/// and misses the target.
std::optional<FalseSolution> falseSolutionOf(const Derivation& derivation, std::span<const LoopEquation> equations) {
    const Chain& chain = derivation.loop.chain();
    const IkGoal goal = derivation.loop.goal();
    for (int number = 0; number < 4; ++number) {
        const JointValues q = genericPose(chain, number);
        for (const Transform& target : trialTargets(derivation.loop, q, equations)) {
            for (const DerivedBranch& branch : branchesOf(derivation, target, q)) {
                const Transform gap = target.inverse() * toolPose(chain, branch.q);
                const bool isOff = (goal != IkGoal::Orientation && gap.translation().norm() > 1e-3 * chain.size()) ||
                                   (goal != IkGoal::Position && !gap.linear().isIdentity(1e-3));
                const bool isRegular =
                    std::ranges::count(branch.outcomes, Outcome::Regular) == std::ssize(branch.outcomes);
                if (isRegular && isOff) return FalseSolution{branch.q, target};
            }
        }
    }
    return std::nullopt;
}

void addConditions(SymbolicLoop& symbols, Derivation& derivation, std::span<const LoopEquation> equations) {
    for (const LoopEquation& condition : conditionsBeyond(derivation.loop, equations))
        addCondition(symbols, derivation, condition);
    // Three components of a point and of two directions are all that there is to ask.
    for (int count = 0; count < 9; ++count) {
        const std::optional<FalseSolution> wrong = falseSolutionOf(derivation, equations);
        const std::optional<LoopEquation> condition =
            wrong ? conditionAgainst(derivation.loop, equations, *wrong) : std::nullopt;
        if (!condition) return;
        addCondition(symbols, derivation, *condition);
    }
}

template <class Visit>
void forEachFormula(DerivationStep& step, const Visit& visit) {
    for (DerivedLine& line : step.lines) forEachPolynomial(line.value, visit);
    for (Equality& equality : step.equalities) {
        forEachPolynomial(equality.left, visit);
        forEachPolynomial(equality.right, visit);
    }
    if (step.square) visit(step.square->value);
    if (step.lever) visit(step.lever->value);
}

/// A step names all the components of a point or a rotation, of which later ones need only some.
void dropUnusedLines(Derivation& derivation) {
    std::set<std::size_t> used;
    const auto note = [&](const Formula& formula) {
        forEachPart(formula, [&](const Formula& part) {
            if (part.kind == Formula::Kind::Joint) used.insert(std::size_t(part.number));
        });
    };
    for (auto step = derivation.steps.rbegin(); step != derivation.steps.rend(); ++step) {
        const bool onlyNames =
            step->joints.empty() && (step->kind != DerivationStep::Kind::Point || derivation.obstacle.empty());
        if (!onlyNames || step->lines.empty()) {
            forEachFormula(*step, note);
            continue;
        }
        for (std::size_t line = step->lines.size(); line-- > 0;) {
            if (used.contains(step->lines[line].variable)) forEachPolynomial(step->lines[line].value, note);
            else step->lines.erase(step->lines.begin() + std::ptrdiff_t(line));
        }
    }
    std::erase_if(derivation.steps, [](const DerivationStep& step) {
        return step.lines.empty() && step.equalities.empty() && step.joints.empty();
    });
}

/// A constant must not look like a variable, a cosine or the target, on paper or in code.
void renameClashingConstants(Derivation& derivation) {
    std::set<std::string> taken{"H"};
    for (const Variable& variable : derivation.variables) taken.insert(nameText(variable.name, Notation::Html));
    const std::function<void(Formula&)> rename = [&](Formula& formula) {
        std::ranges::for_each(formula.operands, rename);
        if (formula.kind != Formula::Kind::Name) return;
        const std::string& name = formula.text;
        const bool isShorthand = name.size() > 1 && (name[0] == 'c' || name[0] == 's') &&
                                 name.find_first_not_of("_0123456789", 1) == std::string::npos;
        if (isShorthand || taken.contains(name) || taken.contains(nameText(name, Notation::Html)))
            formula.text += "_arm";
    };
    for (DerivationStep& step : derivation.steps) forEachFormula(step, rename);
    std::ranges::for_each(derivation.translations, rename);
}

} // namespace

Derivation derive(const Robot& typed, IkGoal goal, JointNotation notation, const Effort& effort) {
    Robot robot = typed;
    const bool isRounded = makeGeometryExact(robot);
    Derivation derivation{.loop = {compile(robot), goal}, .unit = robot.units.length};
    if (isRounded)
        derivation.preface = " Values in the table that are very close to zero or a right angle are taken as exact.";
    nameJoints(derivation, notation);
    JointSet unknown;
    for (std::size_t joint = 0; joint < derivation.loop.jointCount(); ++joint) unknown.insert(joint);
    if (unknown.empty() || derivation.loop.chain().isCoupled()) {
        derivation.obstacle =
            unknown.empty()
                ? "The table has no joint that moves."
                : "Formulas are not derived for an arm with coupled rows, though the solver finds its solutions.";
        return derivation;
    }

    const Robot bare = withoutOffsets(robot);
    const EquationOptions options{.namesLengths = true, .effort = effort};
    try {
        SymbolicLoop symbols(bare, options, derivation);
        std::vector<LoopEquation> equations;
        while (!unknown.empty()) {
            if (effort.stop.stop_requested()) throw Cancelled();
            if (const std::optional<LoopEquation> equation = nextEquation(derivation.loop, unknown, equations)) {
                const std::size_t joint = equation->joint.value();
                addJointStep(symbols, derivation, *equation, unknown);
                if (derivation.results[joint] != joint)
                    derivation.steps.back().lines.push_back(resultOf(symbols, derivation, robot, joint));
                equations.push_back(*equation);
                unknown.erase(joint);
            } else {
                for (const std::size_t joint : addGap(symbols, derivation, unknown)) unknown.erase(joint);
            }
        }
        if (derivation.obstacle.empty()) addConditions(symbols, derivation, equations);
    } catch (const TooLarge&) {
        derivation.obstacle =
            "The formulas grow too long to be read, since so many of the table's angles are not right angles.";
        if (unknown.empty())
            derivation.preface +=
                " The conditions that a target has to meet are too long to be read, and are left out.";
        else derivation.steps.push_back({.kind = DerivationStep::Kind::Gap, .joints = unknown});
    }
    dropUnusedLines(derivation);
    renameClashingConstants(derivation);
    putIntoWords(derivation);
    return derivation;
}

} // namespace armscope::detail
