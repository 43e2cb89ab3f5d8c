#include "tests/support/suites.h"

#ifdef ARMSCOPE_TESTS_NEED_DISPLAY
#include "tests/window_support/window_driver.h"
using Application = armscope::test::TestApplication;
#else
#include <QCoreApplication>
using Application = QCoreApplication;
#endif

int main(int argc, char** argv) {
    const Application application(argc, argv);
    return armscope::test::runSuites();
}
