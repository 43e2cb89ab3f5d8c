#include "core/base/text_tools.h"
#include "core/io/source/source.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <pugixml.hpp>
#include <zip.h>

#include <functional>
#include <map>
#include <memory>
#include <set>

namespace armscope::detail {
namespace {

constexpr std::size_t mostSheetColumns = 200;
constexpr std::size_t mostSheets = 64;

/// All of a workbook's parts together may unpack to this many times the size of the largest file that is read.
constexpr std::size_t mostUnpackedBytes = 4 * limits::fileBytes;

/// A sheet of measurements may be far larger than any table. It is left out, so that the other sheets can be read.
class SheetTooLarge : public InputError {
public:
    using InputError::InputError;
};

class Archive {
public:
    explicit Archive(std::string_view bytes) {
        zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
        m_zip.reset(source ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
        if (m_zip) return;
        zip_source_free(source);
        throw InputError("this is a zip archive, but it is damaged or cut short");
    }

    bool has(const std::string& name) const { return zip_name_locate(m_zip.get(), name.c_str(), 0) >= 0; }

    /// The sizes that an archive states can be false, so the limit is on what comes out, over all its parts.
    pugi::xml_document part(const std::string& name, std::size_t mostBytes = mostUnpackedBytes) {
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen(m_zip.get(), name.c_str(), 0),
                                                                      zip_fclose);
        std::string text;
        std::array<char, 1 << 16> piece{};
        zip_int64_t count = -1;
        while (file && (count = zip_fread(file.get(), piece.data(), piece.size())) > 0) {
            text.append(piece.data(), std::size_t(count));
            m_unpacked += std::size_t(count);
            if (m_unpacked > mostUnpackedBytes)
                throw InputError("the workbook unpacks to more than the limit of 64 MiB");
            if (text.size() > mostBytes) throw SheetTooLarge("it is past the limit of 16 MiB");
        }
        pugi::xml_document document;
        if (count < 0 ||
            !document.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single))
            throw InputError("the workbook's part " + inQuotes(name) + " is missing or damaged");
        return document;
    }

private:
    std::unique_ptr<zip_t, decltype(&zip_discard)> m_zip{nullptr, zip_discard};
    std::size_t m_unpacked = 0;
};

/// Without its namespace's prefix.
std::string_view localName(const char* name) {
    const std::string_view whole = name;
    return whole.substr(whole.find(':') + 1);
}

/// The outermost elements of this name.
std::vector<pugi::xml_node> elementsNamed(pugi::xml_node parent, std::string_view name, std::size_t depth = 0) {
    if (depth > limits::nesting) throw InputError("the workbook is nested past the limit of 64 levels");
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node child : parent.children()) {
        // A cell that a merged one covers still takes a column.
        const std::string_view own = localName(child.name());
        if ((own == "covered-table-cell" ? "table-cell" : own) == name) found.push_back(child);
        else std::ranges::copy(elementsNamed(child, name, depth + 1), std::back_inserter(found));
    }
    return found;
}

/// Without comments, phonetic guides and formulas.
std::string textInside(pugi::xml_node node, std::size_t depth = 0) {
    if (depth > limits::nesting) throw InputError("the workbook is nested past the limit of 64 levels");
    std::string text = node.value();
    for (const pugi::xml_node child : node.children()) {
        const std::string_view name = localName(child.name());
        if (!isOneOf(name, {"annotation", "rPh", "f"}))
            text += (name == "p" || name == "s" ? " " : "") + textInside(child, depth + 1);
    }
    return text;
}

/// Collects the cells of one sheet as lines of text.
class SheetText {
public:
    void setCell(std::size_t column, std::string text, bool isNumber) {
        text = onOneLine(text);
        const std::optional<double> number = isNumber ? parseNumber(text) : std::nullopt;
        text = number ? exactText(withoutNoise(*number)) : trimmed(text);
        if (text.empty()) return;
        if (column >= mostSheetColumns) throw SheetTooLarge("it is past the limit of 200 columns");
        count(text.size());
        m_cells.resize(std::max(m_cells.size(), column + 1));
        m_cells[column] = holds(text, "\"") ? '"' + replaced(text, {{"\"", "\"\""}}) + '"' : text;
    }

