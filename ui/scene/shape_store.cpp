#include "ui/scene/shape_store.h"

#include "core/base/parallel.h"
#include "core/kinematics/shapes.h"
#include "core/model/limits.h"
#include "ui/document/job.h"

#include <QFileInfo>

#include <atomic>

namespace armscope::ui {
namespace {

/// Of all shapes together, while the arm moves. Software OpenGL draws this many in about the plain arm's time.
constexpr double draftTriangles = 9000;

std::shared_ptr<const Mesh> keptMeshOf(const detail::ShapeMesh& shape) {
    const auto mesh = std::make_shared<Mesh>();
    mesh->addShape(shape);
    return mesh;
}

std::vector<std::shared_ptr<const ShapeStore::Loaded>> loadShapes(const std::vector<Shape>& shapes,
                                                                  const Effort& effort) {
    std::vector<ShapeStore::Loaded> all(shapes.size());
    std::vector<detail::ShapeMesh> meshes(shapes.size());
    std::atomic<std::size_t> triangles = 0;
    detail::parallelFor(shapes.size(), 1, effort, [&](std::size_t index) {
        try {
            if (triangles > limits::triangles) throw InputError("the shapes are past the limit of 3,000,000 triangles");
            meshes[index] = detail::meshOf(shapes[index]);
            triangles += meshes[index].triangleCount();
        } catch (const InputError& error) {
            all[index].fault = QFileInfo(QString::fromStdString(error.place())).fileName() + ": " +
                               QString::fromStdString(error.cause());
        } catch (const std::exception& error) {
            all[index].fault = error.what();
        }
    });
    detail::parallelFor(shapes.size(), 1, effort, [&](std::size_t index) {
        const detail::ShapeMesh& mesh = meshes[index];
        if (mesh.indices.empty()) return;
        const auto share = std::size_t(150 + draftTriangles * double(mesh.triangleCount()) / double(triangles));
        all[index].mesh = {keptMeshOf(mesh),
                           share < mesh.triangleCount() ? keptMeshOf(detail::lighterCopyOf(mesh, share)) : nullptr};
        for (const detail::ShapeMesh::Corner& corner : mesh.corners)
            all[index].bounds.extend(corner.position.cast<double>());
    });
    std::vector<std::shared_ptr<const ShapeStore::Loaded>> kept;
    kept.reserve(all.size());
    for (ShapeStore::Loaded& one : all) kept.push_back(std::make_shared<const ShapeStore::Loaded>(std::move(one)));
    return kept;
}

} // namespace

ShapeStore::ShapeStore(Document& document, QObject* parent)
    : QObject(parent), m_document(document), m_settings(document.settings(), &PageSettings::shapes),
      m_job(new Job(this)) {
    for (const auto signal : {&Document::robotChanged, &Document::exerciseChanged})
        connect(&document, signal, this, &ShapeStore::follow);
    // A mesh that was missing may be there now.
    connect(&document, &Document::opened, this, [this] {
        if (std::erase_if(m_meshes, [](const auto& entry) { return entry.second && !entry.second->mesh.full; }) > 0)
            follow();
    });
    m_settings.onChange(this, [this] { emit loaded(); });
    follow();
}

void ShapeStore::follow() {
    std::map<Key, Shape> wanted;
    const auto note = [&](const Shape& shape) {
        if (!shape.isForCollision) wanted.emplace(keyOf(shape), shape);
    };
    detail::forEachShape(m_document.robot(), note);
    if (const std::optional<ArmState>& exercise = m_document.exercise()) detail::forEachShape(exercise->robot(), note);
    m_misfit = wanted.empty() ? std::nullopt : detail::firstMisfit(m_document.robot(), m_document.chain());
    // Starting an exercise opens an empty table for a moment, and an undo may bring shapes back.
    if (!wanted.empty()) std::erase_if(m_meshes, [&](const auto& entry) { return !wanted.contains(entry.first); });
    std::vector<Shape> missing;
    bool hasNew = false;
    for (const auto& [key, shape] : wanted) {
        const auto [entry, isNew] = m_meshes.try_emplace(key);
        hasNew = hasNew || isNew;
        if (!entry->second) missing.push_back(shape);
    }
    if (!hasNew) return;
    m_job->cancel();
    m_job->start([this, missing](Job::Context& context) {
        context.deliver([this, missing, meshes = loadShapes(missing, context.effort())] {
            for (std::size_t index = 0; index < missing.size(); ++index)
                m_meshes[keyOf(missing[index])] = meshes[index];
            emit loaded();
        });
    });
}

const Robot* ShapeStore::robotWith(const Chain& chain) const {
    if (m_settings->shown == detail::ShownShapes::Hidden || m_meshes.empty()) return nullptr;
    const std::optional<ArmState>& exercise = m_document.exercise();
    for (const ArmState* arm : {&m_document.arm(), exercise ? &*exercise : nullptr}) {
        if (arm && detail::hasShapes(arm->robot()) && arm->chain() == chain) return &arm->robot();
    }
    return nullptr;
}

const ShapeStore::Loaded* ShapeStore::find(const Shape& shape) const {
    const auto entry = m_meshes.find(keyOf(shape));
    return entry == m_meshes.end() ? nullptr : entry->second.get();
}

QString ShapeStore::complaint() const {
    if (!robotWith(m_document.chain())) return {};
    if (m_misfit)
        return *m_misfit == 0 ? tr("The shape of the base no longer fits the table.")
                              : tr("The shape of link %1 no longer fits the table.").arg(*m_misfit);
    QString fault;
    detail::forEachShape(m_document.robot(), [&](const Shape& shape) {
        if (const Loaded* found = find(shape); found && fault.isEmpty()) fault = found->fault;
    });
    return fault.isEmpty() ? fault
                           : tr("A mesh could not be loaded, so a plain link is drawn (%1).").arg(fault.left(110));
}

} // namespace armscope::ui
