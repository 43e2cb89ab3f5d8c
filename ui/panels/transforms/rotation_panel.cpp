#include "ui/panels/transforms/rotation_panel.h"

#include "core/model/numbers.h"
#include "core/spatial/orientation.h"
#include "core/spatial/rotation_forms.h"
#include "core/spatial/screw.h"
#include "ui/scene/frame_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>
#include <QScopedValueRollback>

namespace armscope::ui {
namespace {

QColor termColor(std::size_t term) {
    return std::array{theme::faintInk, theme::accent, theme::strong(0xE06400, 115), theme::emphasis}.at(term);
}

std::array<Eigen::Matrix3d, 4> termsAndSumOf(const Sandbox& sandbox) {
    const auto [first, second, third] =
        rodriguesTerms(Vector3(sandbox.axis.data()), toSi(sandbox.degrees, Quantity::Angle, {}));
    return {first, second, third, first + second + third};
}

Rotation rotationInForm(detail::OrientationForm form, const Eigen::Vector4d& numbers) {
    return detail::rotationFrom(detail::rotationForms()[static_cast<std::size_t>(form)], {numbers.data(), 4});
}

} // namespace

RotationPanel::RotationPanel(Document& document) : SandboxPanel(document), m_note(makeNote()) {
    auto* grid = new QGridLayout;
    grid->setSpacing(1);
    const std::array names{tr("axis ω, angle θ°"), tr("roll, pitch, yaw°"), tr("Euler ZYZ°"),
                           tr("quaternion w, x, y, z"), tr("exponential ωθ")};
    for (const Form form : {AsAxisAngle, AsRollPitchYaw, AsEulerZyz, AsQuaternion, AsExponential}) {
        grid->addWidget(new QLabel(names[form] + ' '), int(form), 0);
        for (int index = 0; index < (form == AsAxisAngle || form == AsQuaternion ? 4 : 3); ++index) {
            const bool isAngle = form == AsRollPitchYaw || form == AsEulerZyz || (form == AsAxisAngle && index == 3);
            m_fields[form].push_back(makeNumber(QString("rotation%1%2").arg(form).arg(index),
                                                isAngle ? Quantity::Angle : Quantity::Length, isAngle ? 5 : 0.1,
                                                [this, form] { enter(form); }));
            m_fields[form].back()->setAccessibleName(tr("%1: number %2").arg(names[form]).arg(index + 1));
            grid->addWidget(m_fields[form].back(), int(form), index + 1);
            grid->setColumnStretch(index + 1, 1);
        }
    }
    auto* terms = new QGridLayout;
    terms->setSpacing(2);
    const std::array<QString, 4> titles{tr("the identity I"), "+ sin θ [ω]", "+ (1 − cos θ) [ω]²", "= R"};
    for (int term = 0; term < 4; ++term) {
        QLabel* title = makeHeading(titles.at(term));
        theme::follow(title, [=] { setInk(*title, termColor(term)); });
        MatrixView* view = m_matrices.at(term) = new MatrixView;
        view->setObjectName("rodrigues" + QString::number(term));
        view->setForm({.columns = std::vector<MatrixView::Heading>(3),
                       .rows = {"", "", ""},
                       .bounds = {1, 1, 1},
                       .decimals = term == 0 ? 0 : 3,
                       .largestPercent = 115});
        terms->addWidget(title, term / 2 * 2, term % 2);
        terms->addWidget(view, term / 2 * 2 + 1, term % 2);
    }
    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->addLayout(grid);
    column->addWidget(m_note);
    column->addWidget(asControls(
        makeNote(tr("Type in any row, and the others follow. By Rodrigues' formula, R is the sum of three terms:"))));
    column->addLayout(terms, 1);
    fillWithScrolling(this, content);
}

void RotationPanel::enter(Form form) {
    Eigen::Vector4d typed = Eigen::Vector4d::Zero();
    for (std::size_t index = 0; index < m_fields[form].size(); ++index)
        typed[Eigen::Index(index)] = m_fields[form][index]->value();
    if (form == AsQuaternion && typed.isZero(0)) {
        document().messages().refuse(tr("A quaternion of zeros is no rotation. The last one stays."));
        return;
    }
    AxisAngle turned{typed.head<3>(), typed[3]};
    if (form == AsRollPitchYaw) turned = axisAngleOf(rotationOf({typed[0], typed[1], typed[2]}));
    if (form == AsEulerZyz) turned = axisAngleOf(rotationInForm(detail::OrientationForm::EulerZyz, typed));
    if (form == AsQuaternion) turned = axisAngleOf(rotationInForm(detail::OrientationForm::Quaternion, typed));
    if (form == AsExponential) turned = {typed.head<3>().normalized(), typed.norm()};
    const QScopedValueRollback typing(m_typedForm, std::optional(form));
    editSandbox(tr("Change the rotation"), [&](Sandbox& box) {
        box.axis = {turned.axis.x(), turned.axis.y(), turned.axis.z()};
        box.degrees = withoutNoise(fromSi(turned.angle, Quantity::Angle, {}));
    });
}

void RotationPanel::refresh() {
    const std::array<Eigen::Matrix3d, 4> terms = termsAndSumOf(sandbox());
    for (std::size_t term = 0; term < 4; ++term) m_matrices[term]->setMatrix(terms[term]);
    const RollPitchYaw rpy = rollPitchYawOf(terms[3]);
    const EulerZyz zyz = eulerZyzOf(terms[3]);
    const Eigen::Quaterniond quaternion = quaternionOf(terms[3]);
    const Vector3 exponent = logarithm(Transform(terms[3])).w;
    const ThreeNumbers& axis = sandbox().axis;
    const std::array<std::array<double, 4>, FormCount> values{
        {{axis[0], axis[1], axis[2], toSi(sandbox().degrees, Quantity::Angle, {})},
         {rpy.roll, rpy.pitch, rpy.yaw},
         {zyz.phi, zyz.theta, zyz.psi},
         {quaternion.w(), quaternion.x(), quaternion.y(), quaternion.z()},
         {exponent.x(), exponent.y(), exponent.z()}}};
    for (std::size_t form = 0; form < FormCount; ++form) {
        for (std::size_t index = 0; index < m_fields[form].size() && m_typedForm != form; ++index)
            m_fields[form][index]->setValue(std::round(values[form][index] * 1e12) / 1e12 + 0.0);
    }
    m_note->setText(rpy.gimbalLock   ? tr("Gimbal lock: at this pitch, roll and yaw rotate about the same axis.")
                    : zyz.gimbalLock ? tr("Gimbal lock: the first and the last Euler angle rotate about the same axis.")
                                     : QString());
    m_note->setVisible(rpy.gimbalLock || zyz.gimbalLock);
    showStage({Vector3(-0.6, -0.6, -0.2)}, [this](Figure& figure) { draw(figure); });
}

/// The three terms acting on the x axis, tip to tail.
void RotationPanel::draw(Figure& figure) const {
    Sketch& sketch = figure.overlay;
    const std::array<Eigen::Matrix3d, 4> terms = termsAndSumOf(sandbox());
    const Vector3 axis = Vector3(sandbox().axis.data()).stableNormalized();
    const Vector3 start = std::abs(axis.x()) > 0.95 ? Vector3::UnitY() : Vector3::UnitX();
    const Vector3 zero = Vector3::Zero();
    sketch.arrow(zero, staged(Vector3(1.15 * axis)), {theme::ink, 2.4});
    sketch.label("ω", staged(Vector3(1.15 * axis)), zero, theme::ink);
    const Vector3 centre = axis.dot(start) * axis;
    if (!axis.isZero(0)) {
        const std::vector<Vector3> arc = arcPoints(staged(centre), axis, staged(Vector3(start - centre)),
                                                   toSi(std::fmod(sandbox().degrees, 360), Quantity::Angle, {}));
        sketch.fan(staged(centre), arc, theme::translucent(theme::emphasis, 0.1));
        sketch.curve(arc, {theme::emphasis, 1.3, true});
    }
    const std::array<QString, 4> names{"v", "sin θ ω×v", "(1 − cos θ) ω×(ω×v)", "Rv"};
    Vector3 tail = zero;
    for (std::size_t term = 0; term < 4; ++term) {
        if (term == 3) tail = zero;
        const Vector3 tip = tail + staged(Vector3(terms[term] * start));
        sketch.arrow(tail, tip, {termColor(term), 2.8});
        sketch.label(names[term], term % 3 == 0 ? tip : Vector3((tail + tip) / 2), staged(centre), termColor(term));
        tail = tip;
    }
    drawBoldFrame(sketch, Transform(terms[3]), "noa");
}

} // namespace armscope::ui
