#include "ui/panels/inverse/solutions_panel.h"

#include "core/model/numbers.h"
#include "ui/panels/inverse/target_controls.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QScopedValueRollback>
#include <QSlider>

#include <numbers>
#include <numeric>

namespace armscope::ui {
namespace {

constexpr int selfMotionSteps = 200;
/// More would not fit; the tooltip and the sliders have them all.
constexpr std::size_t mostValuesListed = 8;

/// A column for each part of the branch. The last also has the number that tells solutions on one branch apart.
std::vector<std::pair<QString, QString>> columnsOf(const IkSolver& solver, const IkSolution& solution) {
    const detail::Branch branch = detail::branchOf(solver, solution.q);
    std::vector<std::pair<QString, QString>> columns;
    for (const auto& [part, side] : detail::wordsOf(branch))
        columns.emplace_back(QString::fromUtf8(part), QString::fromUtf8(side));
    const QString label = QString::fromStdString(solution.label);
    if (columns.empty()) columns.emplace_back(QObject::tr("solution"), label.section(' ', -1));
    else columns.back().second += label.mid(std::ssize(detail::labelOf(branch)));
    return columns;
}

/// "q₄ = −335°, q₆ = 325°", or nothing.
QString otherTurnsText(const Document& document, const JointValues& q) {
    QStringList values;
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        for (const double value : detail::otherTurnsOf(document.chain(), joint, q[joint]))
            values << jointSymbol(document.chain(), joint) + "\u00A0=\u00A0" +
                          measureText(value, Quantity::Angle, document.robot().units, 1);
    }
    return values.mid(0, 14).join(", ");
}

/// "link 3 hits the floor", or nothing.
QString hitsOf(const Document& document, const JointValues& q) {
    const auto& model = document.collisions().model();
    return model ? QString::fromStdString(model->hitsText(model->contacts(q))) : QString();
}

void addValues(RowList::Row& row, const Document& document, const JointValues& q) {
    const Chain& chain = document.chain();
    const Units units = document.robot().units;
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        const Quantity quantity = quantityOf(chain.joints()[joint].type);
        const bool isAllowed = allows(chain, joint, q[joint]);
        const QString value = numberText(fromSi(q[joint], quantity, units), preferences().decimals());
        if (joint < mostValuesListed) row.entries.push_back({value, isAllowed ? QColor() : theme::error, true});
        row.toolTip += '\n' + jointSymbol(chain, joint) + " = " + value + suffixOf(quantity, units) +
                       (isAllowed ? QString() : QObject::tr(", outside its limits"));
    }
}

} // namespace

SolutionsPanel::SolutionsPanel(Document& document)
    : TabPanel(document, Follows::Target), m_settings(followSettings(&PageSettings::inverse)),
      m_controls(new TargetControls("target", document)), m_summary(makeNote()), m_list(new RowList("solutions")),
      m_ghosts(makeToggle("ghosts", tr("Ghosts"), tr("Draw the other solutions. Those outside the limits are grey."),
                          m_settings.setter(&InverseSettings::showsGhosts))),
      m_selfMotionLabel(new QLabel(tr("Self-motion"))), m_selfMotionSlider(new QSlider(Qt::Horizontal)) {
    m_summary->setObjectName("solutionSummary");
    m_list->setAccessibleName(tr("Solutions"));
    m_selfMotionSlider->setObjectName("selfMotion");
    m_selfMotionSlider->setRange(-selfMotionSteps, selfMotionSteps);
    m_selfMotionSlider->setSingleStep(4);
    m_selfMotionSlider->setToolTip(tr("Move the arm while the tool stays where it is"));

    auto* rows = new QWidget;
    QVBoxLayout* rowColumn = makeColumn(rows);
    rowColumn->setContentsMargins({});
    rowColumn->addWidget(m_list);
    rowColumn->addWidget(asControls(m_otherTurns = makeNote()));
    m_otherTurns->setObjectName("otherTurns");
    rowColumn->addStretch(1);
    QVBoxLayout* column = makeColumn(this);
    column->addWidget(asControls(m_controls));
    column->addWidget(m_summary);
    column->addWidget(makeScrolling(rows), 1);
    QHBoxLayout* foot =
        makeBar({m_selfMotionLabel, m_selfMotionSlider, nullptr, m_ghosts,
                 makeMenuButton("copySolutions", tr("Copy"), tr("Copy the joint values, with the decimals shown"),
                                [this](QMenu& menu) { fillCopyMenu(menu); })});
    foot->setStretchFactor(m_selfMotionSlider, 20);
    column->addWidget(asControls(foot));

    connect(m_list, &RowList::hoverChanged, this, [this] { this->document().sceneExtras().redraw(); });
    connect(m_list, &RowList::copyWanted, this, [this] { copy(this->document().target().presentSolution()); });
    connect(m_list, &RowList::chosen, this, &SolutionsPanel::choose);
    connect(m_selfMotionSlider, &QSlider::valueChanged, this, &SolutionsPanel::slideSelfMotion);
}

