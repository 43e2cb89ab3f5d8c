#include "core/model/symbols.h"

#include "core/base/tolerances.h"
#include "core/model/coupling.h"
#include "core/model/numbers.h"

#include <cmath>

namespace armscope::detail {

std::string subscript(const std::string& symbol, std::size_t index) {
    constexpr std::array digits{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    std::string text = symbol;
    for (const char digit : std::to_string(index)) text += digits.at(std::size_t(digit - '0'));
    return text;
}

std::string jointLetter(JointType type, JointNotation notation) {
    return notation == JointNotation::Q ? "q" : type == JointType::Prismatic ? "d" : "θ";
}

std::string jointSymbol(const Chain& chain, std::size_t joint, JointNotation notation) {
    return subscript(jointLetter(chain.joints().at(joint).type, notation), joint + 1);
}

std::vector<std::string> jointNames(const Chain& chain, JointNotation notation) {
    std::vector<std::string> names;
    for (const Joint& joint : chain.joints()) {
        const std::string letter = jointLetter(joint.type, notation);
        names.push_back((letter == "θ" ? "theta" : letter) + std::to_string(names.size() + 1));
    }
    return names;
}

std::string variableWords(const Chain& chain, std::size_t joint, Units units, JointNotation notation) {
    return rowValueWords(chain, chain.joints().at(joint).row, units, notation);
}

std::string rowVariableText(const Chain& chain, std::size_t row, JointNotation notation) {
    const DhRow& values = chain.rows().at(row);
    const auto symbolOf = [&](std::size_t joint) { return jointSymbol(chain, joint, notation); };
    return values.coupling ? combinationText(*values.coupling, symbolOf, "−", " ")
                           : (values.flip ? "−" : "") + symbolOf(chain.jointOfRow(row).value());
}

std::string rowValueWords(const Chain& chain, std::size_t row, Units units, JointNotation notation) {
    const DhRow& values = chain.rows().at(row);
    const double offset = motionOf(values) == JointType::Revolute ? values.theta : values.d;
    std::string variable = rowVariableText(chain, row, notation);
    if (offset == 0) return variable;
    return variable + (offset < 0 ? " − " : " + ") +
           measureWords(std::abs(offset), quantityOf(motionOf(values)), units);
}

std::string dhValueText(const Chain& chain, Field field, Units units, JointNotation notation) {
    const JointType motion = field.index < chain.rows().size() ? motionOf(chain.rows()[field.index]) : JointType::Fixed;
    if (notation == JointNotation::ThetaAndD && motion != JointType::Fixed && field.kind == variableKindOf(motion))
        return rowValueWords(chain, field.index, units, notation);
    return dhSymbolText(field.kind, field.index, chain.convention());
}

std::string dhSymbolText(FieldKind kind, std::size_t row, Convention convention) {
    const bool lags = convention == Convention::Modified && kind >= FieldKind::A;
    return subscript(std::array{"θ", "d", "a", "α"}.at(static_cast<std::size_t>(kind)), lags ? row : row + 1);
}

std::string measureWords(double si, Quantity quantity, Units units) {
    if (std::abs(si) < tolerances::roundingNoise) return "0";
    return (si < 0 ? "−" : "") + briefText(fromSi(std::abs(si), quantity, units), 5) + unitSuffix(quantity, units);
}

} // namespace armscope::detail
