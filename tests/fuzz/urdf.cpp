#include "core/io/urdf/urdf.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace armscope;
    return test::fuzzReader(
        data, size, [](const std::string& text, Warnings& warnings) { return robotFromUrdf(text, {}, warnings); });
}
