#pragma once

#include "ui/document/document.h"
#include "ui/scene/figure.h"

namespace armscope::ui {

class Job;

/// The meshes of the open robot's shapes and of an exercise's. They are read off the GUI thread.
class ShapeStore : public QObject {
    Q_OBJECT

public:
    ShapeStore(Document& document, QObject* parent);

    /// The robot with shapes to show that has this chain. Null if there is none.
    const Robot* robotWith(const Chain& chain) const;
    bool isSeeThrough() const { return m_settings->shown == detail::ShownShapes::SeeThrough; }

    struct Loaded {
        KeptMesh mesh;
        Eigen::AlignedBox3d bounds;
        /// Why there is no mesh.
        QString fault;
    };
    /// Null while it is being read.
    const Loaded* find(const Shape& shape) const;

    /// What is wrong with the open robot's shapes, as a sentence. Empty if nothing is, or they are hidden.
    QString complaint() const;

signals:
    void loaded();

private:
    /// All of a shape that its mesh depends on.
    using Key = std::tuple<ShapeKind, std::string, std::array<double, 3>, std::optional<std::array<double, 3>>>;
    static Key keyOf(const Shape& shape) { return {shape.kind, shape.file, shape.size, shape.color}; }

    void follow();

    Document& m_document;
    SettingsOf<detail::ShapeSettings> m_settings;
    Job* m_job;
    /// Null for one that is on its way.
    std::map<Key, std::shared_ptr<const Loaded>> m_meshes;
    std::optional<std::size_t> m_misfit;
};

} // namespace armscope::ui
