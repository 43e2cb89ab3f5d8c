#include "ui/window/drawing_commands.h"

#include "core/io/file_name.h"
#include "core/teaching/assignment.h"
#include "ui/panels/view_panel.h"
#include "ui/scene/textbook_figure.h"
#include "ui/teaching/animation_file.h"
#include "ui/teaching/handout.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/theme.h"
#include "ui/window/main_window.h"
#include "ui/window/platform.h"
#include "ui/window/stage.h"

#include <QApplication>

namespace armscope::ui {
namespace {

void withoutDisplay(const char* programName, const std::function<void()>& work) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    std::string name = programName;
    std::array<char*, 2> arguments{name.data(), nullptr};
    int count = 1;
    const std::unique_ptr<QApplication> application = startApplication(count, arguments.data());
    loadInstalledFiles();
    theme::apply();
    work();
}

/// In a window of its own, whose pages know how to play a row and the walk-through.
QByteArray animationBytes(const FigureRequest& request, const TextbookFigure& figure, const QString& path,
                          const QSize& size) {
    const std::unique_ptr<AnimationFile> file = AnimationFile::forName(path);
    MainWindow window;
    window.document().open(request.robot);
    if (!figure.parallel) window.showTab("jog");
    window.stage().choosePanel(Panel::Tab, false);
    window.show();
    QApplication::processEvents();
    SceneView& view = window.stage().view().scene();
    view.setFixedSize(size.scaled(720, 720, Qt::KeepAspectRatio));
    view.setFrameChoice({.showsSingularities = false, .style = figure.style});
    Camera camera;
    camera.lookFrom(figure.direction);
    view.setViewpoint({camera.angles().x(), camera.angles().y(), true});
    Recorder(window.document(), view, window.stage(), size)
        .record(request.motion.value(), 60, [&](const QImage& picture, double seconds, double /*share*/) {
            file->add(picture, seconds);
            return true;
        });
    return file->finish();
}

} // namespace

void saveFigure(const FigureRequest& request, const char* programName) {
    withoutDisplay(programName, [&] {
        const QString path = textOfPath(detail::pathNamed(request.file));
        requireFittingName(path,
                           request.motion ? QStringList{"gif", "mp4"} : QStringList{"svg", "pdf"} + pictureEndings());
        if (std::error_code missing; std::filesystem::equivalent(pathOf(path), request.robot.file, missing))
            throw InputError(request.file, "this is the robot's own file; choose another name");
        const ArmState arm(request.robot.robot);
        const TextbookFigure figure{arm.chain(),
                                    arm.q(),
                                    arm.robot().units,
                                    request.direction.value_or(clearestSideOf(arm)),
                                    request.isBlack ? ViewStyle::BlackFigure : ViewStyle::Figure,
                                    false,
                                    arm.parallel()};
        const QSize size = request.size     ? QSize(request.size->first, request.size->second)
                           : request.motion ? QSize(800, 600)
                                            : figure.sizeWithin({800, 800});
        saveBytes(path, request.motion ? animationBytes(request, figure, path, size) : figure.fileBytes(path, size));
    });
}

void saveHomework(const std::string& folder, std::span<const detail::KeyEntry> key, detail::TaskHelp help,
                  const char* programName) {
    withoutDisplay(programName, [&] {
        detail::saveAssignment(detail::pathNamed(folder), key, help,
                               [](const detail::HomeworkTask& task) { return taskSheetPdf(task).toStdString(); });
    });
}

} // namespace armscope::ui
