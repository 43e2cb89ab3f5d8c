#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace armscope::ui {

/// A panel that works, and draws in the 3D view, only while its tab is in front.
class TabPanel : public QWidget {
    Q_OBJECT

public:
    explicit TabPanel(Document& document);

protected:
    Document& document() const { return m_document; }
    /// Brings the panel up to date with the document. It is called for every change while the panel shows.
    virtual void refresh() = 0;
    void refreshIfShown();

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    Document& m_document;
};

} // namespace armscope::ui
