#include "ui/panels/inverse/model_error_panel.h"

#include "core/base/tolerances.h"
#include "core/ik/target_follower.h"
#include "core/model/numbers.h"
#include "ui/document/job.h"
#include "ui/document/target.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/plot_marks.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {
namespace {

constexpr int valuesInARow = 4;

QColor branchColor(std::size_t branch) {
    constexpr std::array<QRgb, 8> colors{0x1F66B3, 0xD55E00, 0x008060, 0x8E44AD,
                                         0x1C222B, 0xB08900, 0x2AA0D8, 0xC2185B};
    const QColor color(colors.at(branch % colors.size()));
    return theme::look() == theme::Look::Light ? color : theme::strong(color, 350);
}

/// "elbow up" where only the elbows differ, and else such as "front/up/flipped".
QString legendName(const std::string& label, bool doOnlyElbowsDiffer) {
    const std::optional<detail::Branch> branch = detail::branchLabelled(label);
    if (!branch) return QString::fromStdString(label);
    const detail::Branch shown =
        doOnlyElbowsDiffer && branch->elbow != detail::Elbow::None ? detail::Branch{.elbow = branch->elbow} : *branch;
    QStringList sides;
    for (const detail::BranchWords& words : detail::wordsOf(shown)) sides << QString::fromUtf8(words.side);
    return sides.size() > 1 ? sides.join('/') : QString::fromStdString(detail::labelOf(shown));
}

} // namespace

ModelErrorPanel::ModelErrorPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::modelError)),
      m_value(makeChoice("errorValue", {}, tr("The value that the table has wrong"),
                         [this](int item) { chooseValue(item); })),
      m_amount(makeFreeField(
          "errorAmount",
          [this] {
              return roundStepFor(chosenQuantity(), this->document().robot().units, this->document().chain().size(),
                                  0.5);
          },
          [this] { m_settings.set(&ModelErrorSettings::amount, m_amount->value()); })),
      m_unit(new QLabel), m_here(makeNote()),
      m_branch(makeChoice("errorBranch", {}, tr("The branches whose errors are drawn"),
                          [this](int item) { chooseBranches(item); })),
      m_legend(makeNote()),
      m_plot(new Plot(
          "modelErrorPlot", [this](QPainter& painter, const QTransform& toPixels) { paintArrows(painter, toPixels); },
          [this](QPainter& painter, const QTransform& toPixels) {
              const PlaneInPlot view{m_plane, lengthScale(), toPixels};
              paintPoseMarker(painter, view.pixelOf(this->document().arm().toolPose().translation()), {}, font());
          })),
      m_job(document.messages().newJob(this)) {
    m_amount->setToolTip(tr("The size of the error"));
    m_here->setObjectName("errorHere");
    m_here->setForegroundRole(QPalette::WindowText);
    m_legend->setTextFormat(Qt::RichText);
    makeStretchy(*m_branch);
    m_plot->setAlone();
    m_plot->setToolTip(tr("Each arrow runs from where the table puts the tool towards where the true arm does.\nA ring "
                          "shows the part that is perpendicular to this section. Click to send the tool there.\nA "
                          "branch has arrows only where the joint limits allow it."));
    QHBoxLayout* bar =
        makeBar({new QLabel(tr("The true")), m_value, new QLabel(tr("is larger by")), m_amount, m_unit, nullptr});
    bar->setStretchFactor(m_amount, 2);
    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(3);
    column->addWidget(asControls(bar));
    column->addWidget(m_here);
    column->addWidget(asControls(m_branch));
    column->addWidget(m_plot, 1);
    column->addWidget(m_legend);

    m_settings.onChange(this, [this] { showSection(); });
    theme::onChange(this, [this] { showSection(); });
    connect(m_plot, &Plot::pointed, this, [this](const QPointF& place, bool isNewPress) {
        if (isNewPress) m_drag = this->document().newGesture();
        this->document().target().sendTool(pointInPlane(m_plane, lengthScale(), place), m_drag);
    });
}

Field ModelErrorPanel::chosenField() const {
    const std::vector<DhRow>& rows = document().chain().rows();
    // The longest link makes the plainest first example.
    const auto longest = std::ranges::max_element(rows, {}, [](const DhRow& row) { return std::abs(row.a); });
    const auto usual = std::size_t(longest - rows.begin());
    return {m_settings->value, m_settings->row < rows.size() ? m_settings->row.value_or(usual) : usual};
}

