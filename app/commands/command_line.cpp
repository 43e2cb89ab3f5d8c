#include "app/commands/command_line.h"

#include "app/commands/commands.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <iostream>

namespace armscope::app {
namespace {

using Command = ExitStatus (*)(const Options&);

class CommandLine {
public:
    CommandLine() {
        m_program.set_version_flag("--version", "armscope " ARMSCOPE_VERSION);
        m_program.require_subcommand(0, 1);
        m_program.footer("Without a command, the window opens. \"armscope COMMAND --help\" lists a command's flags.\n"
                         "Exit status: 0 done, 1 the answer is no, 2 bad input.");
        CLI::Option* robot = addRobot(m_program);
        CLI::Option* q = addJointValues(m_program);
        CLI::Option* tab = m_program.add_option("--tab", m_options.tab, "The panel to show")->type_name("NAME");
        CLI::Option* lesson =
            m_program.add_option("--lesson", m_options.lesson, "A lesson file, or a bundled lesson's name")
                ->type_name("LESSON")
                ->excludes(robot, q, tab);
        m_program.add_option("--scene", m_options.scene, "The scene to start at")
            ->type_name("N")
            ->check(CLI::Range(1, 200))
            ->needs(lesson);
        m_program.add_flag("--present", m_options.presents, "Start in presenter mode");
        m_program.add_option("--theme", m_options.theme, "The colours; by default the last ones")
            ->check(CLI::IsMember({"light", "dark"}));
        addText(m_program, "--size", m_options.size, "WxH", "The window's size in pixels");
        m_program.add_option("--screenshot", m_options.screenshot, "Save a picture of the window and exit")
            ->type_name("FILE.png");
        addCommands();
        addTeachingCommands();
    }

    int run(const std::vector<std::string>& arguments, const WindowOpener& openWindow) {
        try {
            // CLI11 takes them last first.
            std::vector<std::string> reversed(arguments.rbegin(), arguments.rend());
            m_program.parse(reversed);
        } catch (const CLI::ParseError& error) {
            return m_program.exit(error) == 0 ? 0 : static_cast<int>(ExitStatus::BadInput);
        }
        for (const auto& [command, action] : m_commands) {
            if (!command->parsed()) continue;
            if (const auto early = m_program.parse_order(); !early.empty()) {
                throw std::invalid_argument(early.front()->get_name() + " stands before the command; put \"" +
                                            command->get_name() + "\" first");
            }
            return action ? static_cast<int>(action(m_options)) : openWindow(m_options);
        }
        return openWindow(m_options);
    }

private:
    void addCommands() {
        addCommand("robots", "List the bundled robots", runRobots);

        CLI::App& fk = addCommand("fk", "Print the tool's pose H for joint values", runFk);
        addRobot(fk)->required();
        CLI::Option* symbolic =
            fk.add_flag("--symbolic", m_options.symbolic, "Print H in symbols, with angles in radians");
        fk.add_flag("--latex", m_options.latex, "Write them in LaTeX")->needs(symbolic);
        addText(fk, "--orientation", m_options.shownForm, "FORM",
                "Also print the orientation in this form, such as abc or moving-zxz")
            ->excludes(symbolic);
        addBatch(fk)->excludes(addJointValues(fk)->excludes(symbolic), symbolic);

        addRobot(addCommand("screws", "Print the home pose M, and each joint's space and body screw", runScrews))
            ->required();

        CLI::App& jacobian =
            addCommand("jacobian", "Print the Jacobian, and say whether and why the pose is singular", runJacobian);
        addRobot(jacobian)->required();
        addBatch(jacobian)->excludes(addJointValues(jacobian));
        jacobian.add_option("--frame", m_options.frame, "Which Jacobian; by default the geometric one")
            ->check(CLI::IsMember({"geometric", "space", "body"}));
        jacobian.add_option("--task", m_options.task, "The rows that count; by default what the arm is for")
            ->check(CLI::IsMember({"position", "orientation", "pose"}));

        CLI::App& workspace = addCommand("workspace", "Measure where the tool can reach", runWorkspace);
        addRobot(workspace)->required();
        addText(workspace, "--out", m_options.out, "FILE.csv|.ply",
                "Also save reachable points, or the boundary as a mesh");
        workspace.add_flag("--avoid-collisions", m_options.avoidsCollisions, "Leave out the poses that hit something");

        CLI::App& collide = addCommand("collide", "Say whether the arm hits an obstacle or itself", runCollide);
        addRobot(collide)->required();
        addBatch(collide)->excludes(addJointValues(collide));

        addParallelCommand();
        addIkCommand();
        addMotionCommands();

        CLI::App& check = addCommand("check", "Mark a table by whether it moves as another robot does", runCheck);
        addRobot(check)->required()->description("The answer to mark");
        check.add_option("--against", m_options.against, "The robot that is right")->type_name("ROBOT")->required();
        check.add_flag("--free-frames", m_options.freeFrames, "Accept any base and tool frame");

        CLI::App& convert = addCommand("convert", "Print the robot in another format or convention", runConvert);
        addRobot(convert)->required();
        convert.add_option("--to", m_options.format, "The format")
            ->required()
            ->check(CLI::IsMember({"json", "urdf", "csv", "markdown", "latex", "matlab", "python", "stl"}));
        addJointValues(convert);
        convert.add_option("--convention", m_options.convention, "The same motion in this convention")
            ->check(CLI::IsMember({"standard", "modified"}));
        addText(convert, "--out", m_options.out, "FILE", "Save it instead");
    }

