#include "ui/panels/jacobian/singularity_panel.h"

#include "core/base/tolerances.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/singular_search.h"
#include "core/model/symbols.h"
#include "core/view/workspace_sections.h"
#include "ui/document/job.h"
#include "ui/panels/jacobian/verdict.h"
#include "ui/panels/joint_pair_choice.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fitted_label.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/plot_marks.h"
#include "ui/widgets/plot_pair.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {
namespace {

constexpr int gridLines = 12;

QPointF pointOf(const Vector2& vector) { return {vector.x(), vector.y()}; }

/// The same lines in both plots, so that one sees how joint space is bent. `place` takes a node's number.
void paintGridLines(QPainter& painter, int steps, const std::function<QPointF(int)>& place) {
    painter.setPen(QPen(theme::translucent(theme::paper, 0.45), 1));
    for (int line = 0; line <= steps; line += steps / gridLines) {
        QPolygonF row;
        QPolygonF column;
        for (int step = 0; step <= steps; ++step) {
            row << place(step + line * (steps + 1));
            column << place(line + step * (steps + 1));
        }
        painter.drawPolyline(row);
        painter.drawPolyline(column);
    }
}

/// Of the colour scale. Where w is zero all over, what is left of it is rounding, and must get no colours.
double topOf(const JointMap& map) {
    return map.isSingularThroughout ? std::numeric_limits<double>::max() : map.manipulability.values.maxCoeff();
}

Vector2 valuesAtNode(const ScalarMap& grid, Eigen::Index node) {
    const Eigen::Index row = node / grid.values.rows();
    return grid.origin + grid.spacing.cwiseProduct(Vector2(node % grid.values.rows(), row));
}

} // namespace

SingularityPanel::SingularityPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::singularities)),
      m_choice(new JointPairChoice("map",
                                   [this](JointPairChoice::Joints joints) {
                                       m_settings.set(&SingularitySettings::joints, {joints[0], joints[1]});
                                   })),
      m_jointPlot(new Plot(
          "jointMap", [this](QPainter& painter, const QTransform& toPixels) { paintJoints(painter, toPixels); },
          [this](QPainter& painter, const QTransform& toPixels) { paintMarker(painter, toPixels, false); })),
      m_imagePlot(new Plot(
          "jointImage", [this](QPainter& painter, const QTransform& toPixels) { paintImage(painter, toPixels); },
          [this](QPainter& painter, const QTransform& toPixels) { paintMarker(painter, toPixels, true); })),
      m_plots(new PlotPair(m_jointPlot, m_imagePlot)), m_key(new FittedLabel), m_job(document.messages().newJob(this)) {
    m_jointPlot->setToolTip(
        tr("Manipulability w over two joints, with the others as they are.\nClick or drag to move the arm."));
    m_imagePlot->setToolTip(tr("Where the tool is for each pose of the map. Click or drag to move the arm."));
    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(3);
    column->addWidget(asControls(makeBar({m_choice, nullptr, makeNearestSingularityButton("nearestOnMap", document)})));
    column->addWidget(m_plots, 1);
    m_key->setObjectName("singularityKey");
    m_key->setForegroundRole(QPalette::PlaceholderText);
    column->addWidget(asControls(m_key));
    column->addWidget(new VerdictLabel(document));

    m_jointPlot->setReadout([this](const QPointF& place) {
        return hasMap() ? QString("w = " + roundedText(m_map.manipulability.at(axes().valuesAt(place)).value_or(0)))
                        : QString();
    });
    connect(m_jointPlot, &Plot::pointed, this, [this](const QPointF& place, bool isNewPress) {
        if (hasMap()) moveTo(axes().valuesAt(place), isNewPress);
    });
    connect(m_imagePlot, &Plot::pointed, this, [this](const QPointF& place, bool isNewPress) {
        if (hasMap()) moveTo(jointsAtImage(place), isNewPress);
    });
    connect(m_plots, &PlotPair::plotsChosen, this,
            [this](ShownPlots shown) { m_settings.set(&SingularitySettings::plots, shown); });
}

