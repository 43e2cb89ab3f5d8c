#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QMenu;
class QSpinBox;
class QToolButton;

namespace armscope::ui {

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

    Transform worldPoseOf(const QComboBox& choice) const;
    std::optional<PlanarAxes> planarAxes() const;
    void showRobot();
    void showForm();
    void showPose();
    void showOrientation(const Rotation& rotation);
    void fillCopyMenu(QMenu& menu);

    Document& m_document;
    QComboBox* m_frame;
    QComboBox* m_reference;
    QComboBox* m_orientationForm;
    QSpinBox* m_decimals;
    QToolButton* m_planar;
    MatrixView* m_matrix;
    ValueStrip* m_position;
    ValueStrip* m_orientation;
    QLabel* m_note;
    std::optional<PlanarAxes> m_shownAxes;
};

} // namespace armscope::ui
