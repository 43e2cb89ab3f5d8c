#include "app/commands/arguments.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/io/notated_exports.h"
#include "core/model/numbers.h"
#include "core/workspace/axis_reach.h"
#include "core/workspace/free_space.h"

#include <iostream>

namespace armscope::app {

ExitStatus runWorkspace(const Options& options) {
    const Subject subject = loadSubject(options);
    std::optional<detail::FreeSpace> free;
    if (options.avoidsCollisions) free.emplace(collisionsOf(subject), detail::FreeSpace::Thoroughness::Full, Effort());
    if (options.out) {
        const detail::PointFilter filter = free ? free->filter() : nullptr;
        writeOutput(subject, *options.out,
                    workspaceFormatOf(*options.out) == WorkspaceFormat::Ply
                        ? detail::workspacePly(subject.chain, subject.units, {}, filter)
                        : detail::workspaceCsv(subject.chain,
                                               detail::jointNames(subject.chain, detail::JointNotation::Q),
                                               subject.units, {}, filter));
    }
    const WorkspaceSize plain = workspaceSize(subject.chain);
    const WorkspaceSize size = free ? free->size(plain, {}) : plain;
    const double scale = fromSi(1, Quantity::Length, subject.units);
    const double measure = size.measure * std::pow(scale, size.dimension);
    if (options.json) {
        printJson({{"dimension", size.dimension},
                   {"measure", measure},
                   {"reach", {{"min", scale * size.reach.min}, {"max", scale * size.reach.max}}}});
        return ExitStatus::Done;
    }
    if (size.dimension == 0 && plain.dimension > 0) {
        std::cout << "Every pose collides, so nothing is left of the workspace.\n";
        return ExitStatus::Done;
    }
    const std::string unit = ' ' + nameOf(subject.units.length);
    std::cout << "Dimension " << size.dimension << ": "
              << std::array{"a point", "a curve of length ", "a surface of area ", "a solid of volume "}.at(
                     size.dimension);
    // A length has a closed form. An area or a volume is known to 1%, which leaves two digits.
    if (size.dimension == 1) std::cout << briefText(measure, 4) << unit;
    if (size.dimension > 1) std::cout << "about " << briefText(measure, 2) << unit << (size.dimension == 2 ? "²" : "³");
    const auto printReach = [&](const std::string& from, Range reach) {
        std::cout << "\nReach from " << from << ": " << briefText(scale * reach.min, 4) << " to "
                  << briefText(scale * reach.max, 4) << unit;
    };
    if (const auto axis = free ? std::nullopt : detail::reachFromFirstAxis(subject.chain))
        printReach("axis " + std::to_string(axis->joint + 1), axis->reach);
    printReach("the origin of frame 0", size.reach);
    std::cout << '\n';
    return ExitStatus::Done;
}

} // namespace armscope::app
