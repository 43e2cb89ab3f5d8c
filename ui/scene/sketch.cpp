#include "ui/scene/sketch.h"

#include "ui/widgets/theme.h"

#include <numbers>

namespace armscope::ui {
namespace {

// The third part of a vertex's detail tells the shader what it draws. Above 0 it is a line's half width, and below 0 a
// letter.
constexpr double plainFill = 0;

Vector2 leftOf(const Vector2& direction) { return {direction.y(), -direction.x()}; }

/// By Andrew's monotone chain.
std::vector<Vector2> convexHull(std::vector<Vector2> points) {
    std::ranges::sort(points, {}, [](const Vector2& point) { return std::pair(point.x(), point.y()); });
    std::vector<Vector2> hull;
    for (int side = 0; side < 2; ++side, std::ranges::reverse(points)) {
        const std::size_t start = hull.size();
        for (const Vector2& point : points) {
            while (hull.size() > start + 1 && leftOf(hull.back() - hull[hull.size() - 2]).dot(point - hull.back()) <= 0)
                hull.pop_back();
            hull.push_back(point);
        }
        hull.pop_back();
    }
    return hull;
}

} // namespace

std::vector<Vector3> arcPoints(const Vector3& centre, const Vector3& axis, const Vector3& start, double angle) {
    const int steps = std::clamp(static_cast<int>(std::abs(angle) / 0.1), 2, 130);
    std::vector<Vector3> points;
    for (int step = 0; step <= steps; ++step)
        points.emplace_back(centre + Eigen::AngleAxisd(angle * step / steps, axis) * start);
    return points;
}

QColor Sketch::haloFor(const QColor& color) { return theme::translucent(theme::paper, 0.75 * color.alphaF()); }

QColor Sketch::inked(const QColor& color) const {
    if (!m_isInkOnly || color.rgb() == theme::paper.rgb()) return color;
    return theme::translucent(theme::look() == theme::Look::Light ? Qt::black : Qt::white, color.alphaF());
}

void Sketch::keepClear(const Vector3& from, const Vector3& to) {
    keepClearOf(std::array{m_camera.project(from), m_camera.project(to)});
}

void Sketch::keepClearOf(std::span<const Vector2> pixels) {
    for (std::size_t index = 1; index < pixels.size(); ++index) {
        const Vector2 step = pixels[index] - pixels[index - 1];
        const int count = int(std::min(step.norm() / (0.5 * textHeight()), 100.0)) + 1;
        for (int part = 1; part <= count; ++part) {
            const Vector2 point = pixels[index - 1] + double(part) / count * step;
            if (m_busyPoints.empty() || (point - m_busyPoints.back()).norm() > 0.3 * textHeight())
                m_busyPoints.push_back(point);
        }
    }
}

void Sketch::segment(const Vector2& from, const Vector2& to, double width, const QColor& startColor,
                     const QColor& endColor) {
    if (from == to) return;
    const QColor color = inked(startColor);
    if (m_keepsMarks) {
        m_marks.push_back({VectorMark::Kind::Line, {from, to}, color, width});
        return;
    }
    const double reach = width / 2 + 1;
    const Vector2 side = reach * leftOf((to - from).normalized());
    const std::uint32_t first = m_triangles.add(onScreen(from + side), {reach, 0, width / 2}, color);
    m_triangles.add(onScreen(from - side), {-reach, 0, width / 2}, color);
    m_triangles.add(onScreen(to - side), {-reach, 0, width / 2}, inked(endColor));
    m_triangles.add(onScreen(to + side), {reach, 0, width / 2}, inked(endColor));
    m_triangles.addQuad(first, first + 1, first + 2, first + 3);
}

void Sketch::polyline(std::span<const Vector2> points, double width, const QColor& color, bool isDashed) {
    if (m_keepsMarks) {
        m_marks.push_back({isDashed ? VectorMark::Kind::DashedLine : VectorMark::Kind::Line,
                           {points.begin(), points.end()},
                           inked(color),
                           width});
        return;
    }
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
    if (m_keepsMarks) {
        m_marks.push_back({VectorMark::Kind::Fill, {corners.begin(), corners.end()}, inked(color)});
        return;
    }
    const auto first = std::uint32_t(m_triangles.vertices.size());
    for (const Vector2& corner : corners) m_triangles.add(onScreen(corner), {0, 0, plainFill}, inked(color));
    for (std::uint32_t corner = 2; corner < corners.size(); ++corner)
        m_triangles.indices.insert(m_triangles.indices.end(), {first, first + corner - 1, first + corner});
    for (std::size_t corner = 0; corner < corners.size(); ++corner)
        segment(corners[corner], corners[(corner + 1) % corners.size()], 1, color, color);
}

void Sketch::disc(const Vector2& centre, double radius, const QColor& color) {
    if (m_keepsMarks) {
        m_marks.push_back({VectorMark::Kind::Disc, {centre}, inked(color), radius});
        return;
    }
    const double reach = radius + 1;
    std::uint32_t last = 0;
    for (const Vector2& corner :
         {Vector2(-reach, -reach), Vector2(reach, -reach), Vector2(reach, reach), Vector2(-reach, reach)}) {
        last = m_triangles.add(onScreen(centre + corner), {corner.x(), corner.y(), radius}, inked(color));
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
    if (stroke.hasHalo && !m_keepsMarks)
        polyline(pixels, pixelsOf(stroke.width + 1.6), haloFor(stroke.color), stroke.isDashed);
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
    keepClearOf(pixels);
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
    if (stroke.hasHalo && !m_keepsMarks) {
        polyline(pixels, pixelsOf(stroke.width + 1.6), haloFor(stroke.color), stroke.isDashed);
        convexPolygon(head(pixelsOf(0.7)), haloFor(stroke.color));
    }
    polyline(pixels, pixelsOf(stroke.width), stroke.color, stroke.isDashed);
    convexPolygon(head(0), stroke.color);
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

void Sketch::silhouette(std::span<const Vector3> points, const QColor& fill, const Stroke& outline) {
    std::vector<Vector2> pixels;
    for (const Vector3& point : points) pixels.push_back(m_camera.project(point));
    pixels = convexHull(pixels);
    convexPolygon(pixels, fill);
    pixels.push_back(pixels.front());
    polyline(pixels, pixelsOf(outline.width), outline.color, outline.isDashed);
}

void Sketch::fan(const Vector3& centre, std::span<const Vector3> rim, const QColor& color) {
    std::vector<Vector2> pixels{m_camera.project(centre)};
    for (const Vector3& point : rim) pixels.push_back(m_camera.project(point));
    if (m_keepsMarks) {
        m_marks.push_back({VectorMark::Kind::Fill, pixels, inked(color)});
        return;
    }
    const auto hub = std::uint32_t(m_triangles.vertices.size());
    for (const Vector2& pixel : pixels) {
        const std::uint32_t corner = m_triangles.add(onScreen(pixel), {0, 0, plainFill}, inked(color));
        if (corner > hub + 1) m_triangles.indices.insert(m_triangles.indices.end(), {hub, corner - 1, corner});
    }
}

const Triangles& Sketch::finish() {
    for (const Label& label : std::exchange(m_labels, {})) place(label);
    return m_triangles;
}

} // namespace armscope::ui