std::array<std::size_t, 2> SingularityPanel::mappedJoints() const {
    // The first joint never affects a singularity.
    return mappedJointsOf(document().arm(), m_settings->joints, true);
}

bool SingularityPanel::hasMap() const {
    return !m_map.images.empty() &&
           std::ranges::equal(m_shown.chain.joints(), document().chain().joints(), {}, &Joint::type, &Joint::type);
}

void SingularityPanel::recolour() {
    if (hasMap()) showMap(Slice(m_shown), JointMap(m_map));
    refreshIfShown();
}

void SingularityPanel::refresh() {
    m_choice->showJoints(document().chain(), mappedJoints());
    m_plots->showPlots(m_settings->plots);
    m_jointPlot->refreshMarkers();
    m_imagePlot->refreshMarkers();
    if (document().q().size() < 2) {
        m_job->cancel();
        m_requested.reset();
        m_map = {};
        m_key->clear();
        for (Plot* plot : {m_jointPlot, m_imagePlot}) plot->setLabels(tr("A map needs two joints"), "", "");
        return;
    }
    Slice slice{document().chain(), document().arm().armTask().task(), document().robot().units, mappedJoints(),
                document().q()};
    for (const std::size_t joint : slice.joints) slice.q[joint] = 0;
    if (std::exchange(m_requested, slice) == slice) return;
    m_job->start([this, slice, arm = document().arm().armTask()](Job::Context& context) {
        for (const int steps : {2 * gridLines, 6 * gridLines}) {
            if (steps > 2 * gridLines) context.rest();
            context.deliver(
                [this, slice, map = jointMap(arm, slice.units.length, slice.q, slice.joints, steps, context.effort())] {
                    showMap(slice, map);
                });
        }
    });
}

double SingularityPanel::lengthScale() const { return fromSi(1, Quantity::Length, m_shown.units); }

QString SingularityPanel::singularMapText(const Slice& slice) {
    JointValues q = slice.q;
    for (const std::size_t joint : slice.joints) q[joint] = detail::genericPose(slice.chain, 0)[joint];
    const std::vector<std::size_t> joints = detail::jointsOutOfSingularity({slice.chain, slice.task}, q);
    if (joints.empty()) return tr("Every pose on this map is singular.\nMove the other joints to see the map.");
    const std::size_t joint = joints.front();
    const std::string value = detail::measureWords(q[joint], quantityOf(slice.chain.joints()[joint].type), slice.units);
    return tr("Every pose on this map is singular,\nbecause %1 = %2.\nMove %1 to see the map.")
        .arg(jointSymbol(slice.chain, joint), QString::fromStdString(value));
}

void SingularityPanel::showMap(const Slice& slice, const JointMap& map) {
    m_shown = slice;
    m_map = map;
    if (map.isSingularThroughout) m_key->setText(tr("The manipulability w is zero all over this map."));
    else if (map.singularCurves.empty()) m_key->setText(tr("The colour is w. No singular line crosses this map."));
    else m_key->setText(tr("The colour is the manipulability w. Red lines are singular."));
    const ScalarMap& grid = map.manipulability;
    const QRectF ranges(pointOf(axes().scale().cwiseProduct(grid.origin)),
                        pointOf(axes().scale().cwiseProduct(valuesAtNode(grid, grid.values.size() - 1))));
    m_jointPlot->setLabels(map.isSingularThroughout ? singularMapText(slice) : tr("Joint space"), axes().label(0),
                           axes().label(1));
    m_jointPlot->setView(
        ranges.adjusted(-0.01 * ranges.width() - tolerances::invisible, -0.02 * ranges.height() - tolerances::invisible,
                        0.01 * ranges.width() + tolerances::invisible, 0.02 * ranges.height() + tolerances::invisible),
        Plot::Scales::Free);

    Eigen::AlignedBox2d bounds;
    for (const Vector2& point : map.images) bounds.extend(lengthScale() * point);
    const double margin = 0.04 * std::max(bounds.sizes().maxCoeff(), 0.1 * lengthScale() * slice.chain.size());
    const bool isLevel = map.view.linear().isIdentity();
    m_imagePlot->setLabels(
        isLevel ? tr("From\nabove") : tr("From\nthe side"),
        withUnit(map.view(0, 0) > 1 - tolerances::sameGeometry ? "x" : tr("horizontal"), Quantity::Length, slice.units),
        withUnit(isLevel ? "y" : "z", Quantity::Length, slice.units));
    m_imagePlot->setView(
        QRectF(pointOf(bounds.min()), pointOf(bounds.max())).adjusted(-margin, -margin, margin, margin));
    m_imagePlot->setColorScale(map.isSingularThroughout ? 0 : grid.values.maxCoeff());
}

