#pragma once

#include "ui/scene/camera.h"
#include "ui/scene/glyph_atlas.h"
#include "ui/scene/solids.h"

namespace armscope::ui {

struct Stroke {
    QColor color;
    /// In pixels at the normal text size.
    double width = 2;
    bool isDashed = false;
    /// A pale rim that keeps the stroke readable over the arm.
    bool hasHalo = true;
};

/// One stroke, fill or text in pixels, for a vector picture.
struct VectorMark {
    enum class Kind { Line, DashedLine, Fill, Disc, Text };
    Kind kind = Kind::Line;
    std::vector<Vector2> points;
    QColor color;
    /// A line's width or a disc's radius.
    double size = 0;
    QString text;
};

/// Flat drawing of things in the world: lines, arrows and labels. They keep their size on screen and have smooth edges,
/// with or without multisampling.
class Sketch {
public:
    Sketch(const Camera& camera, GlyphAtlas& atlas) : m_camera(camera), m_atlas(atlas) {}

    const Camera& camera() const { return m_camera; }
    /// The height of a line of text, in pixels.
    double textHeight() const { return m_atlas.lineHeight(); }

    /// From now on it keeps marks in the place of triangles.
    void keepMarks() { m_keepsMarks = true; }
    const std::vector<VectorMark>& marks() const { return m_marks; }
    /// From now on, every colour but the paper's becomes the ink.
    void useInkOnly() { m_isInkOnly = true; }
    /// Labels keep off this line where they can.
    void keepClear(const Vector3& from, const Vector3& to);

    /// How much of an arrow fits in the view, with room for its label: up to 1, and 1 if it starts outside.
    double shareInView(const Vector3& origin, const Vector3& arrow) const;

    void line(Vector3 from, Vector3 to, const Stroke& stroke);
    /// Fades from the stroke's colour to another.
    void fadingLine(Vector3 from, Vector3 to, const Stroke& stroke, const QColor& endColor);
    /// A solid's edge, with the depth that lets nearer solids hide it.
    void edge(const Solids::Edge& edge);
    void curve(std::span<const Vector3> points, const Stroke& stroke);
    /// A curve with a head at its end. Seen end on, it becomes ⊙ towards the viewer or ⊗ away.
    void arrow(std::span<const Vector3> points, const Stroke& stroke);
    void arrow(const Vector3& from, const Vector3& to, const Stroke& stroke) { arrow(std::array{from, to}, stroke); }
    void dot(const Vector3& centre, double radius, const QColor& color);
    /// The convex outline of the points, filled.
    void silhouette(std::span<const Vector3> points, const QColor& fill, const Stroke& outline);
    /// A translucent sector or other fan of triangles around a point.
    void fan(const Vector3& centre, std::span<const Vector3> rim, const QColor& color);

    /// Beside the point, away from `from` if there is room. Labels are placed in the order in which they were asked
    /// for.
    void label(const QString& text, const Vector3& point, const Vector3& from, const QColor& color);
    /// From this pixel on the baseline.
    void caption(const QString& text, const Vector2& pixel, const QColor& color);

    /// At the bottom left, this many lines up.
    void footer(const QString& text, const QColor& color, int line = 0);
    /// At the top left, wrapped to the view's width, below earlier ones. Labels keep clear of it.
    void headline(const QString& text, const QColor& color);

    /// Places the labels clear of each other and of the arrows, and returns everything.
    const Triangles& finish();
    /// Where finish put each label.
    const std::vector<Eigen::AlignedBox2d>& labelBoxes() const { return m_labelBoxes; }

private:
    struct Label {
        QString text;
        Vector2 anchor;
        Vector2 direction;
        QColor color;
    };

    static Vector3 onScreen(const Vector2& pixel) { return {pixel.x(), pixel.y(), 0}; }
    static QColor haloFor(const QColor& color);
    double pixelsOf(double width) const { return width * textHeight() / 18; }
    bool clipToView(Vector3& from, Vector3& to) const;
    void segment(const Vector2& from, const Vector2& to, double width, const QColor& startColor,
                 const QColor& endColor);
    void polyline(std::span<const Vector2> points, double width, const QColor& color, bool isDashed);
    void convexPolygon(std::span<const Vector2> corners, const QColor& color);
    void disc(const Vector2& centre, double radius, const QColor& color);
    void endOnArrow(const Vector2& centre, bool pointsAtViewer, const Stroke& stroke);
    double widthOf(const QString& text);
    QColor inked(const QColor& color) const;
    /// None in a crowd.
    std::optional<Eigen::AlignedBox2d> roomFor(const Label& label);
    void place(const Label& label);
    void keepClearOf(std::span<const Vector2> pixels);

    const Camera& m_camera;
    GlyphAtlas& m_atlas;
    Triangles m_triangles;
    std::vector<Label> m_labels;
    bool m_keepsMarks = false;
    bool m_isInkOnly = false;
    std::vector<VectorMark> m_marks;
    int m_headlines = 0;
    std::vector<Eigen::AlignedBox2d> m_labelBoxes;
    /// Points along the arrows, which labels should not cover.
    std::vector<Vector2> m_busyPoints;
};

/// Points on the arc that turns `start` about the axis through the centre.
std::vector<Vector3> arcPoints(const Vector3& centre, const Vector3& axis, const Vector3& start, double angle);

} // namespace armscope::ui
