#include "ui/document/highlights.h"

#include <utility>

namespace armscope::ui {

void Highlights::select(const Selection& selection) {
    const Selection valid = selection.row < m_robot.rows.size() ? selection : Selection{};
    if (std::exchange(m_selection, valid) != valid) emit selectionChanged();
}

void Highlights::hover(std::optional<std::size_t> row) {
    if (row >= m_robot.rows.size()) row.reset();
    if (std::exchange(m_hoveredRow, row) != row) emit hoverChanged();
}

void Highlights::coverTable(const TableCover& cover) {
    if (std::exchange(m_cover, cover) != cover) emit coverChanged();
}

void Highlights::forgetMissingRows() {
    select(selection());
    hover(hoveredRow());
}

} // namespace armscope::ui
