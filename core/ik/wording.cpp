#include "core/ik/solver.h"
#include "core/kinematics/dependence.h"
#include "core/model/numbers.h"

#include <set>

namespace armscope {
namespace {

/// In metres. A smaller distance is not worth a reader's attention.
constexpr double shownAsZero = 1e-7;

} // namespace

std::string nameOf(IkMethod method) {
    return std::array{"closed form", "elimination", "iteration"}.at(static_cast<std::size_t>(method));
}

std::string reasonFor(const Shortfall& shortfall, Units units) {
    const auto text = [&](double value, Quantity quantity) {
        return briefText(fromSi(value, quantity, units), 4) + unitSuffix(quantity, units);
    };
    const std::string distance = text(shortfall.distance, Quantity::Length);
    const std::string nearest = " The nearest pose is " + (shortfall.distance < shownAsZero ? "" : distance + " and ") +
                                text(shortfall.angle, Quantity::Angle) + " off.";
    switch (shortfall.kind) {
    case ShortfallKind::TooFar: return "The target is too far by " + distance + ".";
    case ShortfallKind::InHole:
        return "The target is inside the hole in the workspace, " + distance + " from its edge.";
    case ShortfallKind::OffSurface:
        return "The target is " + distance + " off the plane, surface or curve in which the tool moves.";
    case ShortfallKind::Orientation: return "This arm cannot take that orientation." + nearest;
    case ShortfallKind::OrientationHere: break;
    }
    return "The tool reaches the point, but not with that orientation." + nearest;
}

std::string summaryOf(const IkResult& result, Units units) {
    if (result.shortfall) return "No solution. " + reasonFor(*result.shortfall, units);
    const auto outside = std::ranges::count(result.solutions, false, &IkSolution::isWithinLimits);
    const std::size_t count = result.solutions.size();
    std::string limits;
    if (outside > 0) {
        limits = std::size_t(outside) < count ? std::to_string(outside) : count == 1 ? "It" : "Each";
        limits =
            ' ' + limits + (outside == 1 || std::size_t(outside) == count ? " is" : " are") + " outside the limits.";
    }
    if (!result.isInfinite) {
        return std::to_string(count) + (count == 1 ? " solution" : " solutions") +
               (result.isComplete ? "." : " found; there may be more.") + limits;
    }
    std::set<std::size_t> trading;
    for (const IkSolution& solution : result.solutions)
        trading.insert(solution.tradingJoints.begin(), solution.tradingJoints.end());
    const std::vector<std::size_t> joints(trading.begin(), trading.end());
    const std::string how = joints.size() == 1  ? "joint " + detail::jointList(joints) + " can take any value"
                            : joints.size() > 7 ? std::to_string(joints.size()) + " joints trade off"
                                                : "joints " + detail::jointList(joints) + " trade off";
    const std::string drift =
        result.familyDrift == 0
            ? ""
            : ", while the tool stays within " +
                  briefText(fromSi(std::max(result.familyDrift, shownAsZero), Quantity::Length, units), 1) +
                  unitSuffix(Quantity::Length, units);
    return "Infinitely many solutions: " + how + drift + ". " + std::to_string(count) + (count == 1 ? " is" : " are") +
           " listed." + limits;
}

} // namespace armscope
