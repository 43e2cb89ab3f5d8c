#include "ui/panels/jacobian/velocity_panel.h"

#include "ui/panels/jacobian/joint_rates_view.h"
#include "ui/panels/jacobian/link_velocity_view.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/motion_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>
#include <QSlider>

namespace armscope::ui {

VelocityPanel::VelocityPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::velocity)), m_grid(new QGridLayout),
      m_units(makeNote()),
      m_link(makeChoice("accelerationFrame", {}, tr("The link frame in which the tool point is seen to move"),
                        m_settings.setter(&VelocitySettings::accelerationFrame))),
      m_arrows(makeChoice("arrows", {tr("Draw velocity"), tr("Draw acceleration")},
                          tr("Which arrows the 3D view shows"), m_settings.setter(&VelocitySettings::arrows))),
      m_velocities(new MatrixView), m_accelerations(new MatrixView),
      m_question(
          makeChoice("velocityQuestion", {tr("Joint rates → tool"), tr("Link by link"), tr("Tool → joint rates")},
                     tr("What is given, and what is worked out"), m_settings.setter(&VelocitySettings::question))),
      m_inputs(new QWidget), m_results(new QWidget), m_links(new LinkVelocityView(document)),
      m_rates(new JointRatesView(document)) {
    m_velocities->setObjectName("velocities");
    m_velocities->setToolTip(tr("The space twist is (ω, v) with v = ṗ − ω × p.\nThe body twist is (Ω, v) with Ω = Rᵀω "
                                "and v = Rᵀṗ, along the tool's axes."));
    m_accelerations->setObjectName("accelerations");
    m_accelerations->setToolTip(
        tr("With the tool point at X in a link frame (R, r), along the world's axes:\nrelative RẌ, Coriolis R(2Ω × Ẋ), "
           "centrifugal R(Ω × (Ω × X)), angular R(dΩ/dt × X), and the origin's own."));
    m_grid->setSpacing(1);
    m_grid->addWidget(new QLabel(tr("rate")), 1, 0);
    m_grid->addWidget(new QLabel(tr("accel. ")), 2, 0);

    m_grid->setContentsMargins({});
    m_inputs->setLayout(m_grid);
    m_units->setWordWrap(false);
    QVBoxLayout* results = makeColumn(m_results);
    results->setContentsMargins({});
    results->setSpacing(2);
    results->addWidget(m_velocities, 6);
    results->addWidget(asControls(makeBar({new QLabel(tr("Acceleration from")), m_link, nullptr, m_arrows})));
    results->addWidget(m_accelerations, 7);
    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->setSpacing(2);
    column->addLayout(makeBar({asControls(m_question), nullptr, m_units}));
    column->addWidget(m_inputs);
    for (QWidget* view : std::initializer_list<QWidget*>{m_results, m_links, m_rates}) column->addWidget(view, 1);
    fillWithScrolling(this, content);
    connect(&document, &Document::robotChanged, this, &VelocityPanel::showInputs);
}

void VelocityPanel::showInputs() {
    const Chain& chain = document().chain();
    const Units units = document().robot().units;
    const JointValues shownRates = rates();
    const JointValues shownAccelerations = accelerations();
    for (; m_joints.size() > chain.joints().size(); m_joints.pop_back()) {
        m_grid->setColumnStretch(int(m_joints.size()), 0);
        for (QWidget* widget : std::initializer_list<QWidget*>{m_joints.back().heading, m_joints.back().rate,
                                                               m_joints.back().acceleration}) {
            widget->blockSignals(true);
            delete widget;
        }
    }
    for (std::size_t index = 0; index < chain.joints().size(); ++index) {
        if (index == m_joints.size()) {
            const JointInputs& added =
                m_joints.emplace_back(JointInputs{makeHeading({}), makeField("rate", index, &VelocitySettings::rates),
                                                  makeField("acceleration", index, &VelocitySettings::accelerations)});
            m_grid->setColumnStretch(int(index) + 1, 1);
            added.rate->setAccessibleName(tr("Rate of joint %1").arg(index + 1));
            added.acceleration->setAccessibleName(tr("Acceleration of joint %1").arg(index + 1));
            added.heading->setAlignment(Qt::AlignCenter);
            for (int row = 0;
                 QWidget * widget : std::initializer_list<QWidget*>{added.heading, added.rate, added.acceleration})
                m_grid->addWidget(widget, row++, int(index) + 1);
        }
        const JointInputs& joint = m_joints[index];
        joint.heading->setText(jointSymbol(chain, index));
        for (NumberField* field : {joint.rate, joint.acceleration})
            field->setMeasure(quantityOf(chain.joints()[index].type), units, chain.size());
        joint.rate->setValue(shownRates[index]);
        joint.acceleration->setValue(shownAccelerations[index]);
    }
    setNumberedItems(*m_link, tr("frame %1"), 0, document().arm().frames().size());
    m_link->setCurrentIndex(int(linkFrame()));
    m_arrows->setCurrentIndex(static_cast<int>(m_settings->arrows));
}

