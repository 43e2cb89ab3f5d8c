#include "ui/panels/parallel/modes_panel.h"

#include "ui/scene/linkage_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

namespace {

QColor ghostColorOf(std::size_t mode) { return mode < 5 ? theme::obstacleColor((mode + 3) % 5) : theme::accent; }

QString waysText(std::size_t count, bool isEndless) {
    return isEndless    ? QObject::tr("infinitely many ways")
           : count == 1 ? QObject::tr("only one way")
                        : QObject::tr("%1 ways").arg(count);
}

} // namespace

ModesPanel::ModesPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::parallel)),
      m_ghosts(
          makeChoice("shownModes", {tr("Ghosts: assembly modes"), tr("Ghosts: working modes")},
                     tr("Moving a motor brings up the assembly modes, and dragging the platform the working modes"),
                     m_settings.setter(&detail::ParallelSettings::modes))),
      m_lists{{{detail::ShownModes::Assembly, makeNote(), new RowList("assemblyModes"), {}},
               {detail::ShownModes::Working, makeNote(), new RowList("workingModes"), {}}}} {
    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->addWidget(asControls(makeBar({new QLabel(tr("Click a row to take it.")), nullptr, m_ghosts})));
    for (const ModeList& list : m_lists) {
        const QString title =
            list.isAssembly() ? tr("Assembly modes: forward kinematics") : tr("Working modes: inverse kinematics");
        list.summary->setObjectName(list.isAssembly() ? "assemblySummary" : "workingSummary");
        setInk(*list.summary, theme::ink);
        list.rows->setAccessibleName(title);
        column->addWidget(makeHeading(title));
        column->addWidget(list.summary);
        column->addWidget(list.rows);
        column->addSpacing(4);
        connect(list.rows, &RowList::hoverChanged, &document.sceneExtras(), &SceneExtras::redraw);
        connect(list.rows, &RowList::chosen, this, [this, &list](std::size_t row) { choose(list, row); });
    }
    column->addStretch(1);
    fillWithScrolling(this, content);
}

void ModesPanel::choose(const ModeList& list, std::size_t row) {
    // A copy, since each change refills the list.
    const detail::Posture mode = list.modes.at(row);
    m_settings.set(&detail::ParallelSettings::modes, list.kind);
    const std::optional<detail::ParallelState>& state = document().arm().parallel();
    if (state && state->mechanism.motorPastLimit(mode.q))
        document().messages().refuse(tr("That mode is outside a motor's limits."));
    else document().assemble(mode);
}

void ModesPanel::refresh() {
    const std::optional<detail::ParallelState>& state = document().arm().parallel();
    if (!state) return;
    const auto& [mechanism, posture] = *state;
    auto& [assembly, working] = m_lists;
    m_ghosts->setCurrentIndex(static_cast<int>(m_settings->modes));
    assembly.modes = mechanism.assemblyModes(posture.q);
    working.modes = mechanism.workingModes(posture.pose);
    const bool isEndless = mechanism.movesWithMotorsLocked(posture);
    assembly.summary->setText(
        tr("With these motor values, the loop closes in %1.").arg(waysText(assembly.modes.size(), isEndless)) +
        (!isEndless && mechanism.jacobiansAt(posture).isParallelSingular(detail::visiblySingularMargin)
             ? tr(" Two modes merge here, at a parallel singularity.")
             : tr(" The sliders keep the mechanism in its mode.")));
    working.summary->setText(tr("The motors hold this pose in %1.")
                                 .arg(waysText(working.modes.size(), mechanism.movesWithPlatformHeld(posture))) +
                             (mechanism.modes().size() > 1 ? tr(" Each leg's elbow can bend to either side, + or −.")
                                                           : tr(" Each leg's length is just a distance.")));
    // The one row would only repeat the sliders.
    working.rows->setVisible(mechanism.modes().size() > 1);
    std::vector<Vector3> extent;
    for (const ModeList& list : m_lists) {
        showRows(list, *state);
        if (list.kind != m_settings->modes) continue;
        for (const detail::Posture& mode : list.modes)
            std::ranges::move(linkagePoints(mechanism, mode), std::back_inserter(extent));
    }
    showExtra({.draw =
                   [this](Figure& figure) {
                       for (const ModeList& list : m_lists) draw(figure, list);
                   },
               .extent = extent});
}

