#pragma once

#include "core/ik/task_points.h"
#include "ui/panels/compare/overlay_plot.h"

#include <QWidget>

class QToolButton;

namespace armscope::ui {

class MeasureFields;
class RowList;
struct Figure;

/// Task points and a task box: what share each of the two arms reaches, and why it misses the rest.
class TaskView : public QWidget {
    Q_OBJECT

public:
    explicit TaskView(Document& document);

    void refresh();
    /// A new point, or the last one elsewhere.
    void placePoint(const Vector3& point, bool isNew);
    /// Coloured by whether the open arm reaches them.
    const std::vector<OverlayPlot::Mark>& marks() const { return m_marks; }
    /// On the box, or else on the last point.
    std::optional<PoseHandle> handle() const;
    void draw(Figure& figure) const;

signals:
    void judged();

private:
    struct Request {
        /// The pinned arm's first, and both without q.
        std::array<Robot, 2> robots;
        std::vector<Vector3> points;
        /// The first ones were placed, and the others fill the box.
        std::size_t placed = 0;

        bool operator==(const Request&) const = default;
    };
    using Verdicts = std::array<std::vector<detail::PointVerdict>, 2>;

    void setBoxShown(bool isShown);
    void showVerdicts(const Request& request, const Verdicts& verdicts);

    Document& m_document;
    SettingsOf<detail::CompareSettings> m_settings;
    QToolButton* m_box;
    MeasureFields* m_centre;
    MeasureFields* m_size;
    RowList* m_list;
    Job* m_job;
    std::optional<Request> m_request;
    std::vector<OverlayPlot::Mark> m_marks;
};

} // namespace armscope::ui
