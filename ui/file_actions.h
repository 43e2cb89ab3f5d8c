#pragma once

#include "ui/document/document.h"

class QMenu;

namespace armscope::ui {

/// New, open, save and the recent files, with their dialogs. Nothing here drops unsaved edits without asking.
class FileActions : public QObject {
    Q_OBJECT

public:
    FileActions(Document& document, QWidget* window);

    void fillMenu(QMenu& menu);

    /// A file that cannot be read gets a message, and the open robot stays.
    void openFile(const QString& path);
    void openBundled(const BundledRobot& robot);
    /// As a robot without a file. Returns whether it did.
    bool replaceWith(const Robot& robot);
    /// Without asking.
    void show(const LoadedRobot& loaded);
    /// Offers to save unsaved edits. False if the user would rather keep working.
    bool mayDiscard();

signals:
    /// After every opening, with none if there were none.
    void warned(const QStringList& warnings);

private:
    void startNew();
    void chooseAndOpen();
    bool save();
    bool saveAs();
    bool saveTo(const QString& path);
    void editProperties();
    void finishTyping();
    void fillRecentMenu(QMenu& menu);
    QString startFolder() const;
    void showFailure(const QString& headline, const InputError& error);

    Document& m_document;
    QWidget* m_window;
};

} // namespace armscope::ui
