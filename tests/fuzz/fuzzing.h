#pragma once

#include "core/io/robot_export.h"
#include "core/io/robot_json.h"
#include "core/io/text_file.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"

#include <cstdint>
#include <cstdlib>

namespace armscope::test {

/// A reader may refuse. What it accepts has to have a finite pose, export in every format, and survive a save.
template <class Read>
int fuzzReader(const std::uint8_t* data, std::size_t size, Read read) {
    Robot robot;
    Warnings warnings;
    try {
        robot = read(detail::decodeText({reinterpret_cast<const char*>(data), size}, warnings), warnings);
        compile(robot);
    } catch (const InputError&) {
        return 0;
    }
    const Chain chain = compile(robot);
    for (const RobotFormat format : robotFormats) {
        try {
            robotText(robot, format);
        } catch (const InputError&) {
            // The Toolbox cannot hold every arm.
            if (format < RobotFormat::Matlab) throw;
        }
    }
    const bool isFinite = toolPose(chain, currentPose(robot, chain)).matrix().allFinite();
    if (!isFinite || compile(robotFromJson(robotToJson(robot), warnings)) != chain) std::abort();
    return 0;
}

} // namespace armscope::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
