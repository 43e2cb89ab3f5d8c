#pragma once

#include "ui/panels/table/field_model.h"

#include <QItemSelectionRange>

// Blocks of cells on the clipboard, as spreadsheets have them: tabs between cells, and a line for each row.

namespace armscope::ui {

using CellBlock = std::vector<QStringList>;

QString blockText(const FieldModel& model, const QItemSelectionRange& range);

/// None for text that is a whole document to open: a robot, a URDF, or a table with headings.
std::optional<CellBlock> blockIn(const QString& text);

/// From the range's top left, as one undo step, adding rows as needed. A single value fills the range. A block that
/// does not fit is refused whole.
void pasteBlock(FieldModel& model, const QItemSelectionRange& range, CellBlock block);

/// Values become 0, and limits are removed.
void clearBlock(FieldModel& model, const QItemSelectionRange& range);

} // namespace armscope::ui
