#include "ui/panels/jacobian/jacobian_panel.h"

#include "core/kinematics/rank.h"
#include "core/spatial/orientation.h"
#include "ui/panels/jacobian/verdict.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/motion_drawing.h"
#include "ui/widgets/bar_chart.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/value_strip.h"
#include <numbers>

namespace armscope::ui {
namespace {

/// In the list of kinds, the analytic ones follow the frames.
constexpr int firstAnalyticItem = 3;

} // namespace

JacobianPanel::JacobianPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::jacobian)),
      m_frame(makeChoice(
          "jacobianFrame", {tr("Geometric"), tr("Space"), tr("Body"), tr("Analytic, RPY"), tr("Analytic, ZYZ")},
          tr("The kind of Jacobian. The line below says what its rows mean."), [this](int item) { chooseKind(item); })),
      m_useFixture(makeToggle("fixture", tr("Fixture frame"),
                              tr("Express the Jacobian in a frame that you place, instead of the world"),
                              [this](bool isUsed) {
                                  m_settings.set(&JacobianSettings::usesFixture, isUsed);
                                  this->document().sceneExtras().requestFit();
                              })),
      m_velocityEllipsoid(makeToggle(
          "velocityEllipsoid", tr("Velocity"),
          tr("Draw all the velocities that the tool can have when the vector of joint rates has the length 1"),
          m_settings.setter(&JacobianSettings::showsVelocityEllipsoid))),
      m_forceEllipsoid(makeToggle("forceEllipsoid", tr("Force"),
                                  tr("Draw the shape of all the forces that the tool can exert when the vector of "
                                     "joint efforts has the length 1"),
                                  m_settings.setter(&JacobianSettings::showsForceEllipsoid))),
      m_explanation(makeNote()), m_representation(makeNote()), m_matrix(new MatrixView),
      m_bars(new BarChart("singularValues")), m_figures(new ValueStrip("mobility")) {
    m_representation->setObjectName("representation");
    m_matrix->setObjectName("jacobianMatrix");
    m_matrix->setToolTip(tr(
        "Each column is per radian, or per length unit for a prismatic joint. Click a column to see it in the arm."));
    m_matrix->setCursor(Qt::PointingHandCursor);
    auto* verdict = new VerdictLabel(document);
    verdict->setObjectName("verdict");

    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->setSpacing(3);
    column->addWidget(asControls(makeBar({m_frame, m_useFixture, nullptr, makeTaskChoice("task", document)})));
    column->addWidget(asControls(m_fixturePane = makeFixtureFields()));
    column->addWidget(asControls(makeBar({m_explanation})));
    column->addWidget(m_representation);
    column->addWidget(m_matrix, 3);
    column->addWidget(m_bars, 1);
    column->addWidget(m_figures);
    column->addWidget(verdict);
    column->addWidget(asControls(makeBar({new QLabel(tr("Ellipsoids")), m_velocityEllipsoid, m_forceEllipsoid, nullptr,
                                          makeNearestSingularityButton("nearestSingularity", document)})));
    fillWithScrolling(this, content);

    connect(&document.highlights(), &Highlights::selectionChanged, this, &JacobianPanel::refreshIfShown);
    connect(m_matrix, &MatrixView::columnClicked, this, [this](int joint) {
        const bool wasSelected = selectedJoint() == std::size_t(joint);
        this->document().highlights().select(
            wasSelected ? Selection{} : Selection{this->document().chain().joints().at(joint).row, std::nullopt});
    });
}

void JacobianPanel::chooseKind(int item) {
    m_settings.change([item](JacobianSettings& settings) {
        settings.frame = item < firstAnalyticItem ? static_cast<JacobianFrame>(item) : JacobianFrame::Geometric;
        settings.analytic = item < firstAnalyticItem
                                ? std::nullopt
                                : std::optional(static_cast<detail::AnalyticAngles>(item - firstAnalyticItem));
    });
}

