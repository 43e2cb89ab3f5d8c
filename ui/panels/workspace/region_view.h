#pragma once

#include "core/view/workspace_sections.h"
#include "ui/document/document.h"

class QPainter;
class QTransform;

namespace armscope::ui {

class Job;
class Plot;

/// One flat picture of the workspace: it computes it in stages off the GUI thread, and draws it in a plot.
class RegionView : public QObject {
    Q_OBJECT

public:
    using Request = detail::RegionRequest;

    RegionView(const QString& name, Document& document, QWidget* parent);

    Plot* plot() const { return m_plot; }
    const Region& region() const { return m_region; }
    /// With collisions: the region without the limits, within them, and clear of the arm itself.
    const std::vector<Region>& wider() const { return m_wider; }
    const std::optional<ScalarMap>& map() const { return m_map; }
    const SectionCurves& curves() const { return m_curves; }

    /// Does nothing if it is the same as the last. `markerPlane` may differ from the request's by a symmetry of the
    /// workspace. `otherPlane` is drawn as a dashed line.
    void show(const Request& request, const Transform& markerPlane, const std::optional<Transform>& otherPlane);
    /// The next request is computed even if it is the same.
    void forget() { m_request.reset(); }

signals:
    void regionChanged();

private:
    void compute();
    void computeLosses();
    void showRegion(const Request& request, const Region& region);
    double scale() const { return fromSi(1, Quantity::Length, m_units); }
    void sendTool(const QPointF& place, bool isNewPress);
    QString readout(const QPointF& place) const;
    void paintContent(QPainter& painter, const QTransform& toPixels) const;
    void paintMarkers(QPainter& painter, const QTransform& toPixels) const;

    Document& m_document;
    Plot* m_plot;
    Job* m_job;
    std::optional<Request> m_request;
    Units m_units;
    Transform m_markerPlane = Transform::Identity();
    std::optional<Transform> m_otherPlane;

    Region m_region;
    std::vector<Region> m_wider;
    std::vector<std::vector<Polyline>> m_obstacles;
    std::optional<ScalarMap> m_map;
    double m_mapTop = 1;
    std::optional<IkMapKind> m_mapKind;
    bool m_isPayload = false;
    Transform m_dragPlane = Transform::Identity();
    Gesture m_drag = Gesture::None;
    SectionCurves m_curves;
    /// Only grows while the chain stays, so that the axes hold still as the plane turns.
    Eigen::AlignedBox2d m_view;
    /// The arm has changed since m_view was chosen.
    bool m_isEdited = false;
};

} // namespace armscope::ui
