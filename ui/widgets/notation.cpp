#include "ui/widgets/notation.h"

#include "core/base/tolerances.h"
#include "core/model/numbers.h"
#include "core/model/symbols.h"
#include "ui/widgets/preferences.h"

#include <algorithm>
#include <cmath>

#include <QRegularExpression>

namespace armscope::ui {
namespace {

QString withRealMinus(const std::string& text) { return QString::fromStdString(text).replace('-', QChar(0x2212)); }

QString withPowerOfTen(double value, int digits) {
    const QStringList parts = QString::number(value, 'e', digits - 1).split('e');
    QString power;
    for (const QChar digit : QString::number(parts.back().toInt()))
        power += digit == '-' ? QChar(u'⁻') : QStringView(u"⁰¹²³⁴⁵⁶⁷⁸⁹").at(digit.digitValue());
    return withRealMinus(parts.front().toStdString()) + "×10" + power;
}

} // namespace

QString numberText(double value, int decimals) { return withRealMinus(fixedText(value, decimals)); }

QString briefNumberText(double value, int digits) { return withRealMinus(briefText(value, digits)); }

QString roundedText(double value) {
    if (std::isinf(value)) return "∞";
    if (value == 0 || (std::abs(value) >= 1e-3 && std::abs(value) < 1e5)) return briefNumberText(value, 3);
    return withPowerOfTen(value, 3);
}

QString twoDigitText(double value) {
    const double rounded = parseNumber(briefText(value, 2)).value_or(value);
    if (std::abs(rounded) < 0.001 || std::abs(rounded) >= 100) return withPowerOfTen(value, 2);
    return numberText(rounded, 1 - int(std::floor(std::log10(std::abs(rounded)))));
}

QString workspaceSizeText(double measure, int dimension, Units units) {
    const double shown = measure * std::pow(fromSi(1, Quantity::Length, units), dimension);
    if (shown == 0) return "0";
    return (dimension < 2 ? briefNumberText(shown, 4) : twoDigitText(shown)) + suffixOf(Quantity::Length, units) +
           (dimension == 2   ? "²"
            : dimension == 3 ? "³"
                             : "");
}

QString keyedHtml(const QColor& color, const QString& text) {
    return QString("<span style='color:%1'>■</span>&nbsp;%2").arg(color.name(), text.toHtmlEscaped());
}

QString suffixOf(Quantity quantity, Units units) { return QString::fromStdString(unitSuffix(quantity, units)); }

QString withUnit(const QString& name, Quantity quantity, Units units) {
    return name + " (" + QString::fromStdString(unitName(quantity, units)) + ')';
}

QStringList unitNames(Quantity quantity) {
    QStringList names;
    const auto add = [&](const auto& units) {
        for (const auto unit : units) names << QString::fromStdString(nameOf(unit));
    };
    if (quantity == Quantity::Length) add(lengthUnits);
    else add(angleUnits);
    return names;
}

int decimalsFor(Quantity quantity, Units units, double armSize) {
    if (quantity == Quantity::Angle) return units.angle == AngleUnit::Degree ? 1 : 3;
    return std::clamp(3 - static_cast<int>(std::floor(std::log10(2 * fromSi(armSize, quantity, units)))), 1, 9);
}

double roundStepFor(Quantity quantity, Units units, double armSize, double degrees) {
    const double step = quantity == Quantity::Angle ? toSi(degrees, quantity, Units{}) : armSize * degrees / 300;
    return toSi(roundStepAbove(fromSi(step, quantity, units)), quantity, units);
}

QString measureText(double si, Quantity quantity, Units units, double armSize) {
    return numberText(fromSi(si, quantity, units), decimalsFor(quantity, units, armSize)) + suffixOf(quantity, units);
}

QString subscripted(const QString& symbol, std::size_t index) {
    return QString::fromStdString(detail::subscript(symbol.toStdString(), index));
}

QString jointSymbol(const Chain& chain, std::size_t joint) {
    return QString::fromStdString(detail::jointSymbol(chain, joint, preferences().notation()));
}

QString angleLetter() {
    return QString::fromStdString(detail::jointLetter(JointType::Revolute, preferences().notation()));
}

std::vector<std::string> formulaJointNames(const Chain& chain) {
    if (preferences().notation() == JointNotation::Q) return {};
    return detail::jointNames(chain, preferences().notation());
}

QString dhValueText(const Chain& chain, Field field, Units units) {
    return QString::fromStdString(detail::dhValueText(chain, field, units, preferences().notation()));
}

QString inUsersNotation(QString text, const Chain& chain) {
    for (std::size_t joint = chain.joints().size(); joint-- > 0;) {
        const QString symbol = jointSymbol(chain, joint);
        text.replace(subscripted("q", joint + 1), symbol);
        // In mathematics.
        text.replace(QRegularExpression(QString(R"((?<![A-Za-z])q(?=_(%1|\{%1\})(?!\d)))").arg(joint + 1)),
                     symbol.left(1));
    }
    return text;
}

QString dhSymbol(FieldKind kind, std::size_t row, Convention convention) {
    return QString::fromStdString(detail::dhSymbolText(kind, row, convention));
}

QString expressionText(const Cell& cell) {
    static const QRegularExpression pi(R"((?<![\p{L}_])pi(?![\p{L}\d_]))");
    return withRealMinus(textOf(cell)).simplified().replace(pi, "π");
}

QString asSentence(const std::string& message) {
    const QString text = QString::fromStdString(message).remove(QRegularExpression(R"( \(--[^)]*\))"));
    // A file's name keeps its first letter.
    const bool startsWithFile = text.section(':', 0, 0).contains(QRegularExpression(R"(\.\w+$)"));
    return (startsWithFile ? text : QString(text.left(1).toUpper() + text.mid(1))) + '.';
}

QString plainToolTip(const QString& text) {
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QString menuText(const std::string& name) { return QString::fromStdString(name).left(80).replace('&', "&&"); }

QStringList jointsAtLimits(const Chain& chain, std::span<const double> q) {
    QStringList names;
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        if (!allows(chain, joint, q[joint] - tolerances::sameGeometry) ||
            !allows(chain, joint, q[joint] + tolerances::sameGeometry))
            names << jointSymbol(chain, joint);
    }
    return names.mid(0, 4);
}

QString tupleText(const Eigen::VectorXd& numbers) {
    QStringList parts;
    for (const double number : numbers) parts << briefNumberText(std::round(1000 * number) / 1000 + 0.0, 7);
    return parts.size() == 1 ? parts.front() : QString('(' + parts.join(", ") + ')');
}

} // namespace armscope::ui
