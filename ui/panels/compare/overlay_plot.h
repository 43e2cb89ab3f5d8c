#pragma once

#include "core/workspace/region.h"
#include "ui/document/document.h"

#include <QColor>

class QPainter;
class QTransform;

namespace armscope::ui {

class Job;
class Plot;

/// The sections of the pinned and the open arm's workspaces, one over the other.
class OverlayPlot : public QObject {
    Q_OBJECT

public:
    OverlayPlot(Document& document, QObject* parent);

    Plot* plot() const { return m_plot; }
    void show(const Transform& plane, const JointValues& pinnedPose);

    struct Mark {
        Vector3 place;
        QColor color;
        QString label;
    };
    /// They are seen straight on to the plane.
    void setMarks(std::vector<Mark> marks);

signals:
    void pointed(const Vector3& point, bool isNewPress);

private:
    void paintContent(QPainter& painter, const QTransform& toPixels) const;
    void paintMarkers(QPainter& painter, const QTransform& toPixels) const;
    double scale() const { return fromSi(1, Quantity::Length, m_document.robot().units); }

    Document& m_document;
    Plot* m_plot;
    Job* m_job;
    /// The pinned arm's first.
    std::array<Chain, 2> m_chains;
    std::array<Region, 2> m_regions;
    Transform m_plane = Transform::Identity();
    Transform m_dragPlane = Transform::Identity();
    Units m_units;
    JointValues m_pinnedPose;
    std::vector<Mark> m_marks;
};

} // namespace armscope::ui
