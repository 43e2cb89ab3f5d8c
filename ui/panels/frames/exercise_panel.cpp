#include "ui/panels/frames/exercise_panel.h"

#include "core/base/tolerances.h"
#include "core/frames/exercise.h"
#include "core/frames/mechanism.h"
#include "core/model/compile.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QCheckBox>
#include <QSpinBox>
#include <QStackedWidget>

#include <utility>

namespace armscope::ui {
namespace {

/// The list has the other sources in their order, and then every bundled robot.
constexpr int firstBundledItem = static_cast<int>(ExerciseSource::Bundled);

} // namespace

ExercisePanel::ExercisePanel(Document& document, std::function<bool(const Robot&)> replaceDocument)
    : TabPanel(document), m_settings(followSettings(&PageSettings::exercise)),
      m_replaceDocument(std::move(replaceDocument)), m_pages(new QStackedWidget) {
    m_pages->addWidget(makeChooser());
    m_pages->addWidget(makeMarker());
    fillWithScrolling(this, m_pages);
    connect(&document, &Document::exerciseChanged, this, &ExercisePanel::refreshIfShown);
}

QWidget* ExercisePanel::makeChooser() {
    QStringList sources{tr("Generated, easy: 3 joints"), tr("Generated, medium: 4 joints"),
                        tr("Generated, hard: 6 joints"), tr("The arm that is open")};
    for (const BundledRobot& bundled : bundledRobots())
        sources << QString::fromStdString(loadRobot(bundled).robot.name);
    m_source = makeChoice("exerciseSource", sources, tr("The arm to find a table for"),
                          [this](int item) { chooseSource(item); });
    m_source->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_source->setMaxVisibleItems(32);
    m_seed = new QSpinBox;
    m_seed->setObjectName("exerciseSeed");
    m_seed->setRange(1, 999999);
    connect(m_seed, &QSpinBox::valueChanged, this,
            [this](int number) { m_settings.set(&ExerciseSettings::number, number); });
    m_seed->setToolTip(tr("The same number gives the same arm on every machine, so a class can share it"));
    auto* page = new QWidget;
    refuseCoupledArms();
    QVBoxLayout* column = makeColumn(page);
    column->setSpacing(8);
    QLabel* intro = makeNote(tr("You get an arm without frames, and an empty table. Fill it in until your arm moves as "
                                "that one does. Every right table is accepted, in either convention."));
    setInk(*intro, theme::ink);
    column->addWidget(intro);
    column->addWidget(m_source);
    column->addLayout(
        makeBar({new QLabel(tr("Arm number")), m_seed, nullptr,
                 makeButton("startExercise", tr("Start the exercise"),
                            tr("Replaces the open robot with an empty table"), [this] { start(false); })}));
    column->addLayout(makeBar(
        {nullptr, makeButton("resumeExercise", tr("Start with my saved table"),
                             tr("Open your saved table first. It becomes your answer for the arm chosen above."),
                             [this] { start(true); })}));
    column->addStretch(1);
    return page;
}

QWidget* ExercisePanel::makeMarker() {
    m_task = makeNote();
    m_freeFrames = new QCheckBox(tr("Accept any base and tool frame"));
    m_freeFrames->setObjectName("freeFrames");
    connect(m_freeFrames, &QCheckBox::clicked, this,
            [this](bool areFree) { m_settings.set(&ExerciseSettings::hasFreeFrames, areFree); });
    const auto makeBox = [this](const QString& name, const QString& text, bool ExerciseSettings::*setting) {
        auto* box = new QCheckBox(text);
        box->setObjectName(name);
        connect(box, &QCheckBox::clicked, this, m_settings.setter(setting));
        return box;
    };
    m_axes = makeBox("showAxes", tr("Show the joint axes"), &ExerciseSettings::showsAxes);
    m_ownFrames = makeBox("showOwnFrames", tr("Show my frames"), &ExerciseSettings::showsOwnFrames);
    m_hint = makeButton("hint", tr("Another hint"),
                        tr("The first hint says where to look, and the last gives the value"), [this] {
                            ++m_hintsShown;
                            showVerdict();
                        });
    m_verdictText = new QLabel;
    m_verdictText->setObjectName("exerciseVerdict");
    m_verdictText->setTextFormat(Qt::RichText);
    m_verdictText->setWordWrap(true);
    const auto leave = makeMenuButton("endExercise", tr("End"), tr("Leave the exercise"), [this](QMenu& menu) {
        menu.addAction(tr("Keep my table"), this, [this] { document().setExercise(std::nullopt); });
        if (document().homework()) return;
        menu.addAction(tr("Show a right table"), this,
                       [this] { m_replaceDocument(Robot(exercise().value().robot())); });
    });
    auto* page = new QWidget;
    QVBoxLayout* column = makeColumn(page);
    column->setSpacing(6);
    column->addWidget(m_task);
    column->addLayout(makeBar({m_axes, m_ownFrames, nullptr}));
    column->addWidget(m_freeFrames);
    column->addLayout(makeBar({m_check = makeButton("checkTable", tr("Check my table"),
                                                    tr("Compare how the two arms move"), [this] { check(); }),
                               m_hint, nullptr, leave}));
    column->addWidget(m_verdictText);
    column->addStretch(1);
    return page;
}

void ExercisePanel::chooseSource(int item) {
    m_settings.change([item](ExerciseSettings& settings) {
        settings.source = static_cast<ExerciseSource>(std::min(item, firstBundledItem));
        settings.bundledRobot =
            item < firstBundledItem ? "" : bundledRobots()[std::size_t(item - firstBundledItem)].name;
    });
}

std::size_t ExercisePanel::bundledIndex() const {
    const auto robot = std::ranges::find(bundledRobots(), m_settings->bundledRobot, &BundledRobot::name);
    return robot == bundledRobots().end() ? 0 : std::size_t(robot - bundledRobots().begin());
}

void ExercisePanel::showSettings() {
    const ExerciseSource source = m_settings->source;
    m_source->setCurrentIndex(static_cast<int>(source) + (source == ExerciseSource::Bundled ? int(bundledIndex()) : 0));
    m_seed->setEnabled(source < ExerciseSource::OpenArm);
    if (m_seed->value() != int(m_settings->number)) m_seed->setValue(int(m_settings->number));
    m_freeFrames->setChecked(m_settings->hasFreeFrames);
    m_freeFrames->setVisible(!document().homework());
    m_axes->setChecked(m_settings->showsAxes);
    m_ownFrames->setChecked(m_settings->showsOwnFrames);
    m_check->setVisible(help() != detail::TaskHelp::None);
    m_hint->setVisible(help() == detail::TaskHelp::Hints);
}

void ExercisePanel::start(bool keepsTable) {
    const ExerciseSource source = m_settings->source;
    const Robot arm = source == ExerciseSource::Bundled ? loadRobot(bundledRobots()[bundledIndex()]).robot
                      : source == ExerciseSource::OpenArm
                          ? document().robot()
                          : generatedArm(std::uint32_t(m_seed->value()), static_cast<Difficulty>(source));
    if (compile(arm).joints().empty()) {
        document().messages().refuse(tr("The open arm has no joints to find frames for."));
        return;
    }
    try {
        detail::requireUncoupled(compile(arm), "An exercise");
        Robot blank = blankAnswerFor(arm);
        blank.name = tr("My table for: %1")
                         .arg(arm.name.empty() ? document().file().title() : QString::fromStdString(arm.name))
                         .toStdString();
        if (!keepsTable && !m_replaceDocument(blank)) return;
    } catch (const InputError& error) {
        document().messages().refuse(error.what());
        return;
    }
    document().setExercise(arm);
    document().sceneExtras().requestDepth();
}

void ExercisePanel::refresh() {
    showSettings();
    m_pages->setCurrentIndex(exercise() ? 1 : 0);
    if (!exercise()) {
        document().sceneExtras().remove(this);
        return;
    }
    if (std::exchange(m_setArm, exercise()->chain()) != m_setArm) {
        m_givenBase = detail::givenTableOf(m_setArm).base();
        m_checked = {};
    }
    const bool hasOtherRule = std::exchange(m_wereFramesFree, hasFreeFrames()) != hasFreeFrames();
    if (std::exchange(m_checked, document().chain()) != m_checked || hasOtherRule) {
        m_verdict.reset();
        m_alignment = hasFreeFrames() ? alignmentOnto(m_checked, exercise()->chain()) : Transform::Identity();
    }
    const std::optional<detail::HomeworkTask>& homework = document().homework();
    m_task->setText(
        (homework ? tr("Homework for %1. Save your table with Ctrl+S, and hand in that file.\n\n")
                        .arg(QString::fromStdString(homework->student).left(100))
                  : QString()) +
        tr("Find a table for the solid arm, whose lengths are in %1. Your table draws a blue ghost over it. Read the "
           "offsets "
           "of θ with the revolute joints at zero.")
            .arg(nameOf(document().robot().units.length).c_str()) +
        (hasFreeFrames() ? QString() : tr(" Your table has to lead from frame 0 to the tool frame shown.")) +
        oddTwistsText(exercise()->chain()));
    showVerdict();
    std::vector<Vector3> extent;
    addExtent(extent, exercise()->chain(), targetPose(), 0.09);
    showExtra({.draw = [this](Figure& figure) { draw(figure); },
               .extent = extent,
               .replacesArm = true,
               .hidesSingularities = true,
               .otherArm = std::pair(exercise()->chain(), targetPose()),
               .framesAt = m_settings->showsOwnFrames ? std::optional(m_alignment) : std::nullopt});
}

void ExercisePanel::check() {
    m_verdict = checkTable(document().chain(), exercise().value().chain(), hasFreeFrames(), document().robot().units);
    if (help() != detail::TaskHelp::Hints) m_verdict = TableVerdict{m_verdict->isCorrect};
    m_hintsShown = 1;
    if (m_verdict->firstWrongRow) document().highlights().select({m_verdict->firstWrongRow, std::nullopt});
    showVerdict();
}

void ExercisePanel::showVerdict() {
    m_hint->setEnabled(m_verdict && m_hintsShown < m_verdict->hints.size());
    QString text;
    if (m_verdict) {
        text = QString("<h3 style='color:%1'>%2</h3>")
                   .arg((m_verdict->isCorrect ? theme::success : theme::error).name(),
                        m_verdict->isCorrect ? tr("✓ Correct") : tr("✗ Not yet"));
        if (m_verdict->isCorrect)
            text += "<p>" + tr("Your table moves the tool as the arm does, in every pose.") + "</p>";
        for (std::size_t hint = 0; hint < std::min(m_hintsShown, m_verdict->hints.size()); ++hint)
            text += "<p>" + QString::fromStdString(m_verdict->hints[hint]).toHtmlEscaped() + "</p>";
    }
    m_verdictText->setFont(theme::scaled(font(), 1.1));
    m_verdictText->setText(text);
}

JointValues ExercisePanel::targetPose() const {
    const std::vector<Joint>& own = document().chain().joints();
    const Chain& target = exercise().value().chain();
    JointValues q = detail::poseToSet(target);
    for (std::size_t joint = 0; joint < std::min(q.size(), own.size()); ++joint) {
        const JointType type = target.joints()[joint].type;
        // 180° on the slider stands for a prismatic joint's whole travel, and the other way round.
        const double perRadian = (type == JointType::Prismatic ? target.joints()[joint] : own[joint]).range.width() / 3;
        const double value = document().q()[joint];
        if (type == own[joint].type) q[joint] = value;
        else
            q[joint] +=
                value * (type == JointType::Prismatic ? perRadian : 1 / std::max(perRadian, tolerances::sameGeometry));
    }
    return q;
}

void ExercisePanel::draw(Figure& figure) const {
    if (!exercise()) return;
    const Chain& target = exercise()->chain();
    const Chain& own = document().chain();
    const JointValues q = targetPose();
    const Units units = document().robot().units;
    drawBareArm(figure, target, q, units);
    if (own.hasLength()) {
        const Chain aligned(own.convention(), own.rows(), m_alignment * own.base(), own.tool());
        ArmShape shape = bareShapeOf(aligned);
        const ArmShape targetShape = bareShapeOf(target);
        // As thick as the target, however little of the table is filled in.
        for (std::size_t row = 0; row < shape.bodies.size(); ++row)
            shape.bodies[row].radius = targetShape.bodies[std::min(row, targetShape.bodies.size() - 1)].radius;
        shape.gripperSize = targetShape.gripperSize;
        drawGhost(figure, aligned, shape, document().q(), theme::accent, 0.17, 1.15);
    }
    if (m_settings->showsAxes) drawJointAxes(figure.overlay, target, q);
    drawArmAsTask(figure.overlay, target, q, units, hasFreeFrames() ? std::nullopt : std::optional(m_givenBase));
}

} // namespace armscope::ui
