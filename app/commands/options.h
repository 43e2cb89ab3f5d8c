#pragma once

#include <optional>
#include <string>
#include <vector>

namespace armscope::app {

enum class ExitStatus { Done = 0, AnswerIsNo = 1, BadInput = 2 };

/// The command line as typed. Each command reads the flags that it declares.
struct Options {
    std::string robot;
    std::vector<std::string> parameters;
    std::optional<std::string> units;
    std::string root;
    std::string tip;
    std::vector<std::string> xacroArguments;
    std::vector<std::string> packages;
    bool exact = false;
    std::optional<std::size_t> tableNumber;
    std::optional<std::string> tableUnits;
    std::string tableConvention;
    std::optional<std::string> columns;
    std::optional<std::string> q;
    std::optional<std::string> batch;
    bool json = false;
    bool symbolic = false;
    bool latex = false;
    std::string frame = "geometric";
    std::string task;
    std::optional<std::string> out;
    std::optional<std::string> pose;
    std::optional<std::string> vendor;
    std::optional<std::string> xyz;
    /// Without a form, its name stands before the numbers.
    struct Orientation {
        std::string flag;
        std::string form;
        std::string numbers;
    };
    std::optional<Orientation> orientation;
    std::optional<std::string> approach;
    std::optional<std::string> pitch;
    std::optional<std::string> tolerance;
    std::optional<std::string> shownForm;
    std::optional<std::string> nearPose;
    std::string code;

    std::optional<std::string> force;
    std::optional<std::string> moment;
    std::optional<std::string> payload;

    struct Path {
        std::optional<std::string> from;
        std::optional<std::string> to;
        std::vector<std::string> via;
        std::optional<std::string> seconds;
        std::optional<std::string> blend;
        std::size_t samples = 11;
        std::string timing;
        std::string motion;
        bool passesThrough = false;
    };
    Path planned;

    bool avoidsCollisions = false;
    bool measuresWorkspace = false;
    std::optional<std::string> limits;

    std::string against;
    bool freeFrames = false;
    std::string format;
    std::string convention;

    std::string students;
    bool previewsStudents = false;
    std::string difficulty = "medium";
    std::string help = "checking";
    std::string answers;
    std::string key;

    /// The commands that draw, and so run in the window's program.
    enum class Drawing { None, Figure, Assign };
    Drawing drawing = Drawing::None;
    bool isBlack = false;
    std::optional<std::string> view;
    std::optional<std::size_t> sweptJoint;
    std::optional<std::string> path;
    std::optional<std::size_t> playedRow;
    bool playsWalkthrough = false;

    std::string tab;
    std::optional<std::string> size;
    std::string screenshot;
    std::string lesson;
    std::size_t scene = 1;
    bool presents = false;
    std::string theme;
};

} // namespace armscope::app
