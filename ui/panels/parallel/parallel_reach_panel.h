#pragma once

#include "core/parallel/parallel_workspace.h"
#include "ui/panels/tab_panel.h"

class QComboBox;

namespace armscope::ui {

class Job;
class Plot;
class PlotPair;

/// Sections of a parallel mechanism's workspace in its working mode, with both kinds of singular curve.
class ParallelReachPanel : public TabPanel {
    Q_OBJECT

public:
    explicit ParallelReachPanel(Document& document);

    /// The level one, and then for a spatial mechanism the vertical one.
    const std::array<detail::ParallelSection, 2>& sections() const { return m_sections; }

private:
    struct Request {
        detail::ParallelMechanism mechanism;
        detail::WorkingMode mode = 0;
        Units units;
        /// Only what places the sections.
        detail::PlatformPose pose = detail::PlatformPose::Zero();
        detail::SideOfMotors side = detail::SideOfMotors::Both;

        bool operator==(const Request&) const = default;
    };

    void refresh() override;
    void compute(const Request& request);
    void measure(const Request& request);
    void chooseMode(int item);
    Transform planeOf(std::size_t section) const;
    double scale() const { return fromSi(1, Quantity::Length, document().robot().units); }
    void paintSection(QPainter& painter, const QTransform& toPixels, std::size_t section) const;
    void paintLinkage(QPainter& painter, const QTransform& toPixels, std::size_t section) const;

    SettingsOf<detail::ParallelSettings> m_settings;
    QComboBox* m_mode;
    QWidget* m_modeBar;
    std::array<Plot*, 2> m_plots{};
    PlotPair* m_pair = nullptr;
    QLabel* m_key;
    QLabel* m_size;
    Job* m_job;
    Job* m_sizeJob;
    std::optional<Request> m_request;
    std::optional<Request> m_measured;
    std::array<detail::ParallelSection, 2> m_sections;
    Gesture m_drag = Gesture::None;
};

} // namespace armscope::ui
