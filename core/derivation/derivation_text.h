#pragma once

#include "core/derivation/derivation.h"

#include <map>

// A derivation for people: in Notation::Plain, Latex or Html.
namespace armscope::detail {

/// Writes the terms of one derivation. In code, ± is the variable that `setFork` names.
class TermWriter {
public:
    TermWriter(const Derivation& derivation, Notation notation);

    const std::string& nameOf(std::size_t variable) const { return m_names[variable]; }
    std::string text(const Formula& polynomial) const;
    std::string text(const Term& term) const;
    std::string text(const Equality& equality) const { return text(equality.left) + " = " + text(equality.right); }
    std::string text(const DerivedLine& line) const { return nameOf(line.variable) + " = " + text(line.value); }
    /// With its symbols set as mathematics.
    std::string sentence(std::string_view words) const;

    void setFork(std::string variable) { m_fork = std::move(variable); }
    /// In text and code, "c23" for the cosine of the sum of joints 2 and 3. Empty for what has no shorthand.
    static std::string shorthandOf(const Formula& part);

private:
    bool isTypeset() const { return m_notation == Notation::Latex || m_notation == Notation::Html; }
    std::string factorText(const Term& term) const;
    std::string signedText(const Term& term, bool isOpposite) const;
    std::string symbolText(const std::string& name) const;

    Notation m_notation;
    std::vector<std::string> m_names;
    std::string m_fork;
};

/// A formula's HTML as plain text for a label, with digits still lowered.
std::string withoutMarkup(std::string_view html);

/// The table's constants that the formulas use, with their values.
std::map<std::string, double> constantsOf(const Derivation& derivation);

/// The preface, and then each step. The LaTeX needs amsmath.
std::vector<std::string> derivationParts(const Derivation& derivation, Notation notation);
/// The same in one piece.
std::string derivationText(const Derivation& derivation, Notation notation);

} // namespace armscope::detail
