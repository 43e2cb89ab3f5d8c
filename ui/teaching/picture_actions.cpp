#include "ui/teaching/picture_actions.h"

#include "ui/scene/scene_view.h"
#include "ui/teaching/animation_file.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/saving.h"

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

} // namespace

PictureActions::PictureActions(Document& document, SceneView& view, SceneStage& stage, QWidget* window)
    : QObject(window), m_document(document), m_view(view), m_stage(stage), m_window(window) {}

void PictureActions::fillMenu(QMenu& menu) {
    menu.addAction(tr("Save a &picture…"), this, &PictureActions::savePicture)->setObjectName("savePicture");
    menu.addAction(tr("&Copy a picture…"), Qt::CTRL | Qt::SHIFT | Qt::Key_C, this, &PictureActions::copyPicture)
        ->setObjectName("copyPicture");
    menu.addAction(tr("Record an ani&mation…"), this, &PictureActions::record)->setObjectName("record");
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
    const QStringList existing =
        isNumbered ? first.dir()
                         .entryList(QDir::Files)
                         .filter(QRegularExpression('^' + QRegularExpression::escape(QFileInfo(stem).fileName()) +
                                                    R"(-\d{4}\.png$)"))
                   : QStringList();
    if (!existing.empty() &&
        QMessageBox::question(m_window, tr("Record an animation"),
                              tr("There are already %1 pictures with this name. Replace them?").arg(existing.size())) !=
            QMessageBox::Yes)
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
        // What is left of a longer recording would play as a part of this one.
        for (const QString& name : existing) {
            if (name.chopped(4).right(4).toUInt() > saved) first.dir().remove(name);
        }
        if (file) saveAndReport(m_document, path, file->finish());
        else
            m_document.messages().announce(
                tr("Saved %1 pictures, from %2").arg(saved).arg(QDir::toNativeSeparators(first.filePath())));
    } catch (const InputError& error) {
        progress.close();
        showFailure(m_window, tr("No animation was saved."), error);
    }
}

} // namespace armscope::ui
