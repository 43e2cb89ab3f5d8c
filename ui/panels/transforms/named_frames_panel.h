#pragma once

#include "core/sandbox/frame_graph.h"
#include "ui/panels/transforms/sandbox_panel.h"

class QComboBox;
class QLabel;
class QTableWidget;

namespace armscope::ui {

using detail::NamedFramesSettings;

/// Frames joined by known transforms, the robot's own among them, and any one relative to any other.
class NamedFramesPanel : public SandboxPanel {
    Q_OBJECT

public:
    explicit NamedFramesPanel(Document& document);

private:
    void refresh() override;
    void addExample(Sandbox& box) const override;
    void noteEdit(const Sandbox& box) override;
    FrameGraph graph() const;
    void ask(const QString& frame, const QString& reference);
    void showLinks();
    void enter(int row, int column);
    void draw(Figure& figure) const;

    SettingsOf<NamedFramesSettings> m_settings;
    QTableWidget* m_table;
    QComboBox* m_frame;
    QComboBox* m_reference;
    QLabel* m_equation;
    bool m_hasAskedExample = false;
    MatrixView* m_matrix;
    std::optional<std::vector<FrameLink>> m_shownLinks;
};

} // namespace armscope::ui
