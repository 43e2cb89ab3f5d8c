#include "ui/panels/workspace_panel.h"

#include "ui/document/job.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/theme.h"

#include <QBoxLayout>

namespace armscope::ui {

WorkspacePanel::WorkspacePanel(Document& document)
    : m_document(document), m_layout(new QBoxLayout(QBoxLayout::TopToBottom, this)) {
    m_layout->setContentsMargins({});
    m_layout->setSpacing(0);
    for (Picture* picture : {&m_top, &m_section}) {
        const bool isSection = picture == &m_section;
        picture->job = new Job(this);
        picture->plot = new Plot(
            isSection ? "sectionPlot" : "topPlot",
            [this, picture](QPainter& painter, const QTransform& toPixels) {
                paintRegion(painter, toPixels, picture->region);
            },
            [this, isSection](QPainter& painter, const QTransform& toPixels) {
                paintMarkers(painter, toPixels, isSection);
            });
        m_layout->addWidget(picture->plot, 1);
        connect(picture->job, &Job::failed, &document, &Document::refused);
    }
    m_top.plot->setToolTip(tr("Everywhere that the tool can reach within the joint limits, seen from above.\nThe "
                              "dashed line is the plane of the section."));
    m_section.plot->setToolTip(tr("What the tool can reach in the vertical plane through it.\nr is the distance from "
                                  "the arm's first upright axis."));
    connect(&document, &Document::poseChanged, this, &WorkspacePanel::followDocument);
}

double WorkspacePanel::plotScale() const { return fromSi(1, Quantity::Length, m_units); }

void WorkspacePanel::followDocument() {
    const bool isNewChain = m_chain != m_document.chain();
    const VerticalPlane oldPlane = std::exchange(m_plane, verticalPlaneThroughTool(m_document.chain(), m_document.q()));
    const bool isNewUnit = std::exchange(m_units, m_document.robot().units) != m_document.robot().units;
    if (isNewChain) {
        m_chain = m_document.chain();
        compute(m_top, Transform::Identity(), false, true);
        arrange();
    }
    if (isNewChain || (!m_plane.isSymmetric && !m_plane.frame.isApprox(oldPlane.frame, 1e-9)))
        compute(m_section, m_plane.frame, true, isNewChain);
    if (isNewChain || isNewUnit) {
        const QString unit = " (" + QString::fromStdString(nameOf(m_units.length)) + ')';
        const QString level = m_plane.frame.linear().col(0).isApprox(Vector3::UnitX()) ? "x" : tr("along the plane");
        m_top.plot->setLabels(tr("From\nabove"), "x" + unit, "y" + unit);
        m_section.plot->setLabels(tr("Vertical\nsection"), (m_plane.holdsAxis ? QString("r") : level) + unit,
                                  "z" + unit);
        show(m_top);
        show(m_section);
    }
    m_top.plot->refreshMarkers();
    m_section.plot->refreshMarkers();
}

void WorkspacePanel::compute(Picture& picture, const Transform& plane, bool isSection, bool isNewChain) {
    if (isNewChain) picture.view.setEmpty();
    picture.job->start([this, &picture, chain = m_document.chain(), plane, isSection](Job::Context& context) {
        for (const int cells : {36, 170}) {
            Region region = (isSection ? workspaceSection : workspaceProjection)(chain, plane, cells, context.effort());
            context.deliver([this, &picture, chain, region = std::move(region)] {
                picture.region = region;
                if (chain == m_chain) picture.view.extend(region.bounds);
                show(picture);
            });
            if (cells < 100) context.rest();
        }
    });
}

void WorkspacePanel::show(Picture& picture) {
    const Eigen::AlignedBox2d& bounds = picture.view.isEmpty() ? picture.region.bounds : picture.view;
    if (bounds.isEmpty()) return;
    const double margin = 0.05 * std::max(bounds.sizes().maxCoeff(), 0.2 * m_document.chain().size());
    const Vector2 low = plotScale() * (bounds.min().array() - margin);
    const Vector2 high = plotScale() * (bounds.max().array() + margin);
    picture.plot->setView(QRectF(QPointF(low.x(), low.y()), QPointF(high.x(), high.y())));
}

void WorkspacePanel::arrange() {
    // The section of a level planar arm is only a line, and needs little room.
    const bool isFlat = m_document.planeNormal() && std::abs(m_document.planeNormal()->z()) > 0.999;
    m_layout->setDirection(width() > 1.15 * height() && !isFlat ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    m_layout->setStretch(0, isFlat ? 3 : 1);
}

void WorkspacePanel::resizeEvent(QResizeEvent* /*event*/) { arrange(); }

void WorkspacePanel::paintRegion(QPainter& painter, const QTransform& toPixels, const Region& region) const {
    painter.setPen(QPen(theme::accent, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::BevelJoin));
    painter.setBrush(theme::translucent(theme::accent, region.isThin ? 1 : 0.25));
    painter.drawPath(toPixels.map(pathOf(region.outlines, plotScale())));
}

void WorkspacePanel::paintMarkers(QPainter& painter, const QTransform& toPixels, bool isSection) const {
    const Transform T_plot_world = isSection ? m_plane.frame.inverse() : Transform::Identity();
    const auto pixel = [&](const Vector3& point) {
        const Vector3 local = plotScale() * (T_plot_world * point);
        return toPixels.map(QPointF(local.x(), local.y()));
    };
    const Vector3 tool = m_document.toolPose().translation();
    if (!isSection) {
        const Vector3 along = 4 * m_document.chain().size() * directionOf(m_plane.frame, Axis::X);
        painter.setPen(QPen(theme::faintInk, 1, Qt::DashLine));
        painter.drawLine(pixel(tool - along), pixel(tool + along));
    }
    QPolygonF arm;
    for (const Vector3& corner : linkCorners(m_document.chain(), m_document.placements())) arm << pixel(corner);
    const double size = fontMetrics().height();
    painter.setPen(QPen(theme::faintInk, 0.14 * size, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(arm);
    painter.setPen(QPen(theme::paper, 1.5));
    painter.setBrush(theme::emphasis);
    painter.drawEllipse(pixel(tool), 0.33 * size, 0.33 * size);
    painter.setPen(theme::emphasis);
    painter.setFont(theme::scaled(font(), 0.9, true));
    painter.drawText(pixel(tool) + QPointF(0.45 * size, -0.3 * size), tr("tool"));
}

} // namespace armscope::ui
