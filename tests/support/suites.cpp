#include "tests/support/suites.h"

#include <QCoreApplication>
#include <QTest>

namespace armscope::test {
namespace {

std::vector<SuiteMaker>& suiteMakers() {
    static std::vector<SuiteMaker> makers;
    return makers;
}

} // namespace

bool addSuite(SuiteMaker make) {
    suiteMakers().push_back(make);
    return true;
}

int runSuites() {
    QStringList arguments = QCoreApplication::arguments();
    const QString wanted = arguments.size() > 1 && !arguments[1].startsWith('-') ? arguments.takeAt(1) : QString();
    int ran = 0;
    int failures = 0;
    for (const SuiteMaker make : suiteMakers()) {
        const std::unique_ptr<QObject> suite = make();
        if (!wanted.isEmpty() && QString(suite->metaObject()->className()).section("::", -1) != wanted) continue;
        failures += QTest::qExec(suite.get(), arguments);
        ++ran;
    }
    return ran > 0 && failures == 0 ? 0 : 1;
}

} // namespace armscope::test
