#pragma once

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
    void show(Kind kind, const Chain& chain);
    void setSection(const Region& section, const Transform& plane, bool cutsAway);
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
    std::optional<WorkspaceSurface> m_surface;
    std::optional<WorkspaceSurface> m_draftSurface;
    KeptMesh m_mesh;
    bool m_wantsFit = false;
    Region m_section;
    KeptMesh m_face;
    Transform m_plane = Transform::Identity();
    bool m_cutsAway = false;
};

} // namespace armscope::ui
