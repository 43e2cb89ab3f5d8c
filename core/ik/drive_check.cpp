#include "core/ik/drive_check.h"

#include "core/base/tolerances.h"
#include "core/model/numbers.h"

namespace armscope::detail {
namespace {

/// Of the limit. Adds the stretches that pass it.
double greatestShare(const PlannedPath& planned, DriveExcess excess, double limit, std::vector<DriveExcess>& excesses) {
    double greatest = 0;
    bool wasOver = false;
    for (const PathSample& sample : planned.samples) {
        const double share =
            std::abs((excess.isAcceleration ? sample.accelerations : sample.rates).at(excess.joint)) / limit;
        const bool isOver = share > 1 + tolerances::invisible;
        excess.from = sample.time;
        if (isOver && !wasOver) excesses.push_back(excess);
        if (isOver) excesses.back().to = sample.time;
        wasOver = isOver;
        greatest = std::max(greatest, share);
    }
    return greatest;
}

} // namespace

DriveCheck checkDrives(const PlannedPath& planned, const NamedPath& path, std::span<const DriveLimits> drives) {
    DriveCheck check;
    double stretch = 0;
    for (std::size_t joint = 0; joint < drives.size(); ++joint) {
        if (const std::optional<double> limit = drives[joint].rate)
            stretch = std::max(stretch, greatestShare(planned, {joint, false}, *limit, check.excesses));
        if (const std::optional<double> limit = drives[joint].acceleration) {
            stretch = std::max(stretch, std::sqrt(greatestShare(planned, {joint, true}, *limit, check.excesses)));
            const auto moves = [joint](const PathSample& sample) {
                return std::abs(sample.rates[joint]) > tolerances::invisible;
            };
            check.hasJumps = check.hasJumps || (path.timing.scaling == TimeScaling::Linear &&
                                                std::ranges::any_of(planned.samples, moves));
        }
    }
    std::ranges::stable_sort(check.excesses, {}, &DriveExcess::from);
    const double shortest = std::ceil(100 * stretch * path.seconds * (1 - tolerances::sameGeometry)) / 100;
    if (stretch > tolerances::invisible && !check.hasJumps && !planned.obstacle && shortest <= 3600)
        check.shortestSeconds = shortest;
    return check;
}

std::string textOf(const DriveCheck& check) {
    if (check.hasJumps)
        return "With linear timing the rates jump at every pose, so the acceleration limits are exceeded however long "
               "the path takes.";
    if (check.excesses.empty()) return {};
    const DriveExcess& first = check.excesses.front();
    const std::size_t more = check.excesses.size() - 1;
    return "Joint " + std::to_string(first.joint + 1) + " exceeds its greatest " +
           (first.isAcceleration ? "acceleration" : "rate") + " from " + briefText(first.from, 3) + " s to " +
           briefText(first.to, 3) + " s" +
           (more == 0 ? "."
                      : ", and a limit is exceeded in " + std::to_string(more) +
                            (more == 1 ? " more place." : " more places."));
}

} // namespace armscope::detail
