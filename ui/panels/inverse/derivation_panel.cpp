#include "ui/panels/inverse/derivation_panel.h"

#include "core/derivation/derivation_code.h"
#include "core/derivation/sentences.h"
#include "core/ik/follow.h"
#include "core/model/compile.h"
#include "ui/document/job.h"
#include "ui/document/target.h"
#include "ui/panels/inverse/fork_tree_view.h"
#include "ui/panels/inverse/target_controls.h"
#include "ui/scene/construction_drawing.h"
#include "ui/scene/figure.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fitted_label.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/term_view.h"
#include "ui/widgets/theme.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QGuiApplication>
#include <QLabel>
#include <QMenu>
#include <QStackedLayout>
#include <QTimer>
#include <QToolButton>

namespace armscope::ui {

using detail::DerivationStep;
using detail::DerivedBranch;
using detail::Outcome;

DerivationPanel::DerivationPanel(Document& document)
    : TabPanel(document, Follows::Target), m_settings(followSettings(&PageSettings::derivation)),
      m_controls(new TargetControls("derivationTarget", document)), m_stepBar(makeBar({})),
      m_next(makeButton("derivationNext", tr("Next ▶"), tr("The next step"), [this] { goTo(step() + 1); })),
      m_title(makeHeading({})), m_sentence(makeNote()), m_terms(new TermView("derivationTerms")), m_preface(makeNote()),
      m_remark(makeNote()), m_verdict(new FittedLabel), m_tree(new ForkTreeView), m_waitingNote(makeNote()),
      m_stop(makeButton("stopDerivation", tr("Stop"), {}, [this] { stopOrRestart(); })),
      m_pages(new QStackedLayout(this)), m_job(document.messages().newJob(this)) {
    m_title->setObjectName("derivationTitle");
    m_sentence->setObjectName("derivationSentence");
    m_remark->setObjectName("derivationRemark");
    m_verdict->setObjectName("derivationVerdict");
    m_title->setWordWrap(true);
    for (QLabel* label : {m_title, m_sentence, m_preface, m_remark}) label->setTextFormat(Qt::RichText);
    m_stepBar->setSpacing(1);
    m_controls->hide();

    auto* page = new QWidget;
    QVBoxLayout* text = makeColumn(page);
    text->setContentsMargins({});
    text->setSpacing(3);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_title, m_sentence, m_terms, m_preface})
        text->addWidget(widget);
    text->addStretch(1);
    QHBoxLayout* top = makeBar({m_next});
    top->insertLayout(0, m_stepBar, 1);
    QHBoxLayout* foot = makeBar(
        {m_verdict, asControls(makeBar({makeToggle("derivationFields", tr("Target"), tr("Type the target's numbers"),
                                                   [this](bool isShown) { m_controls->setVisible(isShown); }),
                                        makeMenuButton("derivationExport", tr("Export"),
                                                       tr("The whole derivation for a document, or as a function"),
                                                       [this](QMenu& menu) { fillExportMenu(menu); })}))});
    foot->setStretchFactor(m_verdict, 1);
    auto* derived = new QWidget;
    QVBoxLayout* column = makeColumn(derived);
    column->setSpacing(2);
    column->addWidget(asControls(top));
    column->addWidget(makeScrolling(page), 1);
    column->addWidget(m_remark);
    column->addWidget(m_tree);
    column->addLayout(foot);
    column->addWidget(asControls(makeBar({m_controls})));
    auto* waiting = new QWidget;
    QVBoxLayout* waitingColumn = makeColumn(waiting);
    waitingColumn->addLayout(makeBar({m_waitingNote, m_stop}));
    waitingColumn->addStretch(1);
    m_pages->addWidget(derived);
    m_pages->addWidget(waiting);

    connect(&document, &Document::opened, this, [this] { m_shot.reset(); });
    connect(m_tree, &ForkTreeView::chosen, this, &DerivationPanel::choose);
}

std::size_t DerivationPanel::step() const {
    return m_derivation && !m_derivation->steps.empty() ? std::min(m_settings->step, m_derivation->steps.size() - 1)
                                                        : m_settings->step;
}

void DerivationPanel::goTo(std::size_t step) { m_settings.set(&detail::DerivationSettings::step, step); }

std::optional<Timeline> DerivationPanel::timeline() {
    const auto seek = [this](double place) { goTo(std::size_t(qRound(place))); };
    if (m_job->isBusy() && !m_derivation)
        return Timeline{.position = double(step()), .length = Timeline::unknownLength, .seek = seek};
    if (!m_derivation || m_derivation->steps.empty()) return std::nullopt;
    const std::string title = detail::withoutMarkup(m_title->text().toStdString());
    return Timeline{double(step()), double(m_derivation->steps.size() - 1), 0, seek, QString::fromStdString(title)};
}

