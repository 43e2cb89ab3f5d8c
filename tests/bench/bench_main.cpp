#include "tests/bench/measurements.h"
#include "tests/window_support/window_driver.h"

#include <cstdio>

int main(int argc, char** argv) {
    using namespace armscope::test;
    const std::string_view mode = argc >= 2 ? argv[1] : "";
    const std::vector<std::string> description(argv + std::min(argc, 2), argv + argc);
    if (mode == "--first-frame" || (mode == "--shapes" && !description.empty())) {
        const TestApplication application(argc, argv);
        (mode == "--shapes" ? measureShapes : showFirstFrame)(description);
        return 0;
    }
    if (argc > 2 || (argc == 2 && mode != "--json" && mode != "--ratios" && mode != "--window")) {
        std::fputs("usage: armscope-bench [--json | --ratios | --window | --shapes FILE [NAME=VALUE ...]]\n", stderr);
        return 2;
    }
    if (mode == "--json") {
        const char* separator = "{";
        for (const SpeedRatio& speed : measureRatios())
            std::printf("%s\"%s\": %.3f", std::exchange(separator, ", "), speed.key.c_str(), speed.ratio());
        std::puts("}");
        return 0;
    }
    if (mode.empty() || mode == "--ratios") {
        std::printf("instruction set: %s\n", instructionSet().c_str());
        std::printf("%-22s %-14s %10s %10s %7s\n", "", "arm", "ours, ns", "KDL, ns", "ratio");
        for (const SpeedRatio& speed : measureRatios()) {
            std::printf("%-22s %-14s %10.1f %10.1f %7.1f", speed.key.c_str(), speed.arm.c_str(), speed.ourNanoseconds,
                        speed.kdlNanoseconds, speed.ratio());
            if (speed.kdlConvergence) std::printf("  KDL converged for %.0f%%", 100 * *speed.kdlConvergence);
            std::puts("");
        }
        measureInverse();
        measureFormulas();
        measureScaling();
        measureFreeWorkspace();
    }
    if (mode == "--ratios") return 0;
    const TestApplication application(argc, argv);
    measureWindow();
    return 0;
}
