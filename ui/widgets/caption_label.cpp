#include "ui/widgets/caption_label.h"

#include "core/teaching/caption.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>

namespace armscope::ui {
namespace {

/// A button's own text cannot hold mathematics.
class CaptionButton : public QToolButton {
public:
    CaptionButton() : label(new CaptionLabel({})) {
        label->setWordWrap(false);
        label->setAttribute(Qt::WA_TransparentForMouseEvents);
        auto* row = new QHBoxLayout(this);
        row->setContentsMargins(8, 2, 8, 2);
        row->addWidget(label);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

    QSize sizeHint() const override { return layout()->sizeHint(); }
    QSize minimumSizeHint() const override { return sizeHint(); }

    CaptionLabel* label;
};

} // namespace

CaptionLabel::CaptionLabel(const QString& name) {
    setObjectName(name);
    setTextFormat(Qt::RichText);
    setWordWrap(true);
}

void CaptionLabel::setCaption(const QString& caption) {
    m_caption = caption;
    setText(QString::fromStdString(detail::captionHtml(caption.toStdString())));
    setHidden(caption.isEmpty());
}

ChoiceButtons::ChoiceButtons(const QString& name) {
    setObjectName(name);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(4);
    grid->setSizeConstraint(QLayout::SetNoConstraint);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void ChoiceButtons::setChoices(const QStringList& captions) {
    setHidden(captions.empty());
    if (std::exchange(m_captions, captions) == captions) return;
    // Later, since one of them may be in the middle of its click.
    for (QToolButton* old : std::exchange(m_buttons, {})) {
        layout()->removeWidget(old);
        old->hide();
        old->setObjectName({});
        old->deleteLater();
    }
    for (const QString& caption : captions) {
        const std::size_t choice = m_buttons.size();
        QToolButton* button = m_buttons.emplace_back(new CaptionButton);
        button->setObjectName(objectName() + QString::number(choice + 1));
        button->setAccessibleName(caption);
        connect(button, &QToolButton::clicked, this, [this, choice] { emit chosen(choice); });
    }
    m_columns = 0;
    mark({}, {});
}

void ChoiceButtons::mark(std::optional<std::size_t> right, std::optional<std::size_t> wrong) {
    for (std::size_t choice = 0; choice < m_buttons.size(); ++choice) {
        const QChar sign = choice == right ? u'✓' : choice == wrong ? u'✗' : QChar('A' + int(choice));
        static_cast<CaptionButton*>(m_buttons[choice])
            ->label->setCaption(sign + QString(sign.isLetter() ? ")" : "") + QString(2, u'\u00A0') +
                                m_captions[qsizetype(choice)]);
        QPalette colors;
        if (choice == right || choice == wrong)
            colors.setColor(QPalette::Button, theme::tint(choice == right ? theme::success : theme::error, 0.3));
        m_buttons[choice]->setPalette(colors);
    }
    arrange();
}

void ChoiceButtons::arrange() {
    int widest = 1;
    for (const QToolButton* button : m_buttons) widest = std::max(widest, button->sizeHint().width() + 4);
    const int count = int(m_buttons.size());
    const int columns = count * widest <= width() ? count : 2 * widest <= width() ? 2 : 1;
    if (std::exchange(m_columns, columns) == columns) return;
    auto* grid = static_cast<QGridLayout*>(layout());
    for (int choice = 0; choice < count; ++choice) {
        grid->removeWidget(m_buttons[std::size_t(choice)]);
        grid->addWidget(m_buttons[std::size_t(choice)], choice / columns, choice % columns);
    }
    updateGeometry();
}

void ChoiceButtons::resizeEvent(QResizeEvent* /*event*/) { arrange(); }

} // namespace armscope::ui