Quantity ModelErrorPanel::chosenQuantity() const {
    return chosenField().kind == FieldKind::D || chosenField().kind == FieldKind::A ? Quantity::Length
                                                                                    : Quantity::Angle;
}

void ModelErrorPanel::listValues() {
    const std::vector<DhRow>& rows = document().chain().rows();
    QStringList symbols;
    for (std::size_t index = 0; index < valuesInARow * rows.size(); ++index)
        symbols << dhSymbol(static_cast<FieldKind>(index % valuesInARow), index / valuesInARow,
                            document().robot().convention);
    if (symbols.size() != m_value->count() ||
        (!symbols.empty() && symbols.back() != m_value->itemText(m_value->count() - 1))) {
        m_value->clear();
        m_value->addItems(symbols);
    }
    m_value->setCurrentIndex(valuesInARow * int(chosenField().index) + static_cast<int>(chosenField().kind));
}

void ModelErrorPanel::chooseValue(int item) {
    m_settings.change([item](ModelErrorSettings& settings) {
        settings.row = item / valuesInARow;
        settings.value = static_cast<FieldKind>(item % valuesInARow);
        settings.amount.reset();
    });
}

void ModelErrorPanel::chooseBranches(int item) {
    m_settings.change([&](ModelErrorSettings& settings) {
        settings.branches = static_cast<ShownBranches>(std::min(item, static_cast<int>(ShownBranches::Labelled)));
        settings.branchLabel =
            settings.branches == ShownBranches::Labelled ? m_branch->itemText(item).toStdString() : "";
    });
}

void ModelErrorPanel::refresh() {
    listValues();
    const Chain& chain = document().chain();
    const Units units = document().robot().units;
    m_amount->setMeasure(chosenQuantity(), units, chain.size());
    m_amount->setValue(m_settings->amount.value_or(roundStepFor(chosenQuantity(), units, chain.size(), 5)));
    m_unit->setText(suffixOf(chosenQuantity(), units).trimmed());
    m_actual = chain.rows().empty() ? chain : withModelError(chain, chosenField(), m_amount->value());
    const double error =
        (toolPose(m_actual, document().q()).translation() - document().arm().toolPose().translation()).norm();
    m_here->setText(tr("The true arm, in red, is %1 off in this pose.")
                        .arg(measureText(error, Quantity::Length, units, chain.size())));
    computeSection();
    m_plot->refreshMarkers();
    showExtra({[this](Figure& figure) { draw(figure); }, {}, true});
}

void ModelErrorPanel::computeSection() {
    const Chain& chain = document().chain();
    const bool isLevel = document().arm().isLevel();
    const VerticalPlane upright = verticalPlaneThroughTool(chain, document().q());
    m_plane =
        isLevel ? Transform(Eigen::Translation3d(0, 0, document().arm().toolPose().translation().z())) : upright.frame;
    const QString unit = withUnit({}, Quantity::Length, document().robot().units);
    m_plot->setLabels({}, (isLevel ? "x" : upright.holdsAxis ? "r" : tr("along")) + unit, (isLevel ? "y" : "z") + unit);
    const bool turns = defaultGoal(chain) == IkGoal::Pose;
    const Request request{chain, m_actual, m_plane,
                          turns ? Rotation(document().arm().toolPose().linear()) : Rotation::Identity()};
    if (m_request && m_request->assumed == chain && m_request->actual == m_actual &&
        m_request->plane.isApprox(m_plane, tolerances::sameGeometry) &&
        m_request->orientation.isApprox(request.orientation, tolerances::sameGeometry))
        return;
    m_request = request;
    m_job->start([this, request, turns, q = document().q()](Job::Context& context) {
        constexpr int cells = 12;
        Section section{workspaceSection(request.assumed, request.plane, 60, context.effort())};
        section.spacing = section.region.bounds.sizes().maxCoeff() / cells;
        section.branches =
            toolErrors(IkSolver(request.assumed, turns ? IkGoal::Pose : IkGoal::Position), request.actual, q,
                       {request.plane, section.region.bounds, cells}, context.effort());
        context.deliver([this, section] {
            m_section = section;
            showSection();
        });
    });
}

ShownBranches ModelErrorPanel::shownBranches() const {
    const bool isThere = std::ranges::count(m_section.branches, m_settings->branchLabel, &BranchErrors::branch) > 0;
    return m_settings->branches == ShownBranches::Labelled && !isThere ? ShownBranches::Own : m_settings->branches;
}

