#pragma once

#include "core/model/chain.h"

#include <QColor>
#include <QFont>

#include <functional>

class QObject;

namespace armscope::ui::theme {

enum class Look { Light, Dark };

struct Colors {
    QColor paper{0xFFFFFF};
    QColor window{0xF1F3F6};
    QColor button{0xF7F8FA};
    QColor ink{0x1C222B};
    QColor faintInk{0x5A6472};
    QColor rule{0xD3D9E0};
    QColor accent{0x1F66B3};
    QColor steel{0xA9B2BD};
    QColor emphasis{0xB4147D};
    QColor error{0xB31B1B};
    QColor success{0x147A36};
    QColor warning{0xD99200};
};

/// Only `apply` changes them.
inline Colors presentColors;
inline const QColor& paper = presentColors.paper;
inline const QColor& window = presentColors.window;
inline const QColor& ink = presentColors.ink;
inline const QColor& faintInk = presentColors.faintInk;
inline const QColor& rule = presentColors.rule;
inline const QColor& accent = presentColors.accent;
inline const QColor& steel = presentColors.steel;
/// The θ, d, a or α being shown, and the tool in plots.
inline const QColor& emphasis = presentColors.emphasis;
inline const QColor& error = presentColors.error;
inline const QColor& success = presentColors.success;
inline const QColor& warning = presentColors.warning;

Look look();
/// Further from the paper, for thin lines and letters: darker on light paper, lighter on dark. 100 leaves it as it is.
QColor strong(const QColor& color, int percent);

QColor axisColor(Axis axis);
QColor jointColor(std::size_t joint);
/// Muted, so that none is taken for a joint's.
QColor obstacleColor(std::size_t obstacle);
/// What a workspace loses to the joint limits, to the arm itself and to obstacles, and then what it keeps.
QColor lossColor(std::size_t layer);
/// The pale colours that maps are filled with. A map and its key must take them from here, or the two would differ.
QColor lossFill(std::size_t layer);
QColor freeFill();
/// A second subject beside the accent: a pinned arm, or the other elbow.
inline const QColor counterpart(0xD9, 0x6A, 0x00);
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

/// Sets the application's style and palette, and tells all that hold colours of their own.
void apply(Look look = Look::Light);

/// The light look, for as long as it lives: what goes on paper must not be dark.
class OnPaper {
public:
    OnPaper() {
        if (m_before != Look::Light) apply(Look::Light);
    }
    ~OnPaper() {
        if (m_before != Look::Light) apply(m_before);
    }

private:
    Look m_before = look();
};

/// Runs `recolour` after each change of the look, for as long as the owner lives.
void onChange(const QObject* owner, const std::function<void()>& recolour);
/// The same, and also at once.
void follow(const QObject* owner, const std::function<void()>& recolour);

} // namespace armscope::ui::theme
