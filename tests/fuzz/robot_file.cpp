#include "core/io/lesson_json.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace armscope;
    return test::fuzzReader(data, size, [](std::string_view text, Warnings& warnings) {
        if (!detail::isLessonText(text)) return robotFromJson(text, warnings);
        const detail::Lesson lesson = detail::lessonFromJson(text, warnings);
        return detail::lessonFromJson(detail::lessonToJson(lesson), warnings).scenes.back().robot;
    });
}
