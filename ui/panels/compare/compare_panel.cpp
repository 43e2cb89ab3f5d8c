#include "ui/panels/compare/compare_panel.h"

#include "core/frames/dh_row.h"
#include "core/view/pinned_pose.h"
#include "core/view/workspace_sections.h"
#include "ui/document/target.h"
#include "ui/panels/compare/figures_table.h"
#include "ui/panels/compare/sweep_view.h"
#include "ui/panels/compare/task_view.h"
#include "ui/scene/collision_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {

using detail::CompareSettings;
using detail::CompareView;

namespace {

/// "a₂ from 0.300 m to 0.450 m", where the open table is the pinned one with a few other values.
QString differencesText(const Chain& pinned, const Chain& open, Units units) {
    if (pinned.rows().size() != open.rows().size() || pinned.convention() != open.convention()) return {};
    QStringList changes;
    for (const Field field : changedValues(pinned, open)) {
        const auto valueIn = [&](const Chain& chain) {
            DhRow row = chain.rows()[field.index];
            return measureText(valueOf(row, field.kind),
                               RowMove{field.kind}.turns() ? Quantity::Angle : Quantity::Length, units, open.size());
        };
        changes << QObject::tr("%1 from %2 to %3")
                       .arg(dhSymbol(field.kind, field.index, open.convention()), valueIn(pinned), valueIn(open));
    }
    return changes.size() <= 3 ? changes.join(", ") : QString();
}

} // namespace

ComparePanel::ComparePanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::compare)),
      m_view(makeChoice("compareView", {tr("Two arms"), tr("Sweep a value"), tr("Task points")},
                        tr("Two arms: the pinned arm against the open one.\nSweep a value: how the workspace changes "
                           "with one length or angle.\nTask points: which of your points each arm reaches."),
                        m_settings.setter(&CompareSettings::view))),
      m_sharing(makeChoice("sharing", {tr("Same joint values"), tr("Same target"), tr("Own pose")},
                           tr("What the pinned arm takes from the open one"),
                           m_settings.setter(&CompareSettings::sharing))),
      m_plane(makeChoice("comparePlane", {tr("Vertical"), tr("Horizontal")},
                         tr("The section's plane, which goes through the tool"),
                         m_settings.setter(&CompareSettings::isLevel))),
      m_pin(makeButton("pin", tr("Pin this one"),
                       tr("Keep the open arm as the one to compare with, in the place of the pinned one"),
                       [this] { this->document().pin(this->document().robot()); })),
      m_key(makeNote()), m_overlay(new OverlayPlot(document, this)), m_table(new FiguresTable(document)),
      m_sweep(new SweepView(document)), m_task(new TaskView(document)) {
    m_key->setObjectName("compareKey");
    m_key->setTextFormat(Qt::RichText);
    setInk(*m_key, theme::ink);
    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(2);
    column->addWidget(asControls(makeBar({m_view, m_sharing, nullptr, m_pin})));
    column->addWidget(m_overlay->plot(), 5);
    QHBoxLayout* key = makeBar({m_key, asControls(m_plane)});
    key->setStretchFactor(m_key, 1);
    column->addLayout(key);
    column->addWidget(m_table);
    column->addWidget(m_sweep, 5);
    column->addWidget(m_task, 5);
    // Or the page would ask for the height of all three views, even while another page is shown.
    m_sweep->hide();
    m_task->hide();
    connect(&document, &Document::pinChanged, this, [this] {
        m_pinKind = Pin::Chosen;
        refreshIfShown();
    });
    connect(&document, &Document::opened, this, [this] {
        if (m_pinKind == Pin::Automatic && !isVisible()) m_pinKind = Pin::Outdated;
    });
    connect(m_task, &TaskView::changed, this, &ComparePanel::refreshIfShown);
    connect(m_overlay, &OverlayPlot::pointed, this, [this](const Vector3& point, bool isNewPress) {
        if (isNewPress) m_drag = this->document().newGesture();
        if (m_settings->view == CompareView::Task) m_task->placePoint(point, isNewPress);
        else this->document().target().sendTool(point, m_drag);
    });
}

