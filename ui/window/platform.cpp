#include "ui/window/platform.h"

#include "ui/scene/graphics_support.h"

#include <QDir>
#include <QFontDatabase>
#include <QLibraryInfo>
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

std::unique_ptr<QApplication> connectToDisplay(int& argc, char** argv) {
    const QtMessageHandler usualHandler = qInstallMessageHandler(explainMissingDisplay);
    auto application = std::make_unique<QApplication>(argc, argv);
    qInstallMessageHandler(usualHandler);
    return application;
}

QString installedFolder(const QString& name) {
    return QApplication::applicationDirPath() + "/../share/armscope/" + name;
}

/// Qt's own texts, and ours where a translation has been installed.
void installTranslations() {
    for (const auto& [name, folder] :
         {std::pair(QString("armscope"), installedFolder("translations")),
          std::pair(QString("qtbase"), QLibraryInfo::path(QLibraryInfo::TranslationsPath))}) {
        auto* translator = new QTranslator(qApp);
        // Qt's buttons alone in another language would look like a fault.
        if (!translator->load(QLocale(), name, "_", folder)) return;
        QApplication::installTranslator(translator);
    }
}

void installFonts() {
    const QFileInfoList fonts = QDir(installedFolder("fonts")).entryInfoList({"*.ttf"});
    if (fonts.empty() || (QFontDatabase::hasFamily("DejaVu Sans") && QFontDatabase::hasFamily("DejaVu Serif"))) return;
    const bool hasNoFonts = QFontDatabase::families().size() <= 3; // Qt lists three generic names in any case.
    for (const QFileInfo& font : fonts) QFontDatabase::addApplicationFont(font.filePath());
    if (hasNoFonts) QApplication::setFont(QFont("DejaVu Sans"));
}

} // namespace

std::unique_ptr<QApplication> startApplication(int& argc, char** argv) {
    // Desktops set this for every program, so it is no reason to do without X.
    const QByteArray wanted = qgetenv("QT_QPA_PLATFORM");
    const bool wantsWayland =
        wanted.isEmpty() ? qEnvironmentVariableIsSet("WAYLAND_DISPLAY") : wanted.startsWith("wayland");
    const bool mayUseX = wantsWayland && !qEnvironmentVariableIsEmpty("DISPLAY");
    if (mayUseX) qputenv("QT_QPA_PLATFORM", (wanted.isEmpty() ? "wayland" : wanted) + ";xcb");
    std::unique_ptr<QApplication> application = connectToDisplay(argc, argv);
    if (!mayUseX || !QApplication::platformName().startsWith("wayland") || probeGraphics().problem.isEmpty())
        return application;
    application.reset();
    qputenv("QT_QPA_PLATFORM", "xcb;wayland");
    return connectToDisplay(argc, argv);
}

void loadInstalledFiles() {
    installTranslations();
    installFonts();
}

} // namespace armscope::ui
