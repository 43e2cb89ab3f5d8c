#pragma once

#include "ui/document/document.h"

#include <QComboBox>
#include <QLabel>

namespace armscope::ui {

/// The grouped list of bundled robots, showing the open robot's name and description.
class RobotPicker : public QWidget {
    Q_OBJECT

public:
    explicit RobotPicker(Document& document);

signals:
    void picked(const BundledRobot& robot);

private:
    void showOpenRobot();

    Document& m_document;
    QComboBox* m_list;
    QLabel* m_description;
};

} // namespace armscope::ui
