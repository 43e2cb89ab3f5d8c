#pragma once

#include "ui/document/document.h"
#include "ui/widgets/theme.h"

#include <QMainWindow>

namespace armscope::ui {

class FileActions;
class HomeworkActions;
class LessonActions;
class MainMenus;
class NoticeBar;
class PictureActions;
class Stage;

/// One document with its panels, menus and lesson.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return m_document; }
    FileActions& files() { return *m_files; }
    LessonActions& lessons() { return *m_lessons; }
    PictureActions& pictures() { return *m_pictures; }
    HomeworkActions& homework() { return *m_homework; }
    Stage& stage() { return *m_stage; }

    bool isPresenting() const { return m_isPresenting; }
    void setPresenting(bool isPresenting);
    void boostText(int pixels);
    void resetLayout();

    /// Restores the size and layout of the last run, and remembers them on closing. A new user gets a hint.
    void useSavedLayout();
    /// By its name on the command line, in any case. Throws InputError, which lists the names.
    void showTab(const QString& name);

    /// Whether any result is still on its way.
    bool isBusy() const;
    /// Runs the event loop, without the user's input, until every result is on screen.
    void waitUntilDrawn();
    /// The whole window with the 3D view, which QWidget::grab leaves blank. Throws InputError.
    QImage picture();

protected:
    void closeEvent(QCloseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void placePanels();
    void applyTextSize();
    void showHint();
    void showTitle();
    void showWarnings(const QStringList& warnings);
    void showStatus(const QString& message, bool isRefusal);
    void colourStatus();

    Document m_document;
    FileActions* m_files;
    Stage* m_stage;
    LessonActions* m_lessons;
    PictureActions* m_pictures;
    HomeworkActions* m_homework;
    NoticeBar* m_warnings;
    NoticeBar* m_hint;
    MainMenus* m_menus = nullptr;
    bool m_isStatusRefusal = false;
    QByteArray m_usualGeometry;
    bool m_isPresenting = false;
    /// Pixels that the user has added to the text size.
    int m_textBoost = 0;
    bool m_remembersLayout = false;
    bool m_wantsHint = false;
};

} // namespace armscope::ui