    void addParallelCommand() {
        CLI::App& parallel = addCommand("parallel", "Solve a five-bar, a 3-RPR or a delta robot", runParallel);
        addValueFlags(parallel);
        parallel.add_option("KIND", m_options.robot, "five-bar, 3-rpr, delta, or a saved mechanism")
            ->type_name("")
            ->required();
        CLI::Option* q =
            addText(parallel, "--q", m_options.q, "Q1,Q2,...", "Motor values, to list the assembly modes of");
        CLI::Option* pose =
            addText(parallel, "--pose", m_options.pose, "X,Y,...", "A pose, to list the working modes of")->excludes(q);
        parallel.add_flag("--workspace", m_options.measuresWorkspace, "Measure where the platform can be")
            ->excludes(q, pose);
        addText(parallel, "--limits", m_options.limits, "MIN,MAX,...", "One pair for all motors, or one for each");
    }

    void addIkCommand() {
        CLI::App& ik = addCommand("ik", "Find every way to put the tool at a target", runIk);
        addRobot(ik)->required();
        CLI::Option* xyz =
            addText(ik, "--xyz", m_options.xyz, "X,Y,Z", "The target's position; without this, any will do");
        CLI::Option* pose = addText(ik, "--pose", m_options.pose, "TEXT",
                                    "The target as 12 or 16 numbers, row by row, or as a pendant prints it")
                                ->excludes(xyz);
        addText(ik, "--vendor", m_options.vendor, "MAKER", "Whose angles A B C or Rx Ry Rz are, in a pasted pose")
            ->check(CLI::IsMember({"kuka", "mitsubishi", "ur", "yaskawa", "staubli"}))
            ->excludes(xyz);
        std::vector<CLI::Option*> rivals{pose, addBatch(ik)->excludes(xyz, pose)};
        const auto addRival = [&rivals](CLI::Option* option) {
            for (CLI::Option* other : rivals) option->excludes(other);
            rivals.push_back(option->group("The target's orientation; without one, any will do"));
        };
        const auto addForm = [&](const std::string& flag, const std::string& form, const std::string& numbers,
                                 const std::string& help) {
            addRival(ik.add_option_function<std::string>(
                           flag,
                           [this, flag, form](const std::string& text) {
                               m_options.orientation = {flag, form, text};
                           },
                           help)
                         ->type_name(numbers));
        };
        addForm("--rpy", "rpy", "ROLL,PITCH,YAW", "About the fixed x, y and z");
        addForm("--quat-xyzw", "quat-xyzw", "X,Y,Z,W", "A quaternion, as in ROS");
        addForm("--quat-wxyz", "quaternion", "W,X,Y,Z", "A quaternion, as in MATLAB and on ABB robots");
        addForm("--rotvec", "rotvec", "RX,RY,RZ", "The axis times the angle, always in radians, as on UR robots");
        addForm("--abc", "abc", "A,B,C", "KUKA's yaw, pitch and roll");
        addForm("--euler", "", "SET,A,B,C", "Any Euler angles, such as moving-zxz,30,45,0 or fixed-yxz,…");
        addRival(
            addText(ik, "--approach", m_options.approach, "X,Y,Z", "The direction of the tool's z; its spin is free")
                ->needs(xyz));
        addRival(addText(ik, "--pitch", m_options.pitch, "ANGLE",
                         "The tool's angle above the horizontal; its heading and spin are free")
                     ->needs(xyz));
        addText(ik, "--tolerance", m_options.tolerance, "LENGTH,ANGLE",
                "How far a target without a solution may be moved; by default 0.2% of the arm's size and 0.2°");
        addText(ik, "--near", m_options.nearPose, "Q1,Q2,...", "The pose to stay near; by default the robot's own");
        const std::string derivation = "Without a target";
        CLI::Option* symbolic =
            ik.add_flag("--symbolic", m_options.symbolic, "Derive the solutions in symbols, step by step")
                ->excludes(xyz)
                ->group(derivation);
        for (CLI::Option* rival : rivals) symbolic->excludes(rival);
        CLI::Option* latex =
            ik.add_flag("--latex", m_options.latex, "Write that in LaTeX")->needs(symbolic)->group(derivation);
        ik.add_option("--code", m_options.code, "Write it as a function")
            ->check(CLI::IsMember({"python", "matlab", "c++"}))
            ->needs(symbolic)
            ->excludes(latex)
            ->group(derivation);
        ik.add_option("--task", m_options.task, "What a target gives; by default what the arm is for")
            ->check(CLI::IsMember({"position", "orientation", "pose"}))
            ->needs(symbolic)
            ->group(derivation);
    }

