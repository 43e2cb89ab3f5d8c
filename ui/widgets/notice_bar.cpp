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
}

void NoticeBar::showNotice(const QString& text, const QColor& color, const QString& buttonLabel) {
    QPalette colors = palette();
    colors.setColor(QPalette::Window, theme::tint(color));
    setPalette(colors);
    m_label->setText(text);
    m_button->setText(buttonLabel);
    m_button->setVisible(!buttonLabel.isEmpty());
    setVisible(!text.isEmpty());
}

} // namespace armscope::ui
