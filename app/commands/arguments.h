#pragma once

#include "app/commands/options.h"
#include "core/collision/collision_model.h"
#include "core/io/load.h"

// From the text of flags to core's types. Each function throws InputError.
namespace armscope::app {

/// The robot that a command is about, with the units that the user types and reads.
struct Subject : LoadedRobot {
    Units units;
};

/// Loads the robot, and prints its warnings.
Subject loadSubject(const Options& options, bool acceptsParallel = false);

/// A parallel mechanism in the user's units, with the values of --set. Its loop may not close.
Subject loadParallelSubject(const Options& options);

/// It prints its warnings too.
detail::CollisionModel collisionsOf(const Subject& subject);

/// With its lengths in the subject's unit, for formulas, whose angles are always in radians.
Robot robotForFormulas(const Subject& subject);

/// Values separated by semicolons or tabs (a comma is then a decimal point), or else commas, or else spaces. Each may
/// be an expression, such as pi/2.
std::vector<Cell> splitList(std::string_view text);

double readPlainNumber(const std::string& text, const std::string& place);

/// A list of joint values in the subject's units. Those outside the limits get a warning that names the place.
JointValues readJointValues(const Subject& subject, std::string_view list, const std::string& place);

/// Warns of bare numbers that look like degrees where radians are read, or the other way round.
void warnOfOtherAngleUnit(std::span<const Cell> angles, Units units, const std::string& place);

/// Those of --q, or else the robot's own.
JointValues chosenJointValues(const Subject& subject, const Options& options);

struct BatchLine {
    std::string place;
    std::string text;
};

/// The lines of a file that are not blank.
std::vector<BatchLine> readBatch(const std::string& file);

/// Those of --batch, or else the one chosen. All are read before any is answered, so that a refusal prints no result.
std::vector<JointValues> chosenPoses(const Subject& subject, const Options& options);

/// "standard" or "modified", which the parser has checked.
Convention conventionNamed(const std::string& name);

/// Saves the file. It refuses the robot's own file.
void writeOutput(const Subject& subject, const std::string& file, std::string_view text);

void printWarnings(const Warnings& warnings, const std::string& place = "");

} // namespace armscope::app
