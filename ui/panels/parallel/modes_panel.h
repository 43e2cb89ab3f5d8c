#pragma once

#include "ui/panels/tab_panel.h"

class QComboBox;

namespace armscope::ui {

class RowList;

/// Every assembly mode for the motors' values, or every working mode for the platform's pose.
class ModesPanel : public TabPanel {
    Q_OBJECT

public:
    explicit ModesPanel(Document& document);

private:
    void refresh() override;
    void showList(const detail::ParallelState& state);
    void draw(Figure& figure) const;
    bool showsAssembly() const { return m_settings->modes == detail::ShownModes::Assembly; }

    SettingsOf<detail::ParallelSettings> m_settings;
    QComboBox* m_question;
    QLabel* m_summary;
    RowList* m_list;
    std::vector<detail::Posture> m_modes;
};

} // namespace armscope::ui
