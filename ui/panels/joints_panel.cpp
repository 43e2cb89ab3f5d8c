#include "ui/panels/joints_panel.h"

#include "core/base/tolerances.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/workspace/obstacle_maps.h"
#include "ui/document/job.h"
#include "ui/document/joint_entries.h"
#include "ui/panels/joint_row.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QInputDialog>
#include <QKeyEvent>
#include <QScopedValueRollback>

namespace armscope::ui {
namespace {

/// It asks for no room, and shows only where all of it fits.
class SpareRoomNote : public QLabel {
public:
    SpareRoomNote() {
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        setAlignment(Qt::AlignTop);
        setMargin(6);
        setForegroundRole(QPalette::PlaceholderText);
    }

protected:
    void paintEvent(QPaintEvent* event) override {
        if (size().expandedTo(sizeHint()) == size()) QLabel::paintEvent(event);
    }
};

} // namespace

JointsPanel::JointsPanel(Document& document)
    : m_document(document), m_emptyNote(makeNote(tr("There are no joints yet. Type a row in the DH table below."))),
      m_key(new SpareRoomNote), m_clearances(document.messages().newJob(this)),
      m_clearanceThrottle(this, 80, [this] { computeClearances(); }) {
    auto* rows = new QWidget;
    m_list = new QVBoxLayout(rows);
    m_list->setContentsMargins({});
    m_list->setSpacing(2);
    m_emptyNote->setMargin(6);
    m_list->addWidget(m_emptyNote);
    m_key->setObjectName("sliderKey");
    m_list->addWidget(asControls(m_key), 1);
    m_list->addStretch(0);

    QToolButton* zero =
        makeButton("zero", tr("Zero"), tr("Move every joint to zero, or as near as its limits allow"), [this] {
            m_document.moveJoints(withinLimits(m_document.chain(), JointValues(m_document.q().size())));
        });
    QHBoxLayout* bar =
        makeBar({makeHeading(tr("Joints")), nullptr, zero,
                 m_poses = makeMenuButton("poses", tr("Poses"),
                                          tr("Go to a named pose, name this one, or copy and paste the joint values"),
                                          [this](QMenu& menu) { fillPosesMenu(menu); })});
    QWidget* controls = asControls(bar);
    bar->setContentsMargins(6, 0, 6, 0);
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins({});
    column->addWidget(controls);
    column->addWidget(makeScrolling(rows), 1);

    connect(&document, &Document::robotChanged, this, &JointsPanel::showTable);
    connect(&preferences(), &Preferences::changed, this, &JointsPanel::showTable);
    connect(&document.settings(), &Settings::changed, this, [this](const PageSettings& before) {
        if (before.workspace.heldJoints != m_document.settings().all().workspace.heldJoints) showTable();
    });
    for (const auto signal : {&Document::poseChanged, &Document::taskChanged})
        connect(&document, signal, this, &JointsPanel::showPose);
    connect(&document.sceneExtras(), &SceneExtras::changed, this, [this] {
        const bool hides = m_document.sceneExtras().any(&SceneExtras::Extra::hidesSingularities);
        if (std::exchange(m_hidesClearances, hides) != hides) m_clearanceThrottle.request();
    });
    connect(&document.collisions(), &Collisions::changed, this, [this] { m_clearanceThrottle.request(); });
    connect(&m_sweep, &QVariantAnimation::finished, this, &JointsPanel::stopSweep);
    connect(&m_sweep, &QVariantAnimation::valueChanged, this, [this](const QVariant& value) {
        if (!m_sweptJoint) return;
        const QScopedValueRollback moving(m_isSweepMoving, true);
        m_document.moveJoint(*m_sweptJoint, value.toDouble(), m_sweepGesture);
    });
}

void JointsPanel::showTable() {
    stopSweep();
    const std::size_t count = m_document.chain().joints().size();
    for (; m_rows.size() > count; m_rows.pop_back()) {
        // Its joint is gone, so text that was half typed has nowhere to go.
        for (QObject* child : m_rows.back()->children()) child->blockSignals(true);
        delete m_rows.back();
    }
    const bool hasNewRows = m_rows.size() < count;
    while (m_rows.size() < count) {
        const std::size_t joint = m_rows.size();
        m_rows.push_back(new JointRow(m_document, joint));
        m_list->insertWidget(int(joint), m_rows.back());
        // At once, or a fast typist's Tab would pass it over.
        m_rows.back()->show();
        connect(m_rows.back(), &JointRow::sweepClicked, this, [this, joint] { toggleSweep(joint); });
    }
    // Down each column, so that 10 Tab 20 Tab 30 sets three joints.
    QWidget* previous = m_poses;
    for (std::size_t column = 0; hasNewRows && column < 3; ++column) {
        for (const JointRow* row : m_rows)
            setTabOrder(std::exchange(previous, row->controls().at(column)), row->controls().at(column));
    }
    m_emptyNote->setVisible(count == 0);
    for (JointRow* row : m_rows) row->showTable();
}

void JointsPanel::startTyping() {
    if (!m_rows.empty()) m_rows.front()->controls()[1]->setFocus(Qt::TabFocusReason);
}

void JointsPanel::copyValues() {
    const QString text = JointEntries(m_document).listText();
    QGuiApplication::clipboard()->setText(text);
    m_document.messages().announce(tr("Copied the joint values %1.").arg(text));
}

void JointsPanel::pasteValues() { JointEntries(m_document).enterList(QGuiApplication::clipboard()->text()); }

bool JointsPanel::event(QEvent* event) {
    // From a slider. Other text is left to the window, which opens it as a robot.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->matches(QKeySequence::Paste)) {
        const QString text = QGuiApplication::clipboard()->text().trimmed();
        event->setAccepted(!text.contains('\n') && JointEntries(m_document).isList(text));
        return event->isAccepted();
    }
    return QWidget::event(event);
}

