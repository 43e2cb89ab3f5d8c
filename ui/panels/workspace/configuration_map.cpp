#include "ui/panels/workspace/configuration_map.h"

#include "core/base/tolerances.h"
#include "core/ik/follow.h"
#include "core/workspace/losses.h"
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
              paintPoseMarker(
                  painter,
                  toPixels.map(QPointF(scale().x() * q[m_shown.joints[0]], scale().y() * q[m_shown.joints[1]])), {},
                  m_plot->font());
          })),
      m_job(new Job(this)) {
    m_plot->setToolTip(
        tr("Configuration space: each point is a pose, with the other joints as they are.\nIt has an obstacle's colour "
           "where the arm hits that, and is yellow where the arm hits itself.\nClick or drag to move the arm."));
    m_plot->setReadout([this](const QPointF& place) {
        const std::string hits = hasMap() ? m_shown.model->hitsText(m_shown.model->contacts(poseAt(place))) : "";
        return hits.empty() ? tr("free") : QString::fromStdString(hits).section(',', 0, 0);
    });
    connect(m_plot, &Plot::pointed, this, [this](const QPointF& place, bool isNewPress) {
        if (isNewPress) m_drag = m_document.newGesture();
        if (hasMap()) m_document.moveJoints(poseAt(place), m_drag);
    });
    connect(m_job, &Job::failed, &document.messages(), &Messages::refuse);
}

Vector2 ConfigurationMap::scale() const {
    const auto scaleOf = [&](std::size_t joint) {
        return fromSi(1, quantityOf(m_shown.model->chain().joints()[joint].type), m_document.robot().units);
    };
    return {scaleOf(m_shown.joints[0]), scaleOf(m_shown.joints[1])};
}

JointValues ConfigurationMap::poseAt(const QPointF& place) const {
    JointValues q = m_document.q();
    const Vector2 values = Vector2(place.x(), place.y()).cwiseQuotient(scale());
    for (const int axis : {0, 1}) {
        const Range range = m_document.chain().joints()[m_shown.joints.at(axis)].range;
        q[m_shown.joints.at(axis)] = std::clamp(values[axis], range.min, range.max);
    }
    return q;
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
    const Chain& chain = slice.model->chain();
    const auto labelOf = [&](std::size_t joint) -> QString {
        return jointSymbol(chain, joint) + " (" +
               QString::fromStdString(unitName(quantityOf(chain.joints()[joint].type), m_document.robot().units)) + ')';
    };
    m_plot->setLabels(tr("Joint space"), labelOf(slice.joints[0]), labelOf(slice.joints[1]));
    const Vector2 low = scale().cwiseProduct(map.origin);
    const Vector2 sides =
        scale().cwiseProduct(map.spacing * double(map.values.rows() - 1)).cwiseMax(tolerances::invisible);
    m_plot->setView({low.x(), low.y(), sides.x(), sides.y()}, Plot::Scales::Free);
}

void ConfigurationMap::paintContent(QPainter& painter, const QTransform& toPixels) const {
    if (!hasMap()) return;
    paintMap(painter, toPixels, m_map, scale(), [](double hit) {
        return std::isnan(hit) ? theme::tint(theme::accent, 0.12)
               : hit < 0       ? theme::tint(theme::lossColor(1), 0.6)
                               : theme::obstacleColor(std::size_t(hit));
    });
}

} // namespace armscope::ui
