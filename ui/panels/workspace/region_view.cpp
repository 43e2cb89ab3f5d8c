#include "ui/panels/workspace/region_view.h"

#include "core/base/tolerances.h"
#include "core/ik/unreached_point.h"
#include "core/workspace/losses.h"
#include "core/workspace/obstacle_maps.h"
#include "ui/document/job.h"
#include "ui/document/target.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/plot_marks.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {
namespace {

/// Finer for the methods that are quicker.
ScalarMap ikMapFor(const RegionView::Request& request, IkMapKind kind, const Region& region, bool isRough,
                   const Effort& effort) {
    const bool isQuick = IkSolver(request.chain, defaultGoal(request.chain)).method() == IkMethod::ClosedForm;
    const int fine = kind == IkMapKind::Capability ? (isQuick ? 72 : 32) : isQuick ? 260 : 110;
    const int orientations = (isQuick ? 200 : 48) / (isRough ? 6 : 1);
    return ikMap(request.chain, kind, {request.plane, region.bounds, isRough ? fine / 4 : fine}, request.orientation,
                 orientations, effort);
}

} // namespace

RegionView::RegionView(const QString& name, Document& document, QWidget* parent)
    : QObject(parent), m_document(document),
      m_plot(new Plot(
          name + "Plot", [this](QPainter& painter, const QTransform& toPixels) { paintContent(painter, toPixels); },
          [this](QPainter& painter, const QTransform& toPixels) { paintMarkers(painter, toPixels); })),
      m_job(document.messages().newJob(this)) {
    setObjectName(name + "Region");
    m_plot->setReadout([this](const QPointF& place) { return readout(place); });
    connect(m_plot, &Plot::pointed, this, &RegionView::sendTool);
    connect(&document, &Document::opened, this, [this] { m_view.setEmpty(); });
}

void RegionView::show(const Request& request, const Transform& markerPlane,
                      const std::optional<Transform>& otherPlane) {
    m_markerPlane = markerPlane;
    m_otherPlane = otherPlane;
    m_plot->refreshMarkers();
    if (m_request == request) return;
    if (!m_request || std::abs(m_request->plane(2, 1) - request.plane(2, 1)) > tolerances::sameGeometry)
        m_view.setEmpty();
    m_isEdited = m_isEdited || (m_request && m_request->chain != request.chain);
    m_request = request;
    if (request.collisions) computeLosses();
    else compute();
}

void RegionView::compute() {
    m_job->start(
        [this, request = *m_request](Job::Context& context) {
            for (const bool isRough : {true, false}) {
                if (!isRough) context.rest();
                const Effort& effort = context.effort();
                const Region region = (request.isSection ? workspaceSection : workspaceProjection)(
                    request.chain, request.plane, isRough ? 36 : 170, effort);
                std::optional<ScalarMap> map;
                if (request.colouring)
                    map = bestManipulability({request.chain, *request.colouring}, request.units.length, request.plane,
                                             isRough ? 16 : 64, isRough ? 8 : 64, effort);
                if (request.payload)
                    map = detail::bestPayload(request.chain, *request.payload, request.plane, isRough ? 16 : 64,
                                              isRough ? 8 : 48, effort);
                if (request.ikColouring) map = ikMapFor(request, *request.ikColouring, region, isRough, effort);
                const SectionCurves curves =
                    request.curvesOf ? sectionCurves(*request.curvesOf, request.plane) : SectionCurves();
                context.deliver([this, request, region, map, curves] {
                    m_map = map;
                    m_curves = curves;
                    m_wider.clear();
                    m_obstacles.clear();
                    showRegion(request, region);
                });
            }
        },
        2);
}

void RegionView::computeLosses() {
    m_job->start(
        [this, request = *m_request](Job::Context& context) {
            const detail::CollisionModel model = request.collisions->onChain(request.chain);
            for (const bool isRough : {true, false}) {
                if (!isRough) context.rest();
                detail::NestedWorkspaces<Region> nested =
                    detail::nestedSections(model, request.plane, isRough, context.effort());
                const Eigen::AlignedBox2d& bounds = nested.free.bounds = nested.withoutLimits.bounds;
                const Vector2 margin = Vector2::Constant(2 * bounds.sizes().maxCoeff());
                std::vector<std::vector<Polyline>> obstacles;
                for (const detail::CollisionSolid& obstacle : model.obstacles())
                    obstacles.push_back(detail::obstacleOutline(obstacle, request.plane,
                                                                {bounds.min() - margin, bounds.max() + margin}));
                context.deliver(
                    [this, request, nested, obstacles,
                     curves = request.curvesOf ? sectionCurves(*request.curvesOf, request.plane) : SectionCurves()] {
                        m_map.reset();
                        m_curves = curves;
                        m_wider = {nested.withoutLimits, nested.withinLimits, nested.clearOfItself};
                        m_obstacles = obstacles;
                        showRegion(request, nested.free);
                    });
            }
        },
        2);
}

void RegionView::showRegion(const Request& request, const Region& region) {
    m_region = region;
    m_units = request.units;
    const bool isLatest = m_request && request.chain == m_request->chain;
    // A modest edit keeps the scale, or nobody would see the workspace shrink.
    if (m_isEdited && m_view.merged(region.bounds).sizes().maxCoeff() > 1.6 * region.bounds.sizes().maxCoeff())
        m_view.setEmpty();
    m_isEdited = m_isEdited && !isLatest;
    if (isLatest) m_view.extend(region.bounds);
    const Eigen::AlignedBox2d bounds = m_view.merged(region.bounds);
    m_plot->setView(viewAround(bounds, request.chain.size(), scale()));
    m_mapKind = request.ikColouring;
    m_isPayload = request.payload.has_value();
    if (m_map) m_mapTop = m_map->values.isNaN().select(0, m_map->values).maxCoeff();
    if (m_mapKind) m_mapTop = m_mapKind == IkMapKind::SolutionCount ? std::max(m_mapTop, 1.0) : 1;
    const std::array symbols{tr("solutions"), tr("reached"), tr("share")};
    m_plot->setColorScale(m_map ? std::optional(m_mapTop) : std::nullopt,
                          m_mapKind     ? symbols.at(static_cast<std::size_t>(*m_mapKind))
                          : m_isPayload ? "kg"
                                        : "w",
                          m_mapKind && m_mapKind != IkMapKind::Capability);
    emit regionChanged();
}

