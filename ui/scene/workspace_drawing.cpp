#include "ui/scene/workspace_drawing.h"

#include "core/kinematics/forward.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QObject>

#include <map>
#include <numbers>

namespace armscope::ui {
namespace {

QColor elbowColor(int elbow) { return elbow == 0 ? theme::accent : theme::counterpart; }

/// Level strips, which need no triangulation and cope with holes.
void addStrips(Mesh& mesh, const Region& region, int strips, const QColor& color) {
    const double height = region.bounds.sizes().y() / strips;
    if (!(height > 0)) return;
    const auto levelOf = [&](const Vector2& point) { return (point.y() - region.bounds.min().y()) / height - 0.5; };
    std::map<int, std::vector<double>> crossings;
    for (const Polyline& loop : region.outlines) {
        for (std::size_t index = 1; index < loop.size(); ++index) {
            const double from = levelOf(loop[index - 1]);
            const double to = levelOf(loop[index]);
            for (int strip = std::max(0, qCeil(std::min(from, to)));
                 strip < std::min<double>(strips, std::max(from, to)); ++strip) {
                crossings[strip].push_back(
                    std::lerp(loop[index - 1].x(), loop[index].x(), (strip - from) / (to - from)));
            }
        }
    }
    for (auto& [strip, ends] : crossings) {
        std::ranges::sort(ends);
        const double low = region.bounds.min().y() + strip * height;
        for (std::size_t end = 1; end < ends.size(); end += 2) {
            mesh.addFlatQuad({Vector3(ends[end - 1], low, 0), Vector3(ends[end], low, 0),
                              Vector3(ends[end], low + height, 0), Vector3(ends[end - 1], low + height, 0)},
                             Vector3::UnitZ(), color);
        }
    }
}

} // namespace

KeptMesh sectionMesh(const Region& region, std::span<const Region> wider) {
    const auto meshWith = [&](int strips) {
        const Vector2 centre = region.bounds.isEmpty() ? Vector2::Zero() : Vector2(region.bounds.center());
        auto mesh = std::make_shared<Mesh>(Vector3(centre.x(), centre.y(), 0));
        addStrips(*mesh, region, strips, theme::translucent(theme::accent, 0.16));
        for (std::size_t layer = 0; layer < wider.size(); ++layer) {
            // With the next one as a hole.
            Region lost = wider[layer];
            std::ranges::copy((layer + 1 < wider.size() ? wider[layer + 1] : region).outlines,
                              std::back_inserter(lost.outlines));
            addStrips(*mesh, lost, strips, theme::translucent(theme::lossColor(layer), 0.3));
        }
        return mesh->triangles().indices.empty() ? nullptr : mesh;
    };
    return {meshWith(110), meshWith(28)};
}

std::shared_ptr<const Mesh> workspaceMesh(const WorkspaceSurface& surface, const WorkspaceSurface& lost) {
    auto mesh = std::make_shared<Mesh>(surface.vertices.empty() ? Vector3::Zero() : surface.vertices.front());
    mesh->addSurface(surface, theme::translucent(theme::tint(theme::accent, 0.62), 0.17));
    mesh->addSurface(lost, theme::translucent(theme::tint(theme::error, 0.62), 0.11));
    return mesh;
}

std::shared_ptr<const Mesh> helixMesh(const HelicalWorkspace& helix) {
    auto mesh = std::make_shared<Mesh>(helix.pointAt(std::array{0.0, 0.0}));
    for (const int elbow : {0, 1})
        mesh->addSurface(helix.sheet(elbow), theme::translucent(theme::tint(elbowColor(elbow), 0.85), 0.3));
    return mesh;
}

std::vector<Vector3> extentOf(const Mesh& mesh) {
    std::vector<Vector3> points;
    const std::vector<Vertex>& vertices = mesh.triangles().vertices;
    for (std::size_t vertex = 0; vertex < vertices.size(); vertex += 1 + vertices.size() / 400)
        points.emplace_back(mesh.origin() + vertices[vertex].position.cast<double>());
    return points;
}

void cutBackdrop(Figure& figure, const Transform& plane, const KeptMesh& face) {
    const Vector3 normal = directionOf(plane, Axis::Z);
    const double side = std::copysign(1.0, normal.dot(figure.overlay.camera().eye() - plane.translation()));
    figure.backdropCut.emplace(side * normal, plane.translation());
    figure.cutFace = face;
    figure.cutFacePose = plane;
}

void drawSection(Figure& figure, const Region& section, const Transform& plane) {
    const double shortestStep = figure.finish == Finish::Draft ? 6 * figure.overlay.camera().pixelSize() : 0;
    for (const Polyline& loop : section.outlines) {
        std::vector<Vector3> points;
        for (const Vector2& corner : loop) {
            const Vector3 point = plane * Vector3(corner.x(), corner.y(), 0);
            if (points.empty() || &corner == &loop.back() || (point - points.back()).norm() >= shortestStep)
                points.push_back(point);
        }
        figure.overlay.curve(points, {theme::accent, 1.5, false, false});
    }
}

void drawHelixMarks(Sketch& sketch, const HelicalWorkspace& helix, const Chain& chain, std::span<const double> q,
                    Units units) {
    using std::numbers::pi;
    sketch.headline(QObject::tr("elbow bent to the left"), elbowColor(0));
    sketch.headline(QObject::tr("elbow bent to the right"), elbowColor(1));
    const Vector3 pivot = jointFrames(chain, q).front().translation();
    sketch.arrow(pivot - 1.05 * pi * helix.rise(), pivot + 1.2 * pi * helix.rise(), {theme::ink, 1.5});
    sketch.label("φ", pivot + 1.2 * pi * helix.rise(), pivot, theme::ink);
    for (const double heading : {-pi, pi}) {
        const Vector3 mark = pivot + heading * helix.rise();
        sketch.dot(mark, 3, theme::ink);
        sketch.label(briefNumberText(fromSi(heading, Quantity::Angle, units), 3) + suffixOf(Quantity::Angle, units),
                     mark, mark + sketch.camera().orientation().col(0), theme::ink);
    }
    const Vector3 tool = toolPose(chain, q).translation();
    sketch.line(tool, helix.pointAt(q), {theme::emphasis, 1.5, true});
    sketch.dot(helix.pointAt(q), 5.5, theme::emphasis);
    sketch.label("(x, y, φ)", helix.pointAt(q), tool, theme::emphasis);
}

} // namespace armscope::ui
