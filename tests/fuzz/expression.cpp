#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace armscope;
    return test::fuzzReader(data, size, [](const std::string& text, Warnings&) {
        const Cell cell = cellFrom(text);
        return Robot{.parameters = {{"a", 2.0}, {"b", "pi/2"}, {"c", "3 mm"}},
                     .rows = {text.size() % 2 == 0 ? Row{.theta = cell} : Row{.a = cell}}};
    });
}
