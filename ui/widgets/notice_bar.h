#pragma once

#include <QLabel>
#include <QToolButton>

namespace armscope::ui {

/// A coloured line of plain text with one button. It takes no room while it has nothing to say.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    enum class Tone { Information, Warning, Error };

    explicit NoticeBar(const QString& name);

    /// Empty text hides the bar, and an empty label the button.
    void showNotice(const QString& text, Tone tone, const QString& buttonLabel = {});
    /// Adds a ✕, which sends `dismissed`.
    void makeDismissible();
    QString text() const { return m_label->text(); }

signals:
    void buttonClicked();
    void dismissed();

private:
    void recolour();

    Tone m_tone = Tone::Warning;
    QLabel* m_label;
    QToolButton* m_button;
};

} // namespace armscope::ui
