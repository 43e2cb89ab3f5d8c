#include "ui/teaching/picture_actions.h"

#include "core/frames/assign.h"
#include "core/frames/rewrite.h"
#include "core/model/compile.h"
#include "core/model/unit_change.h"
#include "ui/scene/scene_view.h"
#include "ui/scene/textbook_figure.h"
#include "ui/teaching/animation_file.h"
#include "ui/teaching/handout.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/theme.h"

#include <QClipboard>
#include <QDir>
#include <QGuiApplication>
#include <QMessageBox>
#include <QProgressDialog>
#include <QRegularExpression>
#include <QSpinBox>

namespace armscope::ui {
namespace {

QString sizeText(const QSize& size) { return QString("%1 × %2").arg(size.width()).arg(size.height()); }

QString frameFile(const QString& stem, std::size_t frame) {
    return stem + QString("-%1.png").arg(frame + 1, 4, 10, QChar('0'));
}

/// The exercise's arm as the window sets it: a row for each joint, from the frame 0 that is shown, in the units and the
/// convention of the student's table.
Robot taskOnPaper(const ArmState& exercise, const Robot& answer) {
    const Chain standard = assignFrames(mechanismOf(exercise.chain()), Convention::Standard).chain;
    return inConvention(withTableOf(inUnits(exercise.robot(), answer.units), standard), answer.convention);
}

} // namespace

PictureActions::PictureActions(Document& document, SceneView& view, SceneStage& stage, QWidget* window)
    : QObject(window), m_document(document), m_view(view), m_stage(stage), m_window(window) {}

void PictureActions::fillMenu(QMenu& menu) {
    menu.addAction(tr("Save a &picture…"), this, &PictureActions::savePicture)->setObjectName("savePicture");
    menu.addAction(tr("&Copy a picture…"), Qt::CTRL | Qt::SHIFT | Qt::Key_C, this, &PictureActions::copyPicture)
        ->setObjectName("copyPicture");
    menu.addAction(tr("Save a textbook &figure…"), this, &PictureActions::saveFigure)->setObjectName("saveFigure");
    menu.addAction(tr("Record an ani&mation…"), this, &PictureActions::record)->setObjectName("record");
    // Later, since a change to the light theme for the paper replaces this menu.
    const auto addPaper = [&](const QString& name, const QString& text, const QKeySequence& keys, bool isWorksheet) {
        QAction* action = menu.addAction(text, keys);
        action->setObjectName(name);
        connect(
            action, &QAction::triggered, this, [this, isWorksheet] { saveHandout(isWorksheet); }, Qt::QueuedConnection);
    };
    addPaper("handout", tr("&Handout as PDF…"), QKeySequence::Print, false);
    addPaper("worksheet", tr("&Worksheet as PDF…"), {}, true);
}

QComboBox* PictureActions::makeSizeChoice(const QSize& size) {
    auto* choice = new QComboBox;
    choice->setObjectName("pictureSize");
    choice->setEditable(true);
    for (const QSize usual : {QSize(960, 720), {1280, 720}, {1920, 1080}, {3840, 2160}, {1600, 1200}, {1080, 1080}})
        choice->addItem(sizeText(usual));
    choice->setCurrentText(sizeText(size));
    choice->setToolTip(tr("In pixels. Choose one, or type another such as 1000x800."));
    return choice;
}

bool PictureActions::takeSize(const QComboBox& choice, QSize& kept) {
    static const QRegularExpression form(R"(^\s*(\d+)\s*[x×X* ]\s*(\d+)\s*$)");
    const QRegularExpressionMatch match = form.match(choice.currentText());
    const QSize size(match.captured(1).toInt(), match.captured(2).toInt());
    if (size != size.expandedTo({100, 100}).boundedTo({4096, 4096})) {
        showFailure(m_window, tr("No picture was made."),
                    InputError("size", "expected a width and a height such as 1920x1080, each from 100 to 4096"));
        return false;
    }
    kept = size;
    return true;
}

bool PictureActions::askForSize(const QString& title) {
    QDialog dialog(m_window);
    QComboBox* size = makeSizeChoice(m_size);
    return askWithForm(dialog, title, {{tr("&Size in pixels"), size}}) && takeSize(*size, m_size);
}

QImage PictureActions::picture() {
    m_document.highlights().hover(std::nullopt);
    QImage image = m_view.picture(m_size);
    if (image.isNull()) m_document.messages().refuse(tr("There is no 3D view to make a picture of."));
    return image;
}

void PictureActions::savePicture() {
    if (!askForSize(tr("Save a picture of the 3D view"))) return;
    const QString path = askForFileToSave(m_window, tr("Save the picture"),
                                          fileNameFrom(m_document.file().title()) + ".png", pictureEndings());
    if (const QImage image = path.isEmpty() ? QImage() : picture(); !image.isNull())
        savePictureAndReport(m_document, path, image);
}

void PictureActions::copyPicture() {
    const QImage image = askForSize(tr("Copy a picture of the 3D view")) ? picture() : QImage();
    if (image.isNull()) return;
    QGuiApplication::clipboard()->setImage(image);
    m_document.messages().announce(tr("Copied, at %1 pixels.").arg(sizeText(m_size)));
}

void PictureActions::record() {
    if (m_document.q().empty()) {
        m_document.messages().refuse(tr("This robot has no joint to move."));
        return;
    }
    QDialog dialog(m_window);
    auto* motion = new QComboBox;
    motion->setObjectName("recordedMotion");
    std::vector<RecordedMotion> motions;
    const auto offer = [&](const QString& text, RecordedMotion::Kind kind, std::size_t index) {
        motion->addItem(text);
        motions.push_back({kind, index});
    };
    using enum RecordedMotion::Kind;
    const Robot& robot = m_document.robot();
    for (std::size_t joint = 0; joint < m_document.q().size(); ++joint)
        offer(tr("Sweep %1 through its range").arg(jointSymbol(m_document.chain(), joint)), Sweep, joint);
    for (std::size_t path = 0; !robot.parallel && path < robot.paths.size(); ++path)
        offer(tr("Path: %1").arg(QString::fromStdString(robot.paths[path].name).left(60)), Path, path);
    for (std::size_t row = 0; !robot.parallel && row < robot.rows.size(); ++row)
        offer(tr("The four moves of row %1").arg(row + 1), Row, row);
    if (!robot.parallel) offer(tr("The walk-through of frame assignment"), Walkthrough, 0);
    motion->setMaxVisibleItems(24);
    const QStringList endings{"gif", "mp4", "png"};
    QComboBox* format = makeChoice("recordedFormat", {tr("Animated GIF"), tr("MP4 video"), tr("Numbered PNG pictures")},
                                   {}, [](int) {});
    setItemOffered(*format, 1, AnimationFile::canMakeMp4(), tr("This needs the program ffmpeg."));
    auto* count = new QSpinBox;
    count->setRange(2, 9999);
    count->setValue(60);
    QComboBox* size = makeSizeChoice(m_animationSize);
    if (!askWithForm(dialog, tr("Record an animation"),
                     {{tr("&Motion"), motion},
                      {tr("F&ormat"), format},
                      {tr("&Frames"), count},
                      {tr("&Size in pixels"), size}}) ||
        !takeSize(*size, m_animationSize))
        return;
    const QString& ending = endings[format->currentIndex()];
    const QString path = askForFileToSave(
        m_window, ending == "png" ? tr("Name the pictures; a number is added to each") : tr("Save the animation"),
        fileNameFrom(m_document.file().title()) + '.' + ending, QStringList{ending} + endings);
    if (!path.isEmpty()) saveRecording(path, motions.at(std::size_t(motion->currentIndex())), count->value());
}

void PictureActions::saveRecording(const QString& path, RecordedMotion motion, int pictures) {
    const bool isNumbered = path.endsWith(".png", Qt::CaseInsensitive);
    const QString stem = path.chopped(isNumbered ? 4 : 0);
    const QFileInfo first(frameFile(stem, 0));
    const auto existing =
        isNumbered ? first.dir()
                         .entryList(QDir::Files)
                         .filter(QRegularExpression('^' + QRegularExpression::escape(QFileInfo(stem).fileName()) +
                                                    R"(-\d{4}\.png$)"))
                         .size()
                   : 0;
    if (existing > 0 &&
        QMessageBox::question(m_window, tr("Record an animation"),
                              tr("Files of this name exist (%1). Replace them?").arg(existing)) != QMessageBox::Yes)
        return;
    QProgressDialog progress(tr("Recording…"), tr("Stop"), 0, 1000, m_window);
    progress.setWindowModality(Qt::WindowModal);
    progress.setMinimumDuration(0);
    try {
        const std::unique_ptr<AnimationFile> file = isNumbered ? nullptr : AnimationFile::forName(path);
        std::size_t saved = 0;
        const auto take = [&](const QImage& picture, double seconds, double share) {
            progress.setValue(qRound(999 * share));
            if (file) file->add(picture, seconds);
            return !progress.wasCanceled() &&
                   (file || savePictureAndReport(m_document, frameFile(stem, saved++), picture));
        };
        if (!Recorder(m_document, m_view, m_stage, m_animationSize).record(motion, pictures, take)) return;
        if (file) saveAndReport(m_document, path, file->finish());
        else
            m_document.messages().announce(
                tr("Saved %1 pictures, from %2").arg(saved).arg(QDir::toNativeSeparators(first.filePath())));
    } catch (const InputError& error) {
        progress.close();
        showFailure(m_window, tr("No animation was saved."), error);
    }
}

void PictureActions::saveFigure() {
    QDialog dialog(m_window);
    QComboBox* colours = makeChoice("figureColours", {tr("Colour"), tr("Black and white")}, {}, [](int) {});
    colours->setCurrentIndex(m_view.frameChoice().style == ViewStyle::BlackFigure ? 1 : 0);
    QComboBox* side =
        makeChoice("figureSide", {tr("The side from which all is clearest"), tr("The side that the window shows")}, {},
                   [](int) {});
    side->setCurrentIndex(m_view.frameChoice().style == ViewStyle::Solid ? 0 : 1);
    const QStringList endings{"svg", "pdf", "png"};
    QComboBox* format = makeChoice("figureFormat", {"SVG", "PDF", "PNG"}, {}, [](int) {});
    if (!askWithForm(dialog, tr("Save a textbook figure"),
                     {{tr("&Colours"), colours}, {tr("&Seen from"), side}, {tr("&Format"), format}}))
        return;
    const QString& ending = endings[format->currentIndex()];
    const QString path =
        askForFileToSave(m_window, tr("Save the figure"), fileNameFrom(m_document.file().title()) + '.' + ending,
                         QStringList{ending} + endings);
    if (path.isEmpty()) return;
    const TextbookFigure figure{m_document.chain(),
                                m_document.q(),
                                m_document.robot().units,
                                side->currentIndex() == 0 ? clearestSideOf(m_document.arm())
                                                          : Vector3(m_view.camera().orientation().col(2)),
                                colours->currentIndex() == 0 ? ViewStyle::Figure : ViewStyle::BlackFigure,
                                false,
                                m_document.arm().parallel()};
    const theme::OnPaper light;
    try {
        saveAndReport(m_document, path,
                      figure.fileBytes(path, figure.sizeWithin({800, 800}) *
                                                 (path.endsWith(".png", Qt::CaseInsensitive) ? 3 : 1)));
    } catch (const InputError& error) {
        showFailure(m_window, tr("The figure could not be saved."), error);
    }
}

void PictureActions::saveHandout(bool isWorksheet) {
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
