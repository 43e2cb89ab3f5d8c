#include "ui/panels/parallel/linkage_control.h"

#include "core/view/pinned_pose.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/linkage_drawing.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <numbers>

namespace armscope::ui {

LinkageControl::LinkageControl(Document& document, QObject* parent)
    : QObject(parent), m_document(document), m_settings(document.settings(), &PageSettings::parallel) {
    connect(&document, &Document::poseChanged, this, &LinkageControl::refresh);
    m_settings.onChange(this, [this] { refresh(); });
}

void LinkageControl::refresh() {
    const std::optional<detail::ParallelState>& state = m_document.arm().parallel();
    if (!state) {
        m_document.sceneExtras().remove(this);
        return;
    }
    const detail::ParallelMechanism& mechanism = state->mechanism;
    const Units units = m_document.robot().units;
    std::vector<Vector3> extent;
    for (const Vector3& point : linkagePoints(mechanism, state->posture))
        std::ranges::move(roomAround(point, 0.06 * mechanism.size()), std::back_inserter(extent));
    PoseHandle handle{.pose = m_document.arm().toolPose(),
                      .plane = m_document.arm().planeNormal(),
                      .lengthStep = roundStepFor(Quantity::Length, units, mechanism.size(), 0.1),
                      .angleStep = roundStepFor(Quantity::Angle, units, 1, 0.5)};
    // At a singularity the handle's arrows would be mistaken for the motion that is lost or gained.
    const detail::LoopJacobians loop = mechanism.jacobiansAt(state->posture);
    const bool isRegular = !loop.isParallelSingular(detail::visiblySingularMargin) &&
                           !loop.isSerialSingular(detail::visiblySingularMargin);
    for (const int coordinate : mechanism.kind().coordinates)
        handle.moves.at(coordinate == 3 ? 5 : coordinate) = isRegular || coordinate == 3;
    if (!isRegular)
        std::ranges::move(roomAround(state->posture.pose.head<3>(), 0.3 * mechanism.size()),
                          std::back_inserter(extent));
    handle.moved = [this, angle = state->posture.pose[3]](const Transform& pose, bool isNewDrag) {
        if (isNewDrag) m_drag = m_document.newGesture();
        m_document.movePlatform(detail::platformPoseOf(pose, angle), m_drag);
    };
    m_document.sceneExtras().set(this, {.draw = [this](Figure& figure) { draw(figure); },
                                        .extent = extent,
                                        .handle = handle,
                                        .replacesArm = true,
                                        .hidesSingularities = true,
                                        .hidesArm = true});
}

void LinkageControl::draw(Figure& figure) const {
    const std::optional<detail::ParallelState>& state = m_document.arm().parallel();
    if (!state) return;
    drawLinkage(figure, *state, m_document.robot().units);
    drawLoopSingularities(figure.overlay, *state);
    if (const std::optional<ArmState>& pinned = m_document.pinned(); pinned && m_settings->showsPinned)
        drawGhost(figure, pinned->chain(), ArmShape(pinned->chain()),
                  pinnedPose(*pinned, m_document.arm(), detail::Sharing::Target), theme::counterpart, 0.4);
    const std::vector<detail::Posture> modes = state->mechanism.workingModes(state->posture.pose);
    if (m_settings->modes != detail::ShownModes::Working || modes.size() < 2) return;
    // Modes share their legs, whose ghosts add up.
    for (const detail::Posture& mode : modes)
        drawLinkageGhost(figure, state->mechanism, mode, theme::accent, 0.5 / double(modes.size()));
    figure.overlay.headline(tr("Ghosts: the other working modes"), theme::accent);
}

} // namespace armscope::ui
