#pragma once

#include "core/model/field.h"

#include <QObject>

namespace armscope::ui {

struct Selection {
    std::optional<std::size_t> row;
    /// One of θ, d, a and α of that row.
    std::optional<FieldKind> value;

    bool operator==(const Selection&) const = default;
};

/// Cells of the table that a panel keeps back for now, and those that it points out.
struct TableCover {
    std::vector<Field> hidden;
    std::vector<Field> lit;

    bool operator==(const TableCover&) const = default;
};

/// What is selected, hovered or pointed out, which lights up in every view. It never names a row that the robot lacks.
class Highlights : public QObject {
    Q_OBJECT

public:
    /// The robot has to outlive it.
    explicit Highlights(const Robot& robot) : m_robot(robot) {}

    Selection selection() const { return m_selection.row < m_robot.rows.size() ? m_selection : Selection{}; }
    void select(const Selection& selection);
    std::optional<std::size_t> hoveredRow() const {
        return m_hoveredRow < m_robot.rows.size() ? m_hoveredRow : std::nullopt;
    }
    void hover(std::optional<std::size_t> row);
    const TableCover& tableCover() const { return m_cover; }
    void coverTable(const TableCover& cover);

    /// After an edit, so that a row which is added later does not come up selected.
    void forgetMissingRows();

signals:
    void selectionChanged();
    void hoverChanged();
    void coverChanged();

private:
    const Robot& m_robot;
    Selection m_selection;
    std::optional<std::size_t> m_hoveredRow;
    TableCover m_cover;
};

} // namespace armscope::ui
