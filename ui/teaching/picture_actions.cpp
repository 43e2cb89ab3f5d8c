#include "ui/teaching/picture_actions.h"

#include "core/frames/assign.h"
#include "core/frames/rewrite.h"
#include "core/ik/path.h"
#include "core/model/compile.h"
#include "core/model/unit_change.h"
#include "ui/scene/scene_view.h"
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

PictureActions::PictureActions(Document& document, SceneView& view, QWidget* window)
    : QObject(window), m_document(document), m_view(view), m_window(window) {}

void PictureActions::fillMenu(QMenu& menu) {
    menu.addAction(tr("Save a &picture…"), this, &PictureActions::savePicture)->setObjectName("savePicture");
    menu.addAction(tr("&Copy a picture…"), Qt::CTRL | Qt::SHIFT | Qt::Key_C, this, &PictureActions::copyPicture)
        ->setObjectName("copyPicture");
    menu.addAction(tr("Record &frames…"), this, &PictureActions::record)->setObjectName("record");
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

QComboBox* PictureActions::makeSizeChoice() const {
    auto* choice = new QComboBox;
    choice->setObjectName("pictureSize");
    choice->setEditable(true);
    for (const QSize size : {QSize(1280, 720), {1920, 1080}, {3840, 2160}, {1600, 1200}, {1080, 1080}})
        choice->addItem(sizeText(size));
    choice->setCurrentText(sizeText(m_size));
    choice->setToolTip(tr("In pixels. Choose one, or type another such as 1000x800."));
    return choice;
}

bool PictureActions::takeSize(const QComboBox& choice) {
    static const QRegularExpression form(R"(^\s*(\d+)\s*[x×X* ]\s*(\d+)\s*$)");
    const QRegularExpressionMatch match = form.match(choice.currentText());
    const QSize size(match.captured(1).toInt(), match.captured(2).toInt());
    if (size != size.expandedTo({100, 100}).boundedTo({4096, 4096})) {
        showFailure(m_window, tr("No picture was made."),
                    InputError("size", "expected a width and a height such as 1920x1080, each from 100 to 4096"));
        return false;
    }
    m_size = size;
    return true;
}

bool PictureActions::askForSize(const QString& title) {
    QDialog dialog(m_window);
    QComboBox* size = makeSizeChoice();
    return askWithForm(dialog, title, {{tr("&Size in pixels"), size}}) && takeSize(*size);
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
    for (std::size_t joint = 0; joint < m_document.q().size(); ++joint)
        motion->addItem(tr("Sweep %1 through its range").arg(jointSymbol(m_document.chain(), joint)));
    for (const NamedPath& path : m_document.robot().paths)
        motion->addItem(tr("Path: %1").arg(QString::fromStdString(path.name).left(60)));
    auto* count = new QSpinBox;
    count->setRange(2, 9999);
    count->setValue(60);
    QComboBox* size = makeSizeChoice();
    if (!askWithForm(dialog, tr("Record numbered frames"),
                     {{tr("&Motion"), motion}, {tr("&Frames"), count}, {tr("&Size in pixels"), size}}) ||
        !takeSize(*size))
        return;
    const std::vector<JointValues> poses = posesToRecord(std::size_t(motion->currentIndex()), count->value());
    const QString path = poses.empty() ? QString()
                                       : askForFileToSave(m_window, tr("Name the frames; a number is added to each"),
                                                          "frame.png", {"png"});
    if (!path.isEmpty()) saveFrames(QFileInfo(path).dir().filePath(QFileInfo(path).completeBaseName()), poses);
}

/// The joints come first among the motions, and then the paths.
std::vector<JointValues> PictureActions::posesToRecord(std::size_t motion, int count) {
    const Chain& chain = m_document.chain();
    std::vector<JointValues> poses(std::size_t(count), m_document.q());
    if (motion < chain.joints().size()) {
        const Range range = chain.joints()[motion].range;
        for (int frame = 0; frame < count; ++frame)
            poses[frame][motion] = std::lerp(range.min, range.max, double(frame) / (count - 1));
        return poses;
    }
    const NamedPath& path = m_document.robot().paths.at(motion - chain.joints().size());
    const PlannedPath planned =
        planPath(chain, posesOnPath(m_document.robot(), chain, path), path.motion, path.seconds);
    if (planned.samples.size() < 2) {
        m_document.messages().refuse(tr("The arm cannot start along this path. The page Motion ▸ Paths says why."));
        return {};
    }
    for (int frame = 0; frame < count; ++frame)
        poses[frame] = inJointRanges(chain, planned.poseAt(planned.samples.back().time * frame / (count - 1)));
    return poses;
}

void PictureActions::saveFrames(const QString& stem, const std::vector<JointValues>& poses) {
    std::size_t existing = 0;
    for (std::size_t frame = 0; frame < poses.size(); ++frame)
        existing += QFile::exists(frameFile(stem, frame)) ? 1 : 0;
    if (existing > 0 &&
        QMessageBox::question(m_window, tr("Record numbered frames"),
                              tr("Files of this name exist (%1). Replace them?").arg(existing)) != QMessageBox::Yes)
        return;
    const Gesture gesture = m_document.newGesture();
    const detail::Viewpoint before = m_view.viewpoint();
    m_view.holdStill(poses);
    QProgressDialog progress(tr("Recording…"), tr("Stop"), 0, int(poses.size()), m_window);
    progress.setWindowModality(Qt::WindowModal);
    progress.setMinimumDuration(0);
    std::size_t saved = 0;
    bool isGoingWell = true;
    for (; saved < poses.size() && isGoingWell && !progress.wasCanceled(); ++saved) {
        progress.setValue(int(saved));
        m_document.moveJoints(poses[saved], gesture);
        const QImage image = picture();
        isGoingWell = !image.isNull() && savePictureAndReport(m_document, frameFile(stem, saved), image);
    }
    m_document.cancel(gesture);
    m_view.setViewpoint(before);
    if (isGoingWell)
        m_document.messages().announce(
            tr("Saved %1 frames, from %2").arg(saved).arg(QDir::toNativeSeparators(frameFile(stem, 0))));
}

void PictureActions::saveHandout(bool isWorksheet) {
    // During an exercise the open table is the student's answer, and the task is another arm.
    const std::optional<ArmState>& exercise = m_document.exercise();
    Document task;
    if (isWorksheet && exercise) task.open({taskOnPaper(*exercise, m_document.robot())});
    const Document& printed = isWorksheet && exercise ? task : m_document;
    if (printed.q().empty()) {
        m_document.messages().refuse(tr("This robot has no joints to print."));
        return;
    }
    const QString name = fileNameFrom(printed.file().title()) + (isWorksheet ? "-worksheet.pdf" : "-handout.pdf");
    const QString path =
        askForFileToSave(m_window, isWorksheet ? tr("Save a worksheet") : tr("Save a handout"), name, {"pdf"});
    if (path.isEmpty()) return;
    const theme::Look look = theme::look();
    theme::apply(theme::Look::Light);
    const QByteArray pdf = handoutPdf(printed, m_view, isWorksheet);
    theme::apply(look);
    if (!pdf.isEmpty()) saveAndReport(m_document, path, pdf);
}

} // namespace armscope::ui
