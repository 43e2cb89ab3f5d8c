#pragma once

#include "core/spatial/transform.h"
#include "core/view/page_settings.h"

#include <set>

// A sequence of scenes to teach from. The file format is promised; these types follow the window, and are not.
namespace armscope::detail {

/// The panels around the 3D view.
enum class Panel { Joints, Tab, Table, Matrix };
inline constexpr std::array allPanels{Panel::Joints, Panel::Tab, Panel::Table, Panel::Matrix};

/// Which frames the 3D view draws.
struct FrameChoice {
    /// Frames 0 to n go by their number.
    static constexpr int world = -1;
    static constexpr int tool = -2;

    std::set<int> hidden;
    /// Otherwise y is drawn only where it helps: at the ends of the arm, around the selected row, and for planar arms.
    bool showsEveryY = false;
    /// Many arms are singular at zero, where a lesson on frames does not want to hear of it.
    bool showsSingularities = true;
};

struct Viewpoint {
    /// In radians.
    double azimuth = 0;
    double elevation = 0;
    bool isOrthographic = false;
    /// The centre of the view and its height, in metres. Without them, the view is fitted.
    std::optional<std::array<double, 4>> framing;
};

struct Scene {
    std::string caption;
    /// Something to try.
    std::string task;
    Robot robot;
    /// The arm that `robot` is a student's table for.
    std::optional<Robot> exercise;
    /// The page, as for --tab.
    std::string tab = "workspace";
    std::set<Panel> panels{allPanels.begin(), allPanels.end()};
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

struct Lesson {
    std::string title;
    std::vector<Scene> scenes;
    std::vector<UnknownKey> unknownKeys;
};

inline constexpr std::size_t mostScenes = 200;

} // namespace armscope::detail