/// The arm's own branch is shown together with its other elbow.
bool ModelErrorPanel::isShown(std::size_t branch) const {
    if (shownBranches() != ShownBranches::Own)
        return shownBranches() == ShownBranches::All || m_section.branches[branch].branch == m_settings->branchLabel;
    const auto withoutElbow = [](detail::Branch whole) {
        whole.elbow = detail::Elbow::None;
        return whole;
    };
    const detail::Branch own =
        withoutElbow(detail::branchOf(IkSolver(document().chain(), defaultGoal(document().chain())), document().q()));
    const auto isOwn = [&](const BranchErrors& one) {
        return withoutElbow(detail::branchLabelled(one.branch).value_or(own)) == own;
    };
    return isOwn(m_section.branches[branch]) || std::ranges::none_of(m_section.branches, isOwn);
}

void ModelErrorPanel::showSection() {
    if (!m_request) return;
    m_branch->clear();
    m_branch->addItems({tr("This branch and its other elbow"), tr("Every branch")});
    for (const BranchErrors& branch : m_section.branches) {
        if (!branch.branch.empty()) m_branch->addItem(QString::fromStdString(branch.branch));
    }
    m_branch->setCurrentIndex(shownBranches() == ShownBranches::Labelled
                                  ? m_branch->findText(m_settings->branchLabel.c_str())
                                  : static_cast<int>(shownBranches()));
    m_branch->setVisible(m_section.branches.size() > 1);
    m_shown.clear();
    double largest = 0;
    for (std::size_t branch = 0; branch < m_section.branches.size(); ++branch) {
        if (!isShown(branch)) continue;
        m_shown.push_back(branch);
        for (const auto& entry : m_section.branches[branch].errors) largest = std::max(largest, entry.second.norm());
    }
    const Units units = document().robot().units;
    const double size = document().chain().size();
    m_magnification =
        largest > tolerances::sameGeometry * size ? roundStepAbove(0.42 * m_section.spacing / largest) : 1;
    QStringList legend;
    for (std::size_t index = 0; index < m_shown.size() && index < 8; ++index) {
        const QString name =
            legendName(m_section.branches[m_shown[index]].branch, shownBranches() == ShownBranches::Own)
                .replace(' ', "&nbsp;");
        legend << QString("<b style='color:%1'>→&nbsp;%2</b>").arg(branchColor(index).name(), name);
    }
    legend << tr("The largest error is %1, and the arrows are drawn %2 times as long. ○: the error is perpendicular to "
                 "this section.")
                  .arg(measureText(largest, Quantity::Length, units, size), briefNumberText(m_magnification));
    m_legend->setText(m_shown.empty()
                          ? tr("The tool cannot reach any marked place of this section with its present orientation.")
                          : legend.join(" &nbsp;"));
    m_plot->setView(viewAround(m_section.region.bounds, size, lengthScale()));
}

void ModelErrorPanel::paintArrows(QPainter& painter, const QTransform& toPixels) const {
    const double scale = lengthScale();
    painter.fillPath(toPixels.map(pathOf(m_section.region.outlines, scale)), theme::translucent(theme::steel, 0.25));
    const auto pixel = [&](const Vector2& place) { return toPixels.map(scale * QPointF(place.x(), place.y())); };
    for (std::size_t index = 0; index < m_shown.size(); ++index) {
        for (const auto& [place, error] : m_section.branches[m_shown[index]].errors) {
            paintArrow(painter, pixel(place), pixel(place + m_magnification * error.head<2>()), branchColor(index));
            const double across = 0.5 * m_magnification * std::abs(error.z()) * scale * toPixels.m11();
            painter.setBrush(Qt::NoBrush);
            if (across > 1) painter.drawEllipse(pixel(place), across, across);
        }
    }
}

void ModelErrorPanel::draw(Figure& figure) const {
    drawGhost(figure, m_actual, ArmShape(document().chain()), document().q(), theme::error, 0.2, 1.1);
    const Vector3 assumed = document().arm().toolPose().translation();
    const Vector3 actual = toolPose(m_actual, document().q()).translation();
    figure.overlay.arrow(assumed, actual, {theme::error, 2.6});
    figure.overlay.label(tr("true arm, %1 off")
                             .arg(measureText((actual - assumed).norm(), Quantity::Length, document().robot().units,
                                              document().chain().size())),
                         actual, assumed, theme::error);
}

} // namespace armscope::ui
