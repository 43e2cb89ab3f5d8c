#pragma once

#include "core/model/field.h"

// What typing in one cell of the live table does to a robot. A cell takes what the table importer takes, and whatever
// the table shows: "θ₂ − 90°", "250 + q2", "d3*", "L2 = 0.35".

namespace armscope::detail {

/// A row for which no joint variable has been typed yet. Textbooks write d3 both for a constant and for the variable
/// of a prismatic joint, and only the row's θ tells which it is.
struct OpenRow {
    std::size_t row = 0;
    /// What was typed in d, if the row was taken as prismatic for it.
    std::string guessedD;

    bool operator==(const OpenRow&) const = default;
};

/// What earlier entries leave for later ones. It is not saved.
struct TypingMemory {
    std::optional<OpenRow> openRow;
    /// Parameters that were named without a value, each with the one that it was given.
    std::vector<Parameter> provisional;
    /// The book numbers its joints from 0, so q1 in the second row is that row's own.
    bool countsFromZero = false;

    bool operator==(const TypingMemory&) const = default;
};

/// What an entry did besides filling its cell.
struct EntryEffects {
    /// The joint variable as it was typed, if there was one.
    std::string variable;
    bool changesType = false;
    bool couples = false;
    /// A constant was typed where the joint variable stands.
    bool setsOffset = false;
    bool addsParameter = false;
    /// One that was there before, and has a new value.
    std::string changedParameter;
};

/// What a constant does to a cell that is just a parameter.
enum class OverParameter { ChangesIt, ReplacesIt };

/// Throws InputError, and may then leave the robot half changed. The result still has to be compiled.
EntryEffects enterText(Robot& robot, TypingMemory& memory, Field field, const std::string& text, OverParameter over);

/// Whether the parameter still has the value that was made up for it.
bool isProvisional(const Robot& robot, const TypingMemory& memory, const std::string& name);
/// Removes the provisional parameters that no cell uses any more, such as those of a typing slip.
void dropUnusedProvisional(Robot& robot, TypingMemory& memory);

} // namespace armscope::detail
