#pragma once

#include "core/view/arm_state.h"
#include "ui/scene/arm_drawing.h"
#include "ui/scene/frame_drawing.h"

#include <QImage>

class QPainter;

namespace armscope::ui {

/// Every joint variable, and every d and a that is not zero, each with its symbol.
void drawAllDimensions(Sketch& sketch, const PosedArm& arm, Units units);

/// Towards the viewer.
Vector3 clearestSideOf(const detail::ArmState& arm);

/// An arm on paper, without perspective. It is drawn in the theme's colours.
struct TextbookFigure {
    Chain chain;
    JointValues q;
    Units units;
    /// Towards the viewer.
    Vector3 direction = Vector3::UnitX();
    ViewStyle style = ViewStyle::Figure;
    /// For finding a table: it has only the first and the last frame, and no length is named as a d or an a.
    bool isTask = false;
    /// It is drawn in the place of the chain.
    std::optional<detail::ParallelState> parallel;

    /// One that leaves little empty paper, within this.
    QSize sizeWithin(const QSize& most) const;
    void paint(QPainter& painter, const QSize& size, int textPixels) const;
    QImage picture(const QSize& size) const;
    /// As SVG, PDF or a picture, by the name's ending. Throws InputError.
    QByteArray fileBytes(const QString& path, const QSize& size) const;

private:
    void paintPage(QPaintDevice& device, const QSize& size) const;
};

} // namespace armscope::ui
