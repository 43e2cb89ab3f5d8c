#include "ui/panels/jacobian/forces_panel.h"

#include "core/base/tolerances.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/jacobian.h"
#include "core/model/compile.h"
#include "ui/panels/drive_dialog.h"
#include "ui/scene/arm_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/motion_drawing.h"
#include "ui/widgets/bar_chart.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/theme.h"

#include <QScopedValueRollback>

namespace armscope::ui {

using detail::ForceSettings;

ForcesPanel::ForcesPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::forces)),
      m_kind(makeChoice("load", {tr("The tool pushes"), tr("The tool holds a mass")}, tr("The kind of load"),
                        m_settings.setter(&ForceSettings::kind))),
      m_mass(makeFreeField(
          "mass", [] { return 0.5; },
          [this] {
              m_settings.set(&ForceSettings::mass, std::max(0.0, m_mass->value()));
              refresh();
          })),
      m_sign(makeNote()), m_product(new MatrixView), m_bars(new BarChart("efforts")), m_verdict(makeNote()) {
    m_mass->setPlain();
    m_mass->setAccessibleName(tr("Mass in kg"));
    m_mass->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    m_product->setObjectName("effortProduct");
    m_product->setToolTip(tr("Each row of Jᵀ, with lengths in m, times the w above it gives that joint's "
                             "effort.\nClick a joint in the arm to see its lever arm alone."));
    m_verdict->setObjectName("effortVerdict");
    m_bars->setSigned();

    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->setSpacing(3);
    m_massPane = new QWidget;
    m_massPane->setLayout(makeBar({m_mass, new QLabel("kg")}));
    m_massPane->layout()->setContentsMargins({});
    column->addWidget(
        asControls(makeBar({m_kind, m_massPane, nullptr, makeDriveLimitsButton("effortLimits", document)})));
    column->addWidget(asControls(makeBar({m_wrenchPane = makeWrenchFields()})));
    column->addWidget(m_sign);
    column->addWidget(m_product, 3);
    column->addWidget(m_bars, 2);
    column->addWidget(m_verdict);
    fillWithScrolling(this, content);
    connect(&document.highlights(), &Highlights::selectionChanged, this, &ForcesPanel::refreshIfShown);
}

QWidget* ForcesPanel::makeWrenchFields() {
    for (int index = 0; index < 6; ++index) {
        const QString name = QString(index < 3 ? "F" : "M") + QChar('x' + index % 3);
        NumberField* field = m_fields.at(index) = makeFreeField(
            name, [index] { return index < 3 ? 1 : 0.5; },
            [this, index] {
                m_settings.change(
                    [&](ForceSettings& settings) { settings.wrench.at(index) = m_fields.at(index)->value(); });
            });
        field->setPlain();
        field->setAccessibleName(name);
    }
    return makeTwoTriples({new QLabel(tr("force (N)")), new QLabel(tr("moment (N·m)"))}, m_fields);
}

detail::Wrench ForcesPanel::wrench() const {
    const std::array<double, 6>& given = m_settings->wrench;
    return isPayload() ? detail::wrenchHolding(std::max(0.0, m_settings->mass))
                       : detail::Wrench{Vector3(given.data()), Vector3(&given[3])};
}

QString ForcesPanel::effortText(std::size_t joint) const {
    return roundedText(m_efforts[joint]) +
           (document().chain().joints()[joint].type == JointType::Revolute ? " N·m" : " N");
}

void ForcesPanel::refresh() {
    const Chain& chain = document().chain();
    m_kind->setCurrentIndex(static_cast<int>(m_settings->kind));
    m_wrenchPane->setVisible(!isPayload());
    m_massPane->setVisible(isPayload());
    m_mass->setValue(m_settings->mass);
    for (std::size_t index = 0; index < 6; ++index) m_fields.at(index)->setValue(m_settings->wrench.at(index));
    const detail::Wrench load = wrench();
    m_efforts = detail::jointEfforts(chain, document().q(), load);
    for (double& effort : m_efforts) {
        if (std::abs(effort) < tolerances::sameGeometry * (load.force.norm() * chain.size() + load.moment.norm()))
            effort = 0;
    }
    const QString positive = tr("A positive τ drives its joint the way that %1 grows.").arg(angleLetter());
    m_sign->setText((isPayload()
                         ? tr("The weight pulls down, so the tool exerts %1 N upwards. The links weigh nothing. ")
                               .arg(roundedText(load.force.z()))
                         : tr("The wrench w is what the tool exerts. ")) +
                    positive);
    showProduct();
    showBars();
    showVerdict();

    // A drag changes the arrow's length. Otherwise it gets one that suits the view.
    const double length = m_arrowScale * load.force.norm() / chain.size();
    if (!m_isDragging && !(length > 0.1 && length < 0.3))
        m_arrowScale = 0.2 * chain.size() / (load.force.isZero() ? 10 : load.force.norm());
    showExtra({.draw = [this](Figure& figure) { draw(figure); },
               .extent = roomAround(document().arm().toolPose().translation(), 0.27 * chain.size()),
               .handle = isPayload() ? std::nullopt : std::optional(handle()),
               .hidesFrames = true});
}

