#pragma once

#include "core/ik/goal.h"
#include "core/kinematics/rates.h"
#include "core/kinematics/task.h"
#include "core/model/field.h"

#include <map>
#include <set>

// What each page of the window is set to. A panel shows its settings and edits them, and a scene stores them, so the
// defaults here are part of the lesson format. Lengths are in metres, angles in radians, and indices count from 0. An
// empty optional follows the robot. A panel allows for an index that the robot does not have.
namespace armscope::detail {

/// Of a page with two plots.
enum class ShownPlots { Both, First, Second };

enum class SectionPlane { Vertical, Level, Free };
enum class Colouring { None, Manipulability, Solutions, Orientation, Capability, Payload, Collisions };

/// A vertical plane through the pivot, rotated about z, tilted back, and then shifted along its normal.
struct FreePlane {
    double rotation = 0;
    double tilt = 0;
    double shift = 0;
    std::array<double, 3> pivot{};

    bool operator==(const FreePlane&) const = default;
};

struct WorkspaceSettings {
    SectionPlane plane = SectionPlane::Vertical;
    std::optional<FreePlane> freePlane;
    Colouring colouring = Colouring::None;
    bool showsCurves = false;
    bool showsSurface = false;
    bool cutsAway = true;
    bool showsHelix = false;
    std::set<std::size_t> heldJoints;
    ShownPlots plots = ShownPlots::Both;

    bool operator==(const WorkspaceSettings&) const = default;
};

struct ObstacleSettings {
    std::size_t selected = 0;
    /// Across and up the map of joint space.
    std::array<std::optional<std::size_t>, 2> joints;
    bool isLevel = false;
    ShownPlots plots = ShownPlots::Both;

    bool operator==(const ObstacleSettings&) const = default;
};

enum class CompareView { Workspaces, Sweep, Task };
/// What the pinned arm takes from the open one.
enum class Sharing { JointValues, Target, Nothing };
using TaskPoints = std::vector<std::array<double, 3>>;

struct CompareSettings {
    CompareView view = CompareView::Workspaces;
    Sharing sharing = Sharing::JointValues;
    bool isLevel = false;
    /// Among sweepableFields. The balancing one gives way, so that the sum of the two stays.
    std::optional<std::size_t> swept;
    std::optional<std::size_t> balancing;
    std::array<std::optional<double>, 2> range;
    TaskPoints points;
    /// The task box's centre, and then its size.
    std::optional<std::array<double, 6>> box;

    bool operator==(const CompareSettings&) const = default;
};

enum class ShownModes { Assembly, Working };

/// For all pages of a parallel mechanism.
struct ParallelSettings {
    ShownModes modes = ShownModes::Assembly;
    bool showsPinned = false;
    ShownPlots plots = ShownPlots::Both;

    bool operator==(const ParallelSettings&) const = default;
};

struct StepsSettings {
    std::size_t step = 0;

    bool operator==(const StepsSettings&) const = default;
};

struct RowSettings {
    std::optional<std::size_t> row;
    /// How many of the four moves are done.
    double progress = 0;

    bool operator==(const RowSettings&) const = default;
};

struct ChoicesSettings {
    std::size_t frame = 1;
    bool isPlacedByHand = false;

    bool operator==(const ChoicesSettings&) const = default;
};

struct BuildSettings {
    /// The tool comes after the axes.
    std::size_t part = 0;

    bool operator==(const BuildSettings&) const = default;
};

enum class ExerciseSource { Easy, Medium, Hard, OpenArm, Bundled };

struct ExerciseSettings {
    ExerciseSource source = ExerciseSource::Easy;
    std::string bundledRobot;
    /// Of a generated arm.
    std::size_t number = 1;
    bool hasFreeFrames = false;
    bool showsAxes = false;
    bool showsOwnFrames = false;