std::optional<Timeline> SolutionsPanel::timeline() {
    if (m_selfMotionSlider->isHidden() || !m_selfMotionSlider->isEnabled()) return std::nullopt;
    // To one end of the self-motion, to the other, and back.
    return Timeline{0, 1, 6, [this](double share) {
                        m_selfMotionSlider->setValue(qRound(selfMotionSteps * std::sin(2 * std::numbers::pi * share)));
                    }};
}

void SolutionsPanel::refresh() {
    m_controls->refresh();
    m_ghosts->setChecked(m_settings->showsGhosts);
    Target& target = document().target();
    const detail::TargetResult& result = target.result();
    QString summary = QString::fromStdString(summaryOf(result, document().robot().units));
    if (!result.solutions.empty() && !target.presentSolution()) {
        const QString stopped = jointsAtLimits(document().chain(), document().q()).join(", ");
        summary += stopped.isEmpty() ? tr(" The arm is not at the target: click a solution.")
                                     : tr(" The arm has stopped at the limit of %1.").arg(stopped);
    }
    if (result.approximation)
        summary += ' ' + QString::fromStdString(detail::approximationText(result, document().robot().units));
    if (const auto colliding = std::ranges::count_if(
            result.solutions, [&](const IkSolution& solution) { return !hitsOf(document(), solution.q).isEmpty(); });
        colliding > 0)
        summary += colliding == 1 ? tr(" The last one collides (⚠).") : tr(" The last %1 collide (⚠).").arg(colliding);
    m_summary->setText(summary);
    const QString others = target.presentSolution() ? otherTurnsText(document(), document().q()) : QString();
    m_otherTurns->setText(tr("Whole rotations away from the marked solution, the limits also allow %1.").arg(others));
    m_otherTurns->setVisible(!others.isEmpty());
    setInk(*m_summary, result.solutions.empty() ? theme::error : theme::ink);
    showList();
    showSelfMotion();
    showInScene();
}

