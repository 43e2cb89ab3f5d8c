#pragma once

#include "tests/support/checks.h"

#include <QProcess>
#include <nlohmann/json.hpp>

namespace armscope::test {

struct Finished {
    /// −1 after a crash.
    int status;
    QString out;
    QString err;

    nlohmann::json json() const { return nlohmann::json::parse(out.toStdString()); }
};

/// Runs the built program, without a display unless asked.
inline Finished runProgram(const QStringList& arguments, bool hasDisplay = false,
                           const QMap<QString, QString>& variables = {}) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    if (!hasDisplay) {
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "XDG_SESSION_TYPE"})
            environment.remove(name);
    }
    for (const QString& name : variables.keys()) environment.insert(name, variables[name]);
    QProcess process;
    process.setProcessEnvironment(environment);
    process.start(ARMSCOPE_PROGRAM, arguments);
    const bool exited = process.waitForFinished(120000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

inline Eigen::MatrixXd matrixFrom(const nlohmann::json& rows) {
    Eigen::MatrixXd matrix(rows.size(), rows.at(0).size());
    for (int row = 0; row < matrix.rows(); ++row) {
        for (int column = 0; column < matrix.cols(); ++column)
            matrix(row, column) = rows.at(row).at(column).get<double>();
    }
    return matrix;
}

} // namespace armscope::test
