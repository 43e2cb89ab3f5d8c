#include "ui/panels/workspace/configuration_map.h"

#include "core/base/tolerances.h"
#include "core/ik/follow.h"
#include "core/workspace/obstacle_maps.h"
#include "ui/document/job.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/plot_marks.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

ConfigurationMap::ConfigurationMap(Document& document, QObject* parent)
    : QObject(parent), m_document(document),
      m_plot(new Plot(
          "configurationPlot",
          [this](QPainter& painter, const QTransform& toPixels) { paintContent(painter, toPixels); },
          [this](QPainter& painter, const QTransform& toPixels) {
              if (!hasMap()) return;
              const JointValues q = inJointRanges(m_document.chain(), m_document.q());
              paintPoseMarker(painter, toPixels.map(axes().placeOf(q)), {}, m_plot->font());
          })),
      m_job(document.messages().newJob(this)) {
    m_plot->setToolTip(
        tr("Configuration space: each point is a pose, with the other joints as they are.\nIt has an obstacle's colour "
           "where the arm hits that, and is yellow where the arm hits itself.\nClick or drag to move the arm."));
    m_plot->setReadout([this](const QPointF& place) {
        const std::vector<detail::BodyPair> hits =
            hasMap() ? m_shown.model->contacts(poseAt(place)) : std::vector<detail::BodyPair>();
        return hits.empty() ? tr("free") : QString::fromStdString(m_shown.model->hitsText(hits));
    });
    connect(m_plot, &Plot::pointed, this, [this](const QPointF& place, bool isNewPress) {
        if (isNewPress) m_drag = m_document.newGesture();
        if (hasMap()) m_document.moveJoints(poseAt(place), m_drag);
    });
}

JointValues ConfigurationMap::poseAt(const QPointF& place) const {
    return axes().withValues(m_document.q(), axes().valuesAt(place));
}

void ConfigurationMap::show(std::array<std::size_t, 2> joints) {
    m_plot->refreshMarkers();
    Slice slice{m_document.collisions().model(), joints, m_document.q()};
    if (!slice.model || slice.q.size() < 2) {
        m_job->cancel();
        m_shown = m_requested = {};
        m_plot->setLabels(slice.q.size() < 2 ? tr("A map needs two joints") : tr("Reading the shapes…"), "", "");
        return;
    }
    for (const std::size_t joint : joints) slice.q[joint] = 0;
    if (std::exchange(m_requested, slice) == slice) return;
    m_job->start([this, slice](Job::Context& context) {
        const int fine = slice.model->leastHopefulClearance() < 0 ? 90 : 300;
        for (const int steps : {fine / 5, fine}) {
            if (steps == fine) context.rest();
            context.deliver([this, slice,
                             map = detail::configurationObstacles(*slice.model, slice.q, slice.joints, steps,
                                                                  context.effort())] { showMap(slice, map); });
        }
    });
}

void ConfigurationMap::showMap(const Slice& slice, const ScalarMap& map) {
    m_shown = slice;
    m_map = map;
    m_plot->setLabels(tr("Joint space"), axes().label(0), axes().label(1));
    const Vector2 low = axes().scale().cwiseProduct(map.origin);
    const Vector2 sides =
        axes().scale().cwiseProduct(map.spacing * double(map.values.rows() - 1)).cwiseMax(tolerances::invisible);
    m_plot->setView({low.x(), low.y(), sides.x(), sides.y()}, Plot::Scales::Free);
}

void ConfigurationMap::paintContent(QPainter& painter, const QTransform& toPixels) const {
    if (!hasMap()) return;
    paintMap(painter, toPixels, m_map, axes().scale(), [](double hit) {
        if (std::isnan(hit)) return theme::freeFill();
        const bool hitsItself = hit < 0;
        return hitsItself ? theme::lossFill(1) : theme::obstacleColor(std::size_t(hit));
    });
}

} // namespace armscope::ui
