#include "core/model/coupling.h"

#include "core/model/expression.h"
#include "core/model/input_error.h"
#include "core/model/numbers.h"

#include <algorithm>
#include <cmath>

namespace armscope::detail {
namespace {

/// A number, or variables with their factors. A term that mixes the two is neither.
struct LinearTerm {
    double number = 0;
    std::map<std::string, double> factors;

    LinearTerm times(double scale) const {
        LinearTerm scaled{number * scale, factors};
        for (auto& entry : scaled.factors) entry.second *= scale;
        return scaled;
    }
};

std::optional<LinearTerm> linearTermOf(const Expression& nodes, std::size_t index,
                                       const std::function<bool(const std::string&)>& isVariable) {
    using enum ExpressionNode::Kind;
    const ExpressionNode& node = nodes[index];
    if (node.kind == Number) return LinearTerm{node.number};
    if (node.kind == Name) return isVariable(node.name) ? std::optional(LinearTerm{0, {{node.name, 1}}}) : std::nullopt;
    if (node.kind != Negate && node.kind < Add) return std::nullopt;
    const std::optional<LinearTerm> left = linearTermOf(nodes, node.left, isVariable);
    if (!left || node.kind == Negate) return left ? std::optional(left->times(-1)) : std::nullopt;
    const std::optional<LinearTerm> right = linearTermOf(nodes, node.right, isVariable);
    if (!right || node.kind == Power) return std::nullopt;
    if (node.kind == Multiply && left->factors.empty()) return right->times(left->number);
    if (node.kind == Multiply || node.kind == Divide)
        return right->factors.empty() && right->number != 0
                   ? std::optional(left->times(node.kind == Divide ? 1 / right->number : right->number))
                   : std::nullopt;
    if (left->factors.empty() != right->factors.empty()) return std::nullopt;
    LinearTerm sum = right->times(node.kind == Add ? 1 : -1);
    sum.number += left->number;
    for (const auto& [name, factor] : left->factors) sum.factors[name] += factor;
    return sum;
}

} // namespace

std::vector<std::size_t> jointRowsOf(const Robot& robot) {
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < robot.rows.size(); ++row) {
        if (robot.rows[row].type != JointType::Fixed) rows.push_back(row);
    }
    return rows;
}

Coupling couplingInUnits(const Robot& robot, Coupling coupling, Units units) {
    const auto scaleOf = [&](JointType type) {
        return fromSi(toSi(1, quantityOf(type), robot.units), quantityOf(type), units);
    };
    const std::vector<std::size_t> rows = jointRowsOf(robot);
    for (std::size_t joint = 0; joint < std::min(rows.size(), coupling.factors.size()); ++joint) {
        if (const JointType type = robot.rows[rows[joint]].type; type != coupling.type)
            coupling.factors[joint] *= scaleOf(coupling.type) / scaleOf(type);
    }
    return coupling;
}

void tidyCouplings(Robot& robot) {
    for (std::size_t joint = 0; Row & row : robot.rows) {
        const bool isPassive = row.type == JointType::Fixed;
        if (row.coupling) {
            std::vector<double>& factors = row.coupling->factors;
            while (!factors.empty() && factors.back() == 0) factors.pop_back();
            const double own = isPassive ? 0 : row.coupling->factorOf(joint);
            const bool isOnlyOwn = std::abs(own) == 1 && std::ranges::count(factors, 0.0) + 1 == std::ssize(factors);
            row.flip = isOnlyOwn && own < 0;
            if (isOnlyOwn || (isPassive ? factors.empty() : own == 0)) row.coupling.reset();
        }
        joint += isPassive ? 0 : 1;
    }
}

std::string combinationText(const Coupling& coupling, const std::function<std::string(std::size_t)>& symbolOf,
                            std::string_view minus, std::string_view times) {
    std::string text;
    for (const bool isNegative : {false, true}) {
        for (std::size_t joint = 0; joint < coupling.factors.size(); ++joint) {
            const double factor = coupling.factors[joint];
            if (factor == 0 || (factor < 0) != isNegative) continue;
            const std::string sign(isNegative ? minus : text.empty() ? "" : "+");
            text += text.empty() ? sign : ' ' + sign + ' ';
            if (std::abs(factor) != 1) text.append(exactText(withoutNoise(std::abs(factor)))).append(times);
            text += symbolOf(joint);
        }
    }
    return text;
}

std::optional<Combination> combinationIn(const std::string& text,
                                         const std::function<bool(const std::string&)>& isVariable) {
    Combination combination{.isPlain = true};
    for (const std::string& term : termsOf(text)) {
        Expression nodes;
        try {
            nodes = parseExpression(term);
        } catch (const InputError&) {
            return std::nullopt;
        }
        const auto isVariableNode = [&](const ExpressionNode& node) {
            return node.kind == ExpressionNode::Kind::Name && isVariable(node.name);
        };
        if (std::ranges::none_of(nodes, isVariableNode)) {
            combination.rest += term;
            continue;
        }
        const std::optional<LinearTerm> linear = linearTermOf(nodes, nodes.size() - 1, isVariable);
        if (!linear) return std::nullopt;
        combination.isPlain = combination.factors.empty() && linear->factors.size() == 1 &&
                              std::ranges::count(nodes, ExpressionNode::Kind::Number, &ExpressionNode::kind) == 0;
        for (const auto& [name, factor] : linear->factors) combination.factors[name] += factor;
    }
    combination.rest = withoutPlusSign(combination.rest);
    return combination.factors.empty() ? std::nullopt : std::optional(combination);
}

} // namespace armscope::detail