void SolutionsPanel::showList() {
    const IkResult& result = document().target().result();
    // By name, since the order of distance would shuffle the rows at every click.
    m_order.resize(result.solutions.size());
    std::iota(m_order.begin(), m_order.end(), 0);
    const bool areOnlyNumbered = detail::branchOf(document().target().solver(), document().q()) == detail::Branch();
    std::ranges::sort(m_order, [&](std::size_t one, std::size_t other) {
        const std::string& first = result.solutions[one].label;
        const std::string& second = result.solutions[other].label;
        return areOnlyNumbered ? std::pair(first.size(), first) < std::pair(second.size(), second) : first > second;
    });
    std::vector<QString> hits;
    hits.reserve(result.solutions.size());
    for (const IkSolution& solution : result.solutions) hits.push_back(hitsOf(document(), solution.q));
    std::stable_partition(m_order.begin(), m_order.end(), [&](std::size_t index) { return hits[index].isEmpty(); });
    std::vector<RowList::Entry> headings{{}};
    std::vector<RowList::Row> rows;
    std::optional<std::size_t> marked;
    for (const std::size_t index : m_order) {
        const IkSolution& solution = result.solutions[index];
        if (index == document().target().presentSolution()) marked = rows.size();
        RowList::Row row{{{!hits[index].isEmpty()           ? "⚠"
                           : !solution.isWithinLimits       ? "✗"
                           : solution.tradingJoints.empty() ? ""
                                                            : "∞",
                           solution.isWithinLimits && hits[index].isEmpty() ? theme::accent : theme::error}},
                         QString::fromStdString(solution.label)};
        for (const auto& [part, side] : columnsOf(document().target().solver(), solution)) {
            if (rows.empty()) headings.push_back({part});
            row.entries.push_back({side, solution.isWithinLimits ? QColor() : theme::faintInk});
        }
        if (!hits[index].isEmpty()) row.toolTip += '\n' + tr("It collides: %1.").arg(hits[index]);
        addValues(row, document(), solution.q);
        if (const QString others = otherTurnsText(document(), solution.q); !others.isEmpty())
            row.toolTip += '\n' + tr("The limits also allow %1").arg(others);
        rows.push_back(row);
    }
    if (result.shortfall) {
        headings.push_back({});
        rows.push_back({{{}, {tr("nearest pose")}}, tr("Click to bring the arm to the nearest pose")});
        addValues(rows.back(), document(), result.shortfall->nearest);
    }
    for (std::size_t joint = 0; joint < std::min(document().q().size(), mostValuesListed); ++joint)
        headings.push_back(
            {jointSymbol(document().chain(), joint), theme::strong(theme::jointColor(joint), 150), true});
    m_list->setDigits(document().robot().units.angle == AngleUnit::Radian ? 1 : 3, preferences().decimals());
    m_list->setRows(headings, rows, marked);
    if (m_list->fitsIn(width() - 2 * fontMetrics().height())) return;
    // The words move to a line of their own, and leave the numbers the whole width.
    const auto words = std::ssize(headings) - std::ptrdiff_t(std::min(document().q().size(), mostValuesListed));
    for (std::size_t index = 0; index < rows.size(); ++index) {
        RowList::Row& row = rows[index];
        const IkSolution* solution = index < m_order.size() ? &result.solutions[m_order[index]] : nullptr;
        const bool isOnlyPastLimits = solution && !solution->isWithinLimits && hits[m_order[index]].isEmpty();
        const RowList::Entry& mark = row.entries.front();
        row.caption = {
            QString(mark.text + ' ' + (solution ? QString::fromStdString(solution->label) : row.entries[1].text))
                .trimmed(),
            isOnlyPastLimits ? theme::faintInk : mark.color};
        const QString longer = row.caption.text + tr(": outside the limits");
        if (isOnlyPastLimits && 0.95 * fontMetrics().horizontalAdvance(longer) < width()) row.caption.text = longer;
        row.entries.erase(row.entries.begin(), row.entries.begin() + words);
    }
    m_list->setRows({headings.begin() + words, headings.end()}, rows, marked);
}

void SolutionsPanel::resizeEvent(QResizeEvent* /*event*/) {
    if (isVisible()) showList();
}

void SolutionsPanel::fillCopyMenu(QMenu& menu) {
    const std::optional<std::size_t> present = document().target().presentSolution();
    menu.addAction(tr("The marked solution"), this, [this, present] { copy(present); })
        ->setEnabled(present.has_value());
    menu.addAction(tr("All solutions, as a table"), this, [this] { copy(std::nullopt); })->setEnabled(!m_order.empty());
}

void SolutionsPanel::copy(std::optional<std::size_t> only) {
    const Chain& chain = document().chain();
    const Units units = document().robot().units;
    const std::vector<IkSolution>& solutions = document().target().result().solutions;
    const auto valuesOf = [&](const JointValues& q) {
        QStringList values;
        for (std::size_t joint = 0; joint < q.size(); ++joint)
            values << fixedText(fromSi(q[joint], quantityOf(chain.joints()[joint].type), units),
                                preferences().decimals())
                          .c_str();
        return values;
    };
    QString table = tr("solution");
    for (std::size_t joint = 0; const std::string& name : detail::jointNames(chain, preferences().notation()))
        table += '\t' + withUnit(QString::fromStdString(name), quantityOf(chain.joints()[joint++].type), units);
    table += '\t' + tr("within limits") + '\n';
    for (const std::size_t index : m_order) {
        const IkSolution& solution = solutions[index];
        table += QString::fromStdString(solution.label) + '\t' + valuesOf(solution.q).join('\t') + '\t' +
                 (solution.isWithinLimits ? tr("yes") : tr("no")) + '\n';
    }
    QGuiApplication::clipboard()->setText(only ? valuesOf(solutions[*only].q).join(", ") : table);
    document().messages().announce(tr("Copied, with the decimals shown."));
}

