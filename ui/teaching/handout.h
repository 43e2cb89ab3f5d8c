#pragma once

#include "core/view/arm_state.h"
#include "core/view/homework_task.h"

#include <QByteArray>
#include <QString>

class QWidget;

// The PDFs. They take the theme's colours, which should be the light ones. `direction` points towards the viewer.

namespace armscope::ui {

/// The arm's figure and table, its matrices, H, the Jacobian and the inverse kinematics in symbols, and its workspace.
/// Empty if the user stops it.
QByteArray handoutPdf(const detail::ArmState& arm, const QString& title, const Vector3& direction, QWidget* window);

/// The arm without frames, a blank table and blank matrices, and H in one pose to check them by.
QByteArray worksheetPdf(const detail::ArmState& arm, const QString& title, const Vector3& direction);

/// One page with the student's arm, a line for their name and a blank table.
QByteArray taskSheetPdf(const detail::HomeworkTask& task);

} // namespace armscope::ui
