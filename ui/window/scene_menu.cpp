#include "ui/window/scene_menu.h"

#include "core/io/matrix_text.h"
#include "ui/document/joint_entries.h"
#include "ui/panels/joints_panel.h"
#include "ui/panels/table/table_panel.h"
#include "ui/panels/view_panel.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/window/stage.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>

namespace armscope::ui {
namespace {

void addPageAction(
    QMenu& menu, const QString& text, Stage& stage, const QString& page, const std::function<void()>& prepare = [] {}) {
    menu.addAction(text, &stage, [&stage, page, prepare] {
        prepare();
        stage.showPage(page);
    });
}

void addJointActions(QMenu& menu, std::size_t joint, Document& document, Stage& stage) {
    const QString symbol = jointSymbol(document.chain(), joint);
    menu.addAction(QObject::tr("Set %1 to zero").arg(symbol), &stage,
                   [&document, joint] { JointEntries(document).set(joint, 0); });
    menu.addAction(QObject::tr("Sweep %1 through its range").arg(symbol), &stage,
                   [&stage, joint] { stage.joints().toggleSweep(joint); });
    const SettingsOf workspace(document.settings(), &PageSettings::workspace);
    const bool isHeld = workspace->heldJoints.contains(joint);
    addPageAction(
        menu,
        (isHeld ? QObject::tr("Show the workspace with %1 free again") : QObject::tr("Show the workspace with %1 held"))
            .arg(symbol),
        stage, "workspace", [workspace, joint] {
            workspace.change([joint](detail::WorkspaceSettings& settings) {
                if (settings.heldJoints.erase(joint) == 0) settings.heldJoints.insert(joint);
            });
        });
    menu.addSeparator();
}

void addRowActions(QMenu& menu, std::size_t row, Document& document, Stage& stage) {
    menu.addAction(QObject::tr("Edit row %1 of the table").arg(row + 1), &stage, [&stage, row] {
        stage.choosePanel(Panel::Table, true);
        stage.table().startTyping(row);
    });
    menu.addAction(QObject::tr("Show its matrix %1").arg(subscripted("A", row + 1)), &stage, [&document, &stage, row] {
        SettingsOf(document.settings(), &PageSettings::poseMatrix).change([row](detail::PoseMatrixSettings& settings) {
            settings.frame = detail::FrameNumber(row + 1);
            settings.reference = detail::FrameNumber(row);
        });
        stage.choosePanel(Panel::Matrix, true);
    });
    addPageAction(menu, QObject::tr("Play its θ, d, a and α one by one"), stage, "row", [&document, row] {
        SettingsOf(document.settings(), &PageSettings::row).set(&detail::RowSettings::row, row);
    });
}

void addToolActions(QMenu& menu, Document& document, Stage& stage) {
    addPageAction(menu, QObject::tr("Show every way to reach this pose"), stage, "inverse");
    addPageAction(menu, QObject::tr("Show how the tool can move from here"), stage, "jacobian");
    menu.addSeparator();
    menu.addAction(QObject::tr("Copy the tool's pose H"), &stage, [&document] {
        const Eigen::Matrix4d pose = matrixOf(document.arm().toolPose(), document.robot().units);
        QGuiApplication::clipboard()->setText(
            QString::fromStdString(matrixText(pose, MatrixNotation::Text, preferences().decimals())));
    });
    menu.addAction(QObject::tr("Copy the joint values"), &stage.joints(), &JointsPanel::copyValues);
}

} // namespace

void fillSceneMenu(QMenu& menu, const ArmPart& part, Document& document, Stage& stage) {
    if (part.joint) addJointActions(menu, *part.joint, document, stage);
    if (part.row) addRowActions(menu, *part.row, document, stage);
    if (part.kind == ArmPart::Kind::Gripper) addToolActions(menu, document, stage);
    if (!menu.isEmpty()) return;
    menu.addActions(stage.view().cameraActions());
    menu.addSeparator();
    menu.addActions(stage.view().styleActions());
}

} // namespace armscope::ui
