#pragma once

#include <QWidget>

class QLabel;

namespace armscope::ui {

class LessonActions;

/// The present scene's caption, with the way to the next. It shows only while a lesson is open.
class LessonBar : public QWidget {
    Q_OBJECT

public:
    explicit LessonBar(LessonActions& lessons);

protected:
    void changeEvent(QEvent* event) override;

private:
    void refresh();

    LessonActions& m_lessons;
    QLabel* m_caption;
    QLabel* m_task;
    QLabel* m_place;
};

} // namespace armscope::ui