void ModesPanel::showRows(const ModeList& list, const detail::ParallelState& state) {
    const detail::ParallelMechanism& mechanism = state.mechanism;
    const Units units = document().robot().units;
    std::vector<RowList::Entry> headings{{tr("mode")}};
    for (std::size_t index = 0; const int coordinate : mechanism.kind().coordinates)
        headings.push_back(
            {list.isAssembly() ? QString("xyzφ").mid(coordinate, 1) : subscripted("q", ++index), {}, true});
    if (list.isAssembly()) headings.push_back({"det A", {}, true});
    std::vector<RowList::Row> rows;
    std::vector<double> distances;
    for (const detail::Posture& mode : list.modes) {
        const QString signs = QString::fromStdString(mechanism.signsOf(mechanism.modeOf(mode)));
        const QColor color = mechanism.motorPastLimit(mode.q) ? theme::error : QColor();
        // In the colour of its ghost.
        const RowList::Entry name =
            list.isAssembly()
                ? RowList::Entry{QString("■ %1").arg(rows.size() + 1), theme::strong(ghostColorOf(rows.size()), 115)}
                : RowList::Entry{signs.isEmpty() ? QString::number(rows.size() + 1) : signs, color};
        RowList::Row row{{name}, color.isValid() ? tr("Outside a motor's limits") : QString()};
        for (std::size_t index = 0; index < mode.q.size(); ++index) {
            const int coordinate = mechanism.kind().coordinates[index];
            row.entries.push_back(
                {list.isAssembly()
                     ? measureText(mode.pose[coordinate], detail::quantityOfCoordinate(coordinate), units,
                                   mechanism.size())
                     : measureText(mode.q[index], quantityOf(mechanism.legs()[index].motor), units, mechanism.size()),
                 color, true});
        }
        const detail::LoopJacobians loop = mechanism.jacobiansAt(mode);
        if (list.isAssembly())
            row.entries.push_back({loop.isParallelSingular(detail::visiblySingularMargin) ? "≈ 0"
                                   : loop.parallelMargin > 0                              ? "> 0"
                                                                                          : "< 0",
                                   {},
                                   true});
        rows.push_back(row);
        distances.push_back(list.isAssembly() ? mechanism.distanceBetween(mode.pose, state.posture.pose)
                                              : double(mechanism.modeOf(mode) != mechanism.modeOf(state.posture)));
    }
    list.rows->setRows(headings, rows, std::size_t(std::ranges::min_element(distances) - distances.begin()));
}

void ModesPanel::draw(Figure& figure, const ModeList& list) const {
    const std::optional<detail::ParallelState>& state = document().arm().parallel();
    for (std::size_t row = 0; state && row < list.modes.size() && list.modes[row].q.size() == state->posture.q.size();
         ++row) {
        if (row == list.rows->marked() && list.isAssembly() && list.modes.size() > 2)
            figure.overlay.headline(tr("Solid: mode %1 of %2").arg(row + 1).arg(list.modes.size()), theme::ink);
        if (row == list.rows->marked()) continue;
        const QString label = list.isAssembly() ? tr("mode %1").arg(row + 1) : QString();
        if (row == list.rows->hovered())
            drawLinkageGhost(figure, state->mechanism, list.modes[row], theme::emphasis, 0.7, label);
        else if (!list.isAssembly() || m_settings->modes != list.kind) continue;
        else if (list.modes.size() > 2)
            drawPlatformGhost(figure, state->mechanism, list.modes[row], ghostColorOf(row), label);
        else drawLinkageGhost(figure, state->mechanism, list.modes[row], ghostColorOf(row), 0.35, label);
    }
}

} // namespace armscope::ui
