#include "ui/teaching/lesson_bar.h"

#include "core/model/compile.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"

#include <QEvent>
#include <QRegularExpression>

namespace armscope::ui {

LessonBar::LessonBar(LessonActions& lessons)
    : m_lessons(lessons), m_caption(makeNote()), m_task(makeNote()), m_place(makeNote()) {
    setAutoFillBackground(true);
    theme::follow(this, [this] {
        QPalette colors;
        colors.setColor(QPalette::Window, theme::tint(theme::accent, 0.12));
        setPalette(colors);
        setInk(*m_task, theme::accent);
    });
    m_caption->setObjectName("caption");
    m_task->setObjectName("sceneTask");
    m_place->setObjectName("scenePlace");
    m_place->setWordWrap(false);
    setInk(*m_caption, theme::ink);
    auto* words = new QVBoxLayout;
    words->setSpacing(1);
    words->addWidget(m_caption);
    words->addWidget(m_task);
    QHBoxLayout* buttons = makeBar({});
    for (QAction* action : lessons.barActions()) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAccessibleName(action->text().remove('&'));
        buttons->addWidget(button);
    }
    buttons->insertWidget(1, m_place);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(12, 5, 6, 5);
    row->addLayout(words, 1);
    row->addLayout(buttons);
    connect(&lessons, &LessonActions::changed, this, &LessonBar::refresh);
    connect(&preferences(), &Preferences::changed, this, &LessonBar::refresh);
    hide();
    QMetaObject::invokeMethod(this, &LessonBar::refresh, Qt::QueuedConnection);
}

void LessonBar::refresh() {
    const LessonDeck& deck = m_lessons.deck();
    if (deck.isOpen()) {
        const bool isShown = m_lessons.isSceneShown();
        const Chain chain = compile(deck.scene().robot);
        const auto line = [&](const std::string& text) -> QString {
            // No line ends inside an equation or between brackets.
            static const QRegularExpression inside(R"( (?==)|(?<==) | (?=[^()]{0,20}\)))");
            return inUsersNotation(QString::fromStdString(text), chain)
                .simplified()
                .left(600)
                .replace(inside, "\u00A0");
        };
        m_caption->setFont(theme::scaled(font(), 1.2));
        m_caption->setText(isShown ? line(deck.scene().caption) : tr("Another robot is open. ↺ returns to the scene."));
        m_task->setFont(theme::scaled(font(), 1.1, true));
        m_task->setText(tr("Try: %1").arg(line(deck.scene().task)));
        m_task->setVisible(isShown && !deck.scene().task.empty());
        m_place->setText(
            QString(" %1/%2%3 ").arg(deck.index() + 1).arg(deck.count()).arg(deck.isModified() ? "*" : ""));
    }
    setVisible(deck.isOpen());
}

void LessonBar::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange && parent()) refresh();
    QWidget::changeEvent(event);
}

} // namespace armscope::ui
