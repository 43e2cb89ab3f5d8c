#include "ui/teaching/handout.h"

#include "core/frames/exercise.h"
#include "core/io/matrix_text.h"
#include "core/model/compile.h"
#include "core/symbolic/equations.h"
#include "core/symbolic/formula_text.h"
#include "core/symbolic/name_text.h"
#include "ui/document/job.h"
#include "ui/panels/workspace/workspace_panel.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"

#include <QApplication>
#include <QBuffer>
#include <QPdfWriter>
#include <QProgressDialog>
#include <QTextDocument>
#include <QTimer>

namespace armscope::ui {
namespace {

/// In pixels at 96 an inch. It fits both A4 and Letter.
constexpr int textWidth = 640;

QString escaped(const std::string& text) { return QString::fromStdString(text).toHtmlEscaped(); }

QString cellHtml(const Cell& cell) {
    const double* number = std::get_if<double>(&cell);
    return number ? briefNumberText(*number) : escaped(textOf(cell)).replace('-', u'−').replace("pi", "π");
}

QString tableRow(const QStringList& cells, const QString& tag = "td") {
    QString html = "<tr>";
    for (const QString& cell : cells) html += '<' + tag + " align=center>" + cell + "</" + tag + '>';
    return html + "</tr>";
}

QString variableHtml(const Row& row, const QString& symbol) {
    const Cell& offset = row.type == JointType::Revolute ? row.theta : row.d;
    const QString q = (row.flip ? "−" : "") + symbol;
    return "<b>" + (offset == Cell(0.0) ? q : QString(q + " + " + cellHtml(offset)).replace("+ −", "− ")) + "</b>";
}

QString dhTableHtml(const Document& document, bool isBlank) {
    const Robot& robot = document.robot();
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
        if (const auto joint = document.chain().jointOfRow(index))
            cells[row.type == JointType::Revolute ? 1 : 2] = variableHtml(row, jointSymbol(document.chain(), *joint));
        if (isBlank) std::fill(cells.begin() + 1, cells.end(), "&nbsp;");
        cells << (row.type == JointType::Fixed ? QObject::tr("fixed row")
                  : row.limits
                      ? QObject::tr("%1 to %2").arg(cellHtml(row.limits->front()), cellHtml(row.limits->back()))
                      : QString());
        html += tableRow(ordered(cells));
    }
    QStringList parameters;
    for (const Parameter& parameter : robot.parameters)
        parameters << escaped(parameter.name) + " = " + cellHtml(parameter.value);
    return html + "</table>" + (isBlank || parameters.empty() ? QString() : "<p>" + parameters.join(", ") + "</p>");
}

QString matrixHtml(const QString& lead, const std::function<QString(int, int)>& entry) {
    QString html = "<table cellpadding=0><tr><td valign=middle>" + lead +
                   "&nbsp;=&nbsp;</td><td><table cellpadding=2 style='border-collapse:collapse'>";
    const QString bracket = "<td rowspan=4 style='padding:0; border:1px solid black; border-%1:0'>&nbsp;</td>";
    for (int row = 0; row < 4; ++row) {
        html += "<tr>" + (row == 0 ? bracket.arg("right") : QString());
        for (int column = 0; column < 4; ++column)
            html += "<td align=center>&nbsp;" + entry(row, column) + "&nbsp;</td>";
        html += (row == 0 ? bracket.arg("left") : QString()) + "</tr>";
    }
    return html + "</table></td></tr></table>";
}

/// Two to a line, and each line a table of its own, so that no page ends inside a matrix.
QStringList factorLines(const Robot& robot, bool isBlank) {
    const std::vector<FormulaMatrix> factors = symbolicFactors(robot);
    QStringList matrices;
    for (std::size_t index = 0; index < factors.size(); ++index) {
        const bool isMount = index == 0 || index + 1 == factors.size();
        if (isMount && (index == 0 ? robot.base : robot.tool) == Mount()) continue;
        const QString lead =
            !isMount ? QString("<i>A</i><sub>%1</sub>").arg(index)
                     : QString("<i>T</i><sub>%1</sub>").arg(index == 0 ? QObject::tr("base") : QObject::tr("tool"));
        matrices << matrixHtml(lead, [&](int row, int column) {
            return isBlank && !isMount
                       ? QString("<big>&nbsp;</big>").repeated(10)
                       : QString::fromStdString(formulaText(
                             detail::withJointNames(factors[index][row][column], formulaJointNames(compile(robot))),
                             Notation::Html, true));
        });
    }
    QStringList lines;
    for (qsizetype index = 0; index < matrices.size(); index += 2)
        lines << "<table width=100% cellpadding=4><tr><td width=50%>" + matrices[index] + "</td><td width=50%>" +
                     matrices.value(index + 1) + "</td></tr></table>";
    return lines;
}

QString poseHtml(const Document& document, bool isWorksheet) {
    const Units units = document.robot().units;
    QStringList values;
    for (const Joint& joint : document.chain().joints())
        values << measureText(document.q()[values.size()], quantityOf(joint.type), units, document.chain().size());
    const Eigen::Matrix4d matrix = matrixOf(document.arm().toolPose(), units);
    return "<p>" +
           (isWorksheet ? QObject::tr("To check your table: at the joint values (%1), the tool's pose in the world is")
                        : QObject::tr("At the joint values (%1), the tool's pose in the world is"))
               .arg(values.join(", ")) +
           "</p>" + matrixHtml("<i>H</i>", [&](int row, int column) {
               return numberText(matrix(row, column), row == 3 ? 0 : 3);
           });
}

QImage armPicture(const Document& document, SceneView& view, bool isWorksheet) {
    const Chain& chain = document.chain();
    const JointValues q = isWorksheet ? detail::poseToSet(chain) : document.q();
    std::vector<Vector3> extent;
    addExtent(extent, chain, q, 0.07);
    const auto draw = [&](Figure& figure) {
        drawBareArm(figure, chain, q, document.robot().units);
        if (isWorksheet) {
            drawArmAsTask(figure.overlay, chain, q, document.robot().units, chain.base());
            return;
        }
        std::vector<LetteredFrame> frames;
        for (const Transform& frame : document.arm().frames())
            frames.push_back({frame, subscripted("", frames.size()), false, frames.empty() || q.size() <= 3});
        if (document.robot().tool != Mount()) frames.push_back({document.arm().toolPose(), "ₜ"});
        drawFrames(figure.overlay, frames);
    };
    Eigen::AlignedBox3d seen;
    for (const Vector3& point : extent) seen.extend(view.camera().orientation().transpose() * point);
    // An upright arm gets most of the page, where students have to draw on it.
    const double height =
        std::clamp(textWidth * seen.sizes().y() / seen.sizes().x(), 400.0, isWorksheet ? 800.0 : 520.0);
    return view.pictureOf(draw, extent, chain.size(), 3 * QSize(textWidth, qRound(height)));
}

/// From a panel of its own, so that it does not depend on what the window's is set to.
std::optional<std::pair<QImage, QString>> workspacePicture(const Document& document, QWidget* parent) {
    Document copy;
    WorkspacePanel panel(copy, {});
    panel.setAttribute(Qt::WA_DontShowOnScreen);
    panel.resize(450, 500);
    copy.open({document.robot()});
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

/// Each part stays on one page, where it can.
void printParts(QPdfWriter& pdf, const QStringList& parts, const QMap<QString, QImage>& images) {
    QPainter painter(&pdf);
    double top = 0;
    for (const QString& part : parts) {
        QTextDocument text;
        QFont font("DejaVu Serif");
        font.setPixelSize(13);
        text.setDefaultFont(font);
        text.setUseDesignMetrics(true);
        for (const QString& name : images.keys()) text.addResource(QTextDocument::ImageResource, name, images[name]);
        text.setHtml(part);
        text.setTextWidth(textWidth);
        if (top > 0 && top + text.size().height() > pdf.height()) {
            pdf.newPage();
            top = 0;
        }
        const double scale =
            std::min({1.0, pdf.height() / text.size().height(), (textWidth + 10) / text.size().width()});
        painter.setTransform(QTransform(scale, 0, 0, scale, (pdf.width() - textWidth) / 2.0, top));
        text.drawContents(&painter);
        top += scale * text.size().height() + 4;
    }
}

} // namespace

QByteArray handoutPdf(const Document& document, SceneView& view, bool isWorksheet) {
    const QImage arm = armPicture(document, view, isWorksheet);
    const auto workspace = workspacePicture(document, &view);
    if (!workspace) return {};
    const Robot& robot = document.robot();
    const bool isStandard = robot.convention == Convention::Standard;
    const auto heading = [](const QString& text) -> QString { return "<h3>" + text + "</h3>"; };
    const QString task =
        QObject::tr(
            "The arm is drawn with every revolute joint at zero, and its lengths in %1. Draw a frame for each joint, "
            "from frame 0 to the tool frame t. Then fill in the table and the matrices.")
            .arg(nameOf(robot.units.length).c_str()) +
        oddTwistsText(document.chain());
    QStringList parts{"<h1>" + document.file().title().toHtmlEscaped() + "</h1><p>" +
                      (isWorksheet ? task : escaped(robot.description).left(1500)) + "</p>"};
    if (!arm.isNull()) parts << QString("<img src=arm width=%1>").arg(textWidth - 10);
    parts << heading(isStandard ? QObject::tr("Standard DH table") : QObject::tr("Modified DH table")) +
                 "<p><i>A</i><sub>i</sub> = " +
                 QString(isStandard ? "Rz(θ) Tz(d) Tx(a) Rx(α)" : "Rx(α) Tx(a) Rz(θ) Tz(d)")
                     .replace("z(", "<sub>z</sub>(")
                     .replace("x(", "<sub>x</sub>(") +
                 "</p>" + dhTableHtml(document, isWorksheet);
    QStringList lines = factorLines(robot, isWorksheet);
    if (!lines.empty())
        lines.front().prepend(heading(QObject::tr("Matrices")) +
                              (isWorksheet
                                   ? QString()
                                   : "<p>" +
                                         QObject::tr("c₁ is cos %1, and s₁ is sin %1. H is the product of these.")
                                             .arg(angleLetter() + "₁") +
                                         "</p>"));
    parts << lines << poseHtml(document, isWorksheet)
          << heading(QObject::tr("Workspace")) + "<p>" + workspace->second +
                 QString("</p><p><img src=workspace height=%1></p>").arg(2 * textWidth / 5 - 4);

    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&bytes);
    pdf.setResolution(96);
    pdf.setTitle(document.file().title());
    pdf.setCreator("armscope");
    pdf.setPageSize(
        QPageSize(QLocale().measurementSystem() == QLocale::ImperialUSSystem ? QPageSize::Letter : QPageSize::A4));
    pdf.setPageMargins({15, 15, 15, 15}, QPageLayout::Millimeter);
    printParts(pdf, parts, {{"arm", arm}, {"workspace", workspace->first}});
    return bytes.data();
}

} // namespace armscope::ui
