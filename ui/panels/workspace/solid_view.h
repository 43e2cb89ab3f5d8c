#pragma once

#include "core/collision/collision_model.h"
#include "core/workspace/helix.h"
#include "core/workspace/region.h"
#include "ui/document/document.h"
#include "ui/scene/figure.h"

namespace armscope::ui {

class Job;

/// The workspace in the 3D view: its surface with the section, or a planar RR's helix.
class SolidView : public QObject {
    Q_OBJECT

public:
    enum class Kind { Nothing, Surface, Helix };

    SolidView(Document& document, QObject* parent);

    /// `chain` may have joints held. Nothing is computed again unless it or the kind is new.
    void show(Kind kind, const Chain& chain, const std::shared_ptr<const detail::CollisionModel>& collisions = {});
    void setSection(const Region& section, const std::vector<Region>& wider, const Transform& plane, bool cutsAway);
    void forget() { m_chain.reset(); }

private:
    void makeMesh();
    void showMesh();
    void draw(Figure& figure) const;

    Document& m_document;
    Job* m_job;
    Kind m_kind = Kind::Nothing;
    std::optional<Chain> m_chain;
    std::optional<HelicalWorkspace> m_helix;
    std::shared_ptr<const detail::CollisionModel> m_collisions;
    /// What is kept, and what is lost to collisions.
    using Surfaces = std::pair<WorkspaceSurface, WorkspaceSurface>;
    std::optional<Surfaces> m_surface;
    std::optional<Surfaces> m_draftSurface;
    KeptMesh m_mesh;
    bool m_wantsFit = false;
    Region m_section;
    std::vector<Region> m_wider;
    KeptMesh m_face;
    Transform m_plane = Transform::Identity();
    bool m_cutsAway = false;
};

} // namespace armscope::ui
