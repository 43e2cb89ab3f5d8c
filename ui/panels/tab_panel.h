#pragma once

#include "ui/document/document.h"
#include "ui/document/timeline.h"

#include <QWidget>

class QLabel;

namespace armscope::ui {

/// A panel that works, and draws in the 3D view, only while its tab is in front.
class TabPanel : public QWidget {
    Q_OBJECT

public:
    /// The target changes with every pose, and also by itself.
    enum class Follows { Pose, Target };
    explicit TabPanel(Document& document, Follows follows = Follows::Pose);

    /// None if there is nothing to play.
    virtual std::optional<Timeline> timeline() { return std::nullopt; }

    /// Whether it only says that it cannot handle the arm.
    bool isRefusing() const { return m_needsUncoupled && m_document.chain().isCoupled(); }

protected:
    /// For a page that takes each row to move by its own joint alone.
    void refuseCoupledArms() { m_needsUncoupled = true; }
    Document& document() const { return m_document; }
    /// Brings the panel up to date with the document. It is called for every change while the panel shows.
    virtual void refresh() = 0;
    void refreshIfShown();
    /// After a change of the theme or of the preferences.
    virtual void recolour() { refreshIfShown(); }

    /// The page's settings. The panel is refreshed when they change.
    template <class Page>
    SettingsOf<Page> followSettings(Page PageSettings::*page) {
        const SettingsOf<Page> settings(m_document.settings(), page);
        settings.onChange(this, [this] { refreshIfShown(); });
        return settings;
    }

    /// The view is fitted to the first extent after the panel comes up.
    void showExtra(SceneExtras::Extra extra);

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    Document& m_document;
    bool m_needsFit = true;
    bool m_needsUncoupled = false;
    QLabel* m_refusal = nullptr;
};

} // namespace armscope::ui
