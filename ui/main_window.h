#pragma once

#include "ui/document/document.h"

#include <QMainWindow>

class QSplitter;

namespace armscope::ui {

class FileActions;
class NoticeBar;
class TablePanel;
class TopicTabs;
class ViewPanel;

/// Arranges the panels around one document, and holds the menus.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return m_document; }
    FileActions& files() { return *m_files; }

    /// Restores the size and layout of the last run, and remembers them on closing.
    void useSavedLayout();
    /// By its name on the command line, in any case. Throws InputError, which lists the names.
    void showTab(const QString& name);

    /// Whether any result is still on its way.
    bool isBusy() const;
    /// The whole window with the 3D view, which QWidget::grab leaves blank.
    QImage picture();

protected:
    void closeEvent(QCloseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addPanels();
    void addTopics();
    QSplitter* makeSplitter(const QString& name, Qt::Orientation orientation,
                            std::initializer_list<std::pair<QWidget*, int>> shares);
    void addMenus();
    void resetLayout();
    void applyTextSize();
    void showTitle();
    void showWarnings(const QStringList& warnings);
    void showStatus(const QString& message, const QColor& color);

    Document m_document;
    FileActions* m_files;
    NoticeBar* m_warnings;
    TopicTabs* m_tabs;
    ViewPanel* m_view = nullptr;
    TablePanel* m_table = nullptr;
    std::vector<std::pair<QSplitter*, QList<int>>> m_splitters;
    /// Pixels that the user has added to the text size.
    int m_textBoost = 0;
    bool m_remembersLayout = false;
};

} // namespace armscope::ui
