#include "ui/launch.h"

#include "ui/files/file_actions.h"
#include "ui/files/saving.h"
#include "ui/lessons/bundled_lessons.h"
#include "ui/lessons/lesson_actions.h"
#include "ui/main_window.h"
#include "ui/scene/graphics_support.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QLibraryInfo>
#include <QSettings>
#include <QTimer>
#include <QTranslator>

#include <iostream>

namespace armscope::ui {
namespace {

/// Qt aborts when it cannot reach a display, and offers no way to ask first.
void explainMissingDisplay(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type == QtWarningMsg && !message.contains("XDG_RUNTIME_DIR"))
        std::cerr << "armscope: Qt: " << message.toStdString() << '\n';
    if (type != QtFatalMsg) return;
    std::cerr << "armscope: the window cannot be opened, because there is no display to show it on.\n"
                 "Start it from a desktop, with \"ssh -X\", or under xvfb-run. Commands such as \"armscope fk\" need "
                 "no display.\n";
    std::_Exit(2);
}

/// Qt's own texts, and ours where a translation has been installed.
void installTranslations() {
    const QString shared = QApplication::applicationDirPath() + "/../share/armscope/translations";
    for (const auto& [name, folder] :
         {std::pair(QString("armscope"), shared),
          std::pair(QString("qtbase"), QLibraryInfo::path(QLibraryInfo::TranslationsPath))}) {
        auto* translator = new QTranslator(qApp);
        // Qt's buttons alone in another language would look like a fault.
        if (!translator->load(QLocale(), name, "_", folder)) return;
        QApplication::installTranslator(translator);
    }
}

void showLesson(MainWindow& window, const Launch& launch) {
    Warnings warnings;
    const Lesson lesson = loadLesson(QString::fromStdString(launch.lesson), warnings);
    for (const std::string& warning : warnings)
        std::cerr << "armscope: warning: " << launch.lesson << ": " << warning << '\n';
    if (launch.scene > lesson.scenes.size())
        throw InputError("--scene", "the lesson has only " + std::to_string(lesson.scenes.size()));
    window.lessons().show(lesson, launch.scene - 1);
}

} // namespace

void runApplication(const Launch& launch, const char* programName, const char* version) {
    std::string name = programName;
    std::array<char*, 2> arguments{name.data(), nullptr};
    int argumentCount = 1;
    const QtMessageHandler usualHandler = qInstallMessageHandler(explainMissingDisplay);
    const QApplication application(argumentCount, arguments.data());
    qInstallMessageHandler(usualHandler);
    QApplication::setOrganizationName("armscope");
    QApplication::setApplicationName("armscope");
    QApplication::setApplicationVersion(version);
    QApplication::setDesktopFileName("armscope");
    QApplication::setWindowIcon(QIcon(":/armscope.png"));
    installTranslations();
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
    if (!launch.tab.empty()) window.showTab(QString::fromStdString(launch.tab));
    window.files().show(launch.robot);
    window.show();
    window.setPresenting(launch.presents);
    if (!launch.lesson.empty()) showLesson(window, launch);
    if (!launch.screenshot.empty()) {
        window.waitUntilDrawn();
        saveBytes(QString::fromStdString(launch.screenshot), pngOf(window.picture()));
        return;
    }
    QTimer::singleShot(0, &window, [&window] { window.files().startRecovery(window.lessons().deck()); });
    QApplication::exec();
}

} // namespace armscope::ui