NumberField* VelocityPanel::makeField(const QString& name, std::size_t joint,
                                      detail::ValuesByJoint VelocitySettings::*values) {
    NumberField* field = makeFreeField(
        name + QString::number(joint + 1), [this, joint] { return stepOf(joint); }, [] {});
    // After the field's own connections, which give it its new value.
    const auto store = [=, this] {
        m_settings.change([&](VelocitySettings& settings) { (settings.*values)[joint] = field->value(); });
    };
    connect(field, &NumberField::entered, this, store);
    connect(field, &NumberField::stepped, this, store);
    return field;
}

double VelocityPanel::stepOf(std::size_t joint) const {
    const Chain& chain = document().chain();
    return roundStepFor(quantityOf(chain.joints().at(joint).type), document().robot().units, chain.size(), 5);
}

JointValues VelocityPanel::withGiven(JointValues usual, const detail::ValuesByJoint& given) {
    for (const auto& [joint, value] : given) {
        if (joint < usual.size()) usual[joint] = value;
    }
    return usual;
}

JointValues VelocityPanel::rates() const {
    JointValues usual(document().q().size());
    // The first joints start out moving, so that there is something to see.
    for (std::size_t joint = 0; joint < std::min<std::size_t>(3, usual.size()); ++joint)
        usual[joint] = 4 * stepOf(joint);
    return withGiven(usual, m_settings->rates);
}

JointValues VelocityPanel::accelerations() const {
    return withGiven(JointValues(document().q().size()), m_settings->accelerations);
}

std::size_t VelocityPanel::linkFrame() const {
    return std::min(m_settings->accelerationFrame, document().chain().rows().size());
}

ToolVelocity VelocityPanel::velocity() const { return toolVelocity(document().chain(), document().q(), rates()); }

AccelerationTerms VelocityPanel::acceleration() const {
    return toolAcceleration(document().chain(), document().q(), rates(), accelerations(), linkFrame());
}

void VelocityPanel::showRows(MatrixView& view, const std::vector<ResultRow>& rows) const {
    const Units units = document().robot().units;
    MatrixView::Form form{.decimals = std::min(4, decimalsFor(Quantity::Length, units, document().chain().size())),
                          .hasBrackets = false,
                          .largestPercent = 110};
    Eigen::MatrixXd values(rows.size(), 3);
    for (int index = 0; index < values.rows(); ++index) {
        const ResultRow& row = rows[index];
        form.rows << row.name;
        values.row(index) = fromSi(1, row.isAngular ? Quantity::Angle : Quantity::Length, units) * row.value;
        if (row.isAngular) form.unitRows.push_back(index);
    }
    for (const Axis axis : {Axis::X, Axis::Y, Axis::Z}) {
        form.columns.push_back({QChar('x' + static_cast<int>(axis)), theme::axisColor(axis)});
        form.bounds.push_back(std::max(values.cwiseAbs().maxCoeff(), std::pow(10, 5 - form.decimals)));
    }
    view.setForm(form);
    view.setMatrix(values);
}