void JacobianPanel::showRepresentation() {
    m_representation->setVisible(m_settings->analytic.has_value());
    m_explanation->setVisible(!m_settings->analytic);
    const std::optional<detail::AnalyticAngles> angles = m_settings->analytic;
    if (!angles) return;
    const detail::AnalyticJacobian analytic = detail::analyticJacobian(document().chain(), document().q(), *angles);
    const bool isRpy = angles == detail::AnalyticAngles::RollPitchYaw;
    const QString start = tr("The last rows are the angles' rates φ̇, where ω = Tφ̇ and |det T| = %1 = %2.")
                              .arg(isRpy ? tr("cos(pitch)") : "sin θ", numberText(analytic.determinant, 3));
    const QString arm = document().arm().mobility().isSingular ? tr("The arm happens to be singular too.")
                                                               : tr("The arm itself is not singular.");
    m_representation->setText(analytic.isRepresentationSingular
                                  ? tr("Representation singularity: at %1 the angles have no rates. %2")
                                        .arg(isRpy ? tr("a pitch of ±90°") : tr("θ = 0 or 180°"), arm)
                                  : start);
    setInk(*m_representation, analytic.isRepresentationSingular ? theme::error
                              : analytic.determinant < 0.1      ? theme::strong(theme::warning, 170)
                                                                : theme::faintInk);
}

QWidget* JacobianPanel::makeFixtureFields() {
    auto* pane = new QWidget;
    QHBoxLayout* row = makeBar({});
    row->setContentsMargins({});
    row->setSpacing(1);
    pane->setLayout(row);
    const QStringList names{"x", "y", "z", tr("roll"), tr("pitch"), tr("yaw")};
    for (int index = 0; index < 6; ++index) {
        const auto step = [this, index] {
            return roundStepFor(index < 3 ? Quantity::Length : Quantity::Angle, document().robot().units,
                                document().chain().size(), 5);
        };
        m_fixtureFields.push_back(makeFreeField(QString("fixture%1").arg(index), step, [this, index] {
            m_settings.change(
                [&](JacobianSettings& settings) { settings.fixture.at(index) = m_fixtureFields[index]->value(); });
        }));
        m_fixtureFields.back()->setToolTip(tr("The fixture's %1 in the world, in the robot's units").arg(names[index]));
        if (index % 3 == 0) row->addWidget(new QLabel(index == 0 ? "xyz " : " rpy "));
        row->addWidget(m_fixtureFields.back());
    }
    return pane;
}

double JacobianPanel::fixtureValue(std::size_t index) const {
    // Beside the arm and turned, so that it shows at once what a fixture changes.
    const double offset = roundStepFor(Quantity::Length, document().robot().units, document().chain().size(), 80);
    return m_settings->fixture.at(index).value_or(
        std::array{offset, -offset, 0.0, 0.0, 0.0, std::numbers::pi / 2}.at(index));
}

std::optional<Transform> JacobianPanel::fixture() const {
    if (!m_settings->usesFixture || frame() == JacobianFrame::Body || m_settings->analytic) return std::nullopt;
    const auto value = [this](std::size_t index) { return fixtureValue(index); };
    return detail::poseFromXyzRpy({value(0), value(1), value(2)}, {value(3), value(4), value(5)});
}

std::optional<std::size_t> JacobianPanel::selectedJoint() const {
    const Selection& selection = document().highlights().selection();
    return selection.row && !selection.value ? document().chain().jointOfRow(*selection.row) : std::nullopt;
}

