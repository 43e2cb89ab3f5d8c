#include "core/base/parallel.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace armscope::detail {

void parallelFor(std::size_t count, std::size_t grain, const Effort& effort,
                 const std::function<void(std::size_t)>& work) {
    static const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
    std::atomic<std::size_t> next = 0;
    const auto drain = [&] {
        for (std::size_t begin = next.fetch_add(grain); begin < count && !effort.stop.stop_requested();
             begin = next.fetch_add(grain)) {
            for (std::size_t index = begin; index < std::min(count, begin + grain); ++index) work(index);
        }
    };
    // Starting a thread only pays when it gets a few grains.
    const std::size_t threads = std::min<std::size_t>(effort.threads > 0 ? effort.threads : cores, count / (4 * grain));
    std::vector<std::future<void>> helpers;
    for (std::size_t helper = 1; helper < threads; ++helper) helpers.push_back(std::async(std::launch::async, drain));
    drain();
    for (std::future<void>& helper : helpers) helper.get();
    if (effort.stop.stop_requested()) throw Cancelled();
}

} // namespace armscope::detail
