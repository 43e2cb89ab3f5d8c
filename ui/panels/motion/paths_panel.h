#pragma once

#include "core/ik/drive_check.h"
#include "core/ik/path.h"
#include "core/ik/trajectory.h"
#include "ui/panels/tab_panel.h"

#include <QElapsedTimer>
#include <QTimer>

class QComboBox;
class QLabel;
class QSlider;
class QToolButton;

namespace armscope::ui {

class CoefficientView;
class Job;
class PathEditor;
class PathPlots;

/// Plays a path through the robot's named poses.
class PathsPanel : public TabPanel {
    Q_OBJECT

public:
    explicit PathsPanel(Document& document);

    std::optional<Timeline> timeline() override;

    const PlannedPath& planned() const { return m_planned; }

private:
    struct Request {
        Chain chain;
        Units units;
        std::vector<JointValues> poses;
        NamedPath path;
        std::vector<DriveLimits> drives;
        std::shared_ptr<const detail::CollisionModel> collisions;

        bool operator==(const Request&) const = default;
    };

    void refresh() override;
    void recolour() override;
    void hideEvent(QHideEvent* event) override;
    void showPlanned();
    void showVerdict();
    void chooseView(int item);
    void setPlaying(bool isPlaying);
    void goTo(double time);
    /// The setting, within what is planned.
    double shownTime() const;
    void showTime();
    void exportCsv();
    void draw(Figure& figure) const;

    SettingsOf<detail::PathSettings> m_settings;
    PathEditor* m_editor;
    QToolButton* m_play;
    QSlider* m_scrubber;
    QLabel* m_verdict;
    PathPlots* m_plots;
    QComboBox* m_view;
    CoefficientView* m_coefficients;
    QToolButton* m_shortest;
    Job* m_job;
    std::optional<Request> m_request;
    PlannedPath m_planned;
    /// What hit what, if the path ends there.
    QString m_contact;
    detail::DriveCheck m_check;
    /// Of the request, if that has a leg.
    std::optional<detail::Trajectory> m_trajectory;
    QTimer m_ticks;
    QElapsedTimer m_sinceTick;
    Gesture m_gesture = Gesture::None;
    bool m_isMovingArm = false;
};

} // namespace armscope::ui
