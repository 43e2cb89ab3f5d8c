#include "app/commands/arguments.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/frames/mechanism.h"
#include "core/frames/screws.h"
#include "core/io/matrix_text.h"

#include <iostream>

namespace armscope::app {

ExitStatus runScrews(const Options& options) {
    const Subject subject = loadSubject(options);
    detail::requireUncoupled(subject.chain, "the product of exponentials");
    const ScrewModel model = screwModelOf(subject.chain);
    const auto rowsOf = [&](const std::vector<Screw>& screws) {
        Eigen::MatrixXd rows(screws.size(), 6);
        for (std::size_t joint = 0; joint < screws.size(); ++joint)
            rows.row(Eigen::Index(joint)) = numbersOf(screws[joint], subject.units.length);
        return rows;
    };
    const Eigen::Matrix4d home = matrixOf(model.home, subject.units);
    if (options.json) {
        printJson({{"M", jsonOf(home)}, {"space", jsonOf(rowsOf(model.space))}, {"body", jsonOf(rowsOf(model.body))}});
        return ExitStatus::Done;
    }
    std::cout << "M, the tool with all joints at zero, with lengths in " << nameOf(subject.units.length) << ":\n"
              << matrixText(home, MatrixNotation::Text, 4) << "\nSpace screws, one a line as ω then v:\n"
              << matrixText(rowsOf(model.space), MatrixNotation::Text, 4) << "\nBody screws:\n"
              << matrixText(rowsOf(model.body), MatrixNotation::Text, 4) << '\n';
    return ExitStatus::Done;
}

} // namespace armscope::app
