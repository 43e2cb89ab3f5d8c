#pragma once

#include "core/io/table/layout.h"
#include "core/spatial/transform.h"

// What a document says about its table outside the cells.
namespace armscope::detail {

/// "L2 = 0.35".
struct StatedValue {
    Parameter parameter;
    std::size_t line = 0;
};

/// From the lines that are not the table's own, in their order. A name may come more than once.
std::vector<StatedValue> valuesStatedIn(const Source& source, const TableLayout& layout);

/// Takes the base and the tool from the lines below the table, as the Toolbox prints them.
void takeMountsBelow(const Source& source, TableLayout& layout);

/// Its lengths stay as they are, in the table's unit.
Mount mountAt(const Transform& pose);

struct ConventionRemark {
    Convention convention = Convention::Standard;
    std::size_t line = 0;
    /// A line that speaks of the other convention.
    std::optional<std::size_t> rival;
    /// The words could also be the name of a person or of a robot.
    bool couldBeName = false;
};

/// Returns the remark that is nearest to the table.
std::optional<ConventionRemark> conventionNamedIn(const Source& source, const TableLayout& layout);

/// Returns the units that a sentence near the table gives, as "All lengths in mm" does, or else the `usual` ones.
Units unitsNamedIn(const Source& source, const TableLayout& layout, Units usual);

/// The lines outside `used` that look like a row, a link, an offset, a limit, a base or a tool, each with that word.
std::vector<std::pair<std::size_t, std::string>> doubtfulLinesOf(const Source& source, const TableLayout& layout,
                                                                 const std::set<std::size_t>& used);

} // namespace armscope::detail