    bool operator==(const ExerciseSettings&) const = default;
};

struct JacobianSettings {
    JacobianFrame frame = JacobianFrame::Geometric;
    /// It holds on every page.
    std::optional<Task> task;
    bool usesFixture = false;
    /// x, y, z, roll, pitch and yaw.
    std::array<std::optional<double>, 6> fixture;
    bool showsVelocityEllipsoid = true;
    bool showsForceEllipsoid = false;
    /// The analytic Jacobian for these angles, in the place of the frame's.
    std::optional<AnalyticAngles> analytic;

    bool operator==(const JacobianSettings&) const = default;
};

enum class VelocityQuestion { Tool, Links, Rates };
enum class VelocityArrows { Velocity, AccelerationTerms };
using ValuesByJoint = std::map<std::size_t, double>;

struct VelocitySettings {
    /// Where none is given, the first three joints move, so that there is something to see.
    ValuesByJoint rates;
    ValuesByJoint accelerations;
    std::size_t accelerationFrame = 1;
    VelocityArrows arrows = VelocityArrows::Velocity;
    VelocityQuestion question = VelocityQuestion::Tool;
    /// The frame whose velocity is being worked out from the one before.
    std::size_t link = 1;
    /// ṗ and ω. By default the tool moves away from the base, and so towards a singularity.
    std::array<std::optional<double>, 6> wanted;
    RateMethod method = RateMethod::Pseudoinverse;
    double damping = 0.05;

    bool operator==(const VelocitySettings&) const = default;
};

enum class LoadKind { Wrench, Payload };

struct ForceSettings {
    LoadKind kind = LoadKind::Wrench;
    /// The force in N, and then the moment in N·m.
    std::array<double, 6> wrench{10, 0, 0, 0, 0, 0};
    /// In kg.
    double mass = 2;

    bool operator==(const ForceSettings&) const = default;
};

struct SingularitySettings {
    /// The joints across and up the map.
    std::array<std::optional<std::size_t>, 2> joints;
    ShownPlots plots = ShownPlots::Both;

    bool operator==(const SingularitySettings&) const = default;
};

struct InverseSettings {
    /// It holds for the Methods page too.
    std::optional<IkGoal> goal;
    Pointing pointing = Pointing::Whole;
    bool showsGhosts = true;

    bool operator==(const InverseSettings&) const = default;
};

struct DerivationSettings {
    std::size_t step = 0;

    bool operator==(const DerivationSettings&) const = default;
};

enum class IterationStart { Middle, Zero, Random };
enum class ShownMethod { Exact, Iteration, Lookup };

struct MethodsSettings {
    IterationStart start = IterationStart::Middle;
    std::size_t seed = 1;
    ShownMethod method = ShownMethod::Iteration;
    std::size_t step = 0;

    bool operator==(const MethodsSettings&) const = default;
};

enum class ShownBranches { Own, All, Labelled };

struct ModelErrorSettings {
    std::optional<std::size_t> row;
    /// θ, d, a or α.
    FieldKind value = FieldKind::A;
    std::optional<double> amount;
    ShownBranches branches = ShownBranches::Own;
    std::string branchLabel;

    bool operator==(const ModelErrorSettings&) const = default;
};

enum class PathPlot { Values, Rates, Clearance, Accelerations };

struct PathSettings {
    std::size_t path = 0;
    /// In seconds along it.
    double time = 0;
    /// The one that stands alone. Without it, three show.
    std::optional<PathPlot> plot;
    /// The third of them. By default the accelerations, unless the timing is linear.
    std::optional<PathPlot> thirdPlot;
    bool showsCoefficients = false;

    bool operator==(const PathSettings&) const = default;
};

enum class JogCoordinates { Joint, World, Cylindrical, Tool };
enum class JogStep { Fine, Medium, Coarse };

struct JogSettings {
    JogCoordinates coordinates = JogCoordinates::World;
    JogStep step = JogStep::Medium;

