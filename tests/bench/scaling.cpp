#include "core/workspace/sampling.h"
#include "core/workspace/survey.h"
#include "tests/bench/measurements.h"

#include <chrono>
#include <cstdio>

namespace armscope::test {
namespace {

/// The least of three runs.
template <class Work>
double secondsFor(Work work) {
    double least = std::numeric_limits<double>::infinity();
    for (int run = 0; run < 3; ++run) {
        const auto start = std::chrono::steady_clock::now();
        work();
        least = std::min(least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return least;
}

} // namespace

void measureScaling() {
    std::printf("\n%6s %22s %22s %18s\n", "joints", "2^18 samples, ns each", "2^22 samples, ns each",
                "volume to 1%, ms");
    for (const int joints : {4, 8, 16, 32, 64}) {
        const Chain snake(Convention::Standard,
                          std::vector<DhRow>(joints, {JointType::Revolute, 0, 0.02, 0.1, 1.2, false, Range{-2, 2}}));
        detail::BatchEvaluator batch(snake);
        const auto perSample = [&](std::uint32_t count) {
            return 1e9 / count * secondsFor([&] {
                       for (std::uint32_t first = 0; first < count; first += 1024) batch.sample(first, 1024);
                   });
        };
        std::printf("%6d %22.1f %22.1f %18.0f\n", joints, perSample(1U << 18), perSample(1U << 22),
                    1e3 * secondsFor([&] { workspaceSize(snake); }));
    }
}

} // namespace armscope::test
