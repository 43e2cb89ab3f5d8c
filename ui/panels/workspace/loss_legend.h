#pragma once

#include "core/workspace/losses.h"
#include "ui/document/document.h"
#include "ui/widgets/fitted_label.h"

namespace armscope::ui {

class Job;

/// The free workspace's size, and the key to what is lost, with each loss's share.
class LossLegend : public FittedLabel {
    Q_OBJECT

public:
    LossLegend(const QString& name, Document& document);

    /// `chain` may have joints held. It measures again only if one of the two is new.
    void measure(const std::shared_ptr<const detail::CollisionModel>& model, const Chain& chain);

private:
    void showText();

    Document& m_document;
    Job* m_job;
    std::shared_ptr<const detail::CollisionModel> m_model;
    Chain m_chain;
    std::optional<detail::NestedWorkspaces<double>> m_measures;
};

} // namespace armscope::ui
