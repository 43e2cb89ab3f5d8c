#include "ui/panels/parallel/modes_panel.h"

#include "ui/scene/linkage_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

namespace {

QColor ghostColorOf(std::size_t mode) { return mode < 5 ? theme::obstacleColor((mode + 3) % 5) : theme::accent; }

} // namespace

ModesPanel::ModesPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::parallel)),
      m_question(
          makeChoice("shownModes", {tr("Assembly modes: forward kinematics"), tr("Working modes: inverse kinematics")},
                     tr("Moving a motor brings up the assembly modes, and dragging the platform the working modes"),
                     m_settings.setter(&detail::ParallelSettings::modes))),
      m_summary(makeNote()), m_list(new RowList("modeList")) {
    m_summary->setObjectName("modeSummary");
    setInk(*m_summary, theme::ink);
    m_list->setAccessibleName(tr("Modes"));
    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->addWidget(asControls(m_question));
    column->addWidget(m_summary);
    column->addWidget(m_list);
    column->addWidget(asControls(makeNote(tr("Click a row to put the mechanism in that mode."))));
    column->addStretch(1);
    fillWithScrolling(this, content);
    connect(m_list, &RowList::hoverChanged, &document.sceneExtras(), &SceneExtras::redraw);
    connect(m_list, &RowList::chosen, this, [this](std::size_t row) {
        const std::optional<detail::ParallelState>& state = this->document().arm().parallel();
        if (state && state->mechanism.motorPastLimit(m_modes[row].q))
            this->document().messages().refuse(tr("That mode is outside a motor's limits."));
        else this->document().assemble(detail::Posture(m_modes[row]));
    });
}

void ModesPanel::refresh() {
    const std::optional<detail::ParallelState>& state = document().arm().parallel();
    if (!state) return;
    const auto& [mechanism, posture] = *state;
    m_question->setCurrentIndex(static_cast<int>(m_settings->modes));
    m_modes = showsAssembly() ? mechanism.assemblyModes(posture.q) : mechanism.workingModes(posture.pose);
    const bool isEndless =
        showsAssembly() ? mechanism.movesWithMotorsLocked(posture) : mechanism.movesWithPlatformHeld(posture);
    const QString ways = isEndless             ? tr("infinitely many ways")
                         : m_modes.size() == 1 ? tr("only one way")
                                               : tr("%1 ways").arg(m_modes.size());
    m_summary->setText(
        showsAssembly()
            ? tr("With these motor values, the loop closes in %1. The sliders keep the mechanism in its mode.")
                  .arg(ways)
            : tr("The motors hold this pose in %1.").arg(ways) +
                  (mechanism.modes().size() > 1 ? tr(" Each leg's elbow can bend to either side, + or −.")
                                                : tr(" Each leg's length is just a distance.")));
    showList(*state);
    std::vector<Vector3> extent;
    for (const detail::Posture& mode : m_modes)
        std::ranges::move(linkagePoints(state->mechanism, mode), std::back_inserter(extent));
    showExtra({.draw = [this](Figure& figure) { draw(figure); }, .extent = extent});
}

void ModesPanel::showList(const detail::ParallelState& state) {
    const detail::ParallelMechanism& mechanism = state.mechanism;
    const Units units = document().robot().units;
    std::vector<RowList::Entry> headings{{tr("mode")}};
    for (std::size_t index = 0; const int coordinate : mechanism.kind().coordinates)
        headings.push_back(
            {showsAssembly() ? QString("xyzφ").mid(coordinate, 1) : subscripted("q", ++index), {}, true});
    if (showsAssembly()) headings.push_back({"det A", {}, true});
    std::vector<RowList::Row> rows;
    std::vector<double> distances;
    for (const detail::Posture& mode : m_modes) {
        const QString signs = QString::fromStdString(mechanism.signsOf(mechanism.modeOf(mode)));
        const QColor color = mechanism.motorPastLimit(mode.q) ? theme::error : QColor();
        RowList::Row row{{{showsAssembly() || signs.isEmpty() ? QString::number(rows.size() + 1) : signs, color}},
                         color.isValid() ? tr("Outside a motor's limits") : QString()};
        for (std::size_t index = 0; index < mode.q.size(); ++index) {
            const int coordinate = mechanism.kind().coordinates[index];
            row.entries.push_back(
                {showsAssembly()
                     ? measureText(mode.pose[coordinate], detail::quantityOfCoordinate(coordinate), units,
                                   mechanism.size())
                     : measureText(mode.q[index], quantityOf(mechanism.legs()[index].motor), units, mechanism.size()),
                 color, true});
        }
        const detail::LoopJacobians loop = mechanism.jacobiansAt(mode);
        if (showsAssembly())
            row.entries.push_back({loop.isParallelSingular(detail::visiblySingularMargin) ? "≈ 0"
                                   : loop.parallelMargin > 0                              ? "> 0"
                                                                                          : "< 0",
                                   {},
                                   true});
        rows.push_back(row);
        distances.push_back(showsAssembly() ? mechanism.distanceBetween(mode.pose, state.posture.pose)
                                            : double(mechanism.modeOf(mode) != mechanism.modeOf(state.posture)));
    }
    m_list->setRows(headings, rows, std::size_t(std::ranges::min_element(distances) - distances.begin()));
}

void ModesPanel::draw(Figure& figure) const {
    const std::optional<detail::ParallelState>& state = document().arm().parallel();
    for (std::size_t row = 0; state && row < m_modes.size() && m_modes[row].q.size() == state->posture.q.size();
         ++row) {
        if (row == m_list->marked()) continue;
        const bool isHovered = row == m_list->hovered();
        if (isHovered || showsAssembly())
            drawLinkageGhost(figure, state->mechanism, m_modes[row], isHovered ? theme::emphasis : ghostColorOf(row),
                             isHovered ? 0.7 : 0.35, showsAssembly() ? tr("mode %1").arg(row + 1) : QString());
    }
}

} // namespace armscope::ui
