#include "tests/support/suites.h"

int main(int argc, char** argv) {
#ifdef ARMSCOPE_TESTS_NEED_DISPLAY
    return armscope::test::runSuites(argc, argv, true);
#else
    return armscope::test::runSuites(argc, argv, false);
#endif
}
