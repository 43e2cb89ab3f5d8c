#include "ui/window/launch.h"

#include "core/io/file_name.h"
#include "ui/files/file_actions.h"
#include "ui/scene/graphics_support.h"
#include "ui/teaching/bundled_lessons.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/theme.h"
#include "ui/window/main_window.h"
#include "ui/window/platform.h"

#include <QApplication>
#include <QSettings>
#include <QTimer>

#include <iostream>

namespace armscope::ui {
namespace {

QString pathNamedBy(const std::string& argument) { return textOfPath(detail::pathNamed(argument)); }

void showLesson(MainWindow& window, const Launch& launch) {
    Warnings warnings;
    const Lesson lesson = loadLesson(pathNamedBy(launch.lesson), warnings);
    for (const std::string& warning : warnings)
        std::cerr << "armscope: warning: " << launch.lesson << ": " << warning << '\n';
    if (launch.scene > lesson.scenes.size())
        throw InputError("--scene", "the lesson has only " + std::to_string(lesson.scenes.size()));
    window.lessons().show(lesson, launch.scene - 1, FileOnDisk::at(pathNamedBy(launch.lesson)));
}

} // namespace

void runApplication(const Launch& launch, const char* programName, const char* version) {
    const QString screenshot = pathNamedBy(launch.screenshot);
    requireFittingName(screenshot, pictureEndings());
    std::string name = programName;
    std::array<char*, 2> arguments{name.data(), nullptr};
    int argumentCount = 1;
    const std::unique_ptr<QApplication> application = startApplication(argumentCount, arguments.data());
    QApplication::setOrganizationName("armscope");
    QApplication::setApplicationName("armscope");
    QApplication::setApplicationVersion(version);
    QApplication::setDesktopFileName("armscope");
    QApplication::setWindowIcon(QIcon(":/armscope.png"));
    loadInstalledFiles();
    const QString look = !launch.theme.empty() || !launch.screenshot.empty() ? QString::fromStdString(launch.theme)
                                                                             : QSettings().value("theme").toString();
    theme::apply(look == "dark" ? theme::Look::Dark : theme::Look::Light);
    if (const QString& problem = graphicsSupport().problem; !problem.isEmpty())
        std::cerr << "armscope: warning: there is no 3D view. " << problem.toStdString() << '\n';

    MainWindow window;
    // A screenshot looks the same for everyone, whatever layout they last had.
    if (launch.screenshot.empty()) window.useSavedLayout();
    if (launch.size) {
        window.setWindowState(Qt::WindowNoState);
        window.resize(launch.size->first, launch.size->second);
    }
    window.files().show(launch.robot);
    if (!launch.tab.empty()) window.showTab(QString::fromStdString(launch.tab));
    window.show();
    window.setPresenting(launch.presents);
    // A picture has the size that was asked for, and not the screen's.
    if (launch.presents && launch.size && !launch.screenshot.empty()) {
        window.showNormal();
        window.resize(launch.size->first, launch.size->second);
    }
    if (launch.task) window.files().openTask(*launch.task, pathNamedBy(launch.taskFile));
    if (!launch.lesson.empty()) showLesson(window, launch);
    if (!launch.screenshot.empty()) {
        window.waitUntilDrawn();
        saveBytes(screenshot, pictureBytes(window.picture(), screenshot));
        return;
    }
    QTimer::singleShot(0, &window, [&window] { window.files().startRecovery(window.lessons().deck()); });
    QApplication::exec();
}

} // namespace armscope::ui
