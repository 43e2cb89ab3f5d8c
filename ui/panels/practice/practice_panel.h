#pragma once

#include "core/teaching/practice.h"
#include "ui/panels/tab_panel.h"

class QComboBox;
class QGridLayout;
class QLineEdit;
class QSpinBox;

namespace armscope::ui {

class CaptionLabel;
class ChoiceButtons;

/// Generated problems, checked as they are answered. They have their own arms, and leave the document alone.
class PracticePanel : public TabPanel {
    Q_OBJECT

public:
    explicit PracticePanel(Document& document);

    const detail::Problem& problem() const { return m_problem; }

private:
    enum class Progress { Open, Wrong, Right, Shown };

    void refresh() override;
    void showProblem();
    void check();
    void choose(std::size_t choice);
    void showAnswer();
    void showVerdict();
    bool isSolved() const { return m_progress == Progress::Right || m_progress == Progress::Shown; }
    detail::Shot shot() const;
    void draw(Figure& figure) const;

    SettingsOf<detail::PracticeSettings> m_settings;
    std::optional<detail::PracticeSettings> m_shown;
    detail::Problem m_problem;
    Progress m_progress = Progress::Open;
    std::vector<bool> m_areRight;
    std::optional<std::size_t> m_chosen;
    QComboBox* m_kind;
    QSpinBox* m_number;
    CaptionLabel* m_question;
    QGridLayout* m_grid;
    std::vector<QLineEdit*> m_blanks;
    ChoiceButtons* m_choices;
    QWidget* m_check;
    CaptionLabel* m_verdict;
};

} // namespace armscope::ui
