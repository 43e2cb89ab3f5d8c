#include "ui/panels/equations/equations_panel.h"

#include "core/base/tolerances.h"
#include "core/symbolic/formula_text.h"
#include "core/symbolic/name_text.h"
#include "ui/document/job.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/formula_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QClipboard>
#include <QGuiApplication>

namespace armscope::ui {
namespace {

using Subject = EquationsPanel::Subject;

/// The base, the rows and the tool, or some of the rows.
void addFactors(EquationsPanel::Result& result, const EquationsPanel::Request& request,
                const EquationOptions& options) {
    const std::vector<FormulaMatrix> factors = symbolicFactors(request.robot, options);
    const bool isWhole = request.subject != Subject::Product;
    if (isWhole && request.robot.base != Mount()) result.matrices.push_back({"T", "base", {}, factors.front()});
    for (std::size_t row = isWhole ? 0 : request.first; row < (isWhole ? request.robot.rows.size() : request.end);
         ++row)
        result.matrices.push_back({"A", QString::number(row + 1), {}, factors[row + 1]});
    if (isWhole && request.robot.tool != Mount()) result.matrices.push_back({"T", "tool", {}, factors.back()});
}

EquationsPanel::Result derive(const EquationsPanel::Request& request, const Effort& effort) {
    // More terms than this would fill a hundred screens.
    const EquationOptions options{request.namesLengths, request.subject == Subject::Determinant ? 1500U : 250U, effort};
    EquationsPanel::Result result;
    result.joints = std::size_t(
        std::ranges::count_if(request.robot.rows, [](const Row& row) { return row.type != JointType::Fixed; }));
    if (request.subject == Subject::Determinant) {
        const SymbolicDeterminant determinant = symbolicDeterminant(request.robot, options);
        result.factors = determinant.factors;
        result.note = QString::fromStdString(determinant.note);
        std::vector<Formula> factors;
        for (const DeterminantFactor& factor : result.factors) factors.push_back(factor.formula);
        if (!result.factors.empty()) result.matrices.push_back({"det J", {}, {}, {{productFormula(factors)}}});
        return result;
    }
    std::optional<FormulaMatrix> matrix;
    if (request.subject == Subject::Pose) matrix = symbolicPose(request.robot, options);
    if (request.subject == Subject::Product) matrix = symbolicRows(request.robot, request.first, request.end, options);
    if (request.subject == Subject::Jacobian)
        matrix = result.joints <= 12 ? symbolicJacobian(request.robot, options) : std::nullopt;
    if (!matrix) addFactors(result, request, options);
    else if (request.subject == Subject::Product)
        result.matrices = {{"T", QString::number(request.end), QString::number(request.first), *matrix}};
    else result.matrices = {{request.subject == Subject::Pose ? "H" : "J", {}, {}, *matrix}};
    if (!matrix && request.subject != Subject::Rows)
        result.note =
            request.subject == Subject::Jacobian
                ? QObject::tr("J would be too long to read. It follows from the product of these matrices.")
                : QObject::tr("Multiplied out, it would be too long to read. It is the product of these matrices.");
    else if (request.subject == Subject::Jacobian)
        result.note = QObject::tr("This is the geometric Jacobian, with the rows vx, vy, vz, ωx, ωy, ωz.");
    return result;
}

QString entryNameIn(const QString& letter, std::size_t row, std::size_t column) {
    if (letter == "J")
        return QString("<i>J</i><sub>%1%2%3</sub>").arg(row + 1).arg(column >= 9 ? "," : "").arg(column + 1);
    return QString("<i>%1<sub>%2</sub></i>")
        .arg(QString("noap").at(qsizetype(column)))
        .arg(QString("xyzw").at(qsizetype(row)));
}

} // namespace

EquationsPanel::EquationsPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::equations)),
      m_subject(makeChoice("equation", {"H", tr("Each A"), tr("Product"), "J", "det J"},
                           tr("The tool's pose, each row's matrix, a partial product, the Jacobian or its determinant"),
                           m_settings.setter(&EquationSettings::equation))),
      m_first(makeChoice("productFrom", {}, tr("The frame that the product starts from"),
                         [this](int first) { chooseFrames(first, std::max(m_end->currentIndex(), first)); })),
      m_end(makeChoice("productTo", {}, tr("The frame that it leads to"),
                       [this](int end) { chooseFrames(std::min(m_first->currentIndex(), end), end); })),
      m_view(new FormulaView), m_note(makeNote()), m_job(document.messages().newJob(this)) {
    m_view->setObjectName("formulas");
    m_note->setObjectName("equationNote");
    m_note->setAlignment(Qt::AlignTop);
    QVBoxLayout* column = makeColumn(this);
    column->addWidget(
        asControls(makeBar({m_subject, m_first, m_end, nullptr,
                            makeMenuButton("formulaNotation", tr("Notation"), tr("How the formulas are written"),
                                           [this](QMenu& menu) { fillNotationMenu(menu); }),
                            makeMenuButton("copyEquation", tr("Copy"), tr("Copy for a slide or a program"),
                                           [this](QMenu& menu) { fillCopyMenu(menu); })})));
    column->addWidget(makeScrolling(m_view, Qt::ScrollBarAlwaysOn), 1);
    column->addWidget(asControls(m_note));
    m_settings.onChange(this, [this] {
        if (m_request) showResult();
    });
    connect(m_view, &FormulaView::hoverChanged, this, &EquationsPanel::showValues);
}

