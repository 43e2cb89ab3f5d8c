#include "core/io/urdf/urdf.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace armscope;
    // Inside its root element, so that no mutation is spent on finding that.
    return test::fuzzReader(data, size, [](const std::string& text, Warnings& warnings) {
        return robotFromUrdf(R"(<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">)" + text + "</robot>", {},
                             warnings);
    });
}
