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
    return {{Batch{{sketch, &sketch->finish()}}}, {{"toClip", fromPixels}, {"pixelRatio", float(pixelRatio)}}};
}

/// Like the solids, it is placed relative to the camera's target.
Batch batchOf(const std::shared_ptr<const Mesh>& mesh, const Transform& pose, const Camera& camera,
              const QColor& tint) {
    static const auto nothing = std::make_shared<const Triangles>();
    if (!mesh) return {nothing};
    return {{mesh, &mesh->triangles()}, {instanceOf(pose.linear(), pose * mesh->origin() - camera.target(), tint)}};
}

/// The full mesh and the draft each have a batch, so that both stay on the GPU.
std::vector<Batch> batchesOf(const KeptMesh& mesh, const Transform& pose, const Camera& camera, Finish finish,
                             const QColor& tint = Qt::white) {
    std::vector<Batch> batches{batchOf(mesh.full, pose, camera, tint), batchOf(mesh.draft, pose, camera, tint)};
    batches[finish == Finish::Draft && mesh.draft ? 0 : 1].instances.clear();
    return batches;
}

std::vector<Batch> batchesOf(const Solids& solids) {
    std::vector<Batch> batches;
    for (const UnitShape shape : {UnitShape::Cylinder, UnitShape::Sphere, UnitShape::Box, UnitShape::Ellipsoid})
        batches.push_back({trianglesOf(shape), solids.instances(shape)});
    return batches;
}

Layer litLayer(std::vector<Batch> batches, const Camera& camera,
               const std::optional<Eigen::Hyperplane<double, 3>>& cut = std::nullopt) {
    const Eigen::Vector3f normal = cut ? Eigen::Vector3f(cut->normal().cast<float>()) : Eigen::Vector3f::Zero();
    return {
        std::move(batches),
        {{"toClip", toQtMatrix(camera.viewProjection() * Transform(Eigen::Translation3d(camera.target())).matrix())},
         {"toViewer", toQtMatrix(Transform(camera.orientation().transpose()).matrix())},
         {"cut",
          QVector4D(normal.x(), normal.y(), normal.z(), cut ? float(cut->signedDistance(camera.target())) : -1)}}};
}

} // namespace

Layers layersOf(const Drawing& draw, const Camera& camera, GlyphAtlas& atlas, Finish finish) {
    // The layers share the figure, so that no triangles are copied.
    const auto figure = std::make_shared<Figure>(camera, atlas, finish);
    if (finish == Finish::Full) figure->solids.outlineFor(camera.eye());
    draw(*figure);
    const auto outlines = std::make_shared<Sketch>(camera, atlas);
    for (const Solids::Edge& edge : figure->solids.edges()) outlines->edge(edge);
    std::vector<Batch> glass = batchesOf(figure->glass);
    std::ranges::move(batchesOf(figure->cutFace, figure->cutFacePose, camera, finish), std::back_inserter(glass));
    std::vector<Batch> solids = batchesOf(figure->solids);
    std::vector<Batch> seeThrough;
    for (const PlacedMesh& placed : figure->meshes)
        std::ranges::move(batchesOf(placed.mesh, placed.pose, camera, finish, placed.tint),
                          std::back_inserter(placed.tint.alpha() == 255 ? solids : seeThrough));
    return {flatLayer({figure, &figure->ground}, camera, atlas.pixelRatio()),
            litLayer(std::move(solids), camera),
            flatLayer(outlines, camera, atlas.pixelRatio()),
            litLayer(std::move(seeThrough), camera),
            litLayer(batchesOf(figure->backdrop, Transform::Identity(), camera, finish), camera, figure->backdropCut),
            litLayer(std::move(glass), camera),
            flatLayer({figure, &figure->overlay}, camera, atlas.pixelRatio())};
}

} // namespace armscope::ui
