#include "ui/scene/layers.h"

#include <QMatrix4x4>

namespace armscope::ui {
namespace {

QMatrix4x4 toQtMatrix(const Eigen::Matrix4d& matrix) {
    const Eigen::Matrix<float, 4, 4, Eigen::RowMajor> rows = matrix.cast<float>();
    return QMatrix4x4(rows.data());
}

Layer flatLayer(const std::shared_ptr<Sketch>& sketch, const Camera& camera, double pixelRatio) {
    QMatrix4x4 fromPixels;
    fromPixels.ortho(0, float(camera.viewport().x()), float(camera.viewport().y()), 0, 1, -1);
    return {{sketch, &sketch->finish()}, {{"toClip", fromPixels}, {"pixelRatio", float(pixelRatio)}}};
}

Layer litLayer(const std::shared_ptr<const Mesh>& mesh, const Camera& camera,
               const std::optional<Eigen::Hyperplane<double, 3>>& cut = std::nullopt) {
    if (!mesh) return {std::make_shared<const Triangles>(), {}};
    const Eigen::Vector3f normal = cut ? Eigen::Vector3f(cut->normal().cast<float>()) : Eigen::Vector3f::Zero();
    return {{mesh, &mesh->triangles()},
            {{"toClip", toQtMatrix(camera.viewProjection() * Transform(Eigen::Translation3d(mesh->origin())).matrix())},
             {"toViewer", toQtMatrix(Transform(camera.orientation().transpose()).matrix())},
             {"cut",
              QVector4D(normal.x(), normal.y(), normal.z(), cut ? float(cut->signedDistance(mesh->origin())) : -1)}}};
}

} // namespace

Layers layersOf(const Drawing& draw, const Camera& camera, GlyphAtlas& atlas, bool hasOutlines) {
    // The layers share the figure, so that no triangles are copied.
    const auto figure = std::make_shared<Figure>(camera, atlas);
    if (hasOutlines) figure->solids.outlineFor(camera.eye());
    draw(*figure);
    const auto outlines = std::make_shared<Sketch>(camera, atlas);
    for (const Mesh::Edge& edge : figure->solids.edges()) outlines->edge(edge);
    return {flatLayer({figure, &figure->ground}, camera, atlas.pixelRatio()),
            litLayer({figure, &figure->solids}, camera),
            flatLayer(outlines, camera, atlas.pixelRatio()),
            litLayer(figure->backdrop, camera, figure->backdropCut),
            litLayer({figure, &figure->glass}, camera),
            flatLayer({figure, &figure->overlay}, camera, atlas.pixelRatio())};
}

} // namespace armscope::ui
