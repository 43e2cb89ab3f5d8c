#include "ui/panels/transforms/sandbox_panel.h"

#include "core/base/tolerances.h"
#include "core/model/numbers.h"
#include "core/spatial/screw.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

const Sandbox& SandboxPanel::sandbox() const {
    Sandbox box = document().robot().sandbox;
    addExample(box);
    // Only after a change, so that references into it last.
    if (box != m_shown) m_shown = std::move(box);
    return m_shown;
}

void SandboxPanel::editSandbox(const QString& name, const std::function<void(Sandbox&)>& change) {
    Sandbox box = sandbox();
    const auto failure = document().edit(name, [&](Robot& robot) {
        change(box);
        robot.sandbox = box;
    });
    if (!failure) noteEdit(box);
}

NumberField* SandboxPanel::makeNumber(const QString& name, Quantity quantity, double step,
                                      const std::function<void()>& changed) {
    NumberField* field = makeFreeField(
        name, [=] { return toSi(step, quantity, {}); }, changed);
    field->setMeasure(quantity, {}, 1);
    return field;
}

void SandboxPanel::showPose(MatrixView& view, const Transform& pose) {
    MatrixView::Form form =
        poseForm({0, 1, 2, 3}, {0, 1, 2, 3}, {}, std::max(9.0, pose.translation().cwiseAbs().maxCoeff()), 3);
    form.columns.back().text = "p";
    view.setForm(form);
    view.setMatrix(pose.matrix());
}

QString SandboxPanel::screwText(const Transform& pose) {
    const ScrewMotion screw = screwMotionOf(pose);
    if (screw.angle == 0)
        return screw.travel < tolerances::roundingNoise
                   ? tr("This is the identity, which moves nothing.")
                   : tr("As a screw: a translation of %1 along %2, with infinite pitch.")
                         .arg(briefNumberText(screw.travel, 4), tupleText(screw.direction));
    return tr("As a screw: %1° about %2 through %3, with pitch %4 (travel per radian).")
        .arg(briefNumberText(fromSi(screw.angle, Quantity::Angle, {}), 4), tupleText(screw.direction),
             tupleText(screw.point), tupleText(Eigen::Matrix<double, 1, 1>(screw.pitch())));
}

Transform SandboxPanel::staged(const Transform& pose) const {
    return Eigen::Translation3d(staged(Vector3(pose.translation()))) * Transform(pose.linear());
}

void SandboxPanel::showStage(const std::vector<Vector3>& points, const std::function<void(Figure&)>& draw) {
    Eigen::AlignedBox3d box(Vector3::Constant(-0.3), Vector3::Constant(1));
    for (const Vector3& point : points) box.extend(point);
    const double cell = roundStepAbove(box.sizes().maxCoeff() / 9);
    // The camera's range of zoom is the arm's.
    m_scale = document().chain().size() / (8 * cell);
    std::vector<Vector3> extent{Vector3::Zero()};
    for (int corner = 0; corner < 8; ++corner) {
        const auto which = static_cast<Eigen::AlignedBox3d::CornerType>(corner);
        extent.emplace_back(staged(Vector3(box.center() + 1.32 * (box.corner(which) - box.center()))));
    }
    const auto drawAll = [this, cell, draw](Figure& figure) {
        drawGrid(figure, Vector3::Zero(), m_scale * cell, 11, briefNumberText(cell));
        for (const Axis axis : {Axis::X, Axis::Y, Axis::Z})
            figure.ground.line(Vector3::Zero(), 10 * m_scale * cell * unitVector(axis),
                               {theme::tint(theme::axisColor(axis), 0.55), 1.3, false, false});
        drawFrames(figure.overlay, std::array<LetteredFrame, 1>{{{Transform::Identity(), {}}}});
        draw(figure);
    };
    const bool wasShown = document().sceneExtras().any(&SceneExtras::Extra::replacesArm);
    showExtra({.draw = drawAll, .extent = extent, .replacesArm = true, .hidesArm = true});
    if (!wasShown) document().sceneExtras().requestDepth();
    if (std::exchange(m_extent, extent) != extent) document().sceneExtras().suggestFit();
}

void SandboxPanel::drawScrewAxis(Figure& figure, const Transform& pose) const {
    const ScrewMotion screw = screwMotionOf(pose);
    const Screw twist = logarithm(pose);
    if (screw.angle == 0 && screw.travel == 0) return;
    const Transform axis = frameAlong(staged(screw.point), screw.direction);
    drawAxisLine(figure.overlay, axis, theme::strong(theme::warning, 130), 2);
    figure.overlay.label(tr("screw axis"), axis * Vector3(0, 0, 0.3 * figure.overlay.camera().span()),
                         axis.translation(), theme::strong(theme::warning, 150));
    std::vector<Vector3> helix;
    for (int step = 0; step <= 40; ++step)
        helix.push_back(staged(Vector3(exponential(twist, step / 40.0).translation())));
    figure.overlay.curve(helix, {theme::strong(theme::warning, 130), 1.6});
}

} // namespace armscope::ui
