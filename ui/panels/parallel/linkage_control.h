#pragma once

#include "ui/document/document.h"

namespace armscope::ui {

/// Puts the open parallel mechanism in the 3D view, with a handle on its platform.
class LinkageControl : public QObject {
    Q_OBJECT

public:
    LinkageControl(Document& document, QObject* parent);

private:
    void refresh();
    void draw(Figure& figure) const;

    Document& m_document;
    SettingsOf<detail::ParallelSettings> m_settings;
    Gesture m_drag = Gesture::None;
};

} // namespace armscope::ui
