#include "core/base/text_tools.h"
#include "core/derivation/derivation_code.h"
#include "core/derivation/derivation_text.h"
#include "core/frames/rewrite.h"
#include "core/ik/solver.h"
#include "core/io/matrix_text.h"
#include "core/io/notated_exports.h"
#include "core/io/robot_export.h"
#include "core/model/compile.h"
#include "core/model/field.h"
#include "core/model/unit_change.h"
#include "core/symbolic/equations.h"
#include "core/symbolic/formula_text.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <QProcess>
#include <QTemporaryDir>

namespace armscope::test {

/// Gives each export to the program that will read it.
class ExportedTextTest : public QObject {
    Q_OBJECT

    struct Output {
        bool hasSucceeded = false;
        QString text;
    };

    static Output outputOf(const QString& program, const QStringList& arguments, const QTemporaryDir& folder) {
        QProcess process;
        process.setWorkingDirectory(folder.path());
        process.start(program, arguments);
        process.closeWriteChannel();
        const bool hasSucceeded = process.waitForFinished(200000) && process.exitCode() == 0;
        const QString text = process.readAllStandardOutput();
        return {hasSucceeded,
                hasSucceeded ? text : text.right(1500) + process.readAllStandardError() + process.errorString()};
    }

    /// Returns what pdfLaTeX has to complain of. The only package is amsmath.
    static QString latexErrorsIn(const std::string& body) {
        const QTemporaryDir folder;
        writeFile(
            folder.filePath("all.tex"),
            ("\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n" + body + "\\end{document}\n").c_str());
        const Output output =
            outputOf("pdflatex", {"-draftmode", "-halt-on-error", "-interaction=nonstopmode", "all.tex"}, folder);
        return output.hasSucceeded ? QString() : output.text;
    }

    static std::string matlabOf(const Eigen::MatrixXd& matrix) {
        return matrixText(matrix, MatrixNotation::Matlab, 14);
    }

    /// The reference takes no expressions in a robot's cells.
    static Robot withPlainNumbers(const Robot& robot) {
        Robot plain = robot;
        for (const Field field : fieldsOf(robot)) {
            if (const std::optional<Quantity> quantity = quantityOf(robot, field))
                cellAt(plain, field) = evaluate(robot, cellAt(robot, field), quantity);
        }
        return plain;
    }

private slots:
    void theLatexOfEveryBundledArmCompiles() {
        std::string body;
        for (const BundledRobot& bundled : bundledRobots()) {
            const LoadedRobot arm = loadRobot(bundled);
            body += detail::robotToLatex(arm.robot, detail::JointNotation::ThetaAndD) + '\n';
            body += derivationText(detail::derive(arm.robot, defaultGoal(arm.chain)), Notation::Latex) + '\n';
            std::vector<FormulaMatrix> matrices = symbolicFactors(arm.robot);
            const EquationOptions brief{.namesLengths = true, .mostTerms = 100};
            for (const std::optional<FormulaMatrix>& matrix :
                 {symbolicPose(arm.robot, brief), symbolicJacobian(arm.robot, brief)}) {
                if (matrix) matrices.push_back(*matrix);
            }
            for (const FormulaMatrix& matrix : matrices)
                body += "\\[" + formulaMatrixText(matrix, Notation::Latex, {}, true) + "\\]\n";
        }
        body += "\\[" + matrixText(-Eigen::Matrix4d::Identity(), MatrixNotation::Latex, 3) + "\\]\n";
        const QString errors = latexErrorsIn(body);
        QVERIFY2(errors.isEmpty(), qPrintable(errors));
    }

    void theLatexOfAnyNameCompiles() {
        Robot robot = robotWith(R"("parameters": {"ά_λ": 0.2, "l_upper_2": "sqrt(2)\u2009× ά_λ^2"},
            "joints": [{"a": "l_upper_2", "theta": "−π/2"}, {"a": "ά_λ", "alpha": "30°"}])");
        for (char32_t code = 1; code < 0x460; ++code) detail::appendUtf8(robot.rows[0].name, code);
        robot.name = robot.rows[1].name = "Bras d’été – 机械臂 🦾 q₁₂\n\\end{document}";
        const QString errors = latexErrorsIn(robotText(robot, RobotFormat::Latex) + '\n' +
                                             derivationText(detail::derive(robot, IkGoal::Position), Notation::Latex));
        QVERIFY2(errors.isEmpty(), qPrintable(errors));
        VERIFY_CONTAINS(robotText(robot, RobotFormat::Latex).c_str(), "Bras d'été");
    }

    void theMatlabFunctionsRunInOctave() {
        const QTemporaryDir folder;
        Random random(27);
        std::string script;
        int arms = 0;
        for (const char* name : {"planar-rr", "planar-rpr", "scara", "stanford", "puma560", "ur5e", "euler-wrist"}) {
            Robot robot = loadRobot(name).robot;
            robot = inUnits(robot, {LengthUnit::Metre, robot.units.angle});
            const Chain chain = compile(robot);
            const JointValues q = randomPose(random, chain);
            const std::string number = std::to_string(++arms);
            const auto save = [&](const std::string& function, const std::string& code) {
                writeFile(folder.filePath(QString::fromStdString(function + number + ".m")), code.c_str());
            };
            save("pose", formulaMatrixText(symbolicPose(robot).value(), Notation::Matlab, "pose" + number));
            save("jacobian", formulaMatrixText(symbolicJacobian(robot).value(), Notation::Matlab, "jacobian" + number));
            const std::string ik = derivationCode(detail::derive(robot, defaultGoal(chain)), Notation::Matlab);
            save("ik", detail::replaced(ik, {{"= ik(H)", "= ik" + number + "(H)"}}));
            const KDL::Chain reference = kdlChain(withPlainNumbers(robot));
            script += "q = " + matlabOf(Eigen::RowVectorXd::Map(q.data(), std::ssize(q))) + ";\n";
            script += "H = " + matlabOf(kdlPose(reference, q).matrix()) + ";\n";
            script += "assert(pose" + number + "(q), H, 1e-9);\n";
            script += "assert(jacobian" + number + "(q), " + matlabOf(kdlJacobian(reference, q)) + ", 1e-9);\n";
            // One of the solutions has to be the pose itself, but for whole turns.
            script += "assert(min(max(abs(sin((ik" + number + "(H) - q) / 2)), [], 2)) < 1e-6);\n";
            script += "disp('passed');\n";
        }
        writeFile(folder.filePath("all_arms.m"), script.c_str());
        const Output output = outputOf("octave-cli", {"--no-init-file", "--quiet", "all_arms.m"}, folder);
        QVERIFY2(output.text.count("passed") == arms, qPrintable(output.text));
    }
};

ARMSCOPE_SUITE(ExportedTextTest)

} // namespace armscope::test

#include "exported_text_test.moc"
