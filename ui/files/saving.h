#pragma once

#include "ui/document/document.h"

#include <QImage>

namespace armscope::ui {

/// Replaces the file in one step, or leaves it whole and throws InputError with its name.
void saveBytes(const QString& path, const QByteArray& bytes);

/// The same, with the outcome told through the document. The file that the robot was imported from is refused.
bool saveAndReport(Document& document, const QString& path, const QByteArray& bytes);

QByteArray pngOf(const QImage& image);

/// Lower-case words joined by hyphens.
QString fileNameFrom(const QString& title);

/// In a message box.
void showFailure(QWidget* parent, const QString& headline, const InputError& error);

/// Asks whether to save edits to what has this title. False if the user would rather keep working, or `save` fails.
bool offerToSave(QWidget* parent, const QString& title, const std::function<bool()>& save);

} // namespace armscope::ui