    /// `row` counts from 0.
    void endRow(std::size_t row, std::size_t repeats = 1) {
        if (m_cells.empty()) return;
        if (row + repeats > mostSourceLines) throw SheetTooLarge("it is past the limit of 5,000 rows");
        const std::string line = joined(m_cells, "\t") + '\n';
        if (line.size() > longestSourceLine) throw SheetTooLarge("a row is past the limit of 20,000 characters");
        count(line.size() * repeats);
        for (; m_rows < row; ++m_rows) m_text += '\n';
        for (std::size_t copy = 0; copy < repeats; ++copy, ++m_rows) m_text += line;
        m_cells.clear();
    }

    const std::string& text() const { return m_text; }

private:
    /// A shared or repeated cell is short in the file, however often it is used.
    void count(std::size_t bytes) {
        if ((m_bytes += bytes) > limits::fileBytes) throw SheetTooLarge("its text is past the limit of 16 MiB");
    }

    std::string m_text;
    std::vector<std::string> m_cells;
    std::size_t m_rows = 0;
    std::size_t m_bytes = 0;
};

/// Puts the sheets that can hold a table into one text, and notes why the others are left out.
class WorkbookText {
public:
    void addSheet(const std::string& name, bool isHidden, const std::function<void(SheetText&)>& read) {
        if (m_sheets.size() + m_leftOut.size() == mostSheets)
            throw InputError("the workbook is past the limit of 64 sheets");
        if (isHidden) return leaveOut(name, "it is hidden");
        try {
            SheetText sheet;
            read(sheet);
            if (!sheet.text().empty()) m_sheets.push_back({name, sheet.text()});
        } catch (const SheetTooLarge& error) {
            leaveOut(name, error.cause());
        }
        // Each sheet also gets a line for its name, and a blank one.
        const auto linesOf = [](const Sheet& sheet) { return std::size_t(std::ranges::count(sheet.text, '\n')) + 2; };
        std::size_t lines = 0;
        std::size_t bytes = 0;
        for (const Sheet& sheet : m_sheets) {
            lines += linesOf(sheet);
            bytes += sheet.text.size();
        }
        if (m_sheets.size() < 2 || (lines <= mostSourceLines && bytes <= limits::fileBytes)) return;
        const auto largest =
            lines > mostSourceLines ? std::ranges::max_element(m_sheets, {}, linesOf) : m_sheets.end() - 1;
        leaveOut(largest->name, "the sheets together are past the limit of 5,000 rows or 16 MiB");
        m_sheets.erase(largest);
    }

    /// The names stand above their sheets only if there are several, so that a lone sheet's rows keep their numbers.
    std::string text(Warnings& warnings) const {
        if (m_sheets.empty()) throw InputError(m_leftOut.empty() ? "the workbook is empty" : m_leftOut.front());
        warnings.insert(warnings.end(), m_leftOut.begin(), m_leftOut.end());
        if (m_sheets.size() == 1) return m_sheets.front().text;
        std::vector<std::string> texts;
        for (const Sheet& sheet : m_sheets) texts.push_back("Sheet " + inQuotes(sheet.name) + '\n' + sheet.text);
        return joined(texts, "\n");
    }

private:
    struct Sheet {
        std::string name;
        std::string text;
    };

    void leaveOut(const std::string& name, const std::string& reason) {
        m_leftOut.push_back("the sheet " + inQuotes(name) + " is not read, because " + reason);
    }

    std::vector<Sheet> m_sheets;
    Warnings m_leftOut;
};

