#include "ui/panels/compare/figures_table.h"

#include "core/spatial/orientation.h"
#include "ui/document/job.h"
#include "ui/panels/compare/arm_names.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

FiguresTable::FiguresTable(Document& document)
    : RowList("comparison"), m_document(document), m_job(document.messages().newJob(this)) {
    setAccessibleName(tr("The two arms' figures"));
}

void FiguresTable::refresh(const JointValues& pinnedPose) {
    m_pinnedPose = pinnedPose;
    const std::optional<ArmState>& pinned = m_document.pinned();
    if (!pinned) return;
    const LengthUnit unit = m_document.robot().units.length;
    const std::array<ArmTask, 2> arms{pinned->armTask(), m_document.arm().armTask()};
    bool isNew = false;
    for (std::size_t index = 0; index < 2; ++index) {
        const std::tuple wanted(arms.at(index).chain(), arms.at(index).task(), unit);
        if (std::exchange(m_measured.at(index), wanted) == wanted) continue;
        m_figures.at(index).reset();
        isNew = true;
    }
    showRows();
    if (!isNew) return;
    m_job->cancel();
    m_job->start([this, arms, unit, known = m_figures](Job::Context& context) {
        for (std::size_t index = 0; index < 2; ++index) {
            if (known.at(index)) continue;
            context.deliver([this, index, figures = detail::designFiguresOf(arms.at(index), unit, context.effort())] {
                m_figures.at(index) = figures;
                showRows();
            });
        }
    });
}

QStringList FiguresTable::textsOf(const ArmState& arm, const JointValues& q,
                                  const std::optional<detail::DesignFigures>& figures) const {
    const Units units = m_document.robot().units;
    const auto listOf = [&](const Vector3& values, Quantity quantity) {
        QStringList numbers;
        for (const double value : values)
            numbers << numberText(fromSi(value, quantity, units),
                                  std::max(0, decimalsFor(quantity, units, m_document.chain().size()) - 1));
        return numbers.join(", ");
    };
    const Transform tool = toolPose(arm.chain(), q);
    const RollPitchYaw angles = rollPitchYawOf(tool.linear());
    QStringList texts{"…", "…", "…"};
    if (figures)
        texts = {measureText(figures->size.reach.max, Quantity::Length, units, m_document.chain().size()),
                 workspaceSizeText(figures->size.measure, figures->size.dimension, units),
                 twoDigitText(figures->meanManipulability)};
    return texts << listOf(tool.translation(), Quantity::Length)
                 << listOf({angles.roll, angles.pitch, angles.yaw}, Quantity::Angle);
}

void FiguresTable::showRows() {
    const std::optional<ArmState>& pinned = m_document.pinned();
    if (!pinned || pinned->q().size() != m_pinnedPose.size()) return;
    const QStringList before = textsOf(*pinned, m_pinnedPose, m_figures[0]);
    const QStringList now = textsOf(m_document.arm(), m_document.q(), m_figures[1]);
    const std::array names{
        std::pair(tr("reach from frame 0"), tr("The tool's greatest distance from frame 0")),
        std::pair(tr("workspace"), tr("Its area or volume within the joint limits, without collisions")),
        std::pair(tr("mean manipulability"), tr("The manipulability, averaged over all poses within the limits")),
        std::pair(tr("tool x, y, z"), tr("Where the tool is now")),
        std::pair(tr("roll, pitch, yaw"), tr("The tool's orientation now"))};
    QString growth;
    if (const auto& [old, fresh] = m_figures;
        old && fresh && old->size.dimension == fresh->size.dimension && old->size.measure > 0 && before[1] != now[1])
        growth =
            QString::asprintf(" (%+.0f%%)", 100 * (fresh->size.measure / old->size.measure - 1)).replace('-', u'−');
    std::vector<Row> rows;
    for (const auto& [name, meaning] : names) {
        const auto index = std::ssize(rows);
        const bool differs = before[index] != now[index] && before[index] != "…" && now[index] != "…";
        rows.push_back(
            {{{name},
              {before[index], differs ? theme::strong(theme::counterpart, 115) : theme::faintInk},
              {differs ? "≠" : "", theme::ink},
              {index == 1 ? QString(now[index] + growth) : now[index], differs ? theme::accent : theme::faintInk}},
             meaning});
    }
    const auto [pinnedName, openName] = comparedArmNames(m_document);
    setRows({{}, pinnedName, {}, openName}, rows, std::nullopt);
}

} // namespace armscope::ui