    void addMotionCommands() {
        CLI::App& statics =
            addCommand("statics", "Print the joint efforts that make the tool exert a force and a moment", runStatics);
        addRobot(statics)->required();
        addJointValues(statics);
        addText(statics, "--force", m_options.force, "X,Y,Z",
                "What the tool exerts at its point, in N along the world's axes");
        addText(statics, "--moment", m_options.moment, "X,Y,Z", "The same for the moment, in N·m");
        addText(statics, "--payload", m_options.payload, "KG", "A mass that the tool also holds");

        Options::Path& planned = m_options.planned;
        CLI::App& path = addCommand("path", "Print joint values, rates and accelerations along a path", runPath);
        addRobot(path)->required();
        CLI::Option* name = addText(path, "--name", m_options.path, "PATH", "One of the robot's own paths");
        addText(path, "--from", planned.from, "Q1,Q2,...", "The first pose; by default the robot's own")
            ->excludes(name);
        path.add_option("--via", planned.via, "A pose on the way; repeatable")
            ->type_name("Q1,Q2,...")
            ->allow_extra_args(false)
            ->excludes(name);
        addText(path, "--to", planned.to, "Q1,Q2,...", "The last pose")->excludes(name);
        addText(path, "--seconds", planned.seconds, "T", "The whole time; by default 2 s a leg, or the saved path's");
        path.add_option("--samples", planned.samples, "How many times to print; by default 11")
            ->type_name("N")
            ->check(CLI::Range(2, 100000));
        path.add_option("--timing", planned.timing, "By default linear, or the saved path's")
            ->check(CLI::IsMember({"linear", "cubic", "quintic", "trapezoid"}));
        addText(path, "--blend", planned.blend, "SHARE", "Each ramp's share of a trapezoid's time; by default 0.25");
        path.add_option("--motion", planned.motion, "In joint space, or with the tool on straight lines")
            ->check(CLI::IsMember({"joint", "line"}));
        path.add_flag("--through", planned.passesThrough, "Pass through the poses on the way without stopping");
    }

    void addTeachingCommands() {
        CLI::App& figure = addCommand("figure", "Draw the arm as a textbook would, still or moving", nullptr);
        figure.callback([this] { m_options.drawing = Options::Drawing::Figure; });
        addRobot(figure)->required();
        addJointValues(figure);
        addText(figure, "--out", m_options.out, "FILE", "A .svg, .pdf or .png, or for a motion a .gif or .mp4")
            ->required();
        figure.add_flag("--black", m_options.isBlack, "Draw in black and white");
        addText(figure, "--view", m_options.view, "AZIMUTH,ELEVATION",
                "Where to look from, in degrees; by default a side from which all is clear");
        addText(figure, "--size", m_options.size, "WxH", "In pixels; by default about 800 on the longer side");
        const auto addNumber = [&figure](const std::string& flag, std::optional<std::size_t>& number,
                                         const std::string& help) {
            return figure
                .add_option_function<std::size_t>(
                    flag, [&number](std::size_t given) { number = given; }, help)
                ->type_name("N")
                ->check(CLI::Range(1, 64));
        };
        CLI::Option* sweep = addNumber("--sweep", m_options.sweptJoint, "Move joint N through its range");
        CLI::Option* row = addNumber("--row", m_options.playedRow, "Play the four moves of row N")->excludes(sweep);
        CLI::Option* path =
            addText(figure, "--path", m_options.path, "NAME", "Play one of the robot's paths")->excludes(sweep, row);
        figure.add_flag("--walkthrough", m_options.playsWalkthrough, "Assign the frames step by step")
            ->excludes(sweep, row, path);

        CLI::App& assign = addCommand("assign", "Make a task and a sheet for each student, and one key", nullptr);
        assign.callback([this] { m_options.drawing = Options::Drawing::Assign; });
        assign.add_option("--students", m_options.students, "A list with one name on each line, or a gradebook")
            ->type_name("FILE")
            ->required();
        addText(assign, "--out", m_options.out, "FOLDER", "Where to put them");
        assign.add_flag("--preview", m_options.previewsStudents, "Only print the names that are read from the list");
        CLI::Option* difficulty =
            assign.add_option("--difficulty", m_options.difficulty, "Of each student's own arm; by default medium")
                ->check(CLI::IsMember({"easy", "medium", "hard"}));
        assign.add_option("--robot", m_options.robot, "One arm for all")->type_name("ROBOT")->excludes(difficulty);
        assign
            .add_option("--allow", m_options.help,
                        "What students may use while they work; by default checking, without hints")
            ->check(CLI::IsMember({"none", "checking", "hints"}));

        CLI::App& mark = addCommand("mark", "Mark every answer in a folder", runMark);
        mark.add_option("FOLDER", m_options.answers, "The answers, in any format")->type_name("")->required();
        mark.add_option("--key", m_options.key, "The key that assign made")->type_name("FILE")->required();
        addText(mark, "--out", m_options.out, "FILE.csv", "Save the mark sheet, instead of printing it");
    }

