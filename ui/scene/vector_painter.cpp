#include "ui/scene/vector_painter.h"

#include "ui/widgets/theme.h"

#include <QPainter>

namespace armscope::ui {
namespace {

/// Subscripts are set as GlyphAtlas sets them, so that the text takes the room that it was given.
void paintText(QPainter& painter, const VectorMark& mark, const QFont& font, GlyphAtlas& atlas) {
    QPointF pen(mark.points[0].x(), mark.points[0].y());
    double width = 0;
    for (const QChar character : mark.text) width += atlas.glyph(character).advance;
    painter.fillRect(QRectF(pen - QPointF(0, 0.62 * atlas.lineHeight()), QSizeF(width, 0.84 * atlas.lineHeight())),
                     theme::translucent(theme::paper, 0.8));
    painter.setPen(mark.color);
    for (qsizetype at = 0; at < mark.text.size();) {
        const auto isLowered = [&](qsizetype index) { return mark.text[index].decompositionTag() == QChar::Sub; };
        const bool isSubscript = isLowered(at);
        QString run;
        double advance = 0;
        for (; at < mark.text.size() && isLowered(at) == isSubscript; ++at) {
            run += isSubscript ? mark.text[at].decomposition() : QString(mark.text[at]);
            advance += atlas.glyph(mark.text[at]).advance;
        }
        painter.setFont(theme::scaled(font, isSubscript ? 0.78 : 1, font.bold()));
        // SVG drops the spaces at the ends of a text.
        painter.drawText(pen + QPointF(0, isSubscript ? 0.2 * atlas.lineHeight() : 0), run.replace(' ', u'\u00A0'));
        pen.rx() += advance;
    }
}

void paintShape(QPainter& painter, const VectorMark& mark, double dashPeriod) {
    QPolygonF points;
    for (const Vector2& point : mark.points) points << QPointF(point.x(), point.y());
    if (mark.kind == VectorMark::Kind::Fill || mark.kind == VectorMark::Kind::Disc) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(mark.color);
        if (mark.kind == VectorMark::Kind::Fill) painter.drawPolygon(points);
        else painter.drawEllipse(points.front(), mark.size, mark.size);
        return;
    }
    QPen pen(mark.color, mark.size, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
    if (mark.kind == VectorMark::Kind::DashedLine)
        pen.setDashPattern({0.6 * dashPeriod / mark.size, 0.4 * dashPeriod / mark.size});
    painter.setPen(pen);
    painter.setBrush(Qt::NoBrush);
    painter.drawPolyline(points);
}

} // namespace

void paintDrawing(QPainter& painter, const Drawing& draw, const Camera& camera, const QFont& font) {
    GlyphAtlas atlas;
    atlas.configure(font, 1);
    Figure figure(camera, atlas, Finish::Full);
    figure.ground.keepMarks();
    figure.overlay.keepMarks();
    draw(figure);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (Sketch* sketch : {&figure.ground, &figure.overlay}) {
        sketch->finish();
        for (const VectorMark& mark : sketch->marks()) {
            if (mark.kind == VectorMark::Kind::Text) paintText(painter, mark, font, atlas);
            else paintShape(painter, mark, 0.6 * atlas.lineHeight());
        }
    }
    painter.restore();
}

} // namespace armscope::ui