void DerivationPanel::startDeriving() {
    m_derivation.reset();
    // A derivation has no rough first result that would be worth waiting for.
    m_job->cancel();
    if (!m_request) return;
    m_job->start([this, request = *m_request](Job::Context& context) {
        const auto derivation = std::make_shared<const detail::Derivation>(
            detail::derive(request.robot, request.goal, request.notation, context.effort()));
        context.deliver([this, derivation] {
            m_derivation = derivation;
            refreshIfShown();
        });
    });
    // Most derivations end within this time, and the page should not flash for those.
    constexpr int patienceInMilliseconds = 300;
    QTimer::singleShot(patienceInMilliseconds, this, &DerivationPanel::showWaiting);
}

void DerivationPanel::showWaiting() {
    if (m_derivation) return;
    m_waitingNote->setText(m_job->isBusy() ? tr("Deriving the formulas…") : tr("The derivation was stopped."));
    m_stop->setText(m_job->isBusy() ? tr("Stop") : tr("Derive again"));
    m_pages->setCurrentIndex(1);
    document().sceneExtras().remove(this);
}

void DerivationPanel::stopOrRestart() {
    if (m_job->isBusy()) m_job->cancel();
    else startDeriving();
    showWaiting();
}

void DerivationPanel::hideEvent(QHideEvent* event) {
    // The formulas of other pages would have to wait for this derivation, since they share one lock.
    if (!m_derivation) {
        m_job->cancel();
        m_request.reset();
    }
    TabPanel::hideEvent(event);
}

void DerivationPanel::refresh() {
    m_controls->refresh();
    Request request{document().robot(), document().target().goal(), preferences().notation()};
    request.robot.q.clear();
    if (m_request != request) {
        if (m_request && m_request->robot.rows.size() != request.robot.rows.size()) m_shot.reset();
        m_request = request;
        startDeriving();
    }
    // What is on show stays for the moment that the new derivation takes.
    if (!m_derivation) return;
    m_pages->setCurrentIndex(0);
    findBranches();
    showStepButtons();
    showStep();
    showTree();
    showInScene();
}

void DerivationPanel::findBranches() {
    Target& target = document().target();
    // A target that was rounded, or that leaves a part of the pose free, is taken as the arm meets it.
    m_target = target.presentSolution() ? document().arm().toolPose() : target.pose();
    std::vector<JointValues> solutions;
    for (const IkSolution& solution : target.result().solutions) solutions.push_back(solution.q);
    m_leaves = detail::branchesOf(*m_derivation, m_target, document().q(), solutions);
    if (m_failedPick && (m_failedPick->second != document().q() || m_failedPick->first >= m_leaves.size()))
        m_failedPick.reset();
    m_leaf = m_failedPick ? m_failedPick->first : detail::nearestLeaf(document().chain(), m_leaves, document().q());
}

void DerivationPanel::showStepButtons() {
    const std::vector<DerivationStep>& steps = m_derivation->steps;
    const detail::TermWriter writer(*m_derivation, Notation::Html);
    while (m_stepButtons.size() < steps.size()) {
        const std::size_t index = m_stepButtons.size();
        m_stepButtons.push_back(makeButton(QString("derivationStep%1").arg(index + 1), QString::number(index + 1), {},
                                           [this, index] { goTo(index); }));
        m_stepButtons.back()->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        m_stepBar->addWidget(m_stepButtons.back(), 1);
    }
    const std::vector<Outcome>& outcomes = m_leaves[m_leaf].outcomes;
    for (std::size_t index = 0; index < m_stepButtons.size(); ++index) {
        QToolButton* button = m_stepButtons[index];
        button->setVisible(index < steps.size());
        if (index >= steps.size()) continue;
        const Outcome outcome = index < outcomes.size() ? outcomes[index] : Outcome::Regular;
        const QColor color = outcome == Outcome::Regular  ? theme::accent
                             : outcome == Outcome::Failed ? theme::error
                                                          : theme::warning;
        QPalette colors;
        if (index == step() || outcome != Outcome::Regular)
            colors.setColor(QPalette::Button, theme::tint(color, index == step() ? 0.55 : 0.3));
        button->setPalette(colors);
        button->setToolTip("<nobr>" + QString::fromStdString(writer.sentence(steps[index].title)));
    }
    m_next->setEnabled(step() + 1 < steps.size());
}

