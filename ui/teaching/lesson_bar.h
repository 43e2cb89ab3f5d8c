#pragma once

#include "core/model/chain.h"

#include <QWidget>

class QLabel;
class QLineEdit;

namespace armscope::ui {

class CaptionLabel;
class ChoiceButtons;
class LessonActions;

/// The present scene's caption and question, with the way to the next. It shows only while a lesson is open.
class LessonBar : public QWidget {
    Q_OBJECT

public:
    explicit LessonBar(LessonActions& lessons);

    /// For a presentation: without its buttons, and without what there is to try with the controls.
    void setBare(bool isBare);

protected:
    void changeEvent(QEvent* event) override;

private:
    void refresh();
    void showQuestion();
    void answer(double given);
    /// In the user's notation, and cut short if it would fill the window.
    QString captionOf(const std::string& text) const;

    LessonActions& m_lessons;
    Chain m_chain;
    CaptionLabel* m_caption;
    CaptionLabel* m_task;
    CaptionLabel* m_question;
    ChoiceButtons* m_choices;
    QWidget* m_numberRow;
    QLineEdit* m_number;
    QLabel* m_unit;
    CaptionLabel* m_verdict;
    QLabel* m_place;
    /// What the student answered in this scene.
    std::optional<double> m_given;
    bool m_isBare = false;
};

} // namespace armscope::ui