void ComparePanel::refresh() {
    const std::optional<ArmState>& pinned = document().pinned();
    if (!pinned || m_pinKind == Pin::Outdated) {
        if (document().robot().parallel) return;
        document().pin(document().robot());
        m_pinKind = Pin::Automatic;
        return;
    }
    const CompareView view = m_settings->view;
    m_view->setCurrentIndex(static_cast<int>(view));
    m_sharing->setCurrentIndex(static_cast<int>(m_settings->sharing));
    m_plane->setCurrentIndex(m_settings->isLevel ? 1 : 0);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_overlay->plot(), m_key, m_sharing, m_pin})
        widget->setVisible(view != CompareView::Sweep);
    m_pin->setEnabled(pinned->robot() != document().robot());
    m_plane->setVisible(view != CompareView::Sweep && !document().arm().isLevel());
    m_table->setVisible(view == CompareView::Workspaces);
    m_sweep->setVisible(view == CompareView::Sweep);
    m_task->setVisible(view == CompareView::Task);
    if (view == CompareView::Sweep) {
        m_sweep->refresh();
        document().sceneExtras().remove(this);
        return;
    }
    const JointValues q = pinnedPose(*pinned, document().arm(), m_settings->sharing);
    m_overlay->show(planeThroughTool(document().arm(), m_settings->isLevel), q);
    m_overlay->setMarks(view == CompareView::Task ? m_task->marks() : std::vector<OverlayPlot::Mark>());
    if (view == CompareView::Task) m_task->refresh();
    else m_table->refresh(q);
    showKey(*pinned);
    showInScene(*pinned, q);
}

void ComparePanel::showKey(const ArmState& pinned) {
    m_key->setText(pinned.chain() == document().chain()
                       ? tr("A copy of this arm is pinned. Edit the table or open another robot, and compare.")
                   : m_settings->view == CompareView::Task
                       ? taskKeyHtml(document())
                       : keyedHtml(theme::tint(theme::accent, 0.7), tr("gained")) + " &nbsp; " +
                             keyedHtml(theme::tint(theme::counterpart, 0.7), tr("lost")) + " &nbsp; " +
                             keyedHtml(theme::tint(theme::steel, 0.6), tr("both reach")));
}

void ComparePanel::showInScene(const ArmState& pinned, const JointValues& q) {
    const bool isTask = m_settings->view == CompareView::Task;
    std::vector<Vector3> extent;
    addExtent(extent, pinned.chain(), q);
    addExtent(extent, document().chain(), document().q());
    for (const OverlayPlot::Mark& mark : m_task->marks()) {
        if (isTask && !mark.label.isEmpty())
            std::ranges::move(roomAround(mark.place, 0.1 * document().chain().size()), std::back_inserter(extent));
    }
    const auto draw = [this, isTask, q, chain = pinned.chain(),
                       name = QString::fromStdString(pinned.robot().name).left(40)](Figure& figure) {
        drawGhost(figure, chain, ArmShape(chain), q, theme::counterpart, 0.4);
        figure.overlay.headline(name.isEmpty() ? tr("Pinned arm") : tr("Pinned: %1").arg(name),
                                theme::strong(theme::counterpart, 115));
        if (const QString changes = differencesText(chain, document().chain(), document().robot().units);
            !changes.isEmpty())
            figure.overlay.headline(tr("Changed: %1").arg(changes), theme::accent);
        if (!isTask) return;
        m_task->draw(figure);
        const std::optional<ArmState>& other = document().pinned();
        if (!other || other->robot().obstacles == document().robot().obstacles) return;
        drawCollisions(figure, *other, nullptr);
        figure.overlay.headline(tr("Each arm is judged among its own obstacles."), theme::faintInk);
    };
    showExtra(
        {.draw = draw, .extent = extent, .handle = isTask ? m_task->handle() : std::nullopt, .hidesFrames = true});
}

} // namespace armscope::ui
