#pragma once

#include "core/workspace/joint_map.h"
#include "ui/panels/joint_map_axes.h"
#include "ui/panels/tab_panel.h"

namespace armscope::ui {

using detail::SingularitySettings;

class Job;
class JointPairChoice;
class Plot;
class PlotPair;

/// A map of two joints' values coloured by manipulability, and its image in the workspace. Both move the arm.
class SingularityPanel : public TabPanel {
    Q_OBJECT

public:
    explicit SingularityPanel(Document& document);

protected:
    void refresh() override;
    void recolour() override;

private:
    /// All that a map depends on.
    struct Slice {
        Chain chain;
        Task task = Task::Position;
        Units units;
        std::array<std::size_t, 2> joints{};
        /// With the map's own two joints at zero.
        JointValues q;

        bool operator==(const Slice&) const = default;
    };

    /// Across and up.
    std::array<std::size_t, 2> mappedJoints() const;
    static QString singularMapText(const Slice& slice);
    void showMap(const Slice& slice, const JointMap& map);
    /// The shown map is of the arm as it is now, if perhaps for a slightly older pose.
    bool hasMap() const;
    JointMapAxes axes() const { return {m_shown.chain, m_shown.joints, m_shown.units}; }
    double lengthScale() const;
    void paintJoints(QPainter& painter, const QTransform& toPixels) const;
    void paintImage(QPainter& painter, const QTransform& toPixels) const;
    void paintMarker(QPainter& painter, const QTransform& toPixels, bool isImage) const;
    /// The joint values that a place in the image stands for. Of several, those nearest the present ones.
    Vector2 jointsAtImage(const QPointF& place) const;
    void moveTo(const Vector2& values, bool isNewPress);

    SettingsOf<SingularitySettings> m_settings;
    JointPairChoice* m_choice;
    Plot* m_jointPlot;
    Plot* m_imagePlot;
    PlotPair* m_plots;
    QLabel* m_key;
    Job* m_job;
    std::optional<Slice> m_requested;
    Slice m_shown;
    JointMap m_map;
    Gesture m_gesture = Gesture::None;
};

} // namespace armscope::ui
