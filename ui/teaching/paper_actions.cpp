#include "ui/teaching/paper_actions.h"

#include "core/frames/exercise.h"
#include "core/frames/rewrite.h"
#include "core/model/unit_change.h"
#include "ui/scene/scene_view.h"
#include "ui/scene/textbook_figure.h"
#include "ui/teaching/handout.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/theme.h"

#include <QDialog>
#include <QLabel>
#include <QMenu>

namespace armscope::ui {
namespace {

/// The exercise's arm as the window sets it: a row for each joint, from the frame 0 that is shown, in the units and the
/// convention of the student's table.
Robot taskOnPaper(const ArmState& exercise, const Robot& answer) {
    const Chain standard = detail::givenTableOf(exercise.chain());
    return inConvention(withTableOf(inUnits(exercise.robot(), answer.units), standard), answer.convention);
}

constexpr QSize fileSize(800, 800);
constexpr QSize previewSize(440, 400);

QPixmap previewOf(const TextbookFigure& figure, double pixelRatio) {
    const theme::OnPaper light;
    QPixmap picture = QPixmap::fromImage(
        figure.picture(figure.sizeWithin(fileSize).scaled(previewSize * pixelRatio, Qt::KeepAspectRatio)));
    picture.setDevicePixelRatio(pixelRatio);
    return picture;
}

} // namespace

PaperActions::PaperActions(Document& document, SceneView& view, QWidget* window)
    : QObject(window), m_document(document), m_view(view), m_window(window) {}

void PaperActions::fillMenu(QMenu& menu) {
    menu.addAction(tr("Save a textbook &figure…"), this, &PaperActions::saveFigure)->setObjectName("saveFigure");
    menu.addAction(tr("&Handout as PDF…"), QKeySequence::Print, this, [this] { saveHandout(false); })
        ->setObjectName("handout");
    menu.addAction(tr("&Worksheet as PDF…"), this, [this] { saveHandout(true); })->setObjectName("worksheet");
}

void PaperActions::saveFigure() {
    QDialog dialog(m_window);
    QComboBox* colours = makeChoice("figureColours", {tr("Colour"), tr("Black and white")}, {}, [](int) {});
    colours->setCurrentIndex(m_view.frameChoice().style == ViewStyle::BlackFigure ? 1 : 0);
    QComboBox* side =
        makeChoice("figureSide", {tr("The side from which all is clearest"), tr("The side that the window shows")}, {},
                   [](int) {});
    side->setCurrentIndex(m_view.frameChoice().style == ViewStyle::Solid ? 0 : 1);
    const QStringList endings{"svg", "pdf", "png"};
    QComboBox* format = makeChoice("figureFormat", {"SVG", "PDF", "PNG"}, {}, [](int) {});
    const auto chosenFigure = [&] {
        return TextbookFigure{m_document.chain(),
                              m_document.q(),
                              m_document.robot().units,
                              side->currentIndex() == 0 ? clearestSideOf(m_document.arm())
                                                        : Vector3(m_view.camera().orientation().col(2)),
                              colours->currentIndex() == 0 ? ViewStyle::Figure : ViewStyle::BlackFigure,
                              false,
                              m_document.arm().parallel()};
    };
    auto* preview = new QLabel;
    preview->setObjectName("figurePreview");
    preview->setMinimumSize(previewSize);
    preview->setAlignment(Qt::AlignCenter);
    const auto showPreview = [&] { preview->setPixmap(previewOf(chosenFigure(), m_window->devicePixelRatio())); };
    for (const QComboBox* choice : {colours, side})
        connect(choice, &QComboBox::currentIndexChanged, preview, showPreview);
    showPreview();
    if (!askWithForm(dialog, tr("Save a textbook figure"),
                     {{{}, preview}, {tr("&Colours"), colours}, {tr("&Seen from"), side}, {tr("&Format"), format}}))
        return;
    const QString& ending = endings[format->currentIndex()];
    const QString path =
        askForFileToSave(m_window, tr("Save the figure"), fileNameFrom(m_document.file().title()) + '.' + ending,
                         QStringList{ending} + endings);
    if (path.isEmpty()) return;
    const TextbookFigure figure = chosenFigure();
    const theme::OnPaper light;
    try {
        saveAndReport(
            m_document, path,
            figure.fileBytes(path, figure.sizeWithin(fileSize) * (path.endsWith(".png", Qt::CaseInsensitive) ? 3 : 1)));
    } catch (const InputError& error) {
        showFailure(m_window, tr("The figure could not be saved."), error);
    }
}

void PaperActions::saveHandout(bool isWorksheet) {
    if (!m_document.requireSerial()) return;
    // During an exercise the open table is the student's answer, and the task is another arm.
    const std::optional<ArmState>& exercise = m_document.exercise();
    const bool isTask = isWorksheet && exercise;
    const ArmState printed = isTask ? ArmState(taskOnPaper(*exercise, m_document.robot())) : m_document.arm();
    if (printed.q().empty()) {
        m_document.messages().refuse(tr("This robot has no joints to print."));
        return;
    }
    // A generated arm's name holds its number, which leads to the answer.
    const bool hidesName = isTask && (printed.robot().name.empty() ||
                                      m_document.settings().all().exercise.source < detail::ExerciseSource::OpenArm);
    const QString title = hidesName ? tr("Frame assignment")
                          : isTask  ? QString::fromStdString(printed.robot().name)
                                    : m_document.file().title();
    const QString path =
        askForFileToSave(m_window, isWorksheet ? tr("Save a worksheet") : tr("Save a handout"),
                         fileNameFrom(title) + (isWorksheet ? "-worksheet.pdf" : "-handout.pdf"), {"pdf"});
    if (path.isEmpty()) return;
    const theme::OnPaper light;
    const Vector3 direction = m_view.camera().orientation().col(2);
    const QByteArray pdf =
        isWorksheet ? worksheetPdf(printed, title, direction) : handoutPdf(printed, title, direction, m_window);
    if (!pdf.isEmpty()) saveAndReport(m_document, path, pdf);
}

} // namespace armscope::ui
