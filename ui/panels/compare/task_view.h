#pragma once

#include "core/ik/task_points.h"
#include "ui/panels/compare/overlay_plot.h"

#include <QWidget>

class QToolButton;

namespace armscope::ui {

class MeasureFields;
class RowList;
struct Figure;

/// What the task points' colours mean.
QString taskKeyHtml(const Document& document);

/// Task points and a task box: what share each of the two arms reaches, and why it misses the rest.
class TaskView : public QWidget {
    Q_OBJECT

public:
    explicit TaskView(Document& document);

    void refresh();
    /// A new point, or the last one elsewhere.
    void placePoint(const Vector3& point, bool isNew);
    /// Coloured by which arms reach them.
    const std::vector<OverlayPlot::Mark>& marks() const { return m_marks; }
    /// On the selected point, or else on the box.
    std::optional<PoseHandle> handle() const;
    void draw(Figure& figure) const;

signals:
    /// The verdicts or the selection.
    void changed();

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

    /// Without a box, some point is always selected.
    std::optional<std::size_t> selectedPoint() const;
    void removePoint();
    void showFields();
    void setBoxShown(bool isShown);
    void showVerdicts();

    Document& m_document;
    SettingsOf<detail::CompareSettings> m_settings;
    QToolButton* m_box;
    QToolButton* m_remove;
    MeasureFields* m_centre;
    MeasureFields* m_size;
    RowList* m_list;
    Job* m_job;
    std::optional<Request> m_request;
    /// Of the last request that was answered.
    Request m_judged;
    Verdicts m_verdicts;
    std::optional<std::size_t> m_chosenPoint;
    std::vector<OverlayPlot::Mark> m_marks;
};

} // namespace armscope::ui
