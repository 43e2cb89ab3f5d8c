#pragma once

#include "core/base/effort.h"
#include "ui/document/document.h"

#include <QImage>

namespace armscope::ui {

/// Makes a file's text, off the GUI thread. It must hold copies of all that it reads.
using ExportWork = std::function<std::string(const Effort&)>;
/// Does the work in the background, and saves its text.
using ExportStarter = std::function<void(const QString& path, const ExportWork& work)>;

/// Asks where to save a file with one of these endings, of which the first is the usual one. A name that promises
/// another format is asked for again. Empty if the user cancels.
QString askForFileToSave(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& endings);

/// Throws InputError if the name's ending promises a format that is none of these.
void requireFittingName(const QString& path, const QStringList& endings);

/// Saves, and tells the outcome through the document. The file that the robot was imported from is refused.
bool saveAndReport(Document& document, const QString& path, const QByteArray& bytes);

QStringList pictureEndings();
/// In the format that the name's ending stands for, and else as PNG. Throws InputError.
QByteArray pictureBytes(const QImage& image, const QString& path);
/// As saveAndReport.
bool savePictureAndReport(Document& document, const QString& path, const QImage& image);

/// Lower-case words joined by hyphens.
QString fileNameFrom(const QString& title);

/// In a message box.
void showFailure(QWidget* parent, const QString& headline, const InputError& error);
/// The same, for a failed save. Returns whether the user wants to try another name.
bool offerAnotherName(QWidget* parent, const QString& headline, const InputError& error);

/// Asks whether to save edits to what has this title. False if the user would rather keep working, or `save` fails.
bool offerToSave(QWidget* parent, const QString& title, const std::function<bool()>& save);

/// What Ctrl+S does: `saveTo` the file, or `saveAs` if there is none. If something else has changed the file, the user
/// chooses between them. False if nothing was saved.
bool saveBack(QWidget* parent, const FileOnDisk& file, const std::function<bool(const QString&)>& saveTo,
              const std::function<bool()>& saveAs);

} // namespace armscope::ui
