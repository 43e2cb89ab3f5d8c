#include "tests/support/exported_code.h"

#include "tests/support/checks.h"

#include <QProcess>
#include <QTemporaryDir>

namespace armscope::test {
namespace {

std::vector<double> numbersFrom(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.start(program, arguments);
    if (!process.waitForFinished() || process.exitCode() != 0) return {};
    std::vector<double> numbers;
    for (const QByteArray& word : process.readAllStandardOutput().simplified().split(' '))
        numbers.push_back(word.toDouble());
    return numbers;
}

} // namespace

std::array<std::vector<double>, 2> numbersPrintedBy(const std::string& cpp, const std::string& python) {
    const QTemporaryDir folder;
    const QString program = folder.filePath("exported");
    QProcess::execute(ARMSCOPE_COMPILER,
                      {"-std=c++11", "-Wall", "-Werror", writeFile(program + ".cpp", cpp.c_str()), "-o", program});
    return {numbersFrom(program, {}), numbersFrom("python3", {writeFile(program + ".py", python.c_str())})};
}

} // namespace armscope::test
