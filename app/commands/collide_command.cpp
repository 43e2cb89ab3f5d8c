#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/model/numbers.h"

#include <iostream>

namespace armscope::app {

ExitStatus runCollide(const Options& options) {
    const Subject subject = loadSubject(options);
    const detail::CollisionModel model = collisionsOf(subject);
    const auto lengthOf = [&](const detail::PairGap& gap) {
        return fromSi(gap.distance, Quantity::Length, subject.units);
    };
    ExitStatus status = ExitStatus::Done;
    for (const JointValues& q : chosenPoses(subject, options)) {
        const detail::ContactReport report = model.report(q);
        if (!report.touching.empty()) status = ExitStatus::AnswerIsNo;
        if (options.json || options.batch) {
            Json pairs = Json::array();
            for (const detail::BodyPair& pair : report.touching) {
                const Json names = Json::array({model.bodies()[pair.body].name, model.otherName(pair)});
                if (std::find(pairs.begin(), pairs.end(), names) == pairs.end()) pairs.push_back(names);
            }
            printJson({{"hits_obstacle", report.hits(true)},
                       {"hits_itself", report.hits(false)},
                       {"obstacle_distance", report.toObstacle ? Json(lengthOf(*report.toObstacle)) : Json()},
                       {"self_distance", report.toItself ? Json(lengthOf(*report.toItself)) : Json()},
                       {"pairs", pairs}});
            continue;
        }
        std::cout << (report.touching.empty() ? "The arm hits nothing.\n"
                                              : "The arm collides: " + model.hitsText(report.touching) + ".\n");
        for (const std::optional<detail::PairGap>& gap : {report.toObstacle, report.toItself}) {
            if (gap && gap->distance > 0)
                std::cout << "Nearest: " << model.bodies()[gap->pair.body].name << " is "
                          << briefText(lengthOf(*gap), 4) << unitSuffix(Quantity::Length, subject.units) << " from "
                          << model.otherName(gap->pair) << ".\n";
        }
    }
    return status;
}

} // namespace armscope::app
