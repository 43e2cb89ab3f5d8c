#pragma once

#include <functional>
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

/// The least of three runs.
double secondsFor(const std::function<void()>& work);

/// The peer is KDL with FCL. Throws std::runtime_error if the two disagree on a pose.
SpeedRatio measureCollisionRatio();

/// Prints how the time for the workspace without collisions grows with the obstacles.
void measureFreeWorkspace();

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

/// Prints the time to show a description's shapes, and the frame rate with them, against the plain arm's.
void measureShapes(const std::vector<std::string>& description);

/// What those two start and time: shows the window, and prints a line at its first frame with all of the robot in it.
/// A description is its file, and then its xacro arguments as NAME=VALUE. Without one, it is the PUMA.
void showFirstFrame(const std::vector<std::string>& description);

} // namespace armscope::test
