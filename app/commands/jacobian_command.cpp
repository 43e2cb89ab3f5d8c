#include "app/commands/arguments.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/io/matrix_text.h"
#include "core/kinematics/rank.h"
#include "core/kinematics/singularity.h"
#include "core/model/numbers.h"

#include <iostream>
#include <sstream>

namespace armscope::app {
namespace {

class JacobianReport {
public:
    JacobianReport(const Subject& subject, const Options& options)
        : m_unit(subject.units.length), m_frameName(options.frame),
          m_frame(m_frameName == "space"  ? JacobianFrame::Space
                  : m_frameName == "body" ? JacobianFrame::Body
                                          : JacobianFrame::Geometric),
          m_arm(subject.chain, taskNamed(options.task).value_or(defaultTask(subject.chain))),
          m_missingFreedom(missingFreedom(subject.chain)) {
        for (const int row : customaryRowOrder(m_frame))
            m_rowNames.emplace_back(std::array{"vx", "vy", "vz", "wx", "wy", "wz"}.at(row));
    }

    void printAsJson(const JointValues& q) const {
        const Mobility mobility = m_arm.mobility(q, m_unit);
        Json causes = Json::array();
        for (const SingularityCause& cause : singularityCauses(m_arm, q))
            causes.push_back({{"kind", nameOf(cause.kind)}, {"text", cause.text}});
        printJson({{"J", jsonOf(matrixAt(q))},
                   {"rows", m_rowNames},
                   {"task", nameOf(m_arm.task())},
                   {"rank", mobility.rank},
                   {"usual_rank", m_arm.usualRank()},
                   {"singular_values", mobility.singularValues},
                   {"manipulability", mobility.manipulability},
                   {"singular", mobility.isSingular},
                   {"causes", causes},
                   {"missing_freedom", m_missingFreedom ? Json(*m_missingFreedom) : Json()}});
    }

    void printAsText(const JointValues& q) const {
        const Mobility mobility = m_arm.mobility(q, m_unit);
        std::cout << "The " << m_frameName << " Jacobian, in " << nameOf(m_unit) << " and per radian:\n";
        std::istringstream rows(matrixText(matrixAt(q), MatrixNotation::Text, 4));
        for (const std::string& name : m_rowNames) {
            std::string row;
            std::getline(rows, row);
            std::cout << name << "  " << row << '\n';
        }
        std::cout << "Task: " << nameOf(m_arm.task()) << ", rank " << mobility.rank << " of the usual "
                  << m_arm.usualRank() << "\nSingular values:";
        for (const double value : mobility.singularValues) std::cout << ' ' << fixedText(value, 4);
        std::cout << "\nManipulability " << briefText(mobility.isSingular ? 0 : mobility.manipulability)
                  << "\nCondition number " << briefText(detail::unitFreeCondition(m_arm, q), 4)
                  << " with lengths divided by the arm's size, and " << briefText(mobility.condition, 4)
                  << " for J as it stands\n"
                  << (mobility.isSingular ? "Singular.\n" : "Not singular.\n");
        for (const SingularityCause& cause : singularityCauses(m_arm, q)) std::cout << cause.text << ".\n";
        if (m_missingFreedom) std::cout << *m_missingFreedom << ".\n";
    }

private:
    static std::optional<Task> taskNamed(const std::string& name) {
        for (const Task task : {Task::Position, Task::Orientation, Task::Pose}) {
            if (nameOf(task) == name) return task;
        }
        return std::nullopt;
    }

    Eigen::MatrixXd matrixAt(const JointValues& q) const {
        return inLengthUnit(m_arm.chain(), poseAndJacobian(m_arm.chain(), q, m_frame).jacobian,
                            m_unit)(customaryRowOrder(m_frame), Eigen::all);
    }

    LengthUnit m_unit;
    std::string m_frameName;
    JacobianFrame m_frame;
    ArmTask m_arm;
    std::optional<std::string> m_missingFreedom;
    std::vector<std::string> m_rowNames;
};

} // namespace

ExitStatus runJacobian(const Options& options) {
    const Subject subject = loadSubject(options);
    const JacobianReport report(subject, options);
    for (const JointValues& q : chosenPoses(subject, options)) {
        if (options.json || options.batch) report.printAsJson(q);
        else report.printAsText(q);
    }
    return ExitStatus::Done;
}

} // namespace armscope::app