void RegionView::sendTool(const QPointF& place, bool isNewPress) {
    if (isNewPress) {
        m_drag = m_document.newGesture();
        // The plane follows the tool, and would turn under the mouse as the tool crosses the first axis.
        m_dragPlane = m_markerPlane;
    }
    const Vector3 point = pointInPlane(m_dragPlane, scale(), place);
    if (m_document.target().sendTool(point, m_drag)) return;
    const std::string reason =
        detail::whyUnreached(m_document.chain(), m_document.q(), point, m_document.robot().units);
    m_document.messages().announce(QString::fromStdString(reason));
}

QString RegionView::readout(const QPointF& place) const {
    const int decimals = std::max(0, decimalsFor(Quantity::Length, m_units, m_document.chain().size()) - 1);
    const QString where = numberText(place.x(), decimals) + ", " + numberText(place.y(), decimals) + '\n';
    if (!pathOf(m_region.outlines, scale()).contains(place)) {
        const auto holders = std::ranges::count_if(
            m_wider, [&](const Region& wider) { return pathOf(wider.outlines, scale()).contains(place); });
        return where + std::array{tr("out of reach"), tr("lost to the limits"), tr("lost to the arm itself"),
                                  tr("lost to an obstacle")}
                           .at(std::size_t(holders));
    }
    const std::optional<double> value = m_map ? m_map->at(Vector2(place.x(), place.y()) / scale()) : std::nullopt;
    if (value && m_mapKind == IkMapKind::SolutionCount) return where + tr("solutions: %1").arg(qRound(*value));
    if (value && m_mapKind == IkMapKind::Capability) return where + tr("%1% of orientations").arg(qRound(100 * *value));
    if (value && m_mapKind)
        return where + (*value > 0.5 ? tr("with this orientation") : tr("only with another orientation"));
    if (value && m_isPayload)
        return where + (*value < 0.999 * m_mapTop ? tr("%1 kg in its best pose,\nwith weightless links")
                                                  : tr("%1 kg or more in its best pose,\nwith weightless links"))
                           .arg(twoDigitText(*value));
    return where + (value ? "w = " + roundedText(*value) : tr("in reach"));
}

void RegionView::paintContent(QPainter& painter, const QTransform& toPixels) const {
    const QPainterPath outline = toPixels.map(pathOf(m_region.outlines, scale()));
    for (std::size_t layer = 0; layer < m_wider.size(); ++layer)
        painter.fillPath(toPixels.map(pathOf(m_wider[layer].outlines, scale())), theme::lossFill(layer));
    for (std::size_t index = 0; index < m_obstacles.size(); ++index)
        painter.fillPath(toPixels.map(pathOf(m_obstacles[index], scale())), theme::obstacleColor(index));
    if (m_map) {
        painter.save();
        painter.setClipPath(outline, Qt::IntersectClip);
        paintMap(painter, toPixels, *m_map, Vector2::Constant(scale()), m_mapTop,
                 m_mapKind != IkMapKind::SolutionCount);
        painter.restore();
    } else if (!m_wider.empty() && !m_region.isThin) {
        painter.fillPath(outline, theme::freeFill());
    } else {
        painter.fillPath(outline, theme::translucent(theme::accent, m_region.isThin ? 1 : 0.25));
    }
    painter.strokePath(outline,
                       QPen(m_map ? theme::heat(0) : theme::accent, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::BevelJoin));
    const QPainterPath limits = toPixels.map(pathOf(m_curves.limits, scale()));
    // The outline lies under most of these curves, and would fill the gaps between their dashes.
    painter.strokePath(limits, QPen(theme::paper, 2.6));
    painter.strokePath(limits, QPen(theme::ink, 1.4, Qt::DashLine));
    paintSingularCurves(painter, toPixels.map(pathOf(m_curves.singular, scale())));
}

void RegionView::paintMarkers(QPainter& painter, const QTransform& toPixels) const {
    const PlaneInPlot view{m_markerPlane, scale(), toPixels};
    const double size = m_document.chain().size();
    if (m_otherPlane && std::abs((*m_otherPlane)(2, 1)) > tolerances::invisible) {
        const Vector3 along = 4 * size * directionOf(*m_otherPlane, Axis::X);
        painter.setPen(QPen(theme::faintInk, 1, Qt::DashLine));
        painter.drawLine(view.pixelOf(m_otherPlane->translation() - along),
                         view.pixelOf(m_otherPlane->translation() + along));
    }
    view.paintLinks(painter, linkCorners(m_document.chain(), m_document.arm().placements()),
                    m_map ? theme::steel : theme::faintInk, m_plot->font());
    const Vector3 tool = m_document.arm().toolPose().translation();
    const bool isOffPlane =
        m_request && m_request->isSection && std::abs((m_markerPlane.inverse() * tool).z()) > 0.01 * size;
    paintPoseMarker(painter, view.pixelOf(tool), isOffPlane ? tr("tool, off the plane") : tr("tool"), m_plot->font());
}

} // namespace armscope::ui
