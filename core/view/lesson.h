#pragma once

#include "core/base/tolerances.h"
#include "core/spatial/transform.h"
#include "core/view/page_settings.h"

#include <algorithm>
#include <set>

// A sequence of scenes to teach from. The file format is promised; these types follow the window, and are not.
namespace armscope::detail {

/// The panels around the 3D view.
enum class Panel { Joints, Tab, Table, Matrix };
inline constexpr std::array allPanels{Panel::Joints, Panel::Tab, Panel::Table, Panel::Matrix};

/// Shaded solids on a floor, or the lines of a textbook's figure.
enum class ViewStyle { Solid, Figure, BlackFigure };

/// How the 3D view draws the arm, and which of its frames.
struct FrameChoice {
    /// Frames 0 to n go by their number.
    static constexpr int world = -1;
    static constexpr int tool = -2;

    std::set<int> hidden;
    /// Otherwise y is drawn only where it helps: at the ends of the arm, around the selected row, and for planar arms.
    bool showsEveryY = false;
    /// Many arms are singular at zero, where a lesson on frames does not want to hear of it.
    bool showsSingularities = true;
    ViewStyle style = ViewStyle::Solid;
};

struct Viewpoint {
    /// In radians.
    double azimuth = 0;
    double elevation = 0;
    bool isOrthographic = false;
    /// The centre of the view and its height, in metres. Without them, the view is fitted.
    std::optional<std::array<double, 4>> framing;
};

/// Its texts are captions, so they may hold mathematics.
struct Question {
    std::string text;
    /// Without any, the answer is a number.
    std::vector<std::string> choices;
    /// The number, or which choice is right, from 1.
    double answer = 0;
    /// By default 1% of the answer.
    std::optional<double> tolerance;
    std::string unit;
    std::string explanation;

    bool accepts(double given) const {
        return std::abs(given - answer) <=
               (choices.empty() ? tolerance.value_or(0.01 * std::abs(answer)) * (1 + tolerances::sameGeometry) : 0);
    }

    bool operator==(const Question&) const = default;
};

inline constexpr std::size_t mostChoices = 6;

struct Scene {
    std::string caption;
    /// Something to try.
    std::string task;
    std::optional<Question> question;
    /// How many of its page's steps Page Down takes before it goes on. By default, what the page has to show.
    std::optional<std::size_t> steps;
    /// Joint values that Page Down then moves the arm to, one after the other.
    std::vector<std::vector<Cell>> poses;
    Robot robot;
    /// The arm that `robot` is a student's table for.
    std::optional<Robot> exercise;
    /// The arm that it is compared with.
    std::optional<Robot> pinned;
    /// The page, as for --tab.
    std::string tab = "workspace";
    std::set<Panel> panels{allPanels.begin(), allPanels.end()};
    /// Those that show while presenting. By default, the one of `panels` that the scene is about.
    std::optional<std::set<Panel>> presentedPanels;
    std::optional<Viewpoint> camera;
    FrameChoice frames;
    /// The selected row, from 0, and the selected one of its θ, d, a and α.
    std::optional<std::size_t> row;
    std::optional<FieldKind> value;
    /// For inverse kinematics, where it is not at the tool.
    std::optional<Transform> target;
    PageSettings settings;
    /// Of a scene in format 1: the controls that are none of the settings.
    std::vector<UnknownKey> unknownControls;
    std::vector<UnknownKey> unknownKeys;
};

/// Whether a scene's poses, which were written for one robot, mean the same for the other.
inline bool posesCarryOver(const Robot& from, const Robot& to) {
    return from.units == to.units && std::ranges::equal(from.rows, to.rows, {}, &Row::type, &Row::type);
}

/// The scene's robot, its exercise and its pinned arm.
template <class Visit>
void forEachRobot(Scene& scene, const Visit& visit) {
    visit(scene.robot);
    if (scene.exercise) visit(*scene.exercise);
    if (scene.pinned) visit(*scene.pinned);
}

struct Lesson {
    std::string title;
    std::vector<Scene> scenes;
    std::vector<UnknownKey> unknownKeys;
};

inline constexpr std::size_t mostScenes = 200;

} // namespace armscope::detail
