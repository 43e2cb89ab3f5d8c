#pragma once

#include "core/workspace/design_study.h"
#include "ui/document/document.h"

#include <QWidget>

class QComboBox;

namespace armscope::ui {

class Job;
class MeasureFields;
class Plot;

/// The workspace's size and the mean manipulability, as one value of the table goes through a range.
class SweepView : public QWidget {
    Q_OBJECT

public:
    explicit SweepView(Document& document);

    void refresh();
    /// In the robot's units: the value, and then what each of the two plots shows there.
    const std::vector<Vector3>& points() const { return m_points; }

private:
    struct Request {
        Robot robot;
        Task task = Task::Position;
        Field field;
        std::optional<Field> balancing;
        Range range;

        bool operator==(const Request&) const = default;
    };

    /// It also fills the controls. None if there is nothing to sweep.
    std::optional<Request> chosenSweep();
    void showResults(const Request& request, const std::vector<std::pair<double, detail::DesignFigures>>& results);
    void paintCurve(QPainter& painter, const QTransform& toPixels, int column) const;

    Document& m_document;
    SettingsOf<detail::CompareSettings> m_settings;
    QComboBox* m_swept;
    QComboBox* m_balancing;
    MeasureFields* m_range;
    std::array<Plot*, 2> m_plots{};
    Job* m_job;
    std::optional<Request> m_request;
    std::vector<Vector3> m_points;
};

} // namespace armscope::ui
