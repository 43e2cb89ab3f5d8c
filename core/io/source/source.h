#pragma once

#include "core/model/input_error.h"

#include <filesystem>

// From whatever holds a table to plain lines.
namespace armscope::detail {

struct SourceLine {
    /// In the file, from 1. Where markup was taken out, several lines can have one number.
    std::size_t number = 0;
    std::string text;
};

using Source = std::vector<SourceLine>;

/// Room for a README or a script around a table of 64 rows.
inline constexpr std::size_t mostSourceLines = 5000;
inline constexpr std::size_t longestSourceLine = 20000;

/// Throws InputError past a limit.
void addSourceLine(Source& source, std::size_t number, std::string text);

/// The rows of HTML tables and of reStructuredText's list tables become lines with bars between their cells. Throws
/// InputError past a limit.
Source sourceOf(std::string_view text);

/// "line 7", for an index into the source.
std::string placeOfLine(const Source& source, std::size_t line);

bool isHtml(std::string_view text);
Source sourceOfHtml(std::string_view html);

/// The sheets of an .xlsx or .ods as lines of cells between tabs. A hidden sheet, and one that is too large to hold
/// only a table, is left out with a warning. Throws InputError.
std::string workbookText(std::string_view bytes, Warnings& warnings);

/// Like decodeText, but also for a workbook or a Jupyter notebook.
std::string documentText(std::string_view bytes, Warnings& warnings);
std::string readDocument(const std::filesystem::path& path, Warnings& warnings);

} // namespace armscope::detail
