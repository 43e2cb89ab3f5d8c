#pragma once

#include "core/workspace/section_maps.h"
#include "ui/document/document.h"
#include "ui/panels/joint_map_axes.h"

class QPainter;
class QTransform;

namespace armscope::ui {

class Job;
class Plot;

/// The obstacles in a slice of joint space. A drag in it moves the arm.
class ConfigurationMap : public QObject {
    Q_OBJECT

public:
    ConfigurationMap(Document& document, QObject* parent);

    Plot* plot() const { return m_plot; }
    /// As configurationObstacles gives it.
    const ScalarMap& map() const { return m_map; }
    void show(std::array<std::size_t, 2> joints);

private:
    /// All that a map depends on.
    struct Slice {
        std::shared_ptr<const detail::CollisionModel> model;
        std::array<std::size_t, 2> joints{};
        /// With the map's own two joints at zero.
        JointValues q;

        bool operator==(const Slice&) const = default;
    };

    bool hasMap() const { return m_shown.model && m_shown.q.size() == m_document.q().size(); }
    JointMapAxes axes() const { return {m_shown.model->chain(), m_shown.joints, m_document.robot().units}; }
    void showMap(const Slice& slice, const ScalarMap& map);
    void paintContent(QPainter& painter, const QTransform& toPixels) const;
    JointValues poseAt(const QPointF& place) const;

    Document& m_document;
    Plot* m_plot;
    Job* m_job;
    Slice m_requested;
    Slice m_shown;
    ScalarMap m_map;
    Gesture m_drag = Gesture::None;
};

} // namespace armscope::ui
