#include "ui/teaching/lesson_bar.h"

#include "core/model/compile.h"
#include "ui/document/entries.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/widgets/caption_label.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QEvent>
#include <QLineEdit>
#include <QRegularExpression>

namespace armscope::ui {
namespace {

/// A choice comes with its letter, as on its button. Alone, a choice such as "a" would be taken for the letter A.
QString answerText(const detail::Question& question, const QStringList& choices) {
    if (!choices.empty()) {
        const int right = int(question.answer) - 1;
        return QChar('A' + right) + QString(")\u00A0") + choices.value(right);
    }
    const QString unit = QString::fromStdString(question.unit).left(30);
    return QString(briefNumberText(question.answer) + (unit == "°" ? "" : " ") + unit).trimmed();
}

} // namespace

LessonBar::LessonBar(LessonActions& lessons)
    : m_lessons(lessons), m_caption(new CaptionLabel("caption")), m_task(new CaptionLabel("sceneTask")),
      m_question(new CaptionLabel("question")), m_choices(new ChoiceButtons("choice")), m_numberRow(new QWidget),
      m_number(new QLineEdit), m_unit(makeNote()), m_verdict(new CaptionLabel("answer")), m_place(makeNote()) {
    setAutoFillBackground(true);
    theme::follow(this, [this] {
        QPalette colors;
        colors.setColor(QPalette::Window, theme::tint(theme::accent, 0.12));
        setPalette(colors);
        setInk(*m_task, theme::accent);
        setInk(*m_question, theme::accent);
        if (parent()) refresh();
    });
    m_place->setObjectName("scenePlace");
    m_place->setWordWrap(false);
    m_unit->setWordWrap(false);
    m_number->setObjectName("numberAnswer");
    m_number->setAccessibleName(tr("Your answer"));
    m_number->setPlaceholderText(tr("your answer"));
    m_number->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    const auto takeNumber = [this] {
        try {
            answer(numberFromTyping(
                m_number->text().remove(QRegularExpression(QRegularExpression::escape(m_unit->text()) + "\\s*$"))));
        } catch (const InputError& error) {
            m_verdict->setCaption(asSentence(error.what()));
        }
    };
    connect(m_number, &QLineEdit::returnPressed, this, takeNumber);
    connect(m_choices, &ChoiceButtons::chosen, this, [this](std::size_t choice) { answer(double(choice + 1)); });
    m_numberRow->setLayout(makeBar(
        {m_number, m_unit, makeButton("checkAnswer", tr("Check"), tr("Check your answer"), takeNumber), nullptr}));
    m_numberRow->layout()->setContentsMargins({});

    auto* words = new QVBoxLayout;
    words->setSpacing(3);
    for (QWidget* part : std::initializer_list<QWidget*>{m_caption, asControls(m_task), m_question, m_choices,
                                                         asControls(m_numberRow), m_verdict})
        words->addWidget(part);
    QHBoxLayout* buttons = makeBar({});
    for (QAction* action : lessons.barActions()) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAccessibleName(action->text().remove('&'));
        buttons->addWidget(asControls(button), 0, Qt::AlignTop);
    }
    buttons->insertWidget(1, m_place, 0, Qt::AlignTop);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(12, 5, 6, 5);
    row->addLayout(words, 1);
    row->addLayout(buttons);
    connect(&lessons.player(), &ScenePlayer::stopped, this, [this] {
        m_given.reset();
        m_number->clear();
    });
    connect(&lessons, &LessonActions::changed, this, &LessonBar::refresh);
    connect(&lessons.player(), &ScenePlayer::changed, this, &LessonBar::refresh);
    connect(&preferences(), &Preferences::changed, this, &LessonBar::refresh);
    hide();
}

void LessonBar::setBare(bool isBare) {
    if (std::exchange(m_isBare, isBare) == isBare) return;
    showControls(*this, !isBare);
    refresh();
}

QString LessonBar::captionOf(const std::string& text) const {
    return inUsersNotation(QString::fromStdString(text).trimmed().left(900).section('\n', 0, 9), m_chain);
}

void LessonBar::answer(double given) {
    m_given = given;
    if (m_lessons.deck().scene().question.value().accepts(given)) m_lessons.player().showAnswer();
    else showQuestion();
}

void LessonBar::showQuestion() {
    const detail::Question question =
        m_lessons.isSceneShown() ? m_lessons.deck().scene().question.value_or(detail::Question()) : detail::Question();
    const bool isShown = !question.text.empty() && m_lessons.player().isAnswerShown();
    const bool isRight = m_given && question.accepts(*m_given);
    const bool isWrong = m_given && !isRight && !isShown;
    QStringList choices;
    for (const std::string& choice : question.choices) choices << captionOf(choice);
    m_question->setCaption(captionOf(question.text));
    // On a projector, the explanation takes the room of the choices.
    m_choices->setChoices(isShown && m_isBare ? QStringList() : choices);
    const auto choiceAt = [](bool isMarked, double number) {
        return isMarked ? std::optional(std::size_t(std::max(number, 1.0)) - 1) : std::nullopt;
    };
    m_choices->mark(choiceAt(isShown, question.answer), choiceAt(isWrong, m_given.value_or(0)));
    m_numberRow->setVisible(!question.text.empty() && choices.empty() && !isShown);
    m_unit->setText(QString::fromStdString(question.unit).left(30));
    QString verdict;
    if (isWrong) verdict = tr("✗ Not quite. Try again, or press Page Down to go on to the answer.");
    if (isShown)
        verdict = (isRight ? tr("✓ Right: %1. %2") : tr("Answer: %1. %2"))
                      .arg(answerText(question, choices), captionOf(question.explanation));
    m_verdict->setCaption(verdict);
    setInk(*m_verdict, isWrong ? theme::error : theme::success);
}

void LessonBar::refresh() {
    const LessonDeck& deck = m_lessons.deck();
    if (deck.isOpen()) {
        const bool isShown = m_lessons.isSceneShown();
        m_chain = detail::compileJoints(deck.scene().robot);
        for (QWidget* part : std::initializer_list<QWidget*>{m_caption, m_task, m_question, m_verdict})
            part->setFont(theme::scaled(font(), m_isBare ? 1 : 1.15));
        m_caption->setCaption(isShown ? captionOf(deck.scene().caption)
                              : deck.isOwn()
                                  ? tr("Ctrl+K adds this view as a new scene, and ↺ returns to the last one.")
                                  : tr("Another robot is open. ↺ returns to the scene."));
        m_task->setCaption(isShown && !deck.scene().task.empty() ? tr("Try: %1").arg(captionOf(deck.scene().task))
                                                                 : QString());
        showQuestion();
        const bool hasMore = m_lessons.player().hasMore();
        m_place->setText(QString(" %1/%2%3%4")
                             .arg(deck.index() + 1)
                             .arg(deck.count())
                             .arg(deck.isModified() ? "*" : "", hasMore                            ? " ▸"
                                                                : deck.index() + 1 == deck.count() ? tr(" end")
                                                                                                   : "\u2003"));
        m_place->setToolTip(hasMore ? tr("Page Down has more to show in this scene") : QString());
    }
    setVisible(deck.isOpen());
}

void LessonBar::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange && parent()) refresh();
    QWidget::changeEvent(event);
}

} // namespace armscope::ui
