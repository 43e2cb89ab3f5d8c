#include "ui/panels/practice/practice_panel.h"

#include "core/model/compile.h"
#include "core/sandbox/moves.h"
#include "ui/document/entries.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/widgets/caption_label.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QSpinBox>

namespace armscope::ui {

using detail::PracticeSettings;
using detail::ProblemKind;

PracticePanel::PracticePanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::practice)),
      m_kind(makeChoice(
          "problemKind",
          {tr("H for a pose"), tr("Compose transforms"), tr("Planar inverse kinematics"), tr("Name the singularity")},
          tr("The kind of problem"), m_settings.setter(&PracticeSettings::kind))),
      m_number(new QSpinBox), m_question(new CaptionLabel("problem")), m_grid(new QGridLayout),
      m_choices(new ChoiceButtons("problemChoice")),
      m_check(makeButton("checkProblem", tr("Check"), tr("Two decimals are enough, or whole degrees and millimetres"),
                         [this] { check(); })),
      m_verdict(new CaptionLabel("problemVerdict")) {
    m_number->setObjectName("problemNumber");
    m_number->setRange(1, 999999);
    m_number->setPrefix(tr("no. "));
    m_number->setToolTip(tr("The problem's number. It gives the same problem on every machine."));
    connect(m_number, &QSpinBox::valueChanged, this, m_settings.setter(&PracticeSettings::number));
    connect(m_choices, &ChoiceButtons::chosen, this, &PracticePanel::choose);
    m_grid->setSpacing(3);
    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->setSpacing(8);
    column->addLayout(makeBar({m_kind, nullptr, m_number}));
    column->addWidget(m_question);
    column->addLayout(m_grid);
    column->addWidget(m_choices);
    column->addLayout(makeBar({m_check,
                               makeButton("showSolution", tr("Show the answer"),
                                          tr("Fill in the answer, and show the working"), [this] { showAnswer(); }),
                               nullptr,
                               makeButton("nextProblem", tr("Next problem ▶"), tr("Go on to another of this kind"),
                                          [this] { m_number->stepUp(); })}));
    column->addWidget(m_verdict);
    column->addStretch(1);
    column->addWidget(makeNote(tr("To practise finding a DH table, go to Frames ▸ Exercise.")));
    fillWithScrolling(this, content);
}

void PracticePanel::refresh() {
    if (std::exchange(m_shown, *m_settings) != *m_settings) showProblem();
    showVerdict();
}

void PracticePanel::showProblem() {
    m_kind->setCurrentIndex(static_cast<int>(m_settings->kind));
    m_number->setValue(int(m_settings->number));
    m_problem = detail::practiceProblem(m_settings->kind, std::uint32_t(m_settings->number));
    m_progress = Progress::Open;
    m_areRight.assign(m_problem.blanks.size(), true);
    m_chosen.reset();
    m_question->setCaption(QString::fromStdString(m_problem.question));
    qDeleteAll(std::exchange(m_blanks, {}));
    QWidget* previous = m_number;
    for (const detail::Blank& blank : m_problem.blanks) {
        auto* field = new QLineEdit;
        m_grid->addWidget(field, int(m_blanks.size() / m_problem.columns), int(m_blanks.size() % m_problem.columns));
        m_blanks.push_back(field);
        field->setObjectName(QString("blank%1").arg(m_blanks.size()));
        field->setAlignment(Qt::AlignCenter);
        field->setPlaceholderText(QString::fromStdString(blank.name));
        field->setAccessibleName(field->placeholderText());
        connect(field, &QLineEdit::returnPressed, this, &PracticePanel::check);
        setTabOrder(std::exchange(previous, field), field);
    }
    QStringList choices;
    for (const std::string& choice : m_problem.choices) choices << QString::fromStdString(choice);
    m_choices->setChoices(choices);
    m_check->setVisible(choices.empty());
}

void PracticePanel::check() {
    std::vector<std::optional<double>> typed;
    for (const QLineEdit* field : m_blanks) {
        try {
            typed.emplace_back(numberFromTyping(field->text()));
        } catch (const InputError&) {
            typed.emplace_back();
        }
    }
    m_areRight = detail::rightBlanks(m_problem, typed);
    m_progress = std::ranges::count(m_areRight, false) == 0 ? Progress::Right : Progress::Wrong;
    showVerdict();
}

void PracticePanel::choose(std::size_t choice) {
    m_chosen = choice;
    m_progress = choice == m_problem.rightChoice ? Progress::Right : Progress::Wrong;
    showVerdict();
}

