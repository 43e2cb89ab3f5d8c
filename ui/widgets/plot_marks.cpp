#include "ui/widgets/plot_marks.h"

#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

void paintMap(QPainter& painter, const QTransform& toPixels, const ScalarMap& map, const Vector2& scale, double top,
              bool isSmooth) {
    paintMap(
        painter, toPixels, map, scale, [top](double value) { return theme::heat(value / top); }, isSmooth);
}

void paintMap(QPainter& painter, const QTransform& toPixels, const ScalarMap& map, const Vector2& scale,
              const std::function<QColor(double)>& colorOf, bool isSmooth) {
    QImage image(int(map.values.rows()), int(map.values.cols()), QImage::Format_RGB32);
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) image.setPixelColor(x, y, colorOf(map.values(x, y)));
    }
    const Vector2 corner = scale.cwiseProduct(map.origin - map.spacing / 2);
    const Vector2 step = scale.cwiseProduct(map.spacing);
    painter.save();
    painter.setRenderHint(QPainter::SmoothPixmapTransform, isSmooth);
    painter.setTransform(QTransform(step.x(), 0, 0, step.y(), corner.x(), corner.y()) * toPixels, true);
    painter.drawImage(0, 0, image);
    painter.restore();
}

void paintArrow(QPainter& painter, const QPointF& from, const QPointF& to, const QColor& color) {
    const double length = QLineF(from, to).length();
    const QPointF along = length > 0 ? (to - from) / length * std::min(5.0, 0.6 * length) : QPointF();
    const QPointF side(-along.y() / 2, along.x() / 2);
    painter.setPen(QPen(color, 1.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(color);
    painter.drawLine(from, to);
    painter.drawPolygon(QPolygonF({to, to - along + side, to - along - side}));
}

QRectF viewAround(const Eigen::AlignedBox2d& bounds, double armSize, double scale) {
    const double margin = 0.04 * std::max(bounds.sizes().maxCoeff(), 0.2 * armSize);
    const Vector2 low = scale * (bounds.min().array() - margin);
    const Vector2 high = scale * (bounds.max().array() + margin);
    return {QPointF(low.x(), low.y()), QPointF(high.x(), high.y())};
}

void labelSection(Plot& plot, const Transform& plane, Units units) {
    const QString unit = withUnit({}, Quantity::Length, units);
    if (std::abs(plane(2, 2)) > 0.5) plot.setLabels(QObject::tr("From\nabove"), "x" + unit, "y" + unit);
    else plot.setLabels(QObject::tr("Vertical\nsection"), (plane(0, 0) == 1 ? "x" : "r") + unit, "z" + unit);
}

QPointF PlaneInPlot::pixelOf(const Vector3& point) const {
    const Vector3 local = scale * (plane.inverse() * point);
    return toPixels.map(QPointF(local.x(), local.y()));
}

void PlaneInPlot::paintLinks(QPainter& painter, std::span<const Vector3> corners, const QColor& color,
                             const QFont& font) const {
    QPolygonF pixels;
    for (const Vector3& corner : corners) pixels << pixelOf(corner);
    painter.setPen(QPen(color, 0.13 * QFontMetricsF(font).height(), Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(pixels);
}

Vector3 pointInPlane(const Transform& plane, double scale, const QPointF& place) {
    return plane * Vector3(place.x() / scale, place.y() / scale, 0);
}

void paintPoseMarker(QPainter& painter, const QPointF& pixel, const QString& label, const QFont& font) {
    const double size = QFontMetricsF(font).height();
    painter.setPen(QPen(theme::paper, 1.5));
    painter.setBrush(theme::emphasis);
    painter.drawEllipse(pixel, 0.33 * size, 0.33 * size);
    if (label.isEmpty()) return;
    painter.setFont(theme::scaled(font, 0.9, true));
    QRectF box = painter.boundingRect(QRectF(pixel + size * QPointF(0.45, -0.2), QSizeF()),
                                      Qt::AlignLeft | Qt::AlignBottom, label);
    if (box.right() > painter.clipBoundingRect().right()) box.moveRight(pixel.x() - 0.45 * size);
    if (box.top() < painter.clipBoundingRect().top()) box.moveTop(pixel.y() + 0.2 * size);
    painter.fillRect(box.adjusted(-1, 1, 1, -1), theme::translucent(theme::paper, 0.7));
    painter.setPen(theme::emphasis);
    painter.drawText(box, label);
}

void paintSingularCurves(QPainter& painter, const QPainterPath& pixels) {
    painter.strokePath(pixels, QPen(theme::paper, 3.4, Qt::SolidLine, Qt::SquareCap, Qt::BevelJoin));
    painter.strokePath(pixels, QPen(theme::error.lighter(125), 1.8, Qt::SolidLine, Qt::SquareCap, Qt::BevelJoin));
}

QPainterPath pathOf(const std::vector<Polyline>& lines, double scale) {
    QPainterPath path;
    for (const Polyline& line : lines) {
        QPolygonF polygon;
        for (const Vector2& point : line) polygon << scale * QPointF(point.x(), point.y());
        path.addPolygon(polygon);
    }
    return path;
}

} // namespace armscope::ui
