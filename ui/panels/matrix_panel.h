#pragma once

#include "core/spatial/rotation_forms.h"
#include "ui/document/document.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QMenu;
class QSpinBox;
class QToolButton;

namespace armscope::ui {

using detail::FrameNumber;
using detail::PoseMatrixSettings;

class MatrixView;
class ValueStrip;

/// The H matrix between two frames, and the same pose as a position and an orientation.
class MatrixPanel : public QWidget {
    Q_OBJECT

public:
    explicit MatrixPanel(Document& document);

private:
    /// The axes that a 3×3 form keeps: the reference frame's as rows, the other frame's as columns.
    struct PlanarAxes {
        std::vector<int> rows;
        std::vector<int> columns;
    };

    /// The setting, or its default if the robot has no such frame.
    FrameNumber frameOf(FrameNumber PoseMatrixSettings::*setting) const;
    void chooseFrames(const QComboBox& frame, const QComboBox& reference);
    Transform worldPoseOf(FrameNumber PoseMatrixSettings::*setting) const;
    std::optional<PlanarAxes> planarAxes() const;
    void showSettings();
    void showForm();
    void showPose();
    const detail::RotationForm& shownForm() const;
    void showOrientation(const Rotation& rotation);
    void fillCopyMenu(QMenu& menu);

    Document& m_document;
    SettingsOf<PoseMatrixSettings> m_settings;
    QComboBox* m_frame;
    QComboBox* m_reference;
    QComboBox* m_orientationForm;
    QSpinBox* m_decimals;
    QToolButton* m_planar;
    MatrixView* m_matrix;
    ValueStrip* m_position;
    ValueStrip* m_orientation;
    QLabel* m_note;
    QLabel* m_title = nullptr;
    std::optional<PlanarAxes> m_shownAxes;
};

} // namespace armscope::ui