void JacobianPanel::refresh() {
    const std::optional<detail::AnalyticAngles> angles = m_settings->analytic;
    m_frame->setCurrentIndex(angles ? firstAnalyticItem + static_cast<int>(*angles) : static_cast<int>(frame()));
    m_velocityEllipsoid->setChecked(m_settings->showsVelocityEllipsoid);
    m_forceEllipsoid->setChecked(m_settings->showsForceEllipsoid);
    m_useFixture->setChecked(m_settings->usesFixture);
    m_useFixture->setEnabled(frame() != JacobianFrame::Body && !angles);
    m_fixturePane->setVisible(fixture().has_value());
    for (std::size_t index = 0; index < 6; ++index) {
        m_fixtureFields[index]->setMeasure(index < 3 ? Quantity::Length : Quantity::Angle, document().robot().units,
                                           document().chain().size());
        m_fixtureFields[index]->setValue(fixtureValue(index));
    }
    const QString where = fixture() ? tr("fixture") : tr("world");
    m_explanation->setText(std::array{
        tr("The tool point's velocity ṗ and the angular velocity ω, along the %1's axes.").arg(where),
        tr("The twist in the %1. Its v = ṗ − ω × p is that of a point at the %1's origin, not the tool's.").arg(where),
        tr("The twist in the tool frame: Ω = Rᵀω and v = Rᵀṗ, along the tool's own axes.")}
                               .at(static_cast<std::size_t>(frame())));
    showRepresentation();
    showMatrix();
    showSingularValues();
    // Room for the arrows and ellipsoids at the tool.
    std::vector<Vector3> extent =
        roomAround(document().arm().toolPose().translation(), 0.17 * document().chain().size());
    if (fixture()) extent.emplace_back(fixture()->translation());
    showExtra({[this](Figure& figure) { draw(figure); }, extent, true});
}

void JacobianPanel::showMatrix() {
    const Chain& chain = document().chain();
    const Units units = document().robot().units;
    Jacobian jacobian = poseAndJacobian(chain, document().q(), frame()).jacobian;
    if (fixture()) jacobian = inFixture(jacobian, frame(), *fixture());

    const std::optional<detail::AnalyticAngles> angles = m_settings->analytic;
    if (angles) jacobian = detail::analyticJacobian(chain, document().q(), *angles).jacobian;
    const QStringList angleNames = angles == detail::AnalyticAngles::EulerZyz
                                       ? QStringList{"φ", "θ", "ψ"}
                                       : QStringList{tr("roll"), tr("pitch"), tr("yaw")};
    const double reach = fromSi(chain.size(), Quantity::Length, units);
    MatrixView::Form form{.decimals = std::min(4, decimalsFor(Quantity::Length, units, chain.size())),
                          .largestPercent = 125};
    const std::array order = customaryRowOrder(frame());
    const Task task = document().arm().armTask().task();
    for (int shown = 0; shown < 6; ++shown) {
        const bool isLinear = order[shown] < 3;
        const QString symbol =
            isLinear ? (frame() == JacobianFrame::Geometric ? "ṗ" : "v") : (frame() == JacobianFrame::Body ? "Ω" : "ω");
        form.rows << (angles && !isLinear ? angleNames[shown - 3] : symbol + QChar('x' + order[shown] % 3));
        if (!isLinear) form.unitRows.push_back(shown);
        if (task == (isLinear ? Task::Orientation : Task::Position)) form.faintRows.push_back(shown);
    }
    for (std::size_t joint = 0; joint < chain.joints().size(); ++joint) {
        form.columns.push_back({jointSymbol(chain, joint), theme::strong(theme::jointColor(joint), 150)});
        form.bounds.push_back(std::max(reach, std::pow(10, 3 - form.decimals)));
        if (selectedJoint() == joint)
            form.blocks.push_back({QRect(int(joint), 0, 1, 6), theme::strong(theme::jointColor(joint), 130), ""});
    }
    m_matrix->setForm(form);
    m_matrix->setMatrix(inLengthUnit(chain, jacobian, units.length)(order, Eigen::all));
}