    /// Without an action, the window's program does the work.
    CLI::App& addCommand(const std::string& name, const std::string& description, Command action) {
        CLI::App* command = m_program.add_subcommand(name, description);
        command->footer("");
        command->add_flag("--json", m_options.json, "Print JSON, with numbers at full precision");
        m_commands.emplace_back(command, action);
        return *command;
    }

    static CLI::Option* addText(CLI::App& command, const std::string& flag, std::optional<std::string>& value,
                                const std::string& form, const std::string& help) {
        return command
            .add_option_function<std::string>(
                flag, [&value](const std::string& text) { value = text; }, help)
            ->type_name(form);
    }

    void addValueFlags(CLI::App& command) {
        addText(command, "--units", m_options.units, "LENGTH,ANGLE",
                "Units to type and print in: m, cm, mm or in, and deg or rad");
        command.add_option("--set", m_options.parameters, "Give a parameter a value; repeatable")
            ->type_name("NAME=VALUE")
            ->allow_extra_args(false);
    }

    CLI::Option* addRobot(CLI::App& command) {
        addValueFlags(command);
        const std::string urdf = "Reading a URDF, xacro or MJCF file";
        command.add_option("--root", m_options.root, "The link that the arm starts from")
            ->type_name("LINK")
            ->group(urdf);
        command.add_option("--tip", m_options.tip, "The link that is its tool")->type_name("LINK")->group(urdf);
        command.add_option("--arg", m_options.xacroArguments, "A xacro argument; repeatable")
            ->type_name("NAME=VALUE")
            ->allow_extra_args(false)
            ->group(urdf);
        command.add_option("--package", m_options.packages, "Where a ROS package is, if it is not found; repeatable")
            ->type_name("NAME=FOLDER")
            ->allow_extra_args(false)
            ->group(urdf);
        command.add_flag("--exact", m_options.exact, "In a URDF or a table, keep numbers such as 1.57 as they are");
        const std::string table = "Reading a DH table";
        command
            .add_option_function<std::size_t>(
                "--table", [this](std::size_t number) { m_options.tableNumber = number; },
                "Which one, if the file has several")
            ->type_name("N")
            ->group(table);
        addText(command, "--table-units", m_options.tableUnits, "LENGTH,ANGLE", "Its units, either or both")
            ->group(table);
        command.add_option("--table-convention", m_options.tableConvention, "Its convention")
            ->check(CLI::IsMember({"standard", "modified"}))
            ->group(table);
        addText(command, "--columns", m_options.columns, "theta,d,...",
                "What each column holds: theta, d, a, alpha, type, offset, min, max, range, flip, name or skip")
            ->group(table);
        return command
            .add_option("ROBOT", m_options.robot,
                        "A robot file, a URDF, xacro or MJCF file, a document or script with a DH table, or a bundled "
                        "robot's name")
            ->type_name("");
    }

    CLI::Option* addJointValues(CLI::App& command) {
        return addText(command, "--q", m_options.q, "Q1,Q2,...", "Joint values; by default the robot's own");
    }

    CLI::Option* addBatch(CLI::App& command) {
        return addText(command, "--batch", m_options.batch, "FILE",
                       "Read one input a line, and print one JSON object a line");
    }

    CLI::App m_program{"armscope shows how robot arms work.", "armscope"};
    Options m_options;
    std::vector<std::pair<CLI::App*, Command>> m_commands;
};

} // namespace

int runCommandLine(const std::vector<std::string>& arguments, const WindowOpener& openWindow) {
    try {
        const int status = CommandLine().run(arguments, openWindow);
        if (!std::cout.flush()) throw std::runtime_error("standard output: the result could not be written");
        return status;
    } catch (const std::exception& error) {
        std::cerr << "armscope: " << error.what() << '\n';
        return static_cast<int>(ExitStatus::BadInput);
    }
}

} // namespace armscope::app
