#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QComboBox;
class QLineEdit;
class QToolButton;

namespace armscope::ui {

class MeasureFields;

/// Adds, places and removes the robot's obstacles, and sets its links' radius.
class ObstacleEditor : public QWidget {
    Q_OBJECT

public:
    explicit ObstacleEditor(Document& document);

    void refresh();
    /// On the selected obstacle, if there is one.
    std::optional<PoseHandle> handle();
    DraggableBodies bodies();

private:
    std::optional<std::size_t> selected() const;
    void add(ObstacleShape shape);
    void rename();
    void change(const std::function<void(WorldObstacle&)>& edit, Gesture gesture = {});
    double inRobotsUnit(double value, Quantity quantity) const;

    Document& m_document;
    SettingsOf<detail::ObstacleSettings> m_settings;
    QComboBox* m_list;
    QLineEdit* m_name;
    QToolButton* m_remove;
    MeasureFields* m_radius;
    MeasureFields* m_centre;
    MeasureFields* m_size;
    MeasureFields* m_angles;
    Gesture m_drag = Gesture::None;
};

} // namespace armscope::ui
