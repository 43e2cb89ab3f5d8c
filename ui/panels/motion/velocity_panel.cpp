#include "ui/panels/motion/velocity_panel.h"

#include "ui/scene/frame_drawing.h"
#include "ui/scene/motion_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>

namespace armscope::ui {

VelocityPanel::VelocityPanel(Document& document)
    : TabPanel(document), m_grid(new QGridLayout), m_units(makeNote()),
      m_link(makeChoice("accelerationFrame", {}, tr("The link frame in which the tool point is seen to move"),
                        [this](int) { refresh(); })),
      m_arrows(makeChoice("arrows", {tr("Draw velocity"), tr("Draw terms")}, tr("Which arrows the 3D view shows"),
                          [this](int) { refresh(); })),
      m_velocities(new MatrixView), m_accelerations(new MatrixView) {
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

    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->setSpacing(3);
    column->addLayout(m_grid);
    column->addWidget(m_units);
    column->addWidget(m_velocities, 6);
    column->addLayout(makeBar({new QLabel(tr("Acceleration, from")), m_link, nullptr, m_arrows}));
    column->addWidget(m_accelerations, 7);
    fillWithScrolling(this, content);
    connect(&document, &Document::robotChanged, this, &VelocityPanel::followJoints);
    connect(&document, &Document::opened, this, [this] {
        for (JointInputs& joint : m_joints) joint.type = JointType::Fixed;
        m_link->clear();
        followJoints();
        refreshIfShown();
    });
}

void VelocityPanel::followJoints() {
    const Chain& chain = document().chain();
    const Units units = document().robot().units;
    for (; m_joints.size() > chain.joints().size(); m_joints.pop_back()) {
        m_grid->setColumnStretch(int(m_joints.size()), 0);
        for (QWidget* widget : std::initializer_list<QWidget*>{m_joints.back().heading, m_joints.back().rate,
                                                               m_joints.back().acceleration}) {
            widget->blockSignals(true);
            delete widget;
        }
    }
    for (std::size_t index = 0; index < chain.joints().size(); ++index) {
        const auto step = [this, index] {
            return roundStepFor(quantityOf(m_joints[index].type), document().robot().units, document().chain().size(),
                                5);
        };
        if (index == m_joints.size()) {
            const auto field = [&](const char* name) {
                return makeFreeField(name + QString::number(index + 1), step, [this] { refresh(); });
            };
            const JointInputs& added = m_joints.emplace_back(JointInputs{
                JointType::Fixed, makeHeading(subscripted("q", index + 1)), field("rate"), field("acceleration")});
            m_grid->setColumnStretch(int(index) + 1, 1);
            added.rate->setAccessibleName(tr("Rate of joint %1").arg(index + 1));
            added.acceleration->setAccessibleName(tr("Acceleration of joint %1").arg(index + 1));
            added.heading->setAlignment(Qt::AlignCenter);
            for (int row = 0;
                 QWidget * widget : std::initializer_list<QWidget*>{added.heading, added.rate, added.acceleration})
                m_grid->addWidget(widget, row++, int(index) + 1);
        }
        JointInputs& joint = m_joints[index];
        const JointType type = chain.joints()[index].type;
        for (NumberField* field : {joint.rate, joint.acceleration})
            field->setMeasure(quantityOf(type), units, chain.size());
        if (std::exchange(joint.type, type) == type) continue;
        // The first joints start out moving, so that there is something to see.
        joint.rate->setValue(index < 3 ? 4 * step() : 0);
        joint.acceleration->setValue(0);
    }
    const int frames = int(document().frames().size());
    if (m_link->count() == frames) return;
    const int chosen = m_link->count() > 0 ? m_link->currentIndex() : 1;
    m_link->clear();
    for (int frame = 0; frame < frames; ++frame) m_link->addItem(tr("frame %1").arg(frame));
    m_link->setCurrentIndex(std::min(chosen, frames - 1));
}

JointValues VelocityPanel::inputs(NumberField* JointInputs::*field) const {
    JointValues values;
    for (const JointInputs& joint : m_joints) values.push_back((joint.*field)->value());
    return values;
}

ToolVelocity VelocityPanel::velocity() const {
    return toolVelocity(document().chain(), document().q(), inputs(&JointInputs::rate));
}

AccelerationTerms VelocityPanel::acceleration() const {
    return toolAcceleration(document().chain(), document().q(), inputs(&JointInputs::rate),
                            inputs(&JointInputs::acceleration), m_link->currentIndex());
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
    const Units units = document().robot().units;
    m_units->setText(
        tr("All in %1 and %2, per second or second².")
            .arg(QString::fromStdString(nameOf(units.length)), QString::fromStdString(nameOf(units.angle))));
    const ToolVelocity now = velocity();
    showRows(*m_velocities, {{tr("tool point ṗ"), now.point, false},
                             {tr("space twist ω"), now.spatialAngular, true},
                             {"v", now.spatialLinear, false},
                             {tr("body twist Ω"), now.bodyAngular, true},
                             {"v", now.bodyLinear, false}});
    const AccelerationTerms terms = acceleration();
    showRows(*m_accelerations, {{tr("relative"), terms.relative, false},
                                {tr("Coriolis"), terms.coriolis, false},
                                {tr("centrifugal"), terms.centrifugal, false},
                                {tr("angular"), terms.angular, false},
                                {tr("frame's origin"), terms.origin, false},
                                {tr("total"), terms.total(), false}});
    document().sceneExtras().set(this, {[this](Figure& figure) { draw(figure); }, {}, true});
}

void VelocityPanel::draw(Figure& figure) const {
    const Vector3 tool = document().toolPose().translation();
    const double size = document().chain().size();
    if (m_arrows->currentIndex() == 0) {
        const ToolVelocity now = velocity();
        drawVectors(figure.overlay, tool, std::array{NamedVector{now.point, "ṗ", theme::emphasis}}, 0.8);
        drawSpin(figure.overlay, tool, {now.spatialAngular, "ω = RΩ", theme::accent}, 0.4 * size);
        drawVectors(figure.overlay, Vector3::Zero(),
                    std::array{NamedVector{now.spatialLinear, tr("space v"), theme::faintInk}}, 0.8);
        return;
    }
    const AccelerationTerms terms = acceleration();
    const auto color = [](std::size_t index) { return theme::strong(theme::jointColor(index), 145); };
    drawFrames(figure.overlay, std::array{LetteredFrame{document().frames().at(m_link->currentIndex()),
                                                        subscripted("", m_link->currentIndex())}});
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
