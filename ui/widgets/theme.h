#pragma once

#include "core/model/chain.h"

#include <QColor>
#include <QFont>

namespace armscope::ui::theme {

inline const QColor paper(0xFF, 0xFF, 0xFF);
inline const QColor window(0xF1, 0xF3, 0xF6);
inline const QColor ink(0x1C, 0x22, 0x2B);
inline const QColor faintInk(0x5A, 0x64, 0x72);
inline const QColor rule(0xD3, 0xD9, 0xE0);
inline const QColor accent(0x1F, 0x66, 0xB3);
inline const QColor steel(0xA9, 0xB2, 0xBD);
/// The θ, d, a or α being shown, and the tool in plots.
inline const QColor emphasis(0xB4, 0x14, 0x7D);
inline const QColor error(0xB3, 0x1B, 0x1B);
inline const QColor success(0x14, 0x7A, 0x36);
inline const QColor warning(0xD9, 0x92, 0x00);

QColor axisColor(Axis axis);
QColor jointColor(std::size_t joint);
/// Its joint's colour, or grey for a fixed row.
QColor rowColor(const Chain& chain, std::size_t row);

/// `share` of the first, and the rest of the second.
QColor mix(const QColor& first, const QColor& second, double share);
/// A pale background of the colour.
QColor tint(const QColor& color, double strength = 0.2);
QColor translucent(QColor color, double opacity);

/// From dark blue at 0 to yellow at 1. Its lightness rises evenly, so it reads the same to colour-blind eyes.
QColor heat(double share);

QFont scaled(QFont font, double factor, bool bold = false);

/// Sets the application's style and palette.
void apply();

} // namespace armscope::ui::theme