void JacobianPanel::showSingularValues() {
    const Mobility& mobility = document().arm().mobility();
    const ArmTask& arm = document().arm().armTask();
    // In millimetres, the values from lengths are hundreds of times those from angles, and would hide them.
    const double size = fromSi(arm.chain().size(), Quantity::Length, document().robot().units);
    const bool isLogarithmic = arm.task() == Task::Pose && (size > 10 || size < 0.1);
    m_bars->setToolTip(isLogarithmic ? tr("The singular values of the task's rows, on a logarithmic scale")
                                     : tr("The singular values of the task's rows"));
    std::vector<BarChart::Bar> bars;
    for (int index = 0; index < std::ssize(mobility.singularValues); ++index) {
        const double value = index < mobility.rank ? mobility.singularValues[index] : 0;
        const double largest = mobility.singularValues.front();
        const double floor = 0.003 * std::min(size, 1.0);
        const double height = isLogarithmic ? std::log1p(value / floor) / std::log1p(largest / floor) : value / largest;
        const QColor color = index < mobility.rank     ? theme::accent
                             : index < arm.usualRank() ? theme::error
                                                       : theme::steel;
        bars.push_back({subscripted("σ", index + 1), value < 1 ? numberText(value, 3) : roundedText(value),
                        value > 0 ? height : 0, color});
    }
    m_bars->setBars(bars, isLogarithmic ? tr("log scale") : QString());
    const QString condition = roundedText(detail::unitFreeCondition(arm, document().q()));
    // Otherwise it would seem to contradict the bars.
    m_figures->setValues(
        {{condition == roundedText(mobility.condition) ? tr("condition κ") : tr("unit-free κ"), condition},
         {tr("rank"), tr("%1 of %2").arg(mobility.rank).arg(arm.usualRank())},
         {tr("manip. w"), roundedText(mobility.isSingular ? 0 : mobility.manipulability)}});
    m_figures->setToolTip(tr("The condition number κ compares the tool's easiest direction of motion with its hardest. "
                             "It is 1 at best,\nand infinite at a singularity. Lengths count in arm sizes, so it has "
                             "no unit.\nFor J as it stands, whose lengths are in %1, the largest σ over the least is "
                             "%2.\nThe manipulability w is the product of the σ, and depends on the length unit.")
                              .arg(nameOf(document().robot().units.length).c_str(), roundedText(mobility.condition)));
}

void JacobianPanel::draw(Figure& figure) const {
    const ArmTask& arm = document().arm().armTask();
    const double size = arm.chain().size();
    const Vector3 tool = document().arm().toolPose().translation();
    const std::optional<Transform> placed = fixture();
    if (placed) drawFrames(figure.overlay, std::array{LetteredFrame{*placed, tr(" fixture")}});
    if (const std::optional<std::size_t> joint = selectedJoint()) {
        const Vector3 origin = placed.value_or(Transform::Identity()).translation();
        drawJointContribution(figure.overlay, arm.chain(), document().q(), *joint,
                              frame() == JacobianFrame::Space ? origin : tool);
    }
    const bool isAngular = arm.task() == Task::Orientation;
    if (m_settings->showsVelocityEllipsoid) {
        Ellipsoid ellipsoid = arm.velocityEllipsoid(document().q());
        ellipsoid.radii *= std::min(isAngular ? 0.22 * size : 0.2, 0.28 * size / ellipsoid.radii.maxCoeff());
        drawEllipsoid(figure, tool, ellipsoid, theme::accent, isAngular ? tr("angular velocity") : tr("velocity"));
    }
    if (m_settings->showsForceEllipsoid) {
        // Scaled by its longest radius, so that at a singularity it narrows to the line that bears any load.
        Ellipsoid ellipsoid = arm.forceEllipsoid(document().q());
        ellipsoid.radii = ellipsoid.radii.cwiseMin(1e12 / size);
        ellipsoid.radii *= 0.17 * size / ellipsoid.radii.maxCoeff();
        drawEllipsoid(figure, tool, ellipsoid, theme::strong(theme::warning, 125),
                      isAngular ? tr("torque") : tr("force"));
    }
}

} // namespace armscope::ui
