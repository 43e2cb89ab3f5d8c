#pragma once

#include "core/ik/jog.h"
#include "ui/panels/tab_panel.h"

class QComboBox;
class QGridLayout;
class QLabel;
class QToolButton;

namespace armscope::ui {

using detail::JogSettings;

/// A teach pendant: a pair of keys for each joint, or for each coordinate of the tool.
class JogPanel : public TabPanel {
    Q_OBJECT

public:
    explicit JogPanel(Document& document);

private:
    struct Keys {
        QLabel* name;
        QToolButton* less;
        QToolButton* more;
        QLabel* value;
    };

    void refresh() override;
    /// None for the joints' own coordinates.
    std::optional<JogFrame> frame() const;
    void addKeys();
    Quantity quantityOfKeys(std::size_t index) const;
    double stepOf(Quantity quantity) const;
    void jog(std::size_t index, int direction);
    void draw(Figure& figure) const;

    SettingsOf<JogSettings> m_settings;
    QComboBox* m_frame;
    QComboBox* m_step;
    QGridLayout* m_grid;
    QLabel* m_note;
    std::vector<Keys> m_keys;
    /// One run of presses on the same key is one undo step.
    std::pair<std::size_t, int> m_lastKey;
    Gesture m_run = Gesture::None;
};

} // namespace armscope::ui