void SingularityPanel::paintJoints(QPainter& painter, const QTransform& toPixels) const {
    if (!hasMap()) return;
    const ScalarMap& grid = m_map.manipulability;
    const QTransform fromValues = QTransform::fromScale(axes().scale().x(), axes().scale().y()) * toPixels;
    paintMap(painter, toPixels, grid, axes().scale(), topOf(m_map));
    paintGridLines(painter, int(grid.values.rows()) - 1,
                   [&](int node) { return fromValues.map(pointOf(valuesAtNode(grid, node))); });
    paintSingularCurves(painter, fromValues.map(pathOf(m_map.singularCurves, 1)));
}

void SingularityPanel::paintImage(QPainter& painter, const QTransform& toPixels) const {
    if (!hasMap()) return;
    const Eigen::ArrayXXd& values = m_map.manipulability.values;
    const int side = int(values.rows());
    const auto pixel = [&](int node) { return toPixels.map(pointOf(lengthScale() * m_map.images[node])); };
    std::vector<std::pair<double, int>> cells;
    for (int y = 0; y + 1 < side; ++y) {
        for (int x = 0; x + 1 < side; ++x) cells.emplace_back(values.block<2, 2>(x, y).mean(), x + y * side);
    }
    // Where the grid folds over itself, the better sheet is on top.
    std::ranges::sort(cells);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(Qt::NoPen);
    const double top = topOf(m_map);
    for (const auto& [value, node] : cells) {
        painter.setBrush(theme::heat(value / top));
        painter.drawPolygon(std::array{pixel(node), pixel(node + 1), pixel(node + side + 1), pixel(node + side)}.data(),
                            4);
    }
    painter.setRenderHint(QPainter::Antialiasing);
    paintGridLines(painter, side - 1, pixel);
    paintSingularCurves(painter, toPixels.map(pathOf(m_map.singularImages, lengthScale())));
}

void SingularityPanel::paintMarker(QPainter& painter, const QTransform& toPixels, bool isImage) const {
    if (!hasMap()) return;

    const Vector2 tool = (m_map.view.inverse() * document().arm().toolPose().translation()).head<2>();
    paintPoseMarker(painter, toPixels.map(isImage ? pointOf(lengthScale() * tool) : axes().placeOf(document().q())),
                    isImage ? tr("tool") : QString(), font());
}

Vector2 SingularityPanel::jointsAtImage(const QPointF& place) const {
    return jointValuesSeenAt(m_map, Vector2(place.x(), place.y()) / lengthScale(),
                             {document().q()[m_shown.joints[0]], document().q()[m_shown.joints[1]]});
}

void SingularityPanel::moveTo(const Vector2& values, bool isNewPress) {
    if (isNewPress) m_gesture = document().newGesture();
    document().moveJoints(axes().withValues(document().q(), values), m_gesture);
}

} // namespace armscope::ui
