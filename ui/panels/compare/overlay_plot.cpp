#include "ui/panels/compare/overlay_plot.h"

#include "core/base/tolerances.h"
#include "ui/document/job.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/plot_marks.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

OverlayPlot::OverlayPlot(Document& document, QObject* parent)
    : QObject(parent), m_document(document),
      m_plot(new Plot(
          "overlayPlot", [this](QPainter& painter, const QTransform& toPixels) { paintContent(painter, toPixels); },
          [this](QPainter& painter, const QTransform& toPixels) { paintMarkers(painter, toPixels); })),
      m_job(document.messages().newJob(this)) {
    m_plot->setAlone();
    connect(m_plot, &Plot::pointed, this, [this](const QPointF& place, bool isNewPress) {
        // The plane follows the tool, and would turn under the mouse.
        if (isNewPress) m_dragPlane = m_plane;
        emit pointed(pointInPlane(m_dragPlane, scale(), place), isNewPress);
    });
}

void OverlayPlot::setMarks(std::vector<Mark> marks) {
    m_marks = std::move(marks);
    m_plot->refreshMarkers();
}

void OverlayPlot::show(const Transform& plane, const JointValues& pinnedPose) {
    m_pinnedPose = pinnedPose;
    m_plot->refreshMarkers();
    const std::optional<ArmState>& pinned = m_document.pinned();
    const std::array chains{pinned ? pinned->chain() : Chain(), m_document.chain()};
    if (chains == m_chains && plane.isApprox(m_plane, tolerances::sameGeometry) && m_units == m_document.robot().units)
        return;
    m_chains = chains;
    m_plane = plane;
    m_units = m_document.robot().units;
    labelSection(*m_plot, plane, m_units);
    m_job->start([this, chains, plane](Job::Context& context) {
        for (const int cells : {36, 150}) {
            if (cells > 36) context.rest();
            context.deliver([this, regions = std::array{workspaceSection(chains[0], plane, cells, context.effort()),
                                                        workspaceSection(chains[1], plane, cells, context.effort())}] {
                m_regions = regions;
                m_plot->setView(
                    viewAround(regions[0].bounds.merged(regions[1].bounds), m_document.chain().size(), scale()));
            });
        }
    });
}

void OverlayPlot::paintContent(QPainter& painter, const QTransform& toPixels) const {
    const QPainterPath pinned = toPixels.map(pathOf(m_regions[0].outlines, scale()));
    const QPainterPath open = toPixels.map(pathOf(m_regions[1].outlines, scale()));
    painter.fillPath(pinned, theme::tint(theme::counterpart, 0.6));
    painter.fillPath(open, theme::tint(theme::accent, 0.6));
    painter.save();
    painter.setClipPath(pinned, Qt::IntersectClip);
    painter.fillPath(open, theme::tint(theme::steel, 0.35));
    painter.restore();
    painter.strokePath(pinned, QPen(theme::counterpart, 2));
    painter.strokePath(open, QPen(theme::accent, 1.2));
}

void OverlayPlot::paintMarkers(QPainter& painter, const QTransform& toPixels) const {
    const PlaneInPlot view{m_plane, scale(), toPixels};
    const double line = m_plot->fontMetrics().height();
    for (std::size_t index = 0; index < 2; ++index) {
        const JointValues& q = index == 0 ? m_pinnedPose : m_document.q();
        if (q.size() != m_chains.at(index).joints().size()) continue;
        view.paintLinks(painter, linkCorners(m_chains.at(index), rowPlacements(m_chains.at(index), q)),
                        index == 0 ? theme::strong(theme::counterpart, 120) : theme::ink, m_plot->font());
    }
    for (const Mark& mark : m_marks) {
        const double radius = (mark.label.isEmpty() ? 0.09 : 0.24) * line;
        painter.setPen(Qt::NoPen);
        painter.setBrush(mark.color);
        painter.drawEllipse(view.pixelOf(mark.place), radius, radius);
        painter.setPen(mark.color);
        painter.drawText(view.pixelOf(mark.place) + line * QPointF(0.3, -0.2), mark.label);
    }
}

} // namespace armscope::ui