void JointsPanel::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) copyValues();
    else if (event->matches(QKeySequence::Paste)) pasteValues();
    else QWidget::keyPressEvent(event);
}

void JointsPanel::showPose() {
    if (!m_isSweepMoving) stopSweep();
    for (JointRow* row : m_rows) row->showPose();
    m_clearanceThrottle.request();
}

void JointsPanel::computeClearances() {
    if (m_hidesClearances) {
        m_clearances->cancel();
        m_key->clear();
        for (JointRow* row : m_rows) row->showClearance({}, false);
        return;
    }
    m_clearances->start([this, arm = m_document.arm().armTask(), q = m_document.q(),
                         collisions = m_document.collisions().model()](Job::Context& context) {
        std::vector<std::vector<Range>> blocked(q.size());
        for (std::size_t joint = 0; collisions && joint < q.size(); ++joint)
            blocked[joint] = detail::blockedShares(*collisions, q, joint);
        std::vector<ClearanceProfile> profiles;
        for (const Joint& joint : arm.chain().joints())
            profiles.push_back(clearanceAlong(arm, q, profiles.size(), joint.range, 72));
        QStringList key;
        if (std::ranges::any_of(profiles, [](const ClearanceProfile& one) { return !one.singularAt.empty(); }))
            key << tr("A red mark is a singularity.");
        if (!std::ranges::all_of(blocked, [](const std::vector<Range>& ranges) { return ranges.empty(); }))
            key << tr("Hatching is a collision.");
        context.deliver([this, profiles, blocked, key, waysOut = detail::jointsOutOfSingularity(arm, q)] {
            m_key->setText(key.join('\n'));
            for (std::size_t joint = 0; joint < m_rows.size() && profiles.size() == m_rows.size(); ++joint)
                m_rows[joint]->showClearance(profiles[joint], std::ranges::count(waysOut, joint) > 0, blocked[joint]);
        });
    });
}

void JointsPanel::fillPosesMenu(QMenu& menu) {
    const std::vector<NamedPose>& poses = m_document.robot().poses;
    menu.addAction(tr("As opened"),
                   [this] { m_document.moveJoints(withinLimits(m_document.chain(), m_document.openingPose())); })
        ->setEnabled(m_document.openingPose().size() == m_document.q().size());
    for (const NamedPose& pose : poses) {
        menu.addAction(menuText(pose.name), [this, pose] {
            m_document.moveJoints(jointValuesOf(m_document.robot(), m_document.chain(), pose.q));
        });
    }
    menu.addSeparator();
    menu.addAction(tr("Copy the joint values"), this, &JointsPanel::copyValues);
    menu.addAction(tr("Paste joint values"), this, &JointsPanel::pasteValues);
    menu.addSeparator();
    menu.addAction(tr("Name this pose…"), this, &JointsPanel::savePose);
    QMenu* removal = menu.addMenu(tr("Remove"));
    removal->setEnabled(!poses.empty());
    for (const NamedPose& pose : poses) {
        removal->addAction(menuText(pose.name), [this, pose] {
            m_document.edit(tr("Remove a pose"), [&](Robot& robot) { removePose(robot, pose.name); });
        });
    }
}

void JointsPanel::savePose() {
    stopSweep();
    const std::string name = QInputDialog::getText(this, tr("Name this pose"), tr("Name:")).trimmed().toStdString();
    if (name.empty()) return;
    m_document.edit(tr("Name a pose"), [&](Robot& robot) {
        std::erase_if(robot.poses, [&](const NamedPose& pose) { return pose.name == name; });
        robot.poses.push_back({name, cellsOf(m_document.chain(), m_document.q(), robot.units)});
    });
}

void JointsPanel::toggleSweep(std::size_t joint) {
    const bool wasSweeping = m_sweptJoint == joint;
    stopSweep();
    const Range range = m_document.chain().joints()[joint].range;
    if (wasSweeping || range.width() == 0) return;
    // Up to one limit, down to the other and back, at a steady speed.
    const double start = m_document.q()[joint];
    const double toMax =
        std::clamp((range.max - start) / range.width() / 2, tolerances::invisible, 0.5 - tolerances::invisible);
    m_sweep.setKeyValues({{0, start}, {toMax, range.max}, {toMax + 0.5, range.min}, {1, start}});
    m_sweep.setDuration(7000);
    m_sweepGesture = m_document.newGesture();
    m_sweep.start();
    m_sweptJoint = joint;
    m_rows[joint]->showSweeping(true);
}

void JointsPanel::stopSweep() {
    m_sweep.stop();
    if (const auto joint = std::exchange(m_sweptJoint, std::nullopt)) m_rows[*joint]->showSweeping(false);
}

} // namespace armscope::ui