void readExcelSheet(const pugi::xml_document& sheet, const std::vector<std::string>& shared, SheetText& text) {
    std::size_t number = 0;
    for (const pugi::xml_node row : elementsNamed(sheet, "row")) {
        number = std::max(1U, row.attribute("r").as_uint(unsigned(number) + 1));
        std::size_t column = 0;
        for (const pugi::xml_node cell : elementsNamed(row, "c")) {
            const std::string address = cell.attribute("r").value();
            std::size_t named = 0;
            for (const char letter : address.substr(0, 3))
                named = isAsciiLetter(letter) ? 26 * named + std::size_t(letter & 31) : named;
            column = named > 0 ? named : column + 1;
            const std::string_view type = cell.attribute("t").value();
            std::string value = textInside(cell);
            if (type == "s") {
                const double index = parseNumber(value).value_or(-1);
                if (index < 0 || index >= double(shared.size()))
                    throw InputError("cell " + inQuotes(address), "its text is missing");
                value = shared[std::size_t(index)];
            }
            // A file that a program wrote has formulas without their results.
            if (const auto formula = elementsNamed(cell, "f"); value.empty() && !formula.empty())
                value = replaced(textInside(formula[0]), {{"PI()", "pi"}, {"RADIANS", "radians"}});
            text.setCell(column - 1, value, type.empty() || type == "n");
        }
        text.endRow(number - 1);
    }
}

void readExcel(Archive& archive, WorkbookText& workbook) {
    std::vector<std::string> shared;
    if (archive.has("xl/sharedStrings.xml")) {
        const pugi::xml_document strings = archive.part("xl/sharedStrings.xml");
        for (const pugi::xml_node item : elementsNamed(strings, "si")) shared.push_back(textInside(item));
    }
    std::map<std::string, std::string> parts;
    const pugi::xml_document links = archive.part("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node link : elementsNamed(links, "Relationship")) {
        const std::string target = link.attribute("Target").value();
        parts[link.attribute("Id").value()] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    }
    const pugi::xml_document book = archive.part("xl/workbook.xml");
    for (const pugi::xml_node sheet : elementsNamed(book, "sheet")) {
        const auto link = sheet.find_attribute([](pugi::xml_attribute one) { return localName(one.name()) == "id"; });
        const bool isHidden = isOneOf(sheet.attribute("state").value(), {"hidden", "veryHidden"});
        workbook.addSheet(sheet.attribute("name").value(), isHidden, [&](SheetText& text) {
            readExcelSheet(archive.part(parts[link.value()], limits::fileBytes), shared, text);
        });
    }
}

void readOpenDocumentSheet(const pugi::xml_node& sheet, SheetText& text) {
    std::size_t number = 0;
    for (const pugi::xml_node row : elementsNamed(sheet, "table-row")) {
        std::size_t column = 0;
        for (const pugi::xml_node cell : elementsNamed(row, "table-cell")) {
            // What a cell shows may be rounded.
            const pugi::xml_attribute exact = cell.attribute("office:value");
            const std::string value = exact ? exact.value() : trimmed(textInside(cell));
            const std::size_t repeats = cell.attribute("table:number-columns-repeated").as_uint(1);
            for (std::size_t copy = 0; copy < std::min(repeats, mostSheetColumns + 1) && !value.empty(); ++copy)
                text.setCell(column + copy, value, bool(exact));
            column += repeats;
        }
        const std::size_t repeats = row.attribute("table:number-rows-repeated").as_uint(1);
        text.endRow(number, repeats);
        number += repeats;
    }
}

void readOpenDocument(Archive& archive, WorkbookText& workbook) {
    const pugi::xml_document content = archive.part("content.xml");
    // In this format, it is a sheet's style that hides it.
    std::set<std::string> hidingStyles;
    for (const pugi::xml_node style :
         elementsNamed(content.document_element().child("office:automatic-styles"), "style")) {
        if (!style.child("style:table-properties").attribute("table:display").as_bool(true))
            hidingStyles.insert(style.attribute("style:name").value());
    }
    for (const pugi::xml_node sheet : elementsNamed(content, "table")) {
        const bool isHidden = hidingStyles.contains(sheet.attribute("table:style-name").value());
        workbook.addSheet(sheet.attribute("table:name").value(), isHidden,
                          [&](SheetText& text) { readOpenDocumentSheet(sheet, text); });
    }
}

} // namespace

std::string workbookText(std::string_view bytes, Warnings& warnings) {
    Archive archive(bytes);
    WorkbookText workbook;
    if (archive.has("xl/workbook.xml")) readExcel(archive, workbook);
    else if (archive.has("content.xml")) readOpenDocument(archive, workbook);
    else throw InputError("this is a zip archive, but not an .xlsx or .ods workbook");
    return workbook.text(warnings);
}

} // namespace armscope::detail
