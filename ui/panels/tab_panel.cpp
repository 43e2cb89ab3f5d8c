#include "ui/panels/tab_panel.h"

#include "ui/document/target.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"

#include <QEvent>
#include <QLabel>

#include <utility>

namespace armscope::ui {

TabPanel::TabPanel(Document& document, Follows follows) : m_document(document) {
    if (follows == Follows::Pose) connect(&document, &Document::poseChanged, this, &TabPanel::refreshIfShown);
    else connect(&document.target(), &Target::changed, this, &TabPanel::refreshIfShown);
    connect(&document.collisions(), &Collisions::changed, this, &TabPanel::refreshIfShown);
    connect(&document, &Document::taskChanged, this, &TabPanel::refreshIfShown);
    connect(&preferences(), &Preferences::changed, this, &TabPanel::recolour);
    theme::onChange(this, [this] { recolour(); });
}

void TabPanel::refreshIfShown() {
    if (!isVisible()) return;
    if (isRefusing() && !m_refusal) {
        m_refusal =
            makeNote(tr("This page needs each row to move by its own joint alone, but this arm has coupled rows."));
        m_refusal->setObjectName("couplingRefusal");
        m_refusal->setParent(this);
        m_refusal->setAutoFillBackground(true);
        m_refusal->setAlignment(Qt::AlignCenter);
        m_refusal->setGeometry(rect());
    }
    if (m_refusal && m_refusal->isHidden() == isRefusing()) {
        for (QWidget* child : findChildren<QWidget*>(Qt::FindDirectChildrenOnly))
            child->setEnabled(child == m_refusal || !isRefusing());
        m_refusal->setVisible(isRefusing());
        m_document.sceneExtras().remove(this);
        m_document.highlights().coverTable({});
    }
    if (!isRefusing()) refresh();
}

void TabPanel::showEvent(QShowEvent* /*event*/) { refreshIfShown(); }

void TabPanel::resizeEvent(QResizeEvent* /*event*/) {
    if (m_refusal) m_refusal->setGeometry(rect());
}

void TabPanel::hideEvent(QHideEvent* /*event*/) {
    m_document.sceneExtras().remove(this);
    // The view was fitted to this panel.
    if (!std::exchange(m_needsFit, true)) m_document.sceneExtras().suggestFit();
}

void TabPanel::showExtra(SceneExtras::Extra extra) {
    if (!isVisible() || isRefusing()) return;
    const bool hasExtent = !extra.extent.empty();
    m_document.sceneExtras().set(this, std::move(extra));
    if (hasExtent && std::exchange(m_needsFit, false)) m_document.sceneExtras().suggestFit();
}

void TabPanel::changeEvent(QEvent* event) {
    // Some panels set their type larger than the window's.
    if (event->type() == QEvent::FontChange)
        QMetaObject::invokeMethod(this, &TabPanel::refreshIfShown, Qt::QueuedConnection);
    QWidget::changeEvent(event);
}

} // namespace armscope::ui
