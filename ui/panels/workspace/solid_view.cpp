#include "ui/panels/workspace/solid_view.h"

#include "ui/document/job.h"
#include "ui/scene/workspace_drawing.h"

namespace armscope::ui {

SolidView::SolidView(Document& document, QObject* parent)
    : QObject(parent), m_document(document), m_job(new Job(this)) {
    connect(m_job, &Job::failed, &document, &Document::refused);
    connect(&document, &Document::opened, this, [this] { m_wantsFit = true; });
}

void SolidView::show(Kind kind, const Chain& chain) {
    if (kind == m_kind && (kind == Kind::Nothing || m_chain == chain)) return;
    const bool isNewKind = std::exchange(m_kind, kind) != kind;
    m_wantsFit = m_wantsFit || isNewKind;
    m_chain = chain;
    m_helix = kind == Kind::Helix ? HelicalWorkspace::of(m_document.chain()) : std::nullopt;
    if (kind == Kind::Surface) {
        m_job->start(
            [this, chain](Job::Context& context) {
                for (const int cells : {14, 34}) {
                    if (cells > 14) context.rest();
                    context.deliver([this, mesh = workspaceMesh(workspaceSurface(chain, cells, context.effort()))] {
                        showMesh(mesh);
                    });
                }
            },
            2);
        return;
    }
    m_job->cancel();
    showMesh(m_helix ? helixMesh(*m_helix) : nullptr);
    if (m_helix && isNewKind) emit m_document.sceneExtras().wantsDepth();
}

void SolidView::showMesh(const std::shared_ptr<const Mesh>& mesh) {
    m_mesh = mesh;
    SceneExtras& extras = m_document.sceneExtras();
    if (mesh) extras.set(this, {[this](Figure& figure) { draw(figure); }, extentOf(*mesh), true});
    else extras.remove(this);
    if (std::exchange(m_wantsFit, false)) emit extras.wantsFit();
}

void SolidView::setSection(const Region& section, const Transform& plane, bool cutsAway) {
    if (m_kind != Kind::Surface) return;
    m_section = section;
    m_plane = plane;
    m_cutsAway = cutsAway;
    emit m_document.sceneExtras().changed();
}

void SolidView::draw(Figure& figure) const {
    figure.backdrop = m_mesh;
    if (m_helix) drawHelixMarks(figure.overlay, *m_helix, m_document.chain(), m_document.q(), m_document.robot().units);
    else if (m_kind == Kind::Surface) drawSection(figure, m_section, m_plane, m_cutsAway);
}

} // namespace armscope::ui
