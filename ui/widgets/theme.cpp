#include "ui/widgets/theme.h"

#include "ui/widgets/theme_notifier.h"

#include <QApplication>
#include <QFontInfo>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QStyleOption>

namespace armscope::ui::theme {
namespace {

/// Fusion tells on from off by a shade of grey, which a projector loses.
class ClearStyle : public QProxyStyle {
public:
    ClearStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        const bool isOn =
            element == PE_PanelButtonTool && option->state.testFlag(State_On) && option->state.testFlag(State_Enabled);
        if (!isOn && element != PE_IndicatorCheckBox) return;
        painter->save();
        painter->setPen(isOn ? accent : steel);
        painter->setBrush(isOn ? QBrush(tint(accent, 0.24)) : QBrush());
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
    }
};

} // namespace

Look look() { return paper.lightness() < 128 ? Look::Dark : Look::Light; }

QColor strong(const QColor& color, int percent) {
    return look() == Look::Light ? color.darker(percent) : mix(color, Qt::white, std::sqrt(100.0 / percent));
}

QColor axisColor(Axis axis) {
    constexpr std::array<QRgb, 3> colors{0xD42A2A, 0x148A36, 0x1D55D6};
    constexpr std::array<QRgb, 3> onDark{0xFF6B63, 0x4CD073, 0x6FA4FF};
    return {(look() == Look::Light ? colors : onDark).at(static_cast<std::size_t>(axis))};
}

QColor jointColor(std::size_t joint) {
    // Softer than the axes' red, green and blue, and with neighbours that colour-blind readers can tell apart.
    constexpr std::array<QRgb, 8> colors{0xEE9B1F, 0x4FB0E5, 0xD977A8, 0x25AB96,
                                         0xD2BC1E, 0x9678D3, 0xB5794C, 0x6E8FB0};
    return {colors.at(joint % colors.size())};
}

QColor obstacleColor(std::size_t obstacle) {
    constexpr std::array<QRgb, 5> colors{0x9C7A54, 0x5E8C61, 0x7B6CA8, 0x4F8794, 0xA8657F};
    return {colors.at(obstacle % colors.size())};
}

QColor lossColor(std::size_t layer) { return std::array{steel, warning, error, accent}.at(layer); }

QColor lossFill(std::size_t layer) { return tint(lossColor(layer), 0.5); }

QColor freeFill() { return tint(accent, 0.25); }

QColor rowColor(const Chain& chain, std::size_t row) {
    const std::optional<std::size_t> joint = chain.jointOfRow(row);
    return joint ? jointColor(*joint) : steel;
}

QColor mix(const QColor& first, const QColor& second, double share) {
    const auto part = [&](int one, int other) { return qRound(share * one + (1 - share) * other); };
    return {part(first.red(), second.red()), part(first.green(), second.green()), part(first.blue(), second.blue())};
}

QColor tint(const QColor& color, double strength) { return mix(color, paper, strength); }

QColor translucent(QColor color, double opacity) {
    color.setAlphaF(float(opacity));
    return color;
}

QColor heat(double share) {
    // Stops of the viridis map by Stéfan van der Walt and Nathaniel Smith (CC0).
    constexpr std::array<QRgb, 9> stops{0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C,
                                        0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725};
    const double place = share > 0 ? std::min(share, 0.9999) * (stops.size() - 1) : 0;
    const auto stop = std::size_t(place);
    return mix(QColor(stops.at(stop + 1)), QColor(stops.at(stop)), place - double(stop));
}

QFont scaled(QFont font, double factor, bool bold) {
    font.setPixelSize(
        std::max(1, qRound((font.pixelSize() > 0 ? font.pixelSize() : QFontInfo(font).pixelSize()) * factor)));
    font.setBold(bold);
    return font;
}

void apply(Look look) {
    presentColors = look == Look::Light ? Colors()
                                        : Colors{.paper = 0x14181E,
                                                 .window = 0x232932,
                                                 .button = 0x39424F,
                                                 .ink = 0xEEF1F5,
                                                 .faintInk = 0xAEB8C5,
                                                 .rule = 0x444E5B,
                                                 .accent = 0x6CB2F7,
                                                 .steel = 0x778391,
                                                 .emphasis = 0xFF7AC8,
                                                 .error = 0xFF8078,
                                                 .success = 0x62D487,
                                                 .warning = 0xF0B030};
    if (!dynamic_cast<ClearStyle*>(QApplication::style())) QApplication::setStyle(new ClearStyle);
    QPalette palette(presentColors.button, window);
    palette.setColor(QPalette::Base, paper);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::Link, accent);
    for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, ink);
        palette.setColor(QPalette::Disabled, role, mix(faintInk, window, look == Look::Light ? 0.55 : 0.72));
    }
    palette.setColor(QPalette::PlaceholderText, faintInk);
    palette.setColor(QPalette::Highlight, accent);
    palette.setColor(QPalette::HighlightedText, paper);
    QApplication::setPalette(palette);
    Notifier::instance().notify();
}

void onChange(const QObject* owner, const std::function<void()>& recolour) {
    QObject::connect(&Notifier::instance(), &Notifier::changed, owner, recolour);
}

void follow(const QObject* owner, const std::function<void()>& recolour) {
    recolour();
    onChange(owner, recolour);
}

} // namespace armscope::ui::theme
