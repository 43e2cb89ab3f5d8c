#include "core/io/table/table.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace armscope;
    return test::fuzzReader(data, size, [](const std::string& text, Warnings& warnings) {
        using enum TableColumn;
        TableOptions options;
        if (text.size() % 3 == 0) options.length = LengthUnit::Millimetre;
        if (text.size() % 7 == 0) options.columns = {Theta, D, A, Alpha};
        return robotFromTable(text, options, {}, warnings);
    });
}
