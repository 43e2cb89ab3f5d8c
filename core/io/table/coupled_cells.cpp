#include "core/io/table/coupled_cells.h"

#include "core/base/text_tools.h"
#include "core/io/table/cell.h"

#include <set>

namespace armscope::detail {

std::optional<std::size_t> jointNumberOf(const std::string& name) {
    const std::size_t start = name.find_last_not_of("0123456789") + 1;
    if (!isAngleVariable(name) || start == name.size() || name.size() - start > 2) return std::nullopt;
    return std::stoul(name.substr(start));
}

CoupledCells::CoupledCells(std::span<const RowCells> rows, const std::vector<Parameter>& constants) {
    const auto isVariable = [&](const std::string& name) {
        return jointNumberOf(name) && std::ranges::count(constants, name, &Parameter::name) == 0;
    };
    std::set<std::pair<std::size_t, std::string>> variables;
    bool isCoupled = false;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const std::optional<Combination> inD = combinationIn(*rows[index].d, isVariable);
        const std::optional<Combination> inTheta = combinationIn(*rows[index].theta, isVariable);
        // With variables in both, the row's reader says what is wrong, or takes one as a constant.
        if (inD.has_value() == inTheta.has_value()) continue;
        const Combination combination = inD ? *inD : inTheta.value_or(Combination());
        m_rows.push_back({index, rows[index].place, inD ? JointType::Prismatic : JointType::Revolute, combination});
        for (const auto& entry : combination.factors)
            isCoupled = !variables.emplace(jointNumberOf(entry.first).value_or(0), entry.first).second ||
                        !combination.isPlain || isCoupled;
    }
    if (!isCoupled) {
        m_rows.clear();
        return;
    }
    auto next = variables.begin();
    for (const CoupledRow& row : m_rows) {
        const RowCells& cells = rows[row.row];
        std::string& cell = *(row.type == JointType::Revolute ? cells.theta : cells.d);
        cell = row.combination.rest;
        if (next == variables.end() || !row.combination.factors.contains(next->second)) {
            *cells.type = "fixed";
            continue;
        }
        cell = next->second + (cell.starts_with('-') ? " " : " + ") + cell;
        m_ownRows[(next++)->second] = row.row;
    }
    if (next != variables.end())
        throw InputError(next->second +
                         " has no row of its own; each joint variable needs one, in the order of their numbers");
}

void CoupledCells::apply(Robot& robot, Warnings& warnings) const {
    const std::vector<std::size_t> jointRows = jointRowsOf(robot);
    for (const CoupledRow& coupled : m_rows) {
        Row& row = robot.rows.at(coupled.row);
        Coupling coupling{coupled.type, std::vector<double>(jointRows.size())};
        for (const auto& [name, factor] : coupled.combination.factors)
            coupling.factors.at(std::size_t(std::ranges::find(jointRows, m_ownRows.at(name)) - jointRows.begin())) =
                row.flip ? -factor : factor;
        row.coupling = coupling;
        if (row.type == JointType::Fixed)
            warnings.push_back(coupled.place +
                               " has no joint variable of its own, so it is taken as passive: it follows the others");
    }
    tidyCouplings(robot);
}

} // namespace armscope::detail
