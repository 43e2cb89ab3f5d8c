#include "tests/support/checks.h"

#include "core/io/robot_json.h"
#include "core/model/compile.h"

#include <QFile>

#include <sstream>

namespace armscope::test {

std::string mismatch(const Eigen::MatrixXd& actual, const Eigen::MatrixXd& expected, double tolerance) {
    const bool sameShape = actual.rows() == expected.rows() && actual.cols() == expected.cols();
    if (sameShape && ((actual - expected).array().abs() <= tolerance).all()) return {};
    std::ostringstream text;
    text.precision(12);
    text << "got\n" << actual << "\nexpected\n" << expected;
    return text.str();
}

std::string mismatch(double actual, double expected, double tolerance) {
    return mismatch(Eigen::MatrixXd::Constant(1, 1, actual), Eigen::MatrixXd::Constant(1, 1, expected), tolerance);
}

std::string mismatch(const Transform& actual, const Transform& expected, double tolerance) {
    return mismatch(Eigen::MatrixXd(actual.matrix()), Eigen::MatrixXd(expected.matrix()), tolerance);
}

QString refusalOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

std::string robotFile(const std::string& members) {
    return R"({"format": "armscope-robot", "version": 1, )" + members + "}";
}

Robot robotWith(const std::string& members) {
    Warnings warnings;
    return robotFromJson(robotFile(members), warnings);
}

Chain chainWith(const std::string& members) { return compile(robotWith(members)); }

Chain bundledChain(const std::string& name) { return loadRobot(name).chain; }

QByteArray fileBytes(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QString writeFile(const QString& path, const QByteArray& bytes) {
    QFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size())
        qFatal("cannot write %s", qPrintable(path));
    return path;
}

} // namespace armscope::test
