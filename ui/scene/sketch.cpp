#include "ui/scene/sketch.h"

#include "core/base/tolerances.h"
#include "ui/widgets/theme.h"

#include <numbers>

namespace armscope::ui {
namespace {

// The third part of a vertex's detail tells the shader what it draws. Above 0 it is a line's half width.
constexpr double plainFill = 0;
constexpr double glyphLetter = -1;
constexpr double glyphHalo = -2;

Vector3 onScreen(const Vector2& pixel) { return {pixel.x(), pixel.y(), 0}; }

Vector2 leftOf(const Vector2& direction) { return {direction.y(), -direction.x()}; }

QColor haloFor(const QColor& color) { return theme::translucent(theme::paper, 0.75 * color.alphaF()); }

} // namespace

std::vector<Vector3> arcPoints(const Vector3& centre, const Vector3& axis, const Vector3& start, double angle) {
    const int steps = std::clamp(static_cast<int>(std::abs(angle) / 0.1), 2, 130);
    std::vector<Vector3> points;
    for (int step = 0; step <= steps; ++step)
        points.emplace_back(centre + Eigen::AngleAxisd(angle * step / steps, axis) * start);
    return points;
}

void Sketch::segment(const Vector2& from, const Vector2& to, double width, const QColor& color,
                     const QColor& endColor) {
    if (from == to) return;
    const double reach = width / 2 + 1;
    const Vector2 side = reach * leftOf((to - from).normalized());
    const std::uint32_t first = m_triangles.add(onScreen(from + side), {reach, 0, width / 2}, color);
    m_triangles.add(onScreen(from - side), {-reach, 0, width / 2}, color);
    m_triangles.add(onScreen(to - side), {-reach, 0, width / 2}, endColor);
    m_triangles.add(onScreen(to + side), {reach, 0, width / 2}, endColor);
    m_triangles.addQuad(first, first + 1, first + 2, first + 3);
}

void Sketch::polyline(std::span<const Vector2> points, double width, const QColor& color, bool isDashed) {
    const double period = 0.6 * textHeight();
    double travelled = 0;
    for (std::size_t index = 1; index < points.size(); ++index) {
        const Vector2& from = points[index - 1];
        const double length = (points[index] - from).norm();
        if (!isDashed || length > 500 * period) {
            segment(from, points[index], width, color, color);
            continue;
        }
        const auto at = [&](double distance) -> Vector2 {
            return from + (points[index] - from) * std::clamp((distance - travelled) / length, 0.0, 1.0);
        };
        for (int dash = static_cast<int>(travelled / period); length > 0 && dash * period < travelled + length;
             ++dash) {
            segment(at(dash * period), at((dash + 0.6) * period), width, color, color);
        }
        travelled += length;
    }
}

void Sketch::convexPolygon(std::span<const Vector2> corners, const QColor& color) {
    const auto first = std::uint32_t(m_triangles.vertices.size());
    for (const Vector2& corner : corners) m_triangles.add(onScreen(corner), {0, 0, plainFill}, color);
    for (std::uint32_t corner = 2; corner < corners.size(); ++corner)
        m_triangles.indices.insert(m_triangles.indices.end(), {first, first + corner - 1, first + corner});
    for (std::size_t corner = 0; corner < corners.size(); ++corner)
        segment(corners[corner], corners[(corner + 1) % corners.size()], 1, color, color);
}

void Sketch::disc(const Vector2& centre, double radius, const QColor& color) {
    const double reach = radius + 1;
    std::uint32_t last = 0;
    for (const Vector2& corner :
         {Vector2(-reach, -reach), Vector2(reach, -reach), Vector2(reach, reach), Vector2(-reach, reach)}) {
        last = m_triangles.add(onScreen(centre + corner), {corner.x(), corner.y(), radius}, color);
    }
    m_triangles.addQuad(last - 3, last - 2, last - 1, last);
}

bool Sketch::clipToView(Vector3& from, Vector3& to) const {
    const double fromBeyond = m_camera.nearness(from) - m_camera.nearestVisible();
    const double toBeyond = m_camera.nearness(to) - m_camera.nearestVisible();
    if (fromBeyond > 0 && toBeyond > 0) return false;
    if (fromBeyond > 0 || toBeyond > 0)
        (fromBeyond > 0 ? from : to) = from + (to - from) * fromBeyond / (fromBeyond - toBeyond);
    return true;
}

double Sketch::shareInView(const Vector3& origin, const Vector3& arrow) const {
    const Vector2 margin = Vector2::Constant(0.6 * textHeight());
    const Eigen::AlignedBox2d room(margin, m_camera.viewport() - margin);
    const Vector2 from = m_camera.project(origin);
    if (!room.contains(from)) return 1;
    const Vector2 to = m_camera.project(origin + arrow);
    double share = 1;
    for (const int axis : {0, 1}) {
        const double end = std::clamp(to[axis], room.min()[axis], room.max()[axis]);
        if (end != to[axis]) share = std::min(share, (end - from[axis]) / (to[axis] - from[axis]));
    }
    return share;
}

void Sketch::line(Vector3 from, Vector3 to, const Stroke& stroke) {
    if (clipToView(from, to)) curve(std::array{from, to}, stroke);
}

void Sketch::fadingLine(Vector3 from, Vector3 to, const Stroke& stroke, const QColor& endColor) {
    if (clipToView(from, to))
        segment(m_camera.project(from), m_camera.project(to), pixelsOf(stroke.width), stroke.color, endColor);
}

void Sketch::edge(const Solids::Edge& edge) {
    const std::size_t first = m_triangles.vertices.size();
    const QColor color = edge.color.darker(185);
    segment(m_camera.project(edge.from), m_camera.project(edge.to), pixelsOf(1.15), color, color);
    for (std::size_t corner = first; corner < m_triangles.vertices.size(); ++corner) {
        // A little nearer than the solid, whose own surface would otherwise cover half of the line.
        const double nearness =
            m_camera.nearness(corner < first + 2 ? edge.from : edge.to) + pixelsOf(3) * m_camera.pixelSize();
        m_triangles.vertices[corner].position.z() = float(m_camera.depthAt(nearness));
    }
}

void Sketch::curve(std::span<const Vector3> points, const Stroke& stroke) {
    std::vector<Vector2> pixels;
    for (const Vector3& point : points) pixels.push_back(m_camera.project(point));
    if (stroke.hasHalo) polyline(pixels, pixelsOf(stroke.width + 1.6), haloFor(stroke.color), stroke.isDashed);
    polyline(pixels, pixelsOf(stroke.width), stroke.color, stroke.isDashed);
}

void Sketch::arrow(std::span<const Vector3> points, const Stroke& stroke) {
    std::vector<Vector2> pixels;
    double length = 0;
    for (const Vector3& point : points) {
        pixels.push_back(m_camera.project(point));
        if (pixels.size() > 1) length += (pixels.back() - pixels[pixels.size() - 2]).norm();
    }
    const Vector3 whole = points.back() - points.front();
    if (points.size() == 2 && length < 0.12 * whole.norm() / m_camera.pixelSize()) {
        endOnArrow(pixels.front(), m_camera.nearness(points.back()) > m_camera.nearness(points.front()), stroke);
        return;
    }
    if (length < 1) return;

    const Vector2 tip = pixels.back();
    const double headLength = std::min(pixelsOf(6 + 2 * stroke.width), 0.7 * length);
    while (pixels.size() > 1 && (pixels.back() - tip).norm() < headLength) pixels.pop_back();
    const Vector2 along = (tip - pixels.back()).normalized();
    const Vector2 neck = tip - headLength * along;
    pixels.push_back(neck);
    const auto head = [&](double grown) {
        const Vector2 side = (0.36 * headLength + 1.4 * grown) * leftOf(along);
        return std::array<Vector2, 3>{tip + 2.5 * grown * along, neck - grown * along + side,
                                      neck - grown * along - side};
    };
    if (stroke.hasHalo) {
        polyline(pixels, pixelsOf(stroke.width + 1.6), haloFor(stroke.color), stroke.isDashed);
        convexPolygon(head(pixelsOf(0.7)), haloFor(stroke.color));
    }
    polyline(pixels, pixelsOf(stroke.width), stroke.color, stroke.isDashed);
    convexPolygon(head(0), stroke.color);
    for (const double share : {0.25, 0.5, 0.75, 1.0}) {
        m_busyPoints.push_back(points.size() == 2
                                   ? Vector2(pixels[0] + share * (tip - pixels[0]))
                                   : m_camera.project(points[std::size_t(share * double(points.size() - 1))]));
    }
}

void Sketch::endOnArrow(const Vector2& centre, bool pointsAtViewer, const Stroke& stroke) {
    const double radius = pixelsOf(6.5);
    disc(centre, radius, stroke.color);
    disc(centre, radius - pixelsOf(1.6), theme::paper);
    if (pointsAtViewer) {
        disc(centre, pixelsOf(2.2), stroke.color);
    } else {
        for (const Vector2& arm : {Vector2(0.6, 0.6), Vector2(0.6, -0.6)})
            segment(centre - radius * arm, centre + radius * arm, pixelsOf(1.5), stroke.color, stroke.color);
    }
}

void Sketch::dot(const Vector3& centre, double radius, const QColor& color) {
    disc(m_camera.project(centre), pixelsOf(radius), color);
}

void Sketch::fan(const Vector3& centre, std::span<const Vector3> rim, const QColor& color) {
    const std::uint32_t hub = m_triangles.add(onScreen(m_camera.project(centre)), {0, 0, plainFill}, color);
    for (const Vector3& point : rim) {
        const std::uint32_t corner = m_triangles.add(onScreen(m_camera.project(point)), {0, 0, plainFill}, color);
        if (corner > hub + 1) m_triangles.indices.insert(m_triangles.indices.end(), {hub, corner - 1, corner});
    }
}

void Sketch::label(const QString& text, const Vector3& point, const Vector3& from, const QColor& color) {
    const Vector2 anchor = m_camera.project(point);
    const Vector2 away = anchor - m_camera.project(from);
    const bool isEndOn = away.norm() <= 0.12 * (point - from).norm() / m_camera.pixelSize();
    const Vector2 direction = isEndOn ? Vector2(-0.7, 0.7) : away.normalized();
    m_labels.push_back({text, isEndOn ? Vector2(anchor - away + pixelsOf(7) * direction) : anchor, direction, color});
}

void Sketch::caption(const QString& text, const Vector2& pixel, const QColor& color) {
    const double ratio = m_atlas.pixelRatio();
    for (const double layer : {glyphHalo, glyphLetter}) {
        Vector2 pen = pixel;
        for (const QChar character : text) {
            const GlyphAtlas::Glyph& glyph = m_atlas.glyph(character);
            // On whole pixels, letters stay sharp.
            const Vector2 corner =
                (ratio * pen).array().round() / ratio + Eigen::Array2d(glyph.box.left(), glyph.box.top());
            std::uint32_t last = 0;
            for (const Vector2& share : {Vector2(0, 0), Vector2(1, 0), Vector2(1, 1), Vector2(0, 1)}) {
                const Vector2 inside = share.cwiseProduct(Vector2(glyph.source.width(), glyph.source.height()));
                const Vector2 texel = (Vector2(glyph.source.x(), glyph.source.y()) + inside) / m_atlas.image().width();
                last = m_triangles.add(onScreen(corner + inside / ratio), {texel.x(), texel.y(), layer},
                                       layer == glyphHalo ? haloFor(color) : color);
            }
            m_triangles.addQuad(last - 3, last - 2, last - 1, last);
            pen.x() += glyph.advance;
        }
    }
}

double Sketch::widthOf(const QString& text) {
    double width = 0;
    for (const QChar character : text) width += m_atlas.glyph(character).advance;
    return width;
}

void Sketch::headline(const QString& text, const QColor& color) {
    for (QStringList words = text.split(' '); !words.isEmpty();) {
        QString line = words.takeFirst();
        while (!words.isEmpty() && widthOf(line + ' ' + words.front()) < m_camera.viewport().x() - textHeight())
            line += ' ' + words.takeFirst();
        const Vector2 corner = textHeight() * Vector2(0.5, 0.3 + m_headlines++);
        m_labelBoxes.emplace_back(corner, corner + Vector2(widthOf(line), textHeight()));
        caption(line, corner + Vector2(0, 0.8 * textHeight()), color);
    }
}

void Sketch::place(const Label& label) {
    const Eigen::AlignedBox2d view(Vector2::Zero(), m_camera.viewport());
    if (!view.contains(label.anchor)) return;
    const Vector2 size(widthOf(label.text) + 2, 0.95 * textHeight());

    Eigen::AlignedBox2d best;
    double leastCost = std::numeric_limits<double>::infinity();
    for (int ring = 0; ring < 4 && leastCost > ring; ++ring) {
        for (const int eighths : {0, 1, -1, 2, -2, 3, -3, 4}) {
            const Vector2 direction = Eigen::Rotation2Dd(eighths * std::numbers::pi / 4) * label.direction;
            // A letter tucks in by its arrow's tip. Longer text stands wholly beyond the line that it describes.
            const double toEdge =
                label.text.size() <= 3
                    ? (size.array() / 2 / direction.array().abs().max(tolerances::invisible)).minCoeff()
                    : direction.cwiseAbs().dot(size / 2);
            const Vector2 centre = label.anchor + direction * (toEdge + pixelsOf(2) + 0.6 * ring * textHeight());
            const Eigen::AlignedBox2d box(centre - size / 2, centre + size / 2);
            double cost = ring + 0.2 * std::abs(eighths) + (view.contains(box) ? 0 : 20);
            for (const Eigen::AlignedBox2d& other : m_labelBoxes) {
                if (box.intersects(other)) cost += 10 + 30 * box.intersection(other).volume() / box.volume();
            }
            cost += 0.9 * double(std::ranges::count_if(m_busyPoints,
                                                       [&](const Vector2& point) { return box.contains(point); }));
            if (cost < leastCost) std::tie(leastCost, best) = std::pair(cost, box);
        }
    }
    // In a crowd, no label is better than one on top of another.
    if (leastCost > 25) return;
    m_labelBoxes.push_back(best);
    // Words and numbers that stand apart say by a line what they belong to.
    const Vector2 nearest = label.anchor.cwiseMax(best.min()).cwiseMin(best.max());
    if (label.text.size() > 2 && (nearest - label.anchor).norm() > 0.85 * textHeight())
        segment(label.anchor, nearest, pixelsOf(1), label.color, label.color);
    caption(label.text, best.min() + Vector2(1, 0.68 * textHeight()), label.color);
}

const Triangles& Sketch::finish() {
    for (const Label& label : std::exchange(m_labels, {})) place(label);
    return m_triangles;
}

} // namespace armscope::ui
