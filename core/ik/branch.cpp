#include "core/ik/branch.h"

#include <algorithm>
#include <array>

namespace armscope::detail {
namespace {

constexpr std::array<std::string_view, 4> shoulderWords{"", "front", "back", "singular"};
constexpr std::array<std::string_view, 8> elbowWords{"",      "up",       "down",   "left",
                                                     "right", "straight", "folded", "singular"};
constexpr std::array<std::string_view, 4> slideWords{"", "out", "reversed", "singular"};
constexpr std::array<std::string_view, 4> wristWords{"", "unflipped", "flipped", "singular"};
constexpr std::size_t branchCount = shoulderWords.size() * elbowWords.size() * slideWords.size() * wristWords.size();

std::size_t numberOf(Branch branch) {
    const std::size_t arm = std::size_t(branch.shoulder) * elbowWords.size() + std::size_t(branch.elbow);
    return (arm * slideWords.size() + std::size_t(branch.slide)) * wristWords.size() + std::size_t(branch.wrist);
}

Branch branchNumbered(std::size_t number) {
    const std::size_t arm = number / wristWords.size() / slideWords.size();
    return {Shoulder(arm / elbowWords.size()), Elbow(arm % elbowWords.size()),
            Slide(number / wristWords.size() % slideWords.size()), Wrist(number % wristWords.size())};
}

/// Made once, so that labelling a solution is one copy.
const std::array<std::string, branchCount>& allLabels() {
    static const auto labels = [] {
        std::array<std::string, branchCount> all;
        for (std::size_t number = 0; number < branchCount; ++number) {
            for (const auto& [part, side] : wordsOf(branchNumbered(number)))
                all[number].append(all[number].empty() ? "" : ", ").append(part).append(" ").append(side);
        }
        return all;
    }();
    return labels;
}

} // namespace

bool Branch::isBetweenBranches() const {
    return shoulder == Shoulder::Singular || elbow == Elbow::Straight || elbow == Elbow::Folded ||
           elbow == Elbow::Singular || slide == Slide::Singular || wrist == Wrist::Singular;
}

std::vector<BranchWords> wordsOf(Branch branch) {
    std::vector<BranchWords> words{{"shoulder", shoulderWords.at(std::size_t(branch.shoulder))},
                                   {"elbow", elbowWords.at(std::size_t(branch.elbow))},
                                   {"slide", slideWords.at(std::size_t(branch.slide))},
                                   {"wrist", wristWords.at(std::size_t(branch.wrist))}};
    std::erase_if(words, [](const BranchWords& one) { return one.side.empty(); });
    return words;
}

const std::string& labelOf(Branch branch) { return allLabels()[numberOf(branch)]; }

std::optional<Branch> branchLabelled(std::string_view label) {
    const auto number = std::size_t(std::ranges::find(allLabels(), label) - allLabels().begin());
    return number < branchCount ? std::optional(branchNumbered(number)) : std::nullopt;
}

} // namespace armscope::detail
