#include "ui/window/slide_keys.h"

#include "ui/teaching/lesson_actions.h"
#include "ui/window/main_window.h"
#include "ui/window/stage.h"

#include <QAction>

namespace armscope::ui {

void addSlideKeys(MainWindow& window) {
    LessonActions& lessons = window.lessons();
    QAction* forward = window.addAction(QString(), &window, [&window, &lessons] {
        if (lessons.deck().isOpen()) {
            lessons.step(1);
        } else if (!lessons.player().advance()) {
            lessons.player().begin(window.stage().presentScene());
            lessons.player().advance();
        }
    });
    QAction* back = window.addAction(QString(), Qt::Key_Left, &window, [&lessons] { lessons.step(-1); });
    const auto follow = [&window, &lessons, forward, back] {
        QList<QKeySequence> keys{Qt::Key_Right, Qt::Key_Space};
        // A lesson has this key already.
        if (!lessons.deck().isOpen()) keys << Qt::Key_PageDown;
        forward->setShortcuts(keys);
        forward->setEnabled(window.stage().isBare());
        back->setEnabled(window.stage().isBare() && lessons.deck().isOpen());
    };
    QObject::connect(&window.stage(), &Stage::arranged, forward, follow);
    QObject::connect(&lessons, &LessonActions::changed, forward, follow);
    follow();
}

} // namespace armscope::ui
