#include "core/symbolic/formula.h"

#include "core/model/numbers.h"
#include "core/symbolic/formula_text.h"
#include "core/symbolic/nesting.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numbers>
#include <set>
#include <stdexcept>

namespace armscope {
namespace {

class Namer {
public:
    explicit Namer(const FormulaMatrix& matrix) {
        for (const auto& row : matrix) {
            for (const Formula& entry : row) {
                detail::forEachPart(entry, [&](const Formula& part) {
                    if (part.kind == Formula::Kind::Name) m_taken.insert(part.text);
                    if (isWorthAName(part)) ++m_uses[keyOf(part)];
                });
            }
        }
    }

    void shorten(Formula& formula, std::size_t longest) {
        for (Formula& operand : formula.operands) {
            if (!isWorthAName(operand) || (m_uses[keyOf(operand)] < 2 && detail::symbolsIn(operand) <= longest)) {
                if (operand.kind != Formula::Kind::Sin && operand.kind != Formula::Kind::Cos) shorten(operand, longest);
                continue;
            }
            const auto [known, isNew] = m_names.try_emplace(keyOf(operand));
            if (isNew) {
                const Formula whole = operand;
                if (detail::symbolsIn(operand) > longest) shorten(operand, longest);
                while (known->second.text.empty() || m_taken.contains(known->second.text))
                    known->second = {Formula::Kind::Name, 0, 'u' + std::to_string(++m_count)};
                m_definitions.push_back({known->second, operand, whole});
            }
            operand = known->second;
        }
    }

    std::vector<Definition> definitions() && { return std::move(m_definitions); }

private:
    static bool isWorthAName(const Formula& part) {
        return part.kind == Formula::Kind::Sum && detail::symbolsIn(part) >= 4;
    }
    static std::string keyOf(const Formula& part) { return formulaText(part, Notation::Plain); }

    std::set<std::string> m_taken;
    std::map<std::string, int> m_uses;
    std::map<std::string, Formula> m_names;
    std::vector<Definition> m_definitions;
    int m_count = 0;
};

} // namespace

double valueOf(const Formula& formula, std::span<const double> q) {
    using enum Formula::Kind;
    const auto operand = [&](std::size_t index) { return valueOf(formula.operands.at(index), q); };
    double value = formula.kind == Product ? 1 : 0;
    switch (formula.kind) {
    case Number:
    case Name: return formula.number;
    case Pi: return std::numbers::pi;
    case Degrees: return formula.number * std::numbers::pi / 180;
    case Joint:
        if (std::size_t(formula.number) >= q.size()) throw std::out_of_range("q lacks a joint of the formula");
        return q[std::size_t(formula.number)];
    case Negate: return -operand(0);
    case Divide: return operand(0) / operand(1);
    case Power: return std::pow(operand(0), operand(1));
    case Sqrt: return std::sqrt(operand(0));
    case Sin: return std::sin(operand(0));
    case Cos: return std::cos(operand(0));
    case Sum:
    case Product:
        for (std::size_t index = 0; index < formula.operands.size(); ++index)
            value = formula.kind == Sum ? value + operand(index) : value * operand(index);
    }
    return value;
}

Formula productFormula(std::span<const Formula> factors) {
    double number = 1;
    std::vector<std::pair<const Formula*, int>> powers;
    const std::function<void(const Formula&)> take = [&](const Formula& factor) {
        if (factor.kind == Formula::Kind::Negate) number = -number;
        if (factor.kind == Formula::Kind::Negate || factor.kind == Formula::Kind::Product)
            std::ranges::for_each(factor.operands, take);
        else if (factor.kind == Formula::Kind::Number)
            number = std::abs(number) == 1 ? number * factor.number : withoutNoise(number * factor.number);
        else if (!powers.empty() && *powers.back().first == factor) ++powers.back().second;
        else powers.emplace_back(&factor, 1);
    };
    std::ranges::for_each(factors, take);
    if (number == 0) return {};
    Formula product{Formula::Kind::Product};
    if (std::abs(number) != 1 || powers.empty()) product.operands.push_back({.number = std::abs(number)});
    for (const auto& [base, power] : powers)
        product.operands.push_back(
            power == 1 ? *base : Formula{Formula::Kind::Power, 0, {}, {*base, {.number = double(power)}}});
    if (product.operands.size() == 1) product = Formula(std::move(product.operands[0]));
    return number < 0 ? detail::negated(std::move(product)) : product;
}

std::size_t detail::symbolsIn(const Formula& formula) {
    if (formula.operands.empty() || formula.kind == Formula::Kind::Sin || formula.kind == Formula::Kind::Cos) return 1;
    std::size_t count = 0;
    for (const Formula& operand : formula.operands) count += symbolsIn(operand);
    return count;
}

std::vector<Definition> nameSubexpressions(FormulaMatrix& matrix, std::size_t longest) {
    Namer namer(matrix);
    for (auto& row : matrix) {
        for (Formula& entry : row) {
            if (detail::symbolsIn(entry) > longest) namer.shorten(entry, longest);
        }
    }
    return std::move(namer).definitions();
}

} // namespace armscope
