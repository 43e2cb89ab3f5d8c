#pragma once

#include "core/frames/check.h"
#include "ui/panels/tab_panel.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QSpinBox;
class QStackedWidget;
class QToolButton;

namespace armscope::ui {

using detail::ExerciseSettings;
using detail::ExerciseSource;

/// Sets an arm as a task. The document then holds the student's table alone, so no other panel knows the answer.
class ExercisePanel : public TabPanel {
    Q_OBJECT

public:
    /// `replaceDocument` opens a robot, unless the user would rather keep their edits, and returns whether it did.
    ExercisePanel(Document& document, std::function<bool(const Robot&)> replaceDocument);

private:
    const std::optional<ArmState>& exercise() const { return document().exercise(); }
    detail::TaskHelp help() const {
        return document().homework() ? document().homework()->help : detail::TaskHelp::Hints;
    }
    /// A set task is always marked with its own base and tool.
    bool hasFreeFrames() const { return m_settings->hasFreeFrames && !document().homework(); }
    QWidget* makeChooser();
    QWidget* makeMarker();
    void refresh() override;
    void chooseSource(int item);
    std::size_t bundledIndex() const;
    void showSettings();
    void start(bool keepsTable);
    void check();
    void showVerdict();
    /// The sliders' values for the target, whose joints may differ from the student's.
    JointValues targetPose() const;
    void draw(Figure& figure) const;

    SettingsOf<ExerciseSettings> m_settings;
    std::function<bool(const Robot&)> m_replaceDocument;
    QStackedWidget* m_pages;
    QComboBox* m_source = nullptr;
    QSpinBox* m_seed = nullptr;
    QLabel* m_task = nullptr;
    QCheckBox* m_freeFrames = nullptr;
    QCheckBox* m_axes = nullptr;
    QCheckBox* m_ownFrames = nullptr;
    QToolButton* m_check = nullptr;
    QToolButton* m_hint = nullptr;
    QLabel* m_verdictText = nullptr;
    /// The arm that m_givenBase is of.
    Chain m_setArm;
    std::optional<TableVerdict> m_verdict;
    Transform m_givenBase = Transform::Identity();
    Chain m_checked;
    bool m_wereFramesFree = false;
    /// Puts the student's arm over the target where the base is free.
    Transform m_alignment = Transform::Identity();
    std::size_t m_hintsShown = 0;
};

} // namespace armscope::ui