void SolutionsPanel::showSelfMotion() {
    if (m_isSliding) return;
    Target& target = document().target();
    const std::optional<std::size_t> present = target.presentSolution();
    // Along a family that is not exact, the tool would not stay where it is.
    const bool hasFamily =
        target.result().isInfinite && target.result().familyDrift == 0 && target.pointing() == detail::Pointing::Whole;
    m_selfMotionLabel->setVisible(hasFamily);
    m_selfMotionSlider->setVisible(hasFamily);
    m_selfMotionSlider->setEnabled(present && !target.result().solutions[*present].tradingJoints.empty());
    m_selfMotion.reset();
    const QSignalBlocker quiet(m_selfMotionSlider);
    m_selfMotionSlider->setValue(0);
}

/// The middle of the slider is where the arm stood, and each half covers what lies on that side.
void SolutionsPanel::slideSelfMotion(int value) {
    if (!m_selfMotion) {
        m_selfMotion = selfMotionThrough(document().chain(), document().target().goal(), document().q());
        m_slide = document().newGesture();
    }
    const auto start = double(m_selfMotion->start);
    const double side = value < 0 ? start : double(m_selfMotion->poses.size()) - 1 - start;
    const QScopedValueRollback sliding(m_isSliding, true);
    document().target().takePose(m_selfMotion->poses[std::size_t(std::round(start + side * value / selfMotionSteps))],
                                 m_slide);
}

void SolutionsPanel::choose(std::size_t row) {
    const IkResult result = document().target().result();
    if (result.shortfall) {
        document().target().takePose(result.shortfall->nearest);
        // An arm of few joints takes so few orientations that nobody could drag to one.
        if (result.shortfall->kind >= ShortfallKind::OffSurface)
            document().target().moveTo(document().arm().toolPose());
        return;
    }
    const IkSolution& solution = result.solutions[m_order[row]];
    document().target().takePose(solution.q);
    if (!solution.isWithinLimits)
        document().messages().announce(tr("This solution is outside the joint limits: a real arm could not take it."));
}

void SolutionsPanel::showInScene() {
    std::vector<Vector3> extent;
    addExtent(extent, document().chain(), document().q());
    for (const IkSolution& solution : document().target().result().solutions) {
        if (solution.isWithinLimits || document().q().size() <= 6) addExtent(extent, document().chain(), solution.q);
    }
    showExtra({[this](Figure& figure) { draw(figure); }, extent, true, m_controls->handle()});
}

void SolutionsPanel::draw(Figure& figure) const {
    Target& target = document().target();
    const IkResult& result = target.result();
    const Chain& chain = document().chain();
    const ArmShape shape(chain);
    const std::optional<std::size_t> row = m_list->hovered();
    if (row && *row < m_order.size() && m_order[*row] < result.solutions.size()) {
        const IkSolution& previewed = result.solutions[m_order[*row]];
        drawGhost(figure, chain, shape, previewed.q, theme::emphasis, 0.6);
        figure.overlay.headline(QString::fromStdString(previewed.label), theme::emphasis);
    } else if (row && result.shortfall) {
        drawGhost(figure, chain, shape, result.shortfall->nearest, theme::emphasis, 0.6);
    }
    const std::optional<std::size_t> present = target.presentSolution();
    // Ghosts that share links add up, and must not outshine the arm.
    const double crowding = std::min(1.0, 1.6 / std::sqrt(double(result.solutions.size()) + 0.5));
    for (std::size_t index = 0; index < result.solutions.size() && m_settings->showsGhosts; ++index) {
        const IkSolution& solution = result.solutions[index];
        if (index != present)
            drawGhost(figure, chain, shape, solution.q, solution.isWithinLimits ? theme::accent : theme::faintInk,
                      (solution.isWithinLimits ? 0.24 : 0.2) * (row ? 0.4 : 1) * crowding);
    }
    m_controls->drawResidual(figure);
}

} // namespace armscope::ui