void PracticePanel::showAnswer() {
    // What was wrong stays red, and its tooltip keeps what was typed.
    if (m_progress != Progress::Wrong) m_areRight.assign(m_blanks.size(), true);
    for (std::size_t index = 0; index < m_blanks.size(); ++index) {
        QLineEdit& field = *m_blanks[index];
        if (!m_areRight[index] && !field.text().isEmpty())
            field.setToolTip(plainToolTip(tr("You had %1").arg(field.text())));
        field.setText(tupleText(Eigen::Matrix<double, 1, 1>(m_problem.blanks[index].value)));
    }
    m_progress = Progress::Shown;
    showVerdict();
}

void PracticePanel::showVerdict() {
    for (std::size_t index = 0; index < m_blanks.size(); ++index) {
        QPalette colors;
        if (!m_areRight[index]) colors.setColor(QPalette::Base, theme::tint(theme::error));
        m_blanks[index]->setPalette(colors);
    }
    m_choices->mark(isSolved() ? std::optional(m_problem.rightChoice) : std::nullopt,
                    m_progress == Progress::Wrong ? m_chosen : std::nullopt);
    const QString working = QString::fromStdString(m_problem.working);
    const QString wrong =
        m_blanks.empty()
            ? tr("✗ Not that one. Look at the axes again.")
            : tr("✗ Not yet: the red entries are wrong. Two decimals are enough, or whole degrees and millimetres.");
    m_verdict->setCaption(std::array<QString, 4>{QString(), wrong, tr("✓ Correct.") + '\n' + working, working}.at(
        static_cast<std::size_t>(m_progress)));
    setInk(*m_verdict, m_progress == Progress::Wrong   ? theme::error
                       : m_progress == Progress::Right ? theme::success
                                                       : theme::ink);
    showExtra({.draw = [this](Figure& figure) { draw(figure); },
               .replacesArm = true,
               .hidesArm = true,
               .shot = std::pair(shot(), 4 * m_settings->number + static_cast<std::size_t>(m_settings->kind) + 1000)});
}

detail::Shot PracticePanel::shot() const {
    if (!m_problem.arm) return {Vector3(0.8, 0.45, 0.4).normalized(), Vector3(0, 0, 0.5), 10};
    const Chain chain = compile(*m_problem.arm);
    const JointValues q = currentPose(*m_problem.arm, chain);
    if (m_problem.target) return {Vector3::UnitZ(), *m_problem.target / 3, 2.1 * chain.size()};
    Eigen::AlignedBox3d box;
    for (const Vector3& corner : linkCorners(chain, rowPlacements(chain, q))) box.extend(corner);
    return {detail::clearDirection(chain, q), box.center(), 1.55 * box.diagonal().norm()};
}

void PracticePanel::draw(Figure& figure) const {
    Sketch& sketch = figure.overlay;
    std::vector<LetteredFrame> frames{{Transform::Identity(), m_problem.arm ? "₀" : ""}};
    if (!m_problem.arm) {
        drawGrid(figure, Vector3::Zero(), 1, 8, "1");
        std::vector<Vector3> trail;
        for (int step = 0; isSolved() && step <= 60; ++step)
            trail.emplace_back(frameAfter(m_problem.moves, step / 20.0).translation());
        sketch.curve(trail, {theme::emphasis, 1.6, true});
        if (isSolved()) drawBoldFrame(sketch, frameAfter(m_problem.moves, 3), "noa");
        drawFrames(sketch, frames);
        return;
    }
    const Chain chain = compile(*m_problem.arm);
    const JointValues q =
        isSolved() && m_problem.target ? m_problem.solutions.front() : currentPose(*m_problem.arm, chain);
    drawBareArm(figure, chain, q, m_problem.arm->units);
    if (m_problem.target) {
        if (isSolved())
            drawGhost(figure, chain, bareShapeOf(chain), m_problem.solutions.back(), theme::accent, 0.3, 0.9);
        sketch.dot(*m_problem.target, 6, theme::emphasis);
        sketch.label(tr("target"), *m_problem.target, Vector3::Zero(), theme::emphasis);
    } else if (m_settings->kind == ProblemKind::Singularity) {
        drawJointAxes(sketch, chain, q);
        return;
    } else {
        frames.clear();
        for (const Transform& frame : framePoses(chain, q)) frames.push_back({frame, subscripted("", frames.size())});
    }
    drawFrames(sketch, frames);
}

} // namespace armscope::ui
