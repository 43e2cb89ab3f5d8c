#include "ui/window/help.h"

#include "ui/panels/pages.h"
#include "ui/window/manual_window.h"

#include <QCoreApplication>
#include <QMenu>
#include <QMessageBox>

namespace armscope::ui {

void fillHelpMenu(QMenu& menu, QWidget* window, const std::function<QString()>& openPage) {
    menu.addAction(QObject::tr("&Tour and manual"), QKeySequence::HelpContents, window,
                   [window] { showManual(window, "tour.md"); });
    menu.addAction(QObject::tr("Help on this &panel"), Qt::SHIFT | Qt::Key_F1, window,
                   [window, openPage] { showManual(window, pageNamed(openPage())->help); });
    menu.addAction(QObject::tr("&Mouse and keys"), window, [window] { showManual(window, "window.md"); });
    menu.addAction(QObject::tr("&About armscope"), window, [window] {
        QMessageBox::about(
            window, QObject::tr("About armscope"),
            QObject::tr(
                "<p><b>armscope %1</b> shows how robot arms work.</p><p>Copyright © 2026 the armscope authors. You may "
                "pass it on and change it under the GNU General Public License, version 3 or later. It comes with no "
                "warranty.</p><p>It uses Qt, "
                "QCustomPlot, Eigen, Highway, GiNaC, urdfdom, pugixml, libzip, yaml-cpp, Assimp, meshoptimizer, FCL, "
                "giflib, fast_float, nlohmann/json and "
                "CLI11. "
                "The "
                "manual's page “Licence” has their notices.</p>")
                .arg(QCoreApplication::applicationVersion()));
    });
}

} // namespace armscope::ui