void ForcesPanel::showProduct() {
    const Chain& chain = document().chain();
    const detail::Wrench load = wrench();
    const int columns = load.moment.isZero(0) ? 3 : 6;
    const int joints = int(m_efforts.size());
    Eigen::Matrix<double, 1, 6> w;
    w << load.force.transpose(), load.moment.transpose();
    Eigen::MatrixXd values(joints + 1, columns + 1);
    values.topLeftCorner(1, columns) = w.head(columns);
    values(0, columns) = std::numeric_limits<double>::quiet_NaN();
    values.bottomLeftCorner(joints, columns) =
        poseAndJacobian(chain, document().q(), JacobianFrame::Geometric).jacobian.topRows(columns).transpose();
    values.col(columns).tail(joints) = Eigen::VectorXd::Map(m_efforts.data(), joints);
    const double largest = std::max(w.cwiseAbs().maxCoeff(), 1.0);
    MatrixView::Form form{.rows = {"w"}, .decimals = columns == 3 ? 3 : 2, .hasBrackets = false, .largestPercent = 125};
    for (int column = 0; column < columns; ++column) {
        form.columns.push_back({QString(column < 3 ? "F" : "M") + QChar('x' + column % 3),
                                theme::axisColor(static_cast<Axis>(column % 3))});
        form.bounds.push_back(std::max(largest, chain.size()));
    }
    form.columns.push_back({"τ = Jᵀw", theme::ink});
    form.bounds.push_back(std::max(999.0, 2 * largest * chain.size()));
    for (int joint = 0; joint < joints; ++joint) form.rows << (joint == 0 ? "Jᵀ  " : "") + QString::number(joint + 1);
    form.blocks = {{QRect(0, 0, columns, 1), theme::emphasis, ""}, {QRect(columns, 1, 1, joints), theme::accent, ""}};
    m_product->setForm(form);
    m_product->setMatrix(values);
}

void ForcesPanel::showBars() {
    const Chain& chain = document().chain();
    const detail::Wrench load = wrench();
    const std::vector<DriveLimits> drives = detail::driveLimitsOf(document().robot());
    // The scale is what this load could ask in any pose, so that the bars follow the arm.
    const auto scaleOf = [&](std::size_t joint) {
        return chain.joints()[joint].type == JointType::Revolute ? 1 : 0.7 * chain.size();
    };
    double top = std::max(0.7 * chain.size() * load.force.norm() + load.moment.norm(), tolerances::neverZero);
    for (std::size_t joint = 0; joint < m_efforts.size(); ++joint)
        top = std::max(top, std::abs(m_efforts[joint]) * scaleOf(joint));
    std::vector<BarChart::Bar> bars;
    for (std::size_t joint = 0; joint < m_efforts.size(); ++joint) {
        const std::optional<double> limit = drives[joint].effort;
        bars.push_back(
            {subscripted("τ", joint + 1), m_efforts.size() > 4 ? roundedText(m_efforts[joint]) : effortText(joint),
             m_efforts[joint] * scaleOf(joint) / top,
             limit && std::abs(m_efforts[joint]) > *limit ? theme::error : theme::strong(theme::jointColor(joint), 112),
             limit ? std::optional(*limit * scaleOf(joint) / top) : std::nullopt});
    }
    const bool hasSlides = std::ranges::count(chain.joints(), JointType::Prismatic, &Joint::type) > 0;
    m_bars->setBars(bars, m_efforts.size() <= 4 ? "" : hasSlides ? tr("N·m, or N") : "N·m");
}

void ForcesPanel::showVerdict() {
    const std::vector<DriveLimits> drives = detail::driveLimitsOf(document().robot());
    QStringList parts;
    for (std::size_t joint = 0; joint < m_efforts.size() && parts.empty(); ++joint) {
        const std::optional<double> limit = drives[joint].effort;
        if (limit && std::abs(m_efforts[joint]) > *limit)
            parts << tr("Joint %1 needs %2, and its limit is %3.")
                         .arg(joint + 1)
                         .arg(effortText(joint), roundedText(*limit));
    }
    setInk(*m_verdict, parts.empty() ? theme::ink : theme::error);
    if (const auto payload = detail::greatestPayload(document().chain(), document().q(), drives);
        payload && isPayload())
        parts << tr("Leaving out the weight of its own links, the arm could hold %1 kg here, limited by joint %2. A "
                    "real arm holds less.")
                     .arg(roundedText(payload->mass))
                     .arg(payload->joint + 1);
    const auto hasEffortLimit = [](const DriveLimits& drive) { return drive.effort.has_value(); };
    if (isPayload() && std::ranges::none_of(drives, hasEffortLimit))
        parts << tr("To see the heaviest load, give the torques under Motor limits.");
    if (std::ranges::all_of(m_efforts, [](double effort) { return effort == 0; }) &&
        !(wrench().force.isZero(0) && wrench().moment.isZero(0)))
        parts << tr("No joint can move the tool this way, so the links and bearings carry the whole load.");
    m_verdict->setText(parts.join(' '));
    m_verdict->setVisible(!parts.empty());
}

