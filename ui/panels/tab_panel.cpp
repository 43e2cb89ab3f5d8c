#include "ui/panels/tab_panel.h"

namespace armscope::ui {

TabPanel::TabPanel(Document& document) : m_document(document) {
    connect(&document, &Document::poseChanged, this, &TabPanel::refreshIfShown);
}

void TabPanel::refreshIfShown() {
    if (isVisible()) refresh();
}

void TabPanel::showEvent(QShowEvent* /*event*/) { refresh(); }

void TabPanel::hideEvent(QHideEvent* /*event*/) { m_document.sceneExtras().remove(this); }

} // namespace armscope::ui
