#include "core/io/urdf/tips.h"
#include <array>
#include <map>

#include "core/base/text_tools.h"

namespace armscope::detail {
namespace {

bool isMoved(const urdf::Link& link) { return link.parent_joint && link.parent_joint->type != urdf::Joint::FIXED; }

bool mentions(const std::string& name, std::initializer_list<std::string_view> words) {
    return holdsAny(lowered(name), words);
}

/// Whether the names speak of a finger, and of no part that carries one.
bool isNamedAsFinger(const urdf::Link& link) {
    const std::string& joint = link.parent_joint->name;
    const bool carriesFingers =
        mentions(link.name, {"fixed", "static", "stationary", "palm"}) || mentions(joint, {"wrist"});
    return !carriesFingers &&
           (mentions(link.name, {"finger", "jaw", "knuckle"}) || mentions(joint, {"finger", "jaw", "gripper"}));
}

int tipScore(const std::string& name) {
    if (mentions(name, {"cam", "sensor", "range", "accel", "imu", "optical", "visual", "collision", "finger", "light"}))
        return -1;
    constexpr std::array<const char*, 12> words{"flange", "hand", "gripper",  "attachment", "pinch", "grasp",
                                                "ee_",    "_ee",  "effector", "tool",       "tcp",   "tool0"};
    int score = 0;
    for (std::size_t index = 0; index < words.size(); ++index)
        score = mentions(name, {words.at(index)}) ? int(index) + 1 : score;
    return score;
}

} // namespace

std::vector<const urdf::Link*> linksBelow(const urdf::Link& root) {
    std::vector<const urdf::Link*> links{&root};
    for (std::size_t next = 0; next < links.size(); ++next) {
        for (const auto& child : links[next]->child_links) {
            if (child.get() != &root) links.push_back(child.get());
        }
    }
    return links;
}

std::vector<std::string> likelyTips(const urdf::Link& root, const std::set<std::string>& helperLinks) {
    const std::vector<const urdf::Link*> links = linksBelow(root);
    // The industrial convention, which also settles a wrist whose joint is named for its gripper.
    if (std::ranges::count_if(links, [](const urdf::Link* link) { return link->name.ends_with("tool0"); }) == 1)
        return {
            (*std::ranges::find_if(links, [](const urdf::Link* link) { return link->name.ends_with("tool0"); }))->name};
    // The most moving joints in a row, from the link's own onwards.
    std::map<const urdf::Link*, int> reach;
    for (std::size_t index = links.size(); index-- > 0;) {
        for (const auto& child : links[index]->child_links)
            reach[links[index]] = std::max(reach[links[index]], reach[child.get()]);
        reach[links[index]] += int(isMoved(*links[index]));
    }
    struct Place {
        int depth;
        /// The link that the last moving joint carries.
        const urdf::Link* body;
    };
    std::map<const urdf::Link*, Place> places{{&root, {0, &root}}};
    int deepest = 0;
    for (const urdf::Link* link : links) {
        if (!places.contains(link)) continue;
        const Place place = places.at(link);
        deepest = std::max(deepest, place.depth);
        const auto branches =
            std::ranges::count_if(link->child_links, [&](const auto& child) { return reach[child.get()] > 0; });
        const bool isHand =
            place.depth >= 3 && branches > 1 && reach[link] - int(isMoved(*link)) <= 3 &&
            std::ranges::count_if(link->child_links, [&](const auto& child) { return reach[child.get()] > 2; }) != 1;
        for (const auto& child : link->child_links) {
            // A hand with one moving jaw is often named for its other jaw. No finger of two joints stands alone.
            const int mostFingerJoints = branches > 1 ? 2 : 1;
            const bool isNamedFinger = reach[child.get()] <= mostFingerJoints && isNamedAsFinger(*child);
            if (isMoved(*child) && (isHand || isNamedFinger)) continue;
            places.emplace(child.get(), isMoved(*child) ? Place{place.depth + 1, child.get()} : place);
        }
    }
    std::vector<const urdf::Link*> bodies;
    std::map<const urdf::Link*, const urdf::Link*> best;
    for (const urdf::Link* link : links) {
        const auto place = places.find(link);
        if (place == places.end()) continue;
        const urdf::Link*& tip = best[place->second.body];
        const bool isArmEnd =
            place->second.depth == deepest || (place->second.depth >= 4 && reach[link] == 1 && isMoved(*link));
        if (!tip && isArmEnd) bodies.push_back(place->second.body);
        const bool isHelper =
            link->child_links.empty() && helperLinks.contains(link->name) && tipScore(link->name) <= 0;
        if (!tip || (!isHelper && tipScore(link->name) >= tipScore(tip->name))) tip = link;
    }
    std::vector<std::string> tips;
    tips.reserve(bodies.size());
    for (const urdf::Link* body : bodies) tips.push_back(best[body]->name);
    return tips;
}

} // namespace armscope::detail
