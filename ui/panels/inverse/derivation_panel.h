#pragma once

#include "core/derivation/construction.h"
#include "core/derivation/fork_tree.h"
#include "ui/panels/tab_panel.h"

class QHBoxLayout;
class QLabel;
class QMenu;
class QStackedLayout;
class QToolButton;

namespace armscope::ui {

class ForkTreeView;
class Job;
class TargetControls;
class TermView;

/// Derives the inverse kinematics of the table, one step a click, with the target's numbers in it.
class DerivationPanel : public TabPanel {
    Q_OBJECT

public:
    explicit DerivationPanel(Document& document);

    std::optional<Timeline> timeline() override;

private:
    struct Request {
        Robot robot;
        IkGoal goal = IkGoal::Pose;
        detail::JointNotation notation = detail::JointNotation::Q;

        bool operator==(const Request&) const = default;
    };

    void refresh() override;
    void hideEvent(QHideEvent* event) override;
    void startDeriving();
    /// Replaces the steps by a note and a Stop button, for as long as there is no derivation.
    void showWaiting();
    void stopOrRestart();
    /// The setting, within the steps that there are.
    std::size_t step() const;
    void goTo(std::size_t step);
    void findBranches();
    void showStepButtons();
    void showStep();
    QStringList valueTexts() const;
    void showTree();
    void showInScene();
    detail::Shot shotOf(const detail::Construction& construction) const;
    void choose(const detail::ForkNode& node);
    void fillExportMenu(QMenu& menu);

    SettingsOf<detail::DerivationSettings> m_settings;
    TargetControls* m_controls;
    QHBoxLayout* m_stepBar;
    std::vector<QToolButton*> m_stepButtons;
    QToolButton* m_next;
    QLabel* m_title;
    QLabel* m_sentence;
    TermView* m_terms;
    QLabel* m_preface;
    QLabel* m_remark;
    QLabel* m_verdict;
    ForkTreeView* m_tree;
    QLabel* m_waitingNote;
    QToolButton* m_stop;
    /// It holds the derivation, and then the note that shows while there is none.
    QStackedLayout* m_pages;
    Job* m_job;

    std::optional<Request> m_request;
    /// Null while it is being derived for the request.
    std::shared_ptr<const detail::Derivation> m_derivation;
    Transform m_target = Transform::Identity();
    std::vector<detail::DerivedBranch> m_leaves;
    std::size_t m_leaf = 0;
    /// A branch without a solution that the user has clicked. The arm cannot take it, so it holds until the arm moves.
    std::optional<std::pair<std::size_t, JointValues>> m_failedPick;
    /// Kept while the step and the branch stay, so that the view holds still during a drag.
    std::optional<std::pair<detail::Shot, std::size_t>> m_shot;
    std::size_t m_shotCount = 0;
    std::size_t m_shotStep = 0;
};

} // namespace armscope::ui
