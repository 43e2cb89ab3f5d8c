#pragma once

#include "core/sandbox/matrix_check.h"
#include "ui/panels/transforms/sandbox_panel.h"

class QLabel;
class QLineEdit;

namespace armscope::ui {

/// A typed matrix: which constraints it keeps, what its blanks have to be, and its other forms.
class MatrixCheckPanel : public SandboxPanel {
    Q_OBJECT

public:
    explicit MatrixCheckPanel(Document& document);

private:
    void refresh() override;
    void enter(std::size_t entry);
    QString verdictText() const;
    void draw(Figure& figure) const;

    std::array<QLineEdit*, 12> m_entries{};
    std::array<QLabel*, 6> m_constraints{};
    QLabel* m_text;
    QLabel* m_greyNote;
    std::optional<PartialPose> m_checked;
    MatrixVerdict m_verdict;
};

} // namespace armscope::ui
