#pragma once

#include <QString>

#include <functional>
#include <optional>

namespace armscope::ui {

/// What a page can play, in steps: for a clicker, and for recording.
struct Timeline {
    /// The length of a page that is still working out its steps.
    static constexpr double unknownLength = 1e6;

    double position = 0;
    double length = 0;
    /// Zero for steps that are not animated.
    double secondsPerStep = 0;
    /// Goes to any place from 0 to the length, for as long as the page lives.
    std::function<void(double)> seek;
    /// What the page says at this position.
    QString caption;
    /// Where the thought that the position is in ends, if that is before the end.
    std::optional<double> pause;
};

} // namespace armscope::ui
