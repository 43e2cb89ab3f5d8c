#include "ui/widgets/notice_bar.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

NoticeBar::NoticeBar(const QString& name)
    : m_label(makeNote()), m_button(makeButton(name + "Button", {}, {}, [this] { emit buttonClicked(); })) {
    setObjectName(name);
    setAutoFillBackground(true);
    m_label->setForegroundRole(QPalette::WindowText);
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(8, 2, 2, 2);
    row->addWidget(m_label, 1);
    row->addWidget(m_button);
    hide();
    theme::onChange(this, [this] { recolour(); });
}

void NoticeBar::makeDismissible() {
    QToolButton* close = makeButton(objectName() + "Close", "✕", tr("Hide this note"), [this] { emit dismissed(); });
    close->setAutoRaise(true);
    layout()->addWidget(close);
}

void NoticeBar::recolour() {
    QPalette colors;
    colors.setColor(QPalette::Window, m_tone == Tone::Information
                                          ? theme::tint(theme::accent, 0.14)
                                          : theme::tint(m_tone == Tone::Error ? theme::error : theme::warning));
    setPalette(colors);
}

void NoticeBar::showNotice(const QString& text, Tone tone, const QString& buttonLabel) {
    m_tone = tone;
    recolour();
    m_label->setText(text);
    m_button->setText(buttonLabel);
    m_button->setVisible(!buttonLabel.isEmpty());
    setVisible(!text.isEmpty());
}

} // namespace armscope::ui
