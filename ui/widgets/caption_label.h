#pragma once

#include <QLabel>
#include <QToolButton>

#include <optional>

namespace armscope::ui {

/// Wraps its words, and typesets mathematics between dollar signs. It never reads its text as HTML.
class CaptionLabel : public QLabel {
    Q_OBJECT

public:
    explicit CaptionLabel(const QString& name);

    /// It takes no room without a caption.
    void setCaption(const QString& caption);
    const QString& caption() const { return m_caption; }

private:
    QString m_caption;
};

/// The answers to choose from, side by side where they fit.
class ChoiceButtons : public QWidget {
    Q_OBJECT

public:
    /// `name` and a number from 1 name each button.
    explicit ChoiceButtons(const QString& name);

    void setChoices(const QStringList& captions);
    /// Marks at most one as right and one as wrong.
    void mark(std::optional<std::size_t> right, std::optional<std::size_t> wrong);

signals:
    void chosen(std::size_t choice);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void arrange();

    QStringList m_captions;
    std::vector<QToolButton*> m_buttons;
    int m_columns = 0;
};

} // namespace armscope::ui