void EquationsPanel::chooseFrames(std::size_t first, std::size_t last) {
    m_settings.change([&](EquationSettings& settings) {
        settings.firstFrame = first;
        settings.lastFrame = last;
    });
}

void EquationsPanel::refresh() {
    const Robot& robot = document().robot();
    const std::size_t end = std::min(m_settings->lastFrame, robot.rows.size());
    const std::size_t first = std::min(m_settings->firstFrame, end);
    setNumberedItems(*m_first, "%1", 0, robot.rows.size() + 1);
    setNumberedItems(*m_end, tr("to %1"), 0, robot.rows.size() + 1);
    m_first->setCurrentIndex(int(first));
    m_end->setCurrentIndex(int(end));
    const Subject subject = m_settings->equation;
    m_subject->setCurrentIndex(static_cast<int>(subject));

    m_first->setVisible(subject == Subject::Product);
    m_end->setVisible(subject == Subject::Product);
    const Request request{{.convention = robot.convention,
                           .units = robot.units,
                           .parameters = robot.parameters,
                           .rows = robot.rows,
                           .base = robot.base,
                           .tool = robot.tool},
                          subject,
                          first,
                          end,
                          m_settings->namesLengths};
    if (std::exchange(m_request, request) != request) {
        m_job->start([this, request](Job::Context& context) {
            context.deliver([this, result = derive(request, context.effort())] {
                m_result = result;
                showResult();
            });
        });
    }
    showValues();
}

void EquationsPanel::recolour() {
    showResult();
    refreshIfShown();
}

void EquationsPanel::showResult() {
    std::vector<FormulaView::Equation> equations;
    for (const Result::Named& named : m_result.matrices) {
        const QString letter = named.letter.size() == 1 ? "<i>" + named.letter + "</i>" : QString("det&nbsp;<i>J</i>");
        equations.push_back({letter + "<sup>" + named.upper + "</sup><sub>" + named.lower + "</sub>&nbsp;=",
                             named.matrix, [letter = named.letter](std::size_t row, std::size_t column) {
                                 return entryNameIn(letter, row, column);
                             }});
    }
    for (const DeterminantFactor& factor : m_result.factors) {
        if (factor.kind)
            equations.push_back(
                {QString("<span style='font-family:sans'>%1:</span>")
                     .arg(factor.kind == SingularityKind::Other ? tr("singular") : nameOf(*factor.kind).c_str()),
                 {{factor.formula}}});
    }
    if (equations.empty()) equations.push_back({tr("No formula: see the note below."), {}});
    m_view->setEquations(equations, m_settings->usesShorthand, formulaJointNames(document().chain()));
    showValues();
}

