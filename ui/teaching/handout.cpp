#include "ui/teaching/handout.h"

#include "core/derivation/derivation_text.h"
#include "core/frames/clear_view.h"
#include "core/frames/exercise.h"
#include "core/ik/solver.h"
#include "core/io/matrix_text.h"
#include "core/model/compile.h"
#include "core/model/coupling.h"
#include "core/symbolic/equations.h"
#include "ui/document/job.h"
#include "ui/panels/workspace/workspace_panel.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/teaching/paper.h"
#include "ui/teaching/waiting.h"
#include "ui/widgets/formula_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/preferences.h"

#include <QApplication>
#include <QProgressDialog>
#include <QTimer>

namespace armscope::ui {
namespace {

using detail::ArmState;

QString escaped(const std::string& text) { return QString::fromStdString(text).toHtmlEscaped(); }

QString cellHtml(const Cell& cell) {
    const double* number = std::get_if<double>(&cell);
    return number ? briefNumberText(*number) : expressionText(cell).toHtmlEscaped();
}

QString tableRow(const QStringList& cells, const QString& tag = "td") {
    QString html = "<tr>";
    for (const QString& cell : cells) html += '<' + tag + " align=center>" + cell + "</" + tag + '>';
    return html + "</tr>";
}

QString variableHtml(const Chain& chain, const Row& row, std::size_t index) {
    const Cell& offset = detail::motionOf(row) == JointType::Revolute ? row.theta : row.d;
    const QString q = QString::fromStdString(detail::rowVariableText(chain, index, preferences().notation()));
    return "<b>" + (offset == Cell(0.0) ? q : QString(q + " + " + cellHtml(offset)).replace("+ −", "− ")) + "</b>";
}

QString dhTableHtml(const ArmState& arm, bool isBlank) {
    const Robot& robot = arm.robot();
    const QString length = " (" + suffixOf(Quantity::Length, robot.units).trimmed() + ')';
    const QString angle = " (" + suffixOf(Quantity::Angle, robot.units).trimmed() + ')';
    // As the window has them.
    const auto ordered = [&robot](const QStringList& cells) {
        return robot.convention == Convention::Standard ? cells : QStringList{cells[0], cells[4], cells[3],
                                                                              cells[2], cells[1], cells[5]};
    };
    const QString before = robot.convention == Convention::Standard ? "<sub>i</sub>" : "<sub>i−1</sub>";
    QString html =
        QString("<table width=100% border=1 cellpadding=%1 style='border-collapse:collapse; border-color:#777'>")
            .arg(isBlank ? 7 : 3) +
        tableRow(ordered({"i", "θ<sub>i</sub>" + angle, "d<sub>i</sub>" + length, 'a' + before + length,
                          "α" + before + angle, QObject::tr("joint limits")}),
                 "th");
    for (std::size_t index = 0; index < robot.rows.size(); ++index) {
        const Row& row = robot.rows[index];
        QStringList cells{QString::number(index + 1), cellHtml(row.theta), cellHtml(row.d), cellHtml(row.a),
                          cellHtml(row.alpha)};
        if (const JointType motion = detail::motionOf(row); motion != JointType::Fixed)
            cells[motion == JointType::Revolute ? 1 : 2] = variableHtml(arm.chain(), row, index);
        if (isBlank) std::fill(cells.begin() + 1, cells.end(), "&nbsp;");
        cells << (row.type == JointType::Fixed ? row.coupling ? QObject::tr("passive row") : QObject::tr("fixed row")
                  : row.limits
                      ? QObject::tr("%1 to %2").arg(cellHtml(row.limits->front()), cellHtml(row.limits->back()))
                      : QObject::tr("none"));
        html += tableRow(ordered(cells));
    }
    QStringList parameters;
    for (const Parameter& parameter : robot.parameters)
        parameters << escaped(parameter.name) + " = " + cellHtml(parameter.value);
    return html + "</table>" + (isBlank || parameters.empty() ? QString() : "<p>" + parameters.join(", ") + "</p>");
}

QString matrixHtml(const QString& lead, const std::function<QString(int, int)>& entry, int rows = 4, int columns = 4) {
    QString html = "<table cellpadding=0><tr><td valign=middle>" + lead +
                   "&nbsp;=&nbsp;</td><td><table cellpadding=2 style='border-collapse:collapse'>";
    const QString bracket =
        "<td rowspan=" + QString::number(rows) + " style='padding:0; border:1px solid black; border-%1:0'>&nbsp;</td>";
    for (int row = 0; row < rows; ++row) {
        html += "<tr>" + (row == 0 ? bracket.arg("right") : QString());
        for (int column = 0; column < columns; ++column)
            html += "<td align=center>&nbsp;" + entry(row, column) + "&nbsp;</td>";
        html += (row == 0 ? bracket.arg("left") : QString()) + "</tr>";
    }
    return html + "</table></td></tr></table>";
}

QString formulaHtml(const Formula& formula, const Chain& chain) {
    return wrappingHtml(formula, formulaJointNames(chain), true);
}

/// An entry that is too long for the matrix gets a name there, and a line of its own below.
QStringList equationLines(const QString& letter, const std::optional<FormulaMatrix>& matrix, const Chain& chain) {
    if (!matrix)
        return {"<p>" + QObject::tr("%1 would be too long to read. It follows from the matrices above.").arg(letter) +
                "</p>"};
    const int columns = int(matrix->front().size());
    QStringList lines;
    const auto entry = [&](int row, int column) -> QString {
        const Formula& formula = (*matrix)[row][column];
        if (int(detail::symbolsIn(formula)) * columns <= 40) return "<nobr>" + formulaHtml(formula, chain) + "</nobr>";
        QString name =
            letter == "H"
                ? QString("<i>%1<sub>%2</sub></i>").arg(QString("noap").at(column)).arg(QString("xyz").at(row))
                : QString("<i>J</i><sub>%1,%2</sub>").arg(row + 1).arg(column + 1);
        lines << "<div style='margin-left:44px; text-indent:-36px'>" + name + " = " + formulaHtml(formula, chain) +
                     "</div>";
        return name;
    };
    const QString html = matrixHtml("<i>" + letter + "</i>", entry, int(matrix->size()), columns);
    return QStringList{html} + lines;
}

/// Two to a line, and each line a table of its own, so that no page ends inside a matrix.
QStringList factorLines(const Robot& robot, bool isBlank) {
    const Chain chain = compile(robot);
    const std::vector<FormulaMatrix> factors = symbolicFactors(robot);
    QStringList matrices;
    for (std::size_t index = 0; index < factors.size(); ++index) {
        const bool isMount = index == 0 || index + 1 == factors.size();
        if (isMount && (index == 0 ? robot.base : robot.tool) == Mount()) continue;
        const QString lead =
            !isMount ? QString("<i>A</i><sub>%1</sub>").arg(index)
                     : QString("<i>T</i><sub>%1</sub>").arg(index == 0 ? QObject::tr("base") : QObject::tr("tool"));
        matrices << matrixHtml(lead, [&](int row, int column) {
            return isBlank && !isMount ? QString("<big>&nbsp;</big>").repeated(10)
                                       : formulaHtml(factors[index][row][column], chain);
        });
    }
    QStringList lines;
    for (qsizetype index = 0; index < matrices.size(); index += 2)
        lines << "<table width=100% cellpadding=4><tr><td width=50%>" + matrices[index] + "</td><td width=50%>" +
                     matrices.value(index + 1) + "</td></tr></table>";
    return lines;
}

QString poseHtml(const ArmState& arm, bool isWorksheet) {
    const Units units = arm.robot().units;
    QStringList values;
    for (const Joint& joint : arm.chain().joints())
        values << measureText(arm.q()[values.size()], quantityOf(joint.type), units, arm.chain().size());
    const Eigen::Matrix4d matrix = matrixOf(arm.toolPose(), units);
    return "<p>" +
           (isWorksheet ? QObject::tr("To check your table: at the joint values (%1), the tool's pose in the world is")
                        : QObject::tr("At the joint values (%1), the tool's pose in the world is"))
               .arg(values.join(", ")) +
           "</p>" + matrixHtml("<i>H</i>", [&](int row, int column) {
               return numberText(matrix(row, column), row == 3 ? 0 : 3);
           });
}

/// From a panel of its own, so that it does not depend on what the window's is set to.
std::optional<std::pair<QImage, QString>> workspacePicture(const ArmState& arm, QWidget* parent) {
    Document copy;
    WorkspacePanel panel(copy, {});
    panel.setAttribute(Qt::WA_DontShowOnScreen);
    panel.resize(450, 500);
    copy.open({arm.robot()});
    panel.show();
    QProgressDialog progress(QObject::tr("Computing the workspace…"), QObject::tr("Stop"), 0, 0, parent);
    progress.setWindowModality(Qt::WindowModal);
    progress.show();
    QTimer heartbeat;
    heartbeat.start(20);
    while (hasWorkPending(panel) && !progress.wasCanceled()) QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    if (progress.wasCanceled()) return std::nullopt;
    return std::pair(Plot::pictureOf(panel.shownPlots()), panel.summary().replace('\n', "; "));
}

/// The formulas of a handout that may take long to find.
struct HandoutFormulas {
    std::optional<FormulaMatrix> pose;
    std::optional<FormulaMatrix> jacobian;
    std::vector<std::string> derivation;
};

/// Returns none if the user stops it.
std::optional<HandoutFormulas> formulasFor(const ArmState& arm, QWidget* parent) {
    HandoutFormulas formulas;
    const auto derive = [&, notation = preferences().notation()](const Effort& effort) {
        // More terms than this would fill pages.
        const EquationOptions options{.namesLengths = true, .mostTerms = 250, .effort = effort};
        formulas.pose = symbolicPose(arm.robot(), options);
        if (arm.q().size() <= 12) formulas.jacobian = symbolicJacobian(arm.robot(), options);
        formulas.derivation =
            derivationParts(detail::derive(arm.robot(), defaultGoal(arm.chain()), notation, effort), Notation::Html);
    };
    if (!waitForWork(parent, QObject::tr("Deriving the formulas…"), derive)) return std::nullopt;
    return formulas;
}

QString headingHtml(const QString& text) { return "<h3>" + text + "</h3>"; }

QString tableHtml(const ArmState& arm, bool isBlank) {
    const bool isStandard = arm.robot().convention == Convention::Standard;
    const QString product = QString(isStandard ? "Rz(θ) Tz(d) Tx(a) Rx(α)" : "Rx(α) Tx(a) Rz(θ) Tz(d)")
                                .replace("z(", "<sub>z</sub>(")
                                .replace("x(", "<sub>x</sub>(");
    return headingHtml(isStandard ? QObject::tr("Standard DH table") : QObject::tr("Modified DH table")) +
           "<p><i>A</i><sub>i</sub> = " + product + "</p>" + dhTableHtml(arm, isBlank);
}

/// The heading stays with the first of them.
void addSection(std::vector<PaperPart>& parts, const QString& start, QStringList lines) {
    if (!lines.empty()) lines.front().prepend(start);
    parts.insert(parts.end(), lines.begin(), lines.end());
}

std::vector<PaperPart> taskParts(const ArmState& arm, const QString& title, const QString& request,
                                 const Vector3& direction, int figureHeight) {
    const Chain& chain = arm.chain();
    const QString task =
        QObject::tr("The arm is drawn with every revolute joint at zero, and its lengths in %1. The arrows show each "
                    "joint's positive motion. Draw a frame for each joint, from frame 0 to the tool frame t.")
            .arg(nameOf(arm.robot().units.length).c_str());
    return {QString("<h1>" + title.toHtmlEscaped() + "</h1><p>" + QObject::tr("Name:") + ' ' + QString(52, '_') +
                    "</p><p>" + task + oddTwistsText(chain) + ' ' + request + "</p>"),
            std::pair(TextbookFigure{chain, detail::poseToSet(chain), arm.robot().units, direction,
                                     ViewStyle::BlackFigure, true},
                      figureHeight),
            tableHtml(arm, true)};
}

} // namespace

QByteArray handoutPdf(const ArmState& arm, const QString& title, const Vector3& direction, QWidget* window) {
    const auto workspace = workspacePicture(arm, window);
    if (!workspace) return {};
    const std::optional<HandoutFormulas> formulas = formulasFor(arm, window);
    if (!formulas) return {};
    const Robot& robot = arm.robot();
    std::vector<PaperPart> parts{
        QString("<h1>" + title.toHtmlEscaped() + "</h1><p>" + escaped(robot.description).left(1500) + "</p>"),
        std::pair(TextbookFigure{arm.chain(), arm.q(), robot.units, direction}, 560), tableHtml(arm, false)};
    const QString shorthand = QObject::tr("c₁ is cos %1, s₁ is sin %1, and c₁₂ is cos(%1 + %2).")
                                  .arg(angleLetter() + "₁", angleLetter() + "₂");
    addSection(parts, headingHtml(QObject::tr("Matrices")) + "<p>" + shorthand + "</p>", factorLines(robot, false));
    const QString named = QObject::tr("H is the product of the matrices above. Lengths are named as in the figure.");
    addSection(parts, headingHtml(QObject::tr("The tool's pose")) + "<p>" + named + "</p>",
               equationLines("H", formulas->pose, arm.chain()));
    parts.emplace_back(poseHtml(arm, false));
    const QString rows =
        QObject::tr("The rows give the tool's velocity and then its angular velocity, along the world's axes.");
    addSection(parts, headingHtml(QObject::tr("The geometric Jacobian")) + "<p>" + rows + "</p>",
               equationLines("J", formulas->jacobian, arm.chain()));
    QStringList steps;
    for (const std::string& part : formulas->derivation) steps << QString::fromStdString(part);
    addSection(parts, headingHtml(QObject::tr("Inverse kinematics")), steps);
    parts.insert(parts.end(), {QString(headingHtml(QObject::tr("Workspace")) + "<p>" + workspace->second + "</p>"),
                               workspace->first});
    return pdfOf(title, parts);
}

QByteArray worksheetPdf(const ArmState& arm, const QString& title, const Vector3& direction) {
    std::vector<PaperPart> parts =
        taskParts(arm, title, QObject::tr("Then fill in the table and the matrices."), direction, 720);
    addSection(parts, headingHtml(QObject::tr("Matrices")), factorLines(arm.robot(), true));
    parts.emplace_back(poseHtml(arm, true));
    return pdfOf(title, parts);
}

QByteArray taskSheetPdf(const detail::HomeworkTask& task) {
    const ArmState arm(task.arm);
    const QString title = QObject::tr("DH homework for %1").arg(QString::fromStdString(task.student).left(60));
    const QString request = QObject::tr(
        "Then fill in the table. To hand it in, open your task file in armscope, type the table there, and save it.");
    const int rows = int(arm.robot().rows.size());
    return pdfOf(title,
                 taskParts(arm, title, request, detail::clearDirection(arm.chain(), detail::poseToSet(arm.chain())),
                           std::max(420, 660 - 32 * rows)));
}

} // namespace armscope::ui
