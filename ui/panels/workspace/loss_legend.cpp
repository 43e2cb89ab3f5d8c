#include "ui/panels/workspace/loss_legend.h"

#include "ui/document/job.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {
namespace {

/// The colours repeat after five obstacles, so a longer key would not tell them apart.
QString obstacleKeyHtml(const Robot& robot) {
    constexpr std::size_t mostNamed = 5;
    QStringList entries;
    for (std::size_t index = 0; index < std::min(robot.obstacles.size(), mostNamed); ++index)
        entries << keyedHtml(theme::obstacleColor(index),
                             QString::fromStdString(detail::obstacleLabel(robot, index)).left(16));
    if (robot.obstacles.size() > mostNamed) entries << "…";
    return QObject::tr("Poses that hit %1").arg(entries.join(' '));
}

} // namespace

LossLegend::LossLegend(const QString& name, Document& document)
    : m_document(document), m_job(document.messages().newJob(this)) {
    setObjectName(name);
    setTextFormat(Qt::RichText);
    setToolTip(tr("A point is free if any pose within the limits reaches it and hits nothing.\nThe shares are of the "
                  "whole workspace without limits, and not of the section."));
    theme::follow(this, [this] { showText(); });
}

void LossLegend::measure(const std::shared_ptr<const detail::CollisionModel>& model, const Chain& chain) {
    if (m_model == model && m_chain == chain) return;
    m_model = model;
    m_chain = chain;
    m_measures.reset();
    showText();
    m_job->cancel();
    if (!model) return;
    m_job->start([this, model, chain](Job::Context& context) {
        context.rest();
        context.deliver([this, measures = detail::nestedMeasures(model->onChain(chain), context.effort())] {
            m_measures = measures;
            showText();
        });
    });
}

void LossLegend::showText() {
    const auto [whole, limited, own, free] = m_measures.value_or(detail::NestedWorkspaces<double>{});
    const auto loss = [&, total = whole](std::size_t layer, double lost, const QString& cause) {
        return keyedHtml(theme::lossFill(layer),
                         total > 0 ? QString("%1 %2%").arg(cause).arg(qRound(100 * lost / total)) : cause);
    };
    const QString size =
        m_measures
            ? tr("Free: %1")
                  .arg(workspaceSizeText(free, ArmTask(m_chain, Task::Position).usualRank(), m_document.robot().units))
            : tr("Free: measuring…");
    const QString losses = tr("Lost to %1 %2 %3")
                               .arg(loss(2, own - free, tr("obstacles")), loss(1, limited - own, tr("itself")),
                                    loss(0, whole - limited, tr("limits")));
    QStringList lines{keyedHtml(theme::freeFill(), size), losses};
    if (!m_document.robot().obstacles.empty()) lines << obstacleKeyHtml(m_document.robot());
    setText(lines.join("<br>"));
}

} // namespace armscope::ui
