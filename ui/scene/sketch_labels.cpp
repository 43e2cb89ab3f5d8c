// The text of a Sketch, and where its labels go.

#include "core/base/tolerances.h"
#include "ui/scene/sketch.h"

#include <numbers>

namespace armscope::ui {
namespace {

// For the shader, in the third part of a vertex's detail.
constexpr double glyphLetter = -1;
constexpr double glyphHalo = -2;

/// How far a label may stand from what it names, in steps of half a line.
constexpr int labelRings = 10;

} // namespace

void Sketch::label(const QString& text, const Vector3& point, const Vector3& from, const QColor& color) {
    const Vector2 anchor = m_camera.project(point);
    const Vector2 away = anchor - m_camera.project(from);
    const bool isEndOn = away.norm() <= 0.12 * (point - from).norm() / m_camera.pixelSize();
    // Two frames of one name in one place, such as a student's frame 0 and the given one.
    if (std::ranges::any_of(
            m_labels, [&](const Label& other) { return other.text == text && (other.anchor - anchor).norm() < 1; }))
        return;
    const Vector2 direction = isEndOn ? Vector2(-0.7, 0.7) : away.normalized();
    m_labels.push_back({text, isEndOn ? Vector2(anchor - away + pixelsOf(7) * direction) : anchor, direction, color});
}

void Sketch::caption(const QString& text, const Vector2& pixel, const QColor& color) {
    if (m_keepsMarks) {
        m_marks.push_back({VectorMark::Kind::Text, {pixel}, inked(color), 0, text});
        return;
    }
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
                                       layer == glyphHalo ? haloFor(color) : inked(color));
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

void Sketch::footer(const QString& text, const QColor& color, int line) {
    caption(text, {0.5 * textHeight(), m_camera.viewport().y() - (0.5 + 1.1 * line) * textHeight()}, color);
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

std::optional<Eigen::AlignedBox2d> Sketch::roomFor(const Label& label) {
    const Eigen::AlignedBox2d view(Vector2::Zero(), m_camera.viewport());
    const Vector2 size(widthOf(label.text) + 4, textHeight());
    std::optional<Eigen::AlignedBox2d> best;
    double leastCost = std::numeric_limits<double>::infinity();
    for (int ring = 0; ring < labelRings && leastCost > ring; ++ring) {
        for (int sixteenths = -7; sixteenths <= 8; ++sixteenths) {
            const Vector2 direction = Eigen::Rotation2Dd(sixteenths * std::numbers::pi / 8) * label.direction;
            // A letter tucks in by its arrow's tip. Longer text stands wholly beyond the line that it describes.
            const double toEdge =
                label.text.size() <= 3
                    ? (size.array() / 2 / direction.array().abs().max(tolerances::invisible)).minCoeff()
                    : direction.cwiseAbs().dot(size / 2);
            const Vector2 centre = label.anchor + direction * (toEdge + pixelsOf(1.5) + 0.5 * ring * textHeight());
            const Eigen::AlignedBox2d box(centre - size / 2, centre + size / 2);
            double cost = ring + 0.12 * std::abs(sixteenths);
            if (cost >= leastCost || !view.contains(box) ||
                std::ranges::any_of(m_labelBoxes, [&](const auto& other) { return box.intersects(other); }))
                continue;
            cost += 1.2 * double(std::ranges::count_if(m_busyPoints,
                                                       [&](const Vector2& point) { return box.contains(point); }));
            if (cost < leastCost) std::tie(leastCost, best) = std::pair(cost, box);
        }
    }
    return best;
}

void Sketch::place(const Label& label) {
    if (!Eigen::AlignedBox2d(Vector2::Zero(), m_camera.viewport()).contains(label.anchor)) return;
    // No label is better than one on top of another.
    const std::optional<Eigen::AlignedBox2d> box = roomFor(label);
    if (!box) return;
    m_labelBoxes.push_back(*box);
    // One that stands apart says by a line what it belongs to.
    const Vector2 nearest = label.anchor.cwiseMax(box->min()).cwiseMin(box->max());
    if ((nearest - label.anchor).norm() >
        0.7 * textHeight() + 0.2 * std::max(0.0, box->sizes().x() - 2 * textHeight())) {
        segment(label.anchor, nearest, pixelsOf(0.8), label.color, label.color);
        keepClearOf(std::array{label.anchor, nearest});
    }
    caption(label.text, box->min() + Vector2(2, 0.7 * textHeight()), label.color);
}

} // namespace armscope::ui
