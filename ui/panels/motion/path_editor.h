#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QMenu;
class QSpinBox;
class QToolButton;

namespace armscope::ui {

/// Chooses one of the robot's paths, and changes its poses, motion and timing.
class PathEditor : public QWidget {
    Q_OBJECT

public:
    explicit PathEditor(Document& document);

    /// Null while the robot has none.
    const NamedPath* path() const;
    /// For each leg.
    void setSeconds(double seconds);

signals:
    void choiceChanged();
    void exportClicked();

private:
    /// 0 while the robot has no path.
    std::size_t chosenIndex() const;
    void refresh();
    /// Starts a path if there is none.
    void editPath(const QString& name, const std::function<void(Robot&, NamedPath&)>& change);
    void editTiming(const std::function<void(NamedPath&)>& change);
    void fillPathMenu(QMenu& menu);
    void fillAddMenu(QMenu& menu);
    void fillRemoveMenu(QMenu& menu);

    Document& m_document;
    SettingsOf<detail::PathSettings> m_settings;
    QComboBox* m_choice;
    QComboBox* m_motion;
    QDoubleSpinBox* m_seconds;
    QLabel* m_stops;
    QComboBox* m_scaling;
    QSpinBox* m_blend;
    QToolButton* m_through;
};

} // namespace armscope::ui
