#pragma once

#include "core/workspace/design_study.h"
#include "ui/document/document.h"
#include "ui/widgets/row_list.h"

namespace armscope::ui {

class Job;

/// The pinned and the open arm's figures side by side, with those that differ marked.
class FiguresTable : public RowList {
    Q_OBJECT

public:
    explicit FiguresTable(Document& document);

    void refresh(const JointValues& pinnedPose);

private:
    void showRows();
    /// One for each row.
    QStringList textsOf(const ArmState& arm, const JointValues& q,
                        const std::optional<detail::DesignFigures>& figures) const;

    Document& m_document;
    Job* m_job;
    JointValues m_pinnedPose;
    /// The pinned arm's first.
    std::array<std::tuple<Chain, Task, LengthUnit>, 2> m_measured;
    std::array<std::optional<detail::DesignFigures>, 2> m_figures;
};

} // namespace armscope::ui
