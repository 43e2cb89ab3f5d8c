#include "tests/window_support/window_driver.h"

#include "tests/support/checks.h"

#include "ui/files/file_actions.h"
#include "ui/scene/scene_view.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QFileDialog>
#include <QInputDialog>
#include <QLineEdit>
#include <QMenu>
#include <QSettings>
#include <QTest>
#include <QTimer>

namespace armscope::test {

TestApplication::TestApplication(int& argc, char** argv) : QApplication(argc, argv) {
    setOrganizationName("armscope-tests");
    setAttribute(Qt::AA_DontUseNativeDialogs);
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, m_settings.path());
    ui::theme::apply();
}

WindowDriver::WindowDriver(const std::string& robot) {
    m_window.files().show(loadRobot(robot));
    m_window.show();
    m_window.activateWindow();
    if (!QTest::qWaitForWindowActive(&m_window)) qFatal("the window did not become active");
    QTest::qWait(20);
}

WindowDriver::~WindowDriver() {
    for (const char* key : {"notation", "decimals"}) QSettings().remove(key);
    ui::preferences().reload();
}

void WindowDriver::startRecovery() { m_window.files().startRecovery(m_window.lessons().deck()); }

void WindowDriver::settle() {
    if (!QTest::qWaitFor([&] { return !m_window.isBusy(); }, 120000 * slowdown)) qFatal("the window stayed busy");
    QTest::qWait(20);
}

QImage WindowDriver::scenePicture() { return find<ui::SceneView>("scene").capture(); }

void WindowDriver::click(const QString& name) { QTest::mouseClick(&find<QWidget>(name), Qt::LeftButton); }

void WindowDriver::choose(const QString& list, const QString& text) {
    auto& box = find<QComboBox>(list);
    if (box.findText(text) < 0) qFatal("%s has no item %s", qPrintable(list), qPrintable(text));
    box.setCurrentIndex(box.findText(text));
    emit box.activated(box.currentIndex());
}

void WindowDriver::chooseInMenu(const QString& button, const QString& text) {
    // Qt 6.8's menus ignore a click until the mouse has moved from a known place.
    QTest::mouseMove(m_window.windowHandle(), find<QWidget>(button).mapTo(&m_window, QPoint(1, 1)));
    click(button);
    auto* menu = find<QWidget>(button).findChild<QMenu*>({}, Qt::FindDirectChildrenOnly);
    for (QAction* action : menu->actions()) {
        if (action->text() != text) continue;
        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
        return;
    }
    qFatal("%s has no item %s", qPrintable(button), qPrintable(text));
}

void WindowDriver::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    // Without a window manager, nobody hands the keys back after a dialog.
    if (!m_window.isActiveWindow()) m_window.activateWindow();
    if (!QTest::qWaitForWindowActive(&m_window)) qFatal("the window did not become active");
    QTest::keyClick(m_window.windowHandle(), key, modifiers);
    QApplication::processEvents();
}

void WindowDriver::goToNextScene() {
    const ui::ScenePlayer& player = m_window.lessons().player();
    while (player.hasMore() || player.isPlaying()) press(Qt::Key_PageDown);
    press(Qt::Key_PageDown);
}

void WindowDriver::type(const QString& text) {
    for (const QChar character : text) {
        QWidget* focused = m_window.focusWidget();
        if (character == '\t' || character == '\n')
            QTest::keyClick(focused, character == '\t' ? Qt::Key_Tab : Qt::Key_Return);
        else if (character.unicode() < 0x80) QTest::keyClick(focused, character.toLatin1());
        else QTest::sendKeyEvent(QTest::Click, focused, Qt::Key_unknown, QString(character), {});
    }
}

void WindowDriver::drag(QWidget& widget, const QPoint& from, const QPoint& to) {
    QWindow* window = widget.window()->windowHandle();
    const auto at = [&](const QPoint& point) { return widget.mapTo(widget.window(), point); };
    QTest::mousePress(window, Qt::LeftButton, {}, at(from));
    for (int step = 1; step <= 5; ++step) QTest::mouseMove(window, at(from + (to - from) * step / 5));
    QTest::mouseRelease(window, Qt::LeftButton, {}, at(to));
}

