#pragma once

#include <QApplication>

#include <memory>

namespace armscope::ui {

/// Connects to the display. On Wayland it takes X instead where there is an X server, and Wayland cannot be reached or
/// has no OpenGL. Without any display, it explains and ends the process with status 2. Qt keeps the arguments.
std::unique_ptr<QApplication> startApplication(int& argc, char** argv);

/// Translations, and the fonts that the portable archive carries for systems that lack them.
void loadInstalledFiles();

} // namespace armscope::ui
