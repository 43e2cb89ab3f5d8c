#pragma once

#include "ui/document/target.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace armscope::ui {

class NumberField;

/// The target as numbers: what counts of it, its position, and its roll, pitch and yaw.
class TargetControls : public QWidget {
    Q_OBJECT

public:
    /// `name` starts the names of its fields.
    TargetControls(const QString& name, Document& document);

    void refresh();

    /// The same target as a handle for the 3D view.
    PoseHandle handle();
    /// Where the tool is not at the target: the gripper there, and the gap to it.
    void drawResidual(Figure& figure) const;

private:
    /// The axis that an approach or a pitch is about.
    Axis pointingAxis() const;
    void enter(std::size_t field);
    void askForPose();

    Document& m_document;
    QComboBox* m_goal;
    std::array<NumberField*, 6> m_fields{};
    std::array<QLabel*, 6> m_labels{};
    std::array<QLabel*, 2> m_units{};
    QLabel* m_notice = nullptr;
    Gesture m_drag = Gesture::None;
};

} // namespace armscope::ui
