#include "ui/help.h"

#include <QCoreApplication>
#include <QMenu>
#include <QMessageBox>

namespace armscope::ui {

void fillHelpMenu(QMenu& menu, QWidget* window) {
    menu.addAction(QObject::tr("&Mouse and keys"), QKeySequence::HelpContents, window, [window] {
        QMessageBox::about(
            window, QObject::tr("Mouse and keys"),
            QObject::tr(
                "<p><b>3D view.</b> Drag to orbit, drag with the right button or Shift to pan, and use the wheel to "
                "zoom. The arrow keys, + and − do the same. Click a joint to select it, and double-click to fit.</p>"
                "<p><b>Joints.</b> Drag a slider, or use the wheel, the arrow keys, Page Up and Page Down. ▶ sweeps a "
                "joint through its range.</p>"
                "<p><b>DH table.</b> Select a cell to see it in the arm. Type a number or an expression such as <tt>l1 "
                "+ 20</tt> or <tt>pi/2</tt>, or drag sideways, with Shift for fine steps. Escape takes the entry "
                "back.</p>"));
    });
    menu.addAction(QObject::tr("&About armscope"), window, [window] {
        QMessageBox::about(window, QObject::tr("About armscope"),
                           QObject::tr("<p><b>armscope %1</b> shows how robot arms work.</p><p>It uses Qt, Eigen, "
                                       "Highway, GiNaC, urdfdom and QCustomPlot, and "
                                       "is distributed under the GNU General Public License, version 3.</p>")
                               .arg(QCoreApplication::applicationVersion()));
    });
}

} // namespace armscope::ui
