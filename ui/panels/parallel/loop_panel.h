#pragma once

#include "core/parallel/continuation.h"
#include "ui/panels/tab_panel.h"

namespace armscope::ui {

class MatrixView;

/// A ẋ + B q̇ = 0 with both matrices, the two kinds of singularity, and Grübler's count.
class LoopPanel : public TabPanel {
    Q_OBJECT

public:
    explicit LoopPanel(Document& document);

private:
    void refresh() override;
    void showMatrices(const detail::ParallelMechanism& mechanism, const detail::Posture& posture);
    void goTo(detail::LoopSingularity kind);

    /// Of A, and then of B.
    std::array<MatrixView*, 2> m_matrices{};
    std::array<QLabel*, 2> m_verdicts{};
    QLabel* m_count;
};

} // namespace armscope::ui