QStringList DerivationPanel::valueTexts() const {
    const DerivationStep& shown = m_derivation->steps[step()];
    const DerivedBranch& leaf = m_leaves[m_leaf];
    if (step() >= leaf.outcomes.size()) return {};
    const Units units = document().robot().units;
    QStringList texts;
    for (const detail::Equality& equality : shown.equalities) {
        const double gap = valueOf(equality.left, leaf.values, 1) - valueOf(equality.right, leaf.values, 1);
        texts << (!shown.lines.empty()                  ? QString()
                  : std::abs(gap) <= equality.tolerance ? tr("holds")
                                                        : tr("off by %1").arg(roundedText(std::abs(gap))));
    }
    bool isLost = false;
    for (const detail::DerivedLine& line : shown.lines) {
        const double value = leaf.values[line.variable];
        const std::optional<Quantity> quantity = m_derivation->variables[line.variable].quantity;
        isLost = isLost || (line.variable == shown.equation.joint && leaf.outcomes[step()] >= Outcome::Free);
        if (isLost) texts << (leaf.outcomes[step()] == Outcome::Free ? tr("any value") : tr("no value"));
        else if (!quantity) texts << "= " + numberText(value, std::abs(value) < 10 ? 3 : 1);
        else
            texts << "= " + measureText(quantity == Quantity::Length ? toSi(value, *quantity, units) : value, *quantity,
                                        units, document().chain().size());
    }
    return texts;
}

void DerivationPanel::showStep() {
    const detail::TermWriter writer(*m_derivation, Notation::Html);
    const auto html = [&](const std::string& words) { return QString::fromStdString(writer.sentence(words)); };
    const bool hasSteps = !m_derivation->steps.empty();
    const DerivedBranch& leaf = m_leaves[m_leaf];
    const bool isFailing = !leaf.isSolution() && leaf.outcomes.size() == step() + 1;
    m_title->setFont(theme::scaled(font(), 1.12, true));
    m_title->setText(hasSteps ? QString("%1. ").arg(step() + 1) + html(m_derivation->steps[step()].title)
                              : tr("Nothing to derive"));
    m_sentence->setText(hasSteps ? html(m_derivation->steps[step()].sentence) : html(m_derivation->obstacle));
    setInk(*m_title, isFailing ? theme::error : theme::accent);
    setInk(*m_sentence, theme::ink);
    m_terms->setStep(hasSteps ? m_derivation : nullptr, step());
    m_preface->setText(html(m_derivation->preface));
    m_preface->setVisible(step() == 0);
    m_terms->setToolTip("<p>" + m_preface->text() + "</p>");
    if (hasSteps) m_terms->setValues(valueTexts(), isFailing ? theme::error : theme::accent);

    // A failure is told on every step, and a singularity first on its own.
    const auto isOdd = [](Outcome outcome) { return outcome != Outcome::Regular; };
    std::size_t odd = std::size_t(std::ranges::find_if(leaf.outcomes, isOdd) - leaf.outcomes.begin());
    if (!leaf.isSolution()) odd = leaf.outcomes.size() - 1;
    else if (step() < leaf.outcomes.size() && isOdd(leaf.outcomes[step()])) odd = step();
    const QString remark = html(detail::remarkOn(*m_derivation, leaf, odd));
    m_remark->setText(odd == step() ? remark : tr("<b>Step %1.</b> %2").arg(odd + 1).arg(remark));
    m_remark->setVisible(!remark.isEmpty());
    setInk(*m_remark, leaf.isSolution() ? theme::strong(theme::warning, 170) : theme::error);
}

void DerivationPanel::showTree() {
    const Chain& chain = document().chain();
    std::vector<std::string> labels;
    std::vector<ForkTreeView::Leaf> shown;
    for (const DerivedBranch& leaf : m_leaves) {
        const JointValues q = inJointRanges(chain, leaf.q);
        labels.push_back(leaf.isSolution() ? document().target().solver().branchOf(q) : "");
        const QString label = labels.back().empty() ? tr("a solution") : QString::fromStdString(labels.back());
        const bool isPastLimits = leaf.isSolution() && !limitWarnings(chain, q, {}).empty();
        shown.push_back({!leaf.isSolution() ? tr("no solution on this branch")
                         : isPastLimits     ? tr("%1; outside the joint limits").arg(label)
                                            : label,
                         isPastLimits});
    }
    const ForkTreeView::Levels levels = detail::forkTreeOf(*m_derivation, m_leaves, labels);
    QStringList names;
    for (const DerivationStep& one : m_derivation->steps) {
        if (one.equation.hasTwoRoots || one.kind == DerivationStep::Kind::Gap)
            names << jointSymbol(chain, *one.joints.begin());
    }
    m_tree->setTree(levels, names, shown, m_leaf);
    const auto count = std::ranges::count_if(m_leaves, &DerivedBranch::isSolution);
    const bool isInfinite = document().target().result().isInfinite;
    m_verdict->setText(count == 0   ? tr("No solution")
                       : isInfinite ? tr("Infinitely many solutions")
                       : count == 1 ? tr("One solution")
                       : std::ranges::any_of(shown, &ForkTreeView::Leaf::isPastLimits)
                           ? tr("%1 solutions; ! is past a limit.").arg(count)
                           : tr("%1 solutions. Click a fork.").arg(count));
}

