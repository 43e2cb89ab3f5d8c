#include "core/collision/painting_order.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace armscope::detail {
namespace {

/// Whether the eye is on `one`'s side of the plane that parts the two boxes best. Only their faces' planes are tried.
bool isInFrontOf(const BoxSolid& one, const BoxSolid& other, const Vector3& eye) {
    double widestGap = -std::numeric_limits<double>::infinity();
    bool isEyeOnItsSide = false;
    for (const BoxSolid* owner : {&one, &other}) {
        for (int axis = 0; axis < 3; ++axis) {
            Vector3 towardsOne = owner->pose.linear().col(axis);
            if (towardsOne.dot(one.pose.translation() - other.pose.translation()) < 0) towardsOne = -towardsOne;
            const auto halfWidthOf = [&](const BoxSolid& box) {
                return (box.pose.linear().transpose() * towardsOne).cwiseAbs().dot(box.size) / 2;
            };
            const double startOfOne = towardsOne.dot(one.pose.translation()) - halfWidthOf(one);
            const double endOfOther = towardsOne.dot(other.pose.translation()) + halfWidthOf(other);
            if (startOfOne - endOfOther <= widestGap) continue;
            widestGap = startOfOne - endOfOther;
            isEyeOnItsSide = towardsOne.dot(eye) > (startOfOne + endOfOther) / 2;
        }
    }
    return isEyeOnItsSide;
}

} // namespace

std::vector<std::size_t> backToFront(std::span<const BoxSolid> boxes, const Vector3& eye) {
    std::vector<std::vector<std::size_t>> boxesInFrontOf(boxes.size());
    std::vector<int> unpaintedBehind(boxes.size());
    for (std::size_t one = 0; one < boxes.size(); ++one) {
        for (std::size_t other = 0; other < one; ++other) {
            const bool isOneInFront = isInFrontOf(boxes[one], boxes[other], eye);
            const std::size_t front = isOneInFront ? one : other;
            const std::size_t back = isOneInFront ? other : one;
            boxesInFrontOf[back].push_back(front);
            ++unpaintedBehind[front];
        }
    }
    std::vector<std::size_t> order(boxes.size());
    std::iota(order.begin(), order.end(), 0);
    // Boxes can hide each other in a ring, so the next one is that with the fewest behind it, and not always with none.
    for (auto next = order.begin(); next != order.end(); ++next) {
        std::iter_swap(next, std::ranges::min_element(next, order.end(), {},
                                                      [&](std::size_t box) { return unpaintedBehind[box]; }));
        for (const std::size_t front : boxesInFrontOf[*next]) --unpaintedBehind[front];
    }
    return order;
}

} // namespace armscope::detail
