#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/io/file_name.h"
#include "core/io/text_file.h"
#include "core/teaching/marking.h"

#include <iostream>

namespace armscope::app {
namespace {

Json markJson(const detail::Mark& mark) {
    const auto textOrNull = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
    return {{"student", textOrNull(mark.student)},
            {"score", mark.score ? Json(*mark.score) : Json()},
            {"first_wrong_row", mark.firstWrongRow ? Json(*mark.firstWrongRow + 1) : Json()},
            {"slip", mark.slip == Slip::None ? Json() : Json(nameOf(mark.slip))},
            {"feedback", mark.feedback},
            {"file", textOrNull(mark.file)},
            {"review", textOrNull(mark.review)}};
}

} // namespace

ExitStatus runMark(const Options& options) {
    const std::filesystem::path keyFile = detail::pathNamed(options.key);
    const std::filesystem::path sheet = detail::pathNamed(options.out.value_or(""));
    const std::vector<detail::KeyEntry> key = atPlace(options.key, [&] { return detail::loadKey(keyFile); });
    if (std::error_code missing; options.out && (detail::promisesAnotherFormat(*options.out, "csv") ||
                                                 std::filesystem::equivalent(sheet, keyFile, missing)))
        throw InputError(*options.out, "the mark sheet needs a name of its own that ends in .csv");
    const std::vector<detail::Mark> marks = detail::markFolder(detail::pathNamed(options.answers), key, sheet);
    if (options.out) atPlace(*options.out, [&] { writeTextFile(sheet, detail::marksToCsv(marks)); });
    if (options.json) {
        Json list = Json::array();
        for (const detail::Mark& mark : marks) list.push_back(markJson(mark));
        printJson({{"marks", list}});
    } else {
        std::cout << (options.out ? detail::summaryOf(marks) + '\n' : detail::marksToCsv(marks));
    }
    return ExitStatus::Done;
}

} // namespace armscope::app