detail::Shot DerivationPanel::shotOf(const detail::Construction& construction) const {
    const Chain& chain = document().chain();
    const Vector3 clear = detail::clearDirection(chain, document().q());
    detail::Shot shot{clear};
    if (construction.view) {
        // Nearly along it, so that the plane's figure is true and the arm keeps its depth.
        const double side =
            std::abs(construction.view->z()) > 0.7 ? construction.view->z() : construction.view->dot(clear);
        const Vector3 along = std::copysign(1.0, side) * *construction.view;
        shot.direction = (along + (construction.directions.empty() ? 0.25 : 0.9) * clear).normalized();
    }
    std::vector<Vector3> extent;
    addExtent(extent, chain, document().q(), 0.02);
    Eigen::AlignedBox3d box;
    for (const Vector3& point : extent) box.extend(point);
    shot.centre = construction.focus.value_or(box.center());
    shot.span = construction.focus ? (construction.directions.empty() ? 0.33 : 0.5) * chain.size()
                                   : std::max(1.1 * box.diagonal().norm(), 0.6 * chain.size());
    return shot;
}

void DerivationPanel::showInScene() {
    const detail::Construction construction =
        m_derivation->steps.empty()
            ? detail::Construction()
            : detail::constructionOf(*m_derivation, step(), document().q(), m_leaves[m_leaf], m_target);
    // Arrows and rings would hide the construction, so the target has its knob alone unless it is only an orientation.
    PoseHandle handle = m_controls->handle();
    if (document().target().goal() != IkGoal::Orientation) handle.moves = {};
    SceneExtras::Extra extra{.handle = handle, .replacesArm = true};
    extra.draw = [this, construction](Figure& figure) {
        drawBareArm(figure, document().chain(), document().q(), document().robot().units);
        drawConstruction(figure.overlay, construction);
    };
    if (document().arm().planeNormal()) {
        addExtent(extra.extent, document().chain(), document().q(), 0.2);
    } else {
        if (!m_shot || m_shotStep != step()) m_shot = {shotOf(construction), ++m_shotCount};
        m_shotStep = step();
        extra.shot = m_shot;
    }
    showExtra(extra);
}

void DerivationPanel::choose(const detail::ForkNode& node) {
    if (!m_derivation) return;
    const std::size_t leaf = detail::leafThrough(node, m_leaves, m_leaf);
    const DerivedBranch branch = m_leaves[leaf];
    m_failedPick.reset();
    if (!branch.isSolution()) {
        m_failedPick = {leaf, document().q()};
        goTo(branch.outcomes.size() - 1);
        refresh();
        return;
    }
    const JointValues q = inJointRanges(document().chain(), branch.q);
    m_shot.reset();
    document().target().takePose(q);
    if (!limitWarnings(document().chain(), q, {}).empty())
        document().messages().announce(tr("This solution is outside the joint limits: a real arm could not take it."));
}

void DerivationPanel::fillExportMenu(QMenu& menu) {
    if (!m_derivation) return;
    menu.addAction(tr("Copy as LaTeX"), this, [this, derivation = m_derivation] {
        QGuiApplication::clipboard()->setText(QString::fromStdString(derivationText(*derivation, Notation::Latex)));
        document().messages().announce(tr("Copied. It needs the package amsmath."));
    });
    for (const auto& [notation, name, ending] :
         {std::tuple(Notation::Python, "Python", "py"), std::tuple(Notation::Matlab, "MATLAB", "m"),
          std::tuple(Notation::Cpp, "C++", "cpp")}) {
        const QString text = m_derivation->obstacle.empty()
                                 ? QString::fromStdString(derivationCode(*m_derivation, notation))
                                 : QString();
        menu.addSeparator();
        menu.addAction(tr("Copy as a %1 function").arg(name), this,
                       [this, text] {
                           QGuiApplication::clipboard()->setText(text);
                           document().messages().announce(tr("Copied."));
                       })
            ->setEnabled(!text.isEmpty());
        menu.addAction(tr("Save as a %1 function…").arg(name), this,
                       [this, text, suffix = QString(ending)] {
                           const QString file =
                               askForFileToSave(this, tr("Save the function"), "ik." + suffix, {suffix});
                           if (!file.isEmpty()) saveAndReport(document(), file, text.toUtf8());
                       })
            ->setEnabled(!text.isEmpty());
    }
}

} // namespace armscope::ui