PoseHandle ForcesPanel::handle() {
    PoseHandle tip{
        Transform(Eigen::Translation3d(document().arm().toolPose().translation() + m_arrowScale * wrench().force))};
    tip.plane = document().arm().planeNormal();
    tip.moved = [this](const Transform& pose, bool /*isNewDrag*/) {
        const QScopedValueRollback dragging(m_isDragging, true);
        const Vector3 force = (pose.translation() - document().arm().toolPose().translation()) / m_arrowScale;
        const double step = std::pow(10, std::floor(std::log10(0.01 * document().chain().size() / m_arrowScale)));
        m_settings.change([&](ForceSettings& settings) {
            for (int axis = 0; axis < 3; ++axis) settings.wrench.at(axis) = step * std::round(force[axis] / step);
        });
    };
    return tip;
}

void ForcesPanel::drawEffort(Figure& figure, std::size_t joint, double share) const {
    const Chain& chain = document().chain();
    Sketch& sketch = figure.overlay;
    const Transform frame = jointFrames(chain, document().q())[joint];
    const std::size_t row = chain.joints()[joint].row;
    const Vector3 centre = bodyCentre(ArmShape(chain), document().arm().placements(), row);
    const Vector3 axis = directionOf(frame, Axis::Z);
    const QColor color = theme::strong(theme::jointColor(joint), 160);
    const QString label = subscripted("τ", joint + 1) + (share > 0.3 ? " = " + effortText(joint) : QString());
    const double span = sketch.camera().span();
    const double size = std::copysign(0.25 + 0.75 * share, m_efforts[joint]);
    if (chain.joints()[joint].type == JointType::Prismatic) {
        sketch.arrow(centre, centre + 0.16 * span * size * axis, {color, 3.4});
        sketch.label(label, centre + 0.16 * span * size * axis, centre, color);
        return;
    }
    const Vector3 towards = sketch.camera().orientation() * Vector3(0, 0.4, 1);
    const Vector3 middle =
        0.075 * span *
        (towards - towards.dot(axis) * axis + tolerances::invisible * axis.unitOrthogonal()).normalized();
    const std::vector<Vector3> arc = arcPoints(centre, axis, Eigen::AngleAxisd(-2 * size, axis) * middle, 4 * size);
    sketch.arrow(arc, {color, 3.4});
    sketch.label(label, arc[arc.size() / 2], centre, color);

    const Vector3 tool = document().arm().toolPose().translation();
    const std::optional<std::size_t> selected = document().highlights().selection().row;
    const auto lever = detail::leverArm(frame, tool, wrench().force);
    // In space, several lever arms would be a tangle.
    if (!lever || !chain.joints()[joint].isPlain ||
        (selected ? selected != row : share < (document().arm().planeNormal() ? 0.1 : 1)))
        return;
    const auto& [from, to] = *lever;
    sketch.line(centre, from, {color, 1.2, true, false});
    sketch.line(tool, to, {theme::faintInk, 1.2, true, false});
    sketch.line(from, to, {color, 2.2});
    sketch.label(measureText((to - from).norm(), Quantity::Length, document().robot().units, chain.size()),
                 (from + to) / 2, tool, color);
}

void ForcesPanel::draw(Figure& figure) const {
    if (m_efforts.size() != document().q().size()) return;
    keepLabelsOffLinks(figure.overlay, linkCorners(document().chain(), document().arm().placements()));
    const Vector3 tool = document().arm().toolPose().translation();
    const detail::Wrench load = wrench();
    const Vector3 arrow = m_arrowScale * load.force;
    if (!load.force.isZero(0)) {
        // The head has to stay clear of the knob that drags it.
        const Vector3 knob = (isPayload() ? 0 : 0.025) * figure.overlay.camera().span() * arrow.normalized();
        figure.overlay.arrow(tool, tool + arrow - knob, {theme::emphasis, 4});
        figure.overlay.label(tr("F = %1 N").arg(roundedText(load.force.norm())), tool + arrow + knob, tool,
                             theme::emphasis);
    }
    if (isPayload() && !load.force.isZero(0)) {
        figure.overlay.arrow(tool, tool - 0.7 * arrow, {theme::faintInk, 2.4});
        figure.overlay.dot(tool, 9, theme::faintInk);
        figure.overlay.label(tr("weight of %1 kg").arg(roundedText(m_settings->mass)), tool - 0.7 * arrow, tool,
                             theme::faintInk);
    }
    drawSpin(figure.overlay, tool, {load.moment, tr("M = %1 N·m").arg(roundedText(load.moment.norm())), theme::accent},
             0.2 * document().chain().size() / std::max(load.moment.norm(), tolerances::neverZero));
    double largest = 0;
    for (const double effort : m_efforts) largest = std::max(largest, std::abs(effort));
    for (std::size_t joint = 0; joint < m_efforts.size(); ++joint) {
        if (std::abs(m_efforts[joint]) > 0.01 * largest)
            drawEffort(figure, joint, std::abs(m_efforts[joint]) / largest);
    }
}

} // namespace armscope::ui
