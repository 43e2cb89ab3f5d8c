#pragma once

#include "ui/panels/transforms/sandbox_panel.h"

class QLabel;

namespace armscope::ui {

/// One rotation in every form, any of which can be typed, and as the three terms of Rodrigues' formula.
class RotationPanel : public SandboxPanel {
    Q_OBJECT

public:
    explicit RotationPanel(Document& document);

private:
    enum Form : std::size_t { AsAxisAngle, AsRollPitchYaw, AsEulerZyz, AsQuaternion, AsExponential, FormCount };

    void refresh() override;
    void enter(Form form);
    void draw(Figure& figure) const;

    std::array<std::vector<NumberField*>, FormCount> m_fields;
    /// The three terms, and their sum.
    std::array<MatrixView*, 4> m_matrices{};
    /// While it made the present rotation, its fields keep what was typed, though other numbers mean the same.
    std::optional<Form> m_typedForm;
    QLabel* m_note;
};

} // namespace armscope::ui
