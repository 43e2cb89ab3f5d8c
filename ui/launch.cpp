#include "ui/launch.h"

#include "ui/files/file_actions.h"
#include "ui/main_window.h"
#include "ui/scene/graphics_support.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QDeadlineTimer>
#include <QImageWriter>
#include <QSaveFile>
#include <QTimer>
#include <QWindow>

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

void saveScreenshot(MainWindow& window, const QString& path) {
    QTimer heartbeat;
    heartbeat.start(10);
    const QDeadlineTimer exposure(5000);
    while (window.isBusy() || (!window.windowHandle()->isExposed() && !exposure.hasExpired()))
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    // Layouts and plots follow their data by a few turns of the event loop.
    for (int turn = 0; turn < 4; ++turn) QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || !window.picture().save(&file, "PNG") || !file.commit()) {
        throw InputError(path.toStdString(), "the picture cannot be saved: " + file.errorString().toStdString());
    }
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
    theme::apply();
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
    if (!launch.screenshot.empty()) {
        saveScreenshot(window, QString::fromStdString(launch.screenshot));
        return;
    }
    QTimer::singleShot(0, &window.files(), &FileActions::startRecovery);
    QApplication::exec();
}

} // namespace armscope::ui
