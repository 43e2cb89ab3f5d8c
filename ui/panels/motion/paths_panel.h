#pragma once

#include "core/ik/path.h"
#include "ui/panels/tab_panel.h"

#include <QElapsedTimer>
#include <QTimer>

class QLabel;
class QSlider;
class QToolButton;

namespace armscope::ui {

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

        bool operator==(const Request&) const = default;
    };

    void refresh() override;
    void recolour() override;
    void hideEvent(QHideEvent* event) override;
    void showPlanned();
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
    Job* m_job;
    std::optional<Request> m_request;
    PlannedPath m_planned;
    QTimer m_ticks;
    QElapsedTimer m_sinceTick;
    Gesture m_gesture = Gesture::None;
    bool m_isMovingArm = false;
};

} // namespace armscope::ui
