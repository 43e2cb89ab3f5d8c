#pragma once

#include <optional>
#include <string>
#include <vector>

namespace armscope::test {

/// KDL's time over ours, for the arm where that is lowest.
struct SpeedRatio {
    std::string key;
    std::string arm;
    double ourNanoseconds = 0;
    double kdlNanoseconds = 0;
    /// For inverse kinematics: the share of targets for which KDL found a solution.
    std::optional<double> kdlConvergence;

    double ratio() const { return kdlNanoseconds / ourNanoseconds; }
};

/// Throws std::runtime_error if an answer of inverse kinematics is wrong.
std::vector<SpeedRatio> measureRatios();

/// The one that the kernels use on this processor, by Highway's name for it.
std::string instructionSet();

/// Prints how the time of sampling grows with samples and with joints.
void measureScaling();

/// Prints the time to prepare inverse kinematics, and to solve as the window does.
void measureInverse();

/// Prints the time to derive H, the Jacobian and its determinant in symbols, or to give them up.
void measureFormulas();

/// Prints the window's figures. It needs a display.
void measureWindow();

/// What measureWindow starts and times: shows the window, and prints a line at its first frame.
void showFirstFrame();

} // namespace armscope::test
