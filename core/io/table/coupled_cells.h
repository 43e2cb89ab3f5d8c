#pragma once

#include "core/model/coupling.h"
#include "core/model/input_error.h"

#include <span>

namespace armscope::detail {

/// The number of a joint variable such as q2 or theta3. None for any other name.
std::optional<std::size_t> jointNumberOf(const std::string& name);

/// The couplings in a table's θ and d cells. Each variable belongs to the first row, after that of the variable before
/// it, that holds it.
class CoupledCells {
public:
    /// The texts of one row. They are rewritten as those of an ordinary row, or of a fixed one.
    struct RowCells {
        std::string place;
        std::string* theta;
        std::string* d;
        std::string* type;
    };

    /// It changes nothing in a table without couplings. Throws InputError.
    CoupledCells(std::span<const RowCells> rows, const std::vector<Parameter>& constants);

    /// To the robot that was read from the rewritten rows.
    void apply(Robot& robot, Warnings& warnings) const;

private:
    struct CoupledRow {
        std::size_t row = 0;
        std::string place;
        JointType type = JointType::Revolute;
        Combination combination;
    };

    std::vector<CoupledRow> m_rows;
    std::map<std::string, std::size_t> m_ownRows;
};

} // namespace armscope::detail