void VelocityPanel::refresh() {
    showInputs();
    const Units units = document().robot().units;
    m_units->setText(
        tr("%1 and %2, per s or per s²")
            .arg(QString::fromStdString(nameOf(units.length)), QString::fromStdString(nameOf(units.angle))));
    const detail::VelocityQuestion question = m_settings->question;
    m_question->setCurrentIndex(static_cast<int>(question));
    m_inputs->setVisible(question != detail::VelocityQuestion::Rates);
    m_units->setVisible(question != detail::VelocityQuestion::Rates);
    m_results->setVisible(question == detail::VelocityQuestion::Tool);
    m_links->setVisible(question == detail::VelocityQuestion::Links);
    m_rates->setVisible(question == detail::VelocityQuestion::Rates);
    if (question == detail::VelocityQuestion::Links) m_links->showFor(rates());
    if (question == detail::VelocityQuestion::Rates) m_rates->refresh();

    const ToolVelocity now = velocity();
    showRows(*m_velocities, {{tr("tool point ṗ"), now.point, false},
                             {tr("space twist ω"), now.spatialAngular, true},
                             {tr("space v = ṗ − ω×p"), now.spatialLinear, false},
                             {tr("body twist Ω = Rᵀω"), now.bodyAngular, true},
                             {tr("body v = Rᵀṗ"), now.bodyLinear, false}});
    const AccelerationTerms terms = acceleration();
    showRows(*m_accelerations, {{tr("relative"), terms.relative, false},
                                {tr("Coriolis"), terms.coriolis, false},
                                {tr("centrifugal"), terms.centrifugal, false},
                                {tr("angular"), terms.angular, false},
                                {tr("frame's origin"), terms.origin, false},
                                {tr("total"), terms.total(), false}});
    showExtra({[this](Figure& figure) { draw(figure); },
               roomAround(document().arm().toolPose().translation(), 0.17 * document().chain().size()), true});
}

std::optional<Timeline> VelocityPanel::timeline() {
    if (m_settings->question != detail::VelocityQuestion::Links) return std::nullopt;
    QSlider* slider = &m_links->slider();
    return Timeline{double(slider->value()), double(slider->maximum()), 0,
                    [slider](double place) { slider->setValue(qRound(place)); }};
}

void VelocityPanel::draw(Figure& figure) const {
    if (m_settings->question == detail::VelocityQuestion::Links) m_links->draw(figure);
    if (m_settings->question == detail::VelocityQuestion::Rates) m_rates->draw(figure);
    if (m_settings->question != detail::VelocityQuestion::Tool) return;
    const Vector3 tool = document().arm().toolPose().translation();
    const double size = document().chain().size();
    if (m_settings->arrows == detail::VelocityArrows::Velocity) {
        const ToolVelocity now = velocity();
        drawVectors(figure.overlay, tool, std::array{NamedVector{now.point, "ṗ", theme::emphasis}}, 0.8);
        drawSpin(figure.overlay, tool, {now.spatialAngular, "ω = RΩ", theme::accent}, 0.4 * size);
        drawVectors(figure.overlay, Vector3::Zero(),
                    std::array{NamedVector{now.spatialLinear, tr("space v"), theme::faintInk}}, 0.8);
        return;
    }
    const AccelerationTerms terms = acceleration();
    const auto color = [](std::size_t index) { return theme::strong(theme::jointColor(index), 145); };
    drawFrames(figure.overlay,
               std::array{LetteredFrame{document().arm().frames().at(linkFrame()), subscripted("", linkFrame())}});
    drawVectors(figure.overlay, tool,
                std::vector<NamedVector>{{terms.total(), tr("total"), theme::ink},
                                         {terms.relative, tr("relative"), color(1)},
                                         {terms.coriolis, tr("Coriolis"), color(2)},
                                         {terms.centrifugal, tr("centrifugal"), color(0)},
                                         {terms.angular, tr("angular"), color(3)},
                                         {terms.origin, tr("origin"), color(5)}},
                4);
}

} // namespace armscope::ui
