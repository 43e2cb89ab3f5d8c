#pragma once

#include "core/model/chain.h"
#include "core/model/field.h"

#include <QColor>
#include <QString>
#include <QStringList>

// How values and symbols are written on screen.
namespace armscope::ui {

/// With a real minus sign, and never "−0.000".
QString numberText(double value, int decimals);
/// To this many significant digits.
QString briefNumberText(double value, int digits = 6);

/// To three significant digits, with a power of ten where that is shorter: "0.0412", "3.18×10⁹".
QString roundedText(double value);

/// To two significant digits, of which the second may be a zero: "1.9", "2.0", "3.2×10⁹".
QString twoDigitText(double value);

/// A length, an area or a volume in metres, to the digits that it is known to: "1.9 m²".
QString workspaceSizeText(double measure, int dimension, Units units);

/// The text after a square of this colour, for the key to a plot.
QString keyedHtml(const QColor& color, const QString& text);

QString suffixOf(Quantity quantity, Units units);
/// For an axis or a heading: "x (mm)".
QString withUnit(const QString& name, Quantity quantity, Units units);
QStringList unitNames(Quantity quantity);
/// Enough decimals to follow a drag on an arm of this size, in metres.
int decimalsFor(Quantity quantity, Units units, double armSize);
/// A round step for keys and drags, in metres or radians: `degrees`, or as large a share of the arm.
double roundStepFor(Quantity quantity, Units units, double armSize, double degrees);
/// A value in metres or radians, in the robot's units with the unit: "35.0°", "432.0 mm".
QString measureText(double si, Quantity quantity, Units units, double armSize);

/// "q" and 12 give "q₁₂".
QString subscripted(const QString& symbol, std::size_t index);
/// q₃, or θ₃ or d₃, as the user has chosen.
QString jointSymbol(const Chain& chain, std::size_t joint);
/// "q", or "θ" for text about revolute joints in general.
QString angleLetter();
/// For detail::withJointNames. Empty while the user's notation is q, which formulas have already.
std::vector<std::string> formulaJointNames(const Chain& chain);
/// A row's value in a sentence, kept apart from the joint variable of the same name.
QString dhValueText(const Chain& chain, Field field, Units units);
/// Text from a lesson, with each q₁ of this arm in the user's notation.
QString inUsersNotation(QString text, const Chain& chain);

/// θ₂, d₂, a₂ or α₂ for the second row; a₁ and α₁ there in modified DH.
QString dhSymbol(FieldKind kind, std::size_t row, Convention convention);

/// An expression as it is typed, with a real minus sign and π.
QString expressionText(const Cell& cell);
/// A message from core as a sentence, without the flags of the command line that it names.
QString asSentence(const std::string& message);

/// Text from a user's file, made safe for a tooltip, which Qt may read as HTML.
QString plainToolTip(const QString& text);

/// A name from a user's file as a menu item, where & would mark a shortcut.
QString menuText(const std::string& name);

/// The symbols of the first four at most.
QStringList jointsAtLimits(const Chain& chain, std::span<const double> q);

/// "(0.707, 0, −2)", to three decimals. A single number has no brackets.
QString tupleText(const Eigen::VectorXd& numbers);

} // namespace armscope::ui
