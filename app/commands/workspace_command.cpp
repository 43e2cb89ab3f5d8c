#include "app/commands/arguments.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/io/workspace_export.h"
#include "core/model/numbers.h"

#include <iostream>

namespace armscope::app {

ExitStatus runWorkspace(const Options& options) {
    const Subject subject = loadSubject(options);
    if (options.out) {
        const std::string text = workspaceFileText(subject.chain, workspaceFormatOf(*options.out), subject.units);
        writeOutput(subject, *options.out, text);
    }
    const WorkspaceSize size = workspaceSize(subject.chain);
    const double scale = fromSi(1, Quantity::Length, subject.units);
    const double measure = size.measure * std::pow(scale, size.dimension);
    if (options.json) {
        printJson({{"dimension", size.dimension},
                   {"measure", measure},
                   {"reach", {{"min", scale * size.reach.min}, {"max", scale * size.reach.max}}}});
        return ExitStatus::Done;
    }
    const std::string unit = ' ' + nameOf(subject.units.length);
    std::cout << "Dimension " << size.dimension << ": "
              << std::array{"a point", "a curve of length ", "a surface of area ", "a solid of volume "}.at(
                     size.dimension);
    if (size.dimension > 0)
        std::cout << briefText(measure, 3) << unit << std::array{"", "", "²", "³"}.at(size.dimension);
    std::cout << "\nReach from frame 0: " << briefText(scale * size.reach.min, 4) << " to "
              << briefText(scale * size.reach.max, 4) << unit << '\n';
    return ExitStatus::Done;
}

} // namespace armscope::app
