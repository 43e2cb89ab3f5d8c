#include "core/frames/score.h"

#include "core/base/angles.h"
#include "core/frames/assign.h"
#include "core/frames/check.h"
#include "core/frames/repair.h"

#include <numbers>
#include <utility>

namespace armscope::detail {
namespace {

/// Beyond this many frames, trying each x both ways would take too long.
constexpr std::size_t mostReversedFrames = 8;

int differingCells(const DhRow& one, const DhRow& other, double armSize) {
    const auto differs = [](double gap) { return int(std::abs(gap) > Comparison::tolerance); };
    return int(one.type != other.type) + int(one.flip != other.flip) + differs(wrapped(one.theta - other.theta)) +
           differs(wrapped(one.alpha - other.alpha)) + differs((one.d - other.d) / armSize) +
           differs((one.a - other.a) / armSize);
}

/// The same arm, with x reversed in each frame from 1 on whose bit is set.
std::vector<DhRow> withXReversed(const Chain& chain, unsigned frames) {
    std::vector<DhRow> rows = chain.rows();
    for (std::size_t frame = 1; frame < rows.size() && frame <= mostReversedFrames; ++frame) {
        if ((frames >> (frame - 1) & 1U) == 0) continue;
        DhRow& twist = rows[chain.convention() == Convention::Standard ? frame - 1 : frame];
        twist.a = -twist.a;
        twist.alpha = -twist.alpha;
        rows[frame - 1].theta += std::numbers::pi;
        rows[frame].theta += std::numbers::pi;
    }
    return rows;
}

/// The edit distance between two tables, in cells. A row too many or too few counts as one, besides its own values.
int cellDistance(std::span<const DhRow> from, std::span<const DhRow> to, double armSize) {
    std::vector<int> costs(to.size() + 1);
    const auto addition = [&](std::size_t row) { return 1 + differingCells({}, to[row], armSize); };
    for (std::size_t row = 0; row < to.size(); ++row) costs[row + 1] = costs[row] + addition(row);
    for (const DhRow& have : from) {
        int diagonal = costs[0]++;
        for (std::size_t row = 0; row < to.size(); ++row) {
            const int changed = std::exchange(diagonal, costs[row + 1]) + differingCells(have, to[row], armSize);
            costs[row + 1] = std::min({changed, costs[row + 1] + 1, costs[row] + addition(row)});
        }
    }
    return costs.back();
}

/// How many changes make the answer one of the usual right tables. That bounds the fewest from above.
int distanceToRightTable(const Chain& answer, const Chain& reference, bool freeFrames) {
    std::vector<Chain> tables;
    if (reference.convention() == answer.convention()) tables.push_back(reference);
    tables.push_back(assignFrames(mechanismOf(reference), answer.convention()).chain);
    int least = std::numeric_limits<int>::max();
    for (const Chain& table : tables) {
        const auto differs = [&](const Transform& one, const Transform& other) {
            return int(!freeFrames && !one.isApprox(other, Comparison::tolerance));
        };
        const int mounts = differs(answer.base(), table.base()) + differs(answer.tool(), table.tool());
        const std::size_t frames = std::min(std::max<std::size_t>(table.rows().size(), 1) - 1, mostReversedFrames);
        for (unsigned reversed = 0; reversed < 1U << frames; ++reversed)
            least =
                std::min(least, mounts + cellDistance(answer.rows(), withXReversed(table, reversed), reference.size()));
    }
    return least;
}

} // namespace

int correctionsNeeded(const Chain& answer, const Chain& reference, bool freeFrames, Units units) {
    const Comparison comparison(reference, freeFrames);
    Chain table = answer;
    int least = std::numeric_limits<int>::max();
    // Mending from the base on follows the student's own choices of frames, which no list of right tables holds.
    for (int made = 0; made < least;) {
        if (comparison.progressOf(table) == comparison.parts()) return made;
        least = std::min(least, made + std::max(1, distanceToRightTable(table, reference, freeFrames)));
        const std::optional<Correction> next =
            made + 1 < least ? nextCorrection(table, reference, freeFrames, units) : std::nullopt;
        if (!next) break;
        table = next->mended;
        made += next->count;
    }
    return least;
}

double scoreOf(const Chain& answer, const Chain& reference, bool freeFrames, Units units) {
    if (answer.isCoupled() || reference.isCoupled())
        return checkTable(answer, reference, freeFrames, units).isCorrect
                   ? 1
                   : std::min(scoreOf(answer.uncoupled(), reference.uncoupled(), freeFrames, units), 0.75);
    const int corrections = correctionsNeeded(answer, reference, freeFrames, units);
    if (corrections == 0) return 1;
    if (std::ranges::all_of(answer.rows(),
                            [&](const DhRow& row) { return differingCells(row, {}, reference.size()) == 0; }))
        return 0;
    const Chain blank(answer.convention(), std::vector<DhRow>(reference.joints().size()));
    const int work = std::max(3, distanceToRightTable(blank, reference, true));
    return std::clamp(std::round(100 * (1 - double(corrections) / work)) / 100, 0.0, 0.95);
}

} // namespace armscope::detail
