#pragma once

#include "ui/panels/tab_panel.h"

class QComboBox;

namespace armscope::ui {

class RowList;

/// Every assembly mode for the motors' values, and every working mode for the platform's pose.
class ModesPanel : public TabPanel {
    Q_OBJECT

public:
    explicit ModesPanel(Document& document);

private:
    struct ModeList {
        detail::ShownModes kind;
        QLabel* summary;
        RowList* rows;
        std::vector<detail::Posture> modes;

        bool isAssembly() const { return kind == detail::ShownModes::Assembly; }
    };

    void refresh() override;
    void choose(const ModeList& list, std::size_t row);
    void showRows(const ModeList& list, const detail::ParallelState& state);
    void draw(Figure& figure, const ModeList& list) const;

    SettingsOf<detail::ParallelSettings> m_settings;
    QComboBox* m_ghosts;
    std::array<ModeList, 2> m_lists;
};

} // namespace armscope::ui
