#include "app/commands/arguments.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/frames/check.h"
#include "core/frames/score.h"
#include "core/model/numbers.h"

#include <iostream>

namespace armscope::app {

ExitStatus runCheck(const Options& options) {
    const Subject answer = loadSubject(options);
    const Subject reference = loadSubject({.robot = options.against});
    // In the answer's own angle unit, which is part of what is marked.
    const Units units{answer.units.length, answer.robot.units.angle};
    const TableVerdict verdict = checkTable(answer.chain, reference.chain, options.freeFrames, units);
    const double score = detail::scoreOf(answer.chain, reference.chain, options.freeFrames, units);
    if (options.json) {
        printJson({{"correct", verdict.isCorrect},
                   {"first_wrong_row", verdict.firstWrongRow ? Json(*verdict.firstWrongRow + 1) : Json()},
                   {"hints", verdict.hints},
                   {"slip", verdict.isCorrect ? Json() : Json(nameOf(verdict.slip))},
                   {"score", score}});
    } else {
        std::cout << (verdict.isCorrect ? "Correct: the table moves the tool as the arm does.\n" : "Wrong.\n");
        for (const std::string& hint : verdict.hints) std::cout << "- " << hint << '\n';
        if (!verdict.isCorrect) std::cout << "Score " << briefText(score) << " of 1.\n";
    }
    return verdict.isCorrect ? ExitStatus::Done : ExitStatus::AnswerIsNo;
}

} // namespace armscope::app
