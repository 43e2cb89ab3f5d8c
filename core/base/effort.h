#pragma once

#include <exception>
#include <stop_token>

namespace armscope {

/// How a long computation may run. Its result is the same for any number of threads.
struct Effort {
    std::stop_token stop;
    /// 0 uses every core.
    unsigned threads = 0;
};

/// Thrown soon after a stop is requested. It is no failure.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "cancelled"; }
};

} // namespace armscope
