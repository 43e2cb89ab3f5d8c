#pragma once

#include "ui/window/main_window.h"

#include <QApplication>
#include <QMessageBox>
#include <QTableView>
#include <QTemporaryDir>

namespace armscope::test {

/// Keeps its settings in a temporary folder, away from the user's.
class TestApplication : public QApplication {
public:
    TestApplication(int& argc, char** argv);

private:
    QTemporaryDir m_settings;
};

/// The real window on screen, worked through mouse and key events.
class WindowDriver {
public:
    explicit WindowDriver(const std::string& robot = "puma560");
    /// Forgets the preferences that the test chose.
    ~WindowDriver();

    ui::MainWindow& window() { return m_window; }
    ui::Document& document() { return m_window.document(); }

    template <class Object>
    Object& find(const QString& name) {
        auto* found = m_window.findChild<Object*>(name);
        if (!found) qFatal("the window has no %s", qPrintable(name));
        return *found;
    }

    void startRecovery();
    /// Until every background result is on screen.
    void settle();
    QImage scenePicture();

    void click(const QString& name);
    /// Picks the item with this text in a list.
    void choose(const QString& list, const QString& text);
    /// Picks the item with this text in a menu button's menu.
    void chooseInMenu(const QString& button, const QString& text);
    /// To the widget that has the focus.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    /// With \t for Tab and \n for Return.
    void type(const QString& text);
    /// With as many presses of Page Down as that takes.
    void goToNextScene();
    void undo() { press(Qt::Key_Z, Qt::ControlModifier); }
    void redo() { press(Qt::Key_Y, Qt::ControlModifier); }
    static void drag(QWidget& widget, const QPoint& from, const QPoint& to);
    /// From where the first point of the world is seen, by way of the others.
    void dragInScene(std::initializer_list<Vector3> points);
    void clickPlot(const QString& name, const QPointF& place);

    QModelIndex cell(int row, int column, const QString& table = "dhTable");
    void clickCell(int row, int column, const QString& table = "dhTable");
    void enterInCell(int row, int column, const QString& text, const QString& table = "dhTable");
    void enterInField(const QString& name, const QString& text);

    /// Runs the action, presses this button in the message box that it opens, and returns the box's text.
    QString answering(QMessageBox::StandardButton button, const std::function<void()>& action);

    /// Runs the action, and then `work` on the dialog that it opens, which is cancelled if it is left open.
    static void inDialog(const std::function<void()>& action, const std::function<void(QDialog&)>& work);

    /// Runs the action, and gives each text in turn to the input dialogs that it opens. Returns the last one's label.
    static QString typingInDialogs(QStringList texts, const std::function<void()>& action);

    /// Runs the action, and gives this path to the file dialog that it opens.
    static void choosingFile(const QString& path, const std::function<void()>& action);

private:
    ui::MainWindow m_window;
};

/// How many pixels are close to the colour.
int countPixels(const QImage& image, const QColor& color, int tolerance = 30);

} // namespace armscope::test
