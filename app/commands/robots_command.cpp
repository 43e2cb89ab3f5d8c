#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/io/load.h"
#include "core/parallel/kind.h"

#include <iomanip>
#include <iostream>

namespace armscope::app {

ExitStatus runRobots(const Options& options) {
    Json list = Json::array();
    std::string_view group;
    for (const BundledRobot& bundled : bundledRobots()) {
        const Robot robot = loadRobot(bundled).robot;
        list.push_back({{"name", bundled.name},
                        {"description", robot.description},
                        {"title", robot.name},
                        {"group", bundled.group}});
        if (options.json) continue;
        if (group != bundled.group) std::cout << (group.empty() ? "" : "\n") << bundled.group << '\n';
        group = bundled.group;
        std::cout << "  " << std::left << std::setw(20) << bundled.name << robot.name << ". " << robot.description
                  << '\n';
    }
    if (options.json) {
        printJson(list);
        return ExitStatus::Done;
    }
    std::cout << "\nParallel mechanisms, for the window and \"armscope parallel\"\n";
    for (const detail::ParallelKind& kind : detail::parallelKinds())
        std::cout << "  " << std::setw(20) << kind.name << kind.title << ". " << kind.description << '\n';
    return ExitStatus::Done;
}

} // namespace armscope::app