void EquationsPanel::showValues() {
    // The formulas may still be those of the table before the last edit.
    if (m_result.joints != document().q().size()) return;
    const JointValues q = formulaValuesOf(document().chain(), document().q(), document().robot().units.length);
    std::vector<bool> isLit(m_result.matrices.size());
    for (const DeterminantFactor& factor : m_result.factors) {
        if (factor.kind) isLit.push_back(std::abs(valueOf(factor.formula, q)) < 1e-5 * factor.scale);
    }
    m_view->setLit(isLit);
    const Formula* hovered = m_view->hovered();
    const double value = hovered ? valueOf(*hovered, q) : 0;
    setInk(*m_note, hovered ? theme::accent : theme::faintInk);
    m_note->setFixedHeight(2 * fontMetrics().lineSpacing());
    m_note->setText(
        hovered
            ? tr("In this pose it is %1.").arg(briefNumberText(std::abs(value) < tolerances::roundingNoise ? 0 : value))
        : !m_result.note.isEmpty()
            ? m_result.note + (m_result.factors.empty() ? QString() : tr(" A factor turns red at its singularity."))
        : m_settings->usesShorthand ? tr("c₁₂ is cos(%1 + %2), and s₁₂ its sine. Point at an entry for its value.")
                                          .arg(angleLetter() + "₁", angleLetter() + "₂")
                                    : tr("Point at an entry for its value."));
}

void EquationsPanel::fillNotationMenu(QMenu& menu) {
    for (const auto& [text, setting] :
         {std::pair(tr("Write c₁ and s₁ for cosine and sine"), &EquationSettings::usesShorthand),
          std::pair(tr("Write lengths as symbols, such as a₂"), &EquationSettings::namesLengths)}) {
        QAction* action = menu.addAction(text);
        connect(action, &QAction::triggered, this, m_settings.setter(setting));
        action->setCheckable(true);
        action->setChecked(*m_settings.*setting);
    }
}

void EquationsPanel::fillCopyMenu(QMenu& menu) {
    for (const auto& [notation, name] :
         {std::pair(Notation::Latex, tr("LaTeX")), std::pair(Notation::Python, tr("Python function")),
          std::pair(Notation::Matlab, tr("MATLAB function")), std::pair(Notation::Cpp, tr("C++ function"))}) {
        menu.addAction(name, this,
                       [this, chosen = notation] {
                           QString text;
                           for (auto [letter, lower, upper, matrix] : m_result.matrices) {
                               // A function takes the joint values as one list, q.
                               for (std::size_t row = 0; chosen == Notation::Latex && row < matrix.size(); ++row) {
                                   for (Formula& entry : matrix[row])
                                       entry = detail::withJointNames(entry, formulaJointNames(document().chain()));
                               }
                               const bool shorthand = m_settings->usesShorthand;
                               const QString function = QString(letter + (upper.isEmpty() ? "" : '_' + upper) +
                                                                (lower.isEmpty() ? "" : '_' + lower))
                                                            .replace(' ', '_');
                               const bool isScalar = letter.size() > 1 && chosen == Notation::Latex;
                               const QString body = QString::fromStdString(
                                   isScalar ? formulaText(matrix[0][0], chosen, shorthand) + '\n'
                                            : formulaMatrixText(matrix, chosen, function.toStdString(), shorthand));
                               const QString lead = isScalar
                                                        ? QString("\\det J")
                                                        : letter + (upper.isEmpty() ? "" : "^{" + upper + '}') +
                                                              (lower.isEmpty() ? "" : "_{\\mathrm{" + lower + "}}");
                               text += (text.isEmpty() ? "" : "\n") +
                                       (chosen == Notation::Latex ? "\\[\n" + lead + " = " + body + "\\]\n" : body);
                           }
                           QGuiApplication::clipboard()->setText(text);
                           document().messages().announce(tr("Copied."));
                       })
            ->setEnabled(!m_result.matrices.empty());
    }
}

} // namespace armscope::ui
