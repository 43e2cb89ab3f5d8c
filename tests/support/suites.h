#pragma once

#include <memory>

class QObject;

namespace armscope::test {

using SuiteMaker = std::unique_ptr<QObject> (*)();

bool addSuite(SuiteMaker make);

/// Runs every QtTest class in the program, or the one that the first argument names. The rest go to QtTest.
/// Qt's application has to exist.
int runSuites();

} // namespace armscope::test

#define ARMSCOPE_SUITE(Suite)                                                                                          \
    const bool added##Suite =                                                                                          \
        armscope::test::addSuite([]() -> std::unique_ptr<QObject> { return std::make_unique<Suite>(); });
