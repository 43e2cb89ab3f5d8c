#pragma once

#include "core/io/load.h"
#include "tests/support/suites.h"

#include <QTest>

#include <functional>
#include <numbers>

namespace armscope::test {

inline constexpr double pi = std::numbers::pi;
inline constexpr double degree = pi / 180;

/// Sanitizers and emulators slow the code down, so under them waits are this many times longer and long sweeps as many
/// shorter.
inline constexpr int slowdown = ARMSCOPE_SLOWDOWN;

/// Empty if the two agree to the tolerance. NaN agrees with nothing.
std::string mismatch(const Eigen::MatrixXd& actual, const Eigen::MatrixXd& expected, double tolerance);
std::string mismatch(double actual, double expected, double tolerance);
std::string mismatch(const Transform& actual, const Transform& expected, double tolerance);

/// The message of the InputError that the action throws, or "accepted".
QString refusalOf(const std::function<void()>& action);

/// A version 1 robot file with these members besides the format and the version.
std::string robotFile(const std::string& members);
Robot robotWith(const std::string& members);
Chain chainWith(const std::string& members);
Chain bundledChain(const std::string& name);

QByteArray fileBytes(const QString& path);
/// Returns the path.
QString writeFile(const QString& path, const QByteArray& bytes);

} // namespace armscope::test

#define VERIFY_NEAR(actual, expected, tolerance)                                                                       \
    do {                                                                                                               \
        const std::string difference = armscope::test::mismatch(actual, expected, tolerance);                          \
        QVERIFY2(difference.empty(), difference.c_str());                                                              \
    } while (false)

#define VERIFY_CONTAINS(text, part)                                                                                    \
    do {                                                                                                               \
        const QString& whole = (text);                                                                                 \
        QVERIFY2(whole.contains(part), qPrintable(whole));                                                             \
    } while (false)
