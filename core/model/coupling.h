#pragma once

#include "core/model/robot.h"

#include <functional>
#include <map>

// Rows whose value is a linear combination of the joint variables.
namespace armscope::detail {

/// How a row moves, whether by a joint of its own or by a coupling. `AnyRow` is Row or DhRow.
template <class AnyRow>
JointType motionOf(const AnyRow& row) {
    return row.coupling ? row.coupling->type : row.type;
}

/// The rows' indices, by joint.
std::vector<std::size_t> jointRowsOf(const Robot& robot);

/// The same coupling in other units. With metres and radians, it is the one for a DhRow.
Coupling couplingInUnits(const Robot& robot, Coupling coupling, Units units);

/// Drops the couplings that say nothing, or no more than a flip does, or that have lost their row's own variable.
void tidyCouplings(Robot& robot);

/// "q3 - 0.5*q2". `symbolOf` names a joint.
std::string combinationText(const Coupling& coupling, const std::function<std::string(std::size_t)>& symbolOf,
                            std::string_view minus = "-", std::string_view times = "*");

/// A cell's text as Σ factor · variable + rest.
struct Combination {
    std::map<std::string, double> factors;
    /// "0" if nothing is left.
    std::string rest;
    /// It is one variable with a sign and no factor, as the cell of an ordinary joint is.
    bool isPlain = false;
};

/// None unless it parses, has a variable, and is linear in the variables with plain numbers as factors.
std::optional<Combination> combinationIn(const std::string& text,
                                         const std::function<bool(const std::string&)>& isVariable);

} // namespace armscope::detail
