#include "ui/panels/table/cell_block.h"

#include "core/base/text_tools.h"
#include "core/io/load.h"
#include "core/io/table/document.h"
#include "core/model/limits.h"

namespace armscope::ui {
namespace {

void inOneUndoStep(Document& document, const QString& name, const std::function<void()>& edits) {
    document.undoStack().beginMacro(name);
    edits();
    document.undoStack().endMacro();
}

bool startsWithRowNumbers(const CellBlock& block) {
    const int first = block.front().front().toInt();
    return first > 0 && std::ranges::all_of(block, [&](const QStringList& line) {
               return line.size() > 4 && line.front() == QString::number(first + (&line - block.data()));
           });
}

} // namespace

QString blockText(const FieldModel& model, const QItemSelectionRange& range) {
    QStringList lines;
    for (int row = range.top(); row <= range.bottom() && !model.isBlankRow(row); ++row) {
        QStringList cells;
        for (int column = range.left(); column <= range.right(); ++column)
            cells << model.copyText(model.index(row, column));
        lines << cells.join('\t');
    }
    return lines.join('\n');
}

std::optional<CellBlock> blockIn(const QString& text) {
    const std::string bytes = text.toStdString();
    if (text.trimmed().isEmpty() || bytes.size() > limits::fileBytes || sourceKindOf(bytes) != SourceKind::Table)
        return std::nullopt;
    CellBlock block;
    try {
        const detail::TableDocument document = detail::tableDocumentOf(bytes);
        const detail::TableLayout& layout = document.tables.front();
        const auto filled = std::ranges::count_if(
            document.source, [](const detail::SourceLine& line) { return !detail::trimmed(line.text).empty(); });
        // Headings, a title or a script need the importer's preview.
        const bool isBareMatrix = text.trimmed().startsWith('[') && text.trimmed().endsWith(']');
        if (layout.doubt.empty() || (layout.isFromScript && !isBareMatrix) ||
            (!text.contains('\t') && filled > std::ssize(layout.rows)))
            return std::nullopt;
        for (const detail::GridLine& line : layout.rows) {
            block.emplace_back();
            for (const std::string& cell : line.cells) block.back() << QString::fromStdString(cell);
        }
    } catch (const InputError&) {
        // It is narrower than a table.
    }
    // "250 + q2 - 1" is one cell, not five.
    const bool isSum = text.contains(" + ") || text.contains(" - ") || text.contains(" − ") || text.contains(" = ");
    if (!block.empty() && !text.contains('\t') && (block.size() > 1 || !isSum || text.contains(", "))) return block;
    block.clear();
    for (const QString& line : QString(text).remove('\r').split('\n')) block.push_back(line.split('\t'));
    while (block.back() == QStringList{""}) block.pop_back();
    return block;
}

void pasteBlock(FieldModel& model, const QItemSelectionRange& range, CellBlock block) {
    const int top = range.top();
    int left = range.left();
    const int firstMain = model.mainColumns().first;
    const int lastMain = model.mainColumns().second;
    const bool fillsRange = block.size() == 1 && block.front().size() == 1;
    if (fillsRange) block.assign(std::size_t(range.height()), QStringList(range.width(), block[0][0]));
    if (!fillsRange && (left == 0 || left == firstMain) && startsWithRowNumbers(block) &&
        block.front().size() < model.columnCount()) {
        for (QStringList& line : block) line.removeFirst();
        left = firstMain;
    }
    const qsizetype width = std::ranges::max(block, {}, &QStringList::size).size();
    if (left == 0 && width == lastMain - firstMain + 1) left = firstMain;
    if (width == model.columnCount()) left = 0;
    const int rows = model.isBlankRow(model.rowCount() - 1) ? int(limits::rows) : model.rowCount();
    if (left + width > model.columnCount() || top + std::ssize(block) > rows) {
        model.document().messages().refuse(
            QObject::tr("Nothing was pasted: %1 rows of %2 cells do not fit in from this cell.")
                .arg(block.size())
                .arg(width));
        return;
    }
    inOneUndoStep(model.document(), QObject::tr("Paste cells"), [&] {
        for (int row = top; const QStringList& line : block) {
            // A row has to exist before it can get a name, and have its type before it can get a value.
            for (const bool isMain : {true, false}) {
                for (int column = left; column < left + line.size(); ++column) {
                    const QModelIndex cell = model.index(row, column);
                    if (cell.isValid() && isMain == (column >= firstMain && column <= lastMain))
                        model.paste(cell, line[column - left].trimmed());
                }
            }
            ++row;
        }
    });
}

void clearBlock(FieldModel& model, const QItemSelectionRange& range) {
    std::vector<Field> fields;
    for (const QModelIndex& cell : range.indexes()) {
        if (const std::optional<Field> field = model.fieldAt(cell); field && !model.isBlankRow(cell.row()))
            fields.push_back(*field);
    }
    if (fields.empty()) return;
    inOneUndoStep(model.document(), QObject::tr("Clear cells"), [&] {
        for (const Field field : fields) {
            const bool isLimit = field.kind == FieldKind::Min || field.kind == FieldKind::Max;
            model.document().enter(field, isLimit ? "" : "0", {}, OverParameter::ReplacesIt);
        }
    });
}

} // namespace armscope::ui
