#pragma once

#include "ui/document/document.h"
#include "ui/document/throttle.h"

#include <QVariantAnimation>
#include <QWidget>

class QLabel;
class QMenu;
class QVBoxLayout;

namespace armscope::ui {

class Job;
class JointRow;

/// The sliders, with zero, named poses and the sweep.
class JointsPanel : public QWidget {
    Q_OBJECT

public:
    explicit JointsPanel(Document& document);

    /// Puts the cursor in the first joint's field.
    void startTyping();
    void copyValues();
    void toggleSweep(std::size_t joint);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    bool event(QEvent* event) override;

private:
    void pasteValues();
    void showTable();
    void showPose();
    void computeClearances();
    void fillPosesMenu(QMenu& menu);
    void savePose();
    void stopSweep();

    Document& m_document;
    QVBoxLayout* m_list;
    QLabel* m_emptyNote;
    /// To the marks on the tracks.
    QLabel* m_key;
    QWidget* m_poses = nullptr;
    std::vector<JointRow*> m_rows;
    Job* m_clearances;
    Throttle m_clearanceThrottle;

    QVariantAnimation m_sweep;
    std::optional<std::size_t> m_sweptJoint;
    Gesture m_sweepGesture = Gesture::None;
    bool m_isSweepMoving = false;
    bool m_hidesClearances = false;
};

} // namespace armscope::ui
