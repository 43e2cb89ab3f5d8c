#pragma once

#include "core/model/chain.h"
#include "core/view/page_settings.h"

// Generated problems besides DH tables, each with its answer and its working.

namespace armscope::detail {

/// One number of an answer.
struct Blank {
    std::string name;
    double value = 0;
    double tolerance = 0;
    /// In degrees, and the same after a whole rotation.
    bool isAngle = false;
};

/// Its texts are captions, so they may hold mathematics.
struct Problem {
    std::string question;
    /// Row by row, `columns` to a row.
    std::vector<Blank> blanks;
    std::size_t columns = 4;
    /// The rows are solutions, which may come in any order.
    bool areRowsUnordered = false;
    /// In the place of blanks.
    std::vector<std::string> choices;
    std::size_t rightChoice = 0;
    std::string working;

    /// What to draw. The arm stands in its own q, which gives nothing away.
    std::optional<Robot> arm;
    std::vector<SandboxMove> moves;
    std::optional<Vector3> target;
    std::vector<JointValues> solutions;
};

/// The same on every machine.
Problem practiceProblem(ProblemKind kind, std::uint32_t number);

/// For each blank, whether what was typed for it is right.
std::vector<bool> rightBlanks(const Problem& problem, std::span<const std::optional<double>> typed);

} // namespace armscope::detail