    bool operator==(const JogSettings&) const = default;
};

enum class Equation { Pose, Rows, Product, Jacobian, Determinant };

struct EquationSettings {
    Equation equation = Equation::Pose;
    /// The frames that a product leads from and to.
    std::size_t firstFrame = 0;
    std::size_t lastFrame = 3;
    bool usesShorthand = true;
    bool namesLengths = true;

    bool operator==(const EquationSettings&) const = default;
};

enum class ScrewForm { Space, Body };

struct ScrewSettings {
    ScrewForm form = ScrewForm::Space;
    /// How many exponentials are applied.
    double progress = 0;

    bool operator==(const ScrewSettings&) const = default;
};

enum class MovesMatrix { Product, Inverse, Screw };

struct MovesSettings {
    MovesMatrix matrix = MovesMatrix::Product;
    /// How many moves are done. By default, all.
    std::optional<double> progress;
    std::size_t selected = 0;
    /// While the robot has no moves of its own.
    bool showsExample = true;

    bool operator==(const MovesSettings&) const = default;
};

struct NamedFramesSettings {
    std::string frame = "tool";
    std::string reference = "world";
    /// While the robot has no named frames of its own.
    bool showsExample = true;

    bool operator==(const NamedFramesSettings&) const = default;
};

enum class ProblemKind { ToolPose, Composition, PlanarInverse, Singularity };

struct PracticeSettings {
    ProblemKind kind = ProblemKind::ToolPose;
    std::size_t number = 1;

    bool operator==(const PracticeSettings&) const = default;
};

/// Frames 0 to n go by their number.
enum class FrameNumber : int { World = -1, Tool = -2 };
/// An index into rotationForms, of which only the first are named here.
enum class OrientationForm : std::size_t { RollPitchYaw, EulerZyz, AxisAngle, Quaternion };

struct PoseMatrixSettings {
    FrameNumber frame = FrameNumber::Tool;
    FrameNumber reference = FrameNumber::World;
    OrientationForm orientation = OrientationForm::RollPitchYaw;
    bool isPlanar = false;

    bool operator==(const PoseMatrixSettings&) const = default;
};

/// θ, d, a and α, in any order.
using ColumnOrder = std::array<FieldKind, 4>;

struct TableSettings {
    /// By default, the order in which the convention applies them.
    std::optional<ColumnOrder> columns;
    std::optional<bool> showsParameters;
    bool showsMounts = false;

    bool operator==(const TableSettings&) const = default;
};

enum class ShownShapes { Solid, SeeThrough, Hidden };

struct ShapeSettings {
    ShownShapes shown = ShownShapes::Solid;

    bool operator==(const ShapeSettings&) const = default;
};

struct PageSettings {
    WorkspaceSettings workspace;
    StepsSettings steps;
    RowSettings row;
    ChoicesSettings choices;
    BuildSettings build;
    ExerciseSettings exercise;
    JacobianSettings jacobian;
    VelocitySettings velocity;
    SingularitySettings singularities;
    InverseSettings inverse;
    MethodsSettings methods;
    ModelErrorSettings modelError;
    PathSettings paths;
    JogSettings jog;
    EquationSettings equations;
    ScrewSettings screws;
    MovesSettings moves;
    NamedFramesSettings namedFrames;
    PracticeSettings practice;
    PoseMatrixSettings poseMatrix;
    TableSettings table;
    ForceSettings forces;
    DerivationSettings derivation;
    ShapeSettings shapes;
    ObstacleSettings obstacles;
    CompareSettings compare;
    ParallelSettings parallel;

    bool operator==(const PageSettings&) const = default;
};

/// Keeps the ways of looking, and drops what was about the robot before.
PageSettings forAnotherRobot(PageSettings settings);

/// Drops what an edit has made meaningless, such as the rate of a joint that is now of another type.
PageSettings afterEdit(PageSettings settings, const Robot& before, const Robot& after);

} // namespace armscope::detail
