#include "ui/panels/workspace/solid_view.h"

#include "core/workspace/losses.h"
#include "ui/document/job.h"
#include "ui/scene/workspace_drawing.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

SolidView::SolidView(Document& document, QObject* parent)
    : QObject(parent), m_document(document), m_job(document.messages().newJob(this)) {
    connect(&document, &Document::opened, this, [this] { m_wantsFit = true; });
    theme::onChange(this, [this] {
        makeMesh();
        m_face = sectionMesh(m_section, m_wider);
    });
}

void SolidView::show(Kind kind, const Chain& chain, const std::shared_ptr<const detail::CollisionModel>& collisions) {
    if (kind == m_kind && (kind == Kind::Nothing || (m_chain == chain && m_collisions == collisions))) return;
    m_collisions = collisions;
    const bool isNewKind = std::exchange(m_kind, kind) != kind;
    m_wantsFit = m_wantsFit || isNewKind;
    m_chain = chain;
    m_helix = kind == Kind::Helix ? HelicalWorkspace::of(m_document.chain()) : std::nullopt;
    if (kind == Kind::Surface) {
        m_job->start(
            [this, chain, collisions](Job::Context& context) {
                constexpr int draftCells = 14;
                for (const int cells : {draftCells, 34}) {
                    const bool isDraft = cells == draftCells;
                    if (!isDraft) context.rest();
                    context.deliver([this, isDraft,
                                     surface = collisions
                                                   ? detail::freeAndLostSurfaces(collisions->onChain(chain), cells,
                                                                                 isDraft, context.effort())
                                                   : Surfaces(workspaceSurface(chain, cells, context.effort()), {})] {
                        m_surface = surface;
                        if (isDraft) m_draftSurface = surface;
                        showMesh();
                    });
                }
            },
            2);
        return;
    }
    m_job->cancel();
    m_surface.reset();
    m_draftSurface.reset();
    showMesh();
    if (m_helix && isNewKind) m_document.sceneExtras().requestDepth();
}

void SolidView::makeMesh() {
    m_mesh.full = m_helix     ? helixMesh(*m_helix)
                  : m_surface ? workspaceMesh(m_surface->first, m_surface->second)
                              : nullptr;
    m_mesh.draft = m_draftSurface ? workspaceMesh(m_draftSurface->first, m_draftSurface->second) : nullptr;
}

void SolidView::showMesh() {
    makeMesh();
    SceneExtras& extras = m_document.sceneExtras();
    if (m_mesh.full)
        extras.set(this, {.draw = [this](Figure& figure) { draw(figure); },
                          .extent = extentOf(*m_mesh.full),
                          .mutesFrames = true,
                          .needsArm = true});
    else extras.remove(this);
    if (std::exchange(m_wantsFit, false)) extras.suggestFit();
}

void SolidView::setSection(const Region& section, const std::vector<Region>& wider, const Transform& plane,
                           bool cutsAway) {
    if (m_kind != Kind::Surface) return;
    if (section.outlines != m_section.outlines) {
        m_section = section;
        m_wider = wider;
        m_face = sectionMesh(section, wider);
    }
    m_plane = plane;
    m_cutsAway = cutsAway;
    m_document.sceneExtras().redraw();
}

void SolidView::draw(Figure& figure) const {
    figure.backdrop = m_mesh;
    if (m_helix) drawHelixMarks(figure.overlay, *m_helix, m_document.chain(), m_document.q(), m_document.robot().units);
    if (m_kind != Kind::Surface) return;
    if (m_cutsAway) cutBackdrop(figure, m_plane, m_face);
    drawSection(figure, m_section, m_plane);
}

} // namespace armscope::ui
