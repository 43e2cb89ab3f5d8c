#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QMenu;

namespace armscope::ui {

/// Chooses one of the robot's paths, and changes its poses, motion and timing.
class PathEditor : public QWidget {
    Q_OBJECT

public:
    explicit PathEditor(Document& document);

    /// Null while the robot has none.
    const NamedPath* path() const;

signals:
    void choiceChanged();
    void exportClicked();

private:
    void refresh();
    /// Starts a path if there is none.
    void editPath(const QString& name, const std::function<void(Robot&, NamedPath&)>& change);
    void fillPathMenu(QMenu& menu);
    void fillAddMenu(QMenu& menu);
    void fillRemoveMenu(QMenu& menu);

    Document& m_document;
    QComboBox* m_choice;
    QComboBox* m_motion;
    QDoubleSpinBox* m_seconds;
    QLabel* m_stops;
};

} // namespace armscope::ui
