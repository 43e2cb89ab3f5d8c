#pragma once

#include "ui/scene/textbook_figure.h"

#include <QImage>
#include <QString>

#include <variant>

// Pages of text, figures and pictures, as PDF.

namespace armscope::ui {

/// In pixels at 96 an inch. It fits both A4 and Letter.
inline constexpr int textWidth = 640;

/// HTML, a vector figure with its greatest height, or a picture. Each stays on one page.
using PaperPart = std::variant<QString, std::pair<TextbookFigure, int>, QImage>;

QByteArray pdfOf(const QString& title, const std::vector<PaperPart>& parts);

} // namespace armscope::ui
