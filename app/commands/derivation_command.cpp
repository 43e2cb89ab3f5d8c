#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/derivation/derivation_code.h"
#include "core/derivation/derivation_text.h"
#include "core/ik/solver.h"

#include <iostream>

namespace armscope::app {

ExitStatus runDerivation(const Options& options) {
    const Subject subject = loadSubject(options);
    const IkGoal goal = options.task.empty()         ? defaultGoal(subject.chain)
                        : options.task == "pose"     ? IkGoal::Pose
                        : options.task == "position" ? IkGoal::Position
                                                     : IkGoal::Orientation;
    const detail::Derivation derivation = detail::derive(robotForFormulas(subject), goal);
    const bool isClosed = derivation.obstacle.empty();
    const Notation language = options.code == "python"   ? Notation::Python
                              : options.code == "matlab" ? Notation::Matlab
                                                         : Notation::Cpp;
    const std::string text = options.code.empty()
                                 ? derivationText(derivation, options.latex ? Notation::Latex : Notation::Plain)
                             : isClosed ? derivationCode(derivation, language)
                                        : "";
    if (options.json) {
        Json answer{{"closed_form", isClosed}, {"text", text}};
        if (!isClosed) answer["reason"] = derivation.obstacle;
        printJson(answer);
    } else {
        std::cout << text;
        if (!isClosed) std::cerr << "armscope: there is no closed form to give. " << derivation.obstacle << '\n';
    }
    return isClosed ? ExitStatus::Done : ExitStatus::AnswerIsNo;
}

} // namespace armscope::app
