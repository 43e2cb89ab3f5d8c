#include "core/io/xacro/blamed_argument.h"

#include "core/base/text_tools.h"
#include "core/io/file_name.h"
#include "core/model/expression.h"

#include <set>

namespace armscope::detail {
namespace {

/// Each suspect costs another expansion of the whole file.
constexpr int mostSuspects = 12;
constexpr std::size_t mostValuesNamed = 12;

/// Returns the path up to its first part that does not exist.
std::filesystem::path firstMissingPartOf(std::filesystem::path path) {
    std::error_code ignored;
    while (path.has_relative_path() && !std::filesystem::exists(path.parent_path(), ignored)) path = path.parent_path();
    return path;
}

/// Returns what stands in the place of the marker in the names of the files and folders that do exist.
std::vector<std::string> valuesThatFit(const std::filesystem::path& marked, const std::string& marker) {
    const std::string name = nameOfPath(marked.filename());
    const std::string before = name.substr(0, name.find(marker));
    const std::string after = name.substr(before.size() + marker.size());
    std::set<std::string> values;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(marked.parent_path(), error), end; !error && entry != end;
         entry.increment(error)) {
        const std::string found = nameOfPath(entry->path().filename());
        if (found.size() > before.size() + after.size() && found.starts_with(before) && found.ends_with(after))
            values.insert(found.substr(before.size(), found.size() - before.size() - after.size()));
    }
    return {values.begin(), values.end()};
}

} // namespace

std::string clauseOnBlamedArgument(const XmlFile& file, const std::map<std::string, std::string>& arguments,
                                   PackageFinder& packages, const DescriptionNeeds& needs) {
    if (needs.missingFile.empty()) return {};
    const std::filesystem::path missing = firstMissingPartOf(needs.missingFile);
    // A default may be empty, or stand in the path by chance. So each suspect is tried with a value that stands out.
    const std::string marker = "armscopemarker";
    int suspects = 0;
    for (const auto& [name, usual] : needs.arguments) {
        const bool isGiven = arguments.contains(name);
        const std::string value = isGiven ? arguments.at(name) : usual.value_or(marker);
        const bool namesMissingPart = holds(nameOfPath(missing.filename()), value);
        if (!namesMissingPart || ++suspects > mostSuspects) continue;
        std::map<std::string, std::string> marked = arguments;
        marked[name] = marker;
        DescriptionNeeds trial;
        try {
            Warnings unshown;
            expandXacro(file, marked, packages, trial, unshown);
        } catch (const InputError&) {
            const std::filesystem::path markedPart = firstMissingPartOf(trial.missingFile);
            if (markedPart.parent_path() != missing.parent_path() || !holds(nameOfPath(markedPart.filename()), marker))
                continue;
            std::string clause = "; that name comes from the argument " + inQuotes(name) +
                                 (isGiven ? ", whose value is " : ", whose default is ") + inQuotes(value);
            const std::vector<std::string> values = valuesThatFit(markedPart, marker);
            const bool canListValues = !values.empty() && values.size() <= mostValuesNamed;
            return clause + (canListValues ? ", so try " + listed(values, " or ") : ", so give it another value") +
                   " (--arg NAME=VALUE)";
        }
    }
    return {};
}

} // namespace armscope::detail