void WindowDriver::dragInScene(std::initializer_list<Vector3> points) {
    auto& scene = find<ui::SceneView>("scene");
    std::vector<QPointF> pixels;
    for (const Vector3& point : points)
        pixels.emplace_back(scene.camera().project(point).x(), scene.camera().project(point).y());
    QTest::mousePress(scene.surface(), Qt::LeftButton, {}, pixels.front().toPoint());
    for (std::size_t leg = 1; leg < pixels.size(); ++leg) {
        for (int step = 1; step <= 12; ++step)
            QTest::mouseMove(scene.surface(),
                             (pixels[leg - 1] + step / 12.0 * (pixels[leg] - pixels[leg - 1])).toPoint());
    }
    QTest::mouseRelease(scene.surface(), Qt::LeftButton, {}, pixels.back().toPoint());
}

void WindowDriver::clickPlot(const QString& name, const QPointF& place) {
    auto& plot = find<ui::Plot>(name);
    QTest::mouseClick(m_window.windowHandle(), Qt::LeftButton, {}, plot.mapTo(&m_window, plot.pixelOf(place)));
}

QModelIndex WindowDriver::cell(int row, int column, const QString& table) {
    return find<QTableView>(table).model()->index(row, column);
}

void WindowDriver::clickCell(int row, int column, const QString& table) {
    QApplication::processEvents();
    auto& view = find<QTableView>(table);
    const QPoint centre = view.visualRect(cell(row, column, table)).center();
    QTest::mouseClick(m_window.windowHandle(), Qt::LeftButton, {}, view.viewport()->mapTo(&m_window, centre));
}

void WindowDriver::enterInCell(int row, int column, const QString& text, const QString& table) {
    clickCell(row, column, table);
    type(text);
    press(Qt::Key_Return);
}

void WindowDriver::enterInField(const QString& name, const QString& text) {
    auto& field = find<QLineEdit>(name);
    field.setFocus();
    field.selectAll();
    type(text);
    press(Qt::Key_Return);
}

QString WindowDriver::answering(QMessageBox::StandardButton button, const std::function<void()>& action) {
    QString text = "no message";
    QTimer watcher;
    QObject::connect(&watcher, &QTimer::timeout, [&] {
        if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) {
            text = box->text();
            box->button(button)->click();
        }
    });
    watcher.start(5);
    action();
    QTest::qWait(20);
    // Without a window manager, nothing else gives the focus back.
    m_window.activateWindow();
    if (m_window.isVisible() && !QTest::qWaitForWindowActive(&m_window))
        qFatal("the window did not become active again");
    return text;
}

void WindowDriver::inDialog(const std::function<void()>& action, const std::function<void(QDialog&)>& work) {
    QTimer watch;
    QObject::connect(&watch, &QTimer::timeout, [&] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (!dialog) return;
        watch.stop();
        work(*dialog);
        if (dialog->isVisible()) dialog->reject();
    });
    watch.start(5);
    action();
}

QString WindowDriver::typingInDialogs(QStringList texts, const std::function<void()>& action) {
    QString label;
    QTimer watch;
    QObject::connect(&watch, &QTimer::timeout, [&] {
        auto* dialog = qobject_cast<QInputDialog*>(QApplication::activeModalWidget());
        if (!dialog) return;
        label = dialog->labelText();
        dialog->setTextValue(texts.value(0));
        dialog->done(texts.empty() ? QDialog::Rejected : QDialog::Accepted);
        texts = texts.mid(1);
    });
    watch.start(5);
    action();
    return label;
}

void WindowDriver::choosingFile(const QString& path, const std::function<void()>& action) {
    QTimer watcher;
    QObject::connect(&watcher, &QTimer::timeout, [&] {
        if (auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
            // Typing would clear it, and a selected file counts before the name.
            dialog->findChild<QAbstractItemView*>("listView")->clearSelection();
            dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
            static_cast<QDialog*>(dialog)->accept();
        }
    });
    watcher.start(5);
    action();
}

int countPixels(const QImage& image, const QColor& color, int tolerance) {
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            const QRgb pixel = image.pixel(x, y);
            count += int(std::max({std::abs(qRed(pixel) - color.red()), std::abs(qGreen(pixel) - color.green()),
                                   std::abs(qBlue(pixel) - color.blue())}) <= tolerance);
        }
    }
    return count;
}

} // namespace armscope::test
