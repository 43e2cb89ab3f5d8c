#pragma once

#include "core/io/table/grid.h"
#include "core/io/table/table.h"

#include <algorithm>
#include <span>

namespace armscope::detail {

struct Heading {
    std::string text;
    TableColumn column = TableColumn::Skip;
    std::optional<LengthUnit> length;
    std::optional<AngleUnit> angle;
    /// It has the subscript i−1.
    bool lags = false;
    /// 3 for a symbol alone, 2 for a symbol among words, 1 for words only, and 0 for an unknown heading.
    int sureness = 0;

    bool isDhValue() const { return column >= TableColumn::Theta && column <= TableColumn::Alpha; }
};

Heading readHeading(const std::string& text);

struct Header {
    std::vector<Heading> headings;
    /// Where two columns could hold the same.
    std::string doubt;
    /// Khalil's letters, in which d is along x and r along z.
    bool isKhalils = false;

    /// How many of θ, d, a and α it has.
    int dhValues() const { return int(std::ranges::count_if(headings, &Heading::isDhValue)); }
};

Header readHeader(std::span<const std::string> cells);

/// The headings of so many columns, among other words: "a alpha d theta, as in the manual".
std::optional<Header> headerAmongWords(const std::string& text, std::size_t columns);

} // namespace armscope::detail
