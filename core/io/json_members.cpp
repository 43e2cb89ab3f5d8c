#include "core/io/json_members.h"
#include "core/base/text_tools.h"
#include "core/io/lesson_json.h"
#include "core/model/limits.h"

namespace armscope::detail {
namespace {

std::string describe(const Json& value) {
    if (value.is_string()) return inQuotes(value.get_ref<const std::string&>());
    if (value.is_array()) return "a list of " + std::to_string(value.size());
    return value.is_object() ? "an object" : value.dump();
}

} // namespace

void refuseValue(const std::string& place, const std::string& expected, const Json& found) {
    throw InputError(place, "expected " + expected + ", but found " + describe(found));
}

std::string plainWord(const std::string& text) { return lowered(trimmed(text)); }

std::size_t indexOfName(const Json& word, std::span<const std::string_view> names, const std::string& place) {
    std::string choices;
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (word.is_string() && plainWord(word.get<std::string>()) == names[index]) return index;
        choices += (index == 0 ? "" : ", ") + std::string(names[index]);
    }
    refuseValue(place, "one of " + choices, word);
}

Cell readCell(const Json& value, const std::string& place) {
    if (value.is_number()) return value.get<double>();
    if (!value.is_string()) refuseValue(place, "a number or an expression in quotes", value);
    return value.get<std::string>();
}

std::vector<Cell> readCells(const Json& list, const std::string& place) {
    if (!list.is_array()) refuseValue(place, "a list of values", list);
    if (list.size() > limits::rows)
        throw InputError(place, "the list is past the limit of " + std::to_string(limits::rows) + " values");
    std::vector<Cell> cells;
    for (const Json& value : list) cells.push_back(readCell(value, place));
    return cells;
}

std::vector<UnknownKey> keptApart(std::vector<UnknownKey> keys, std::span<const std::string_view> newKeys) {
    for (UnknownKey& unknown : keys) {
        if (std::ranges::count(newKeys, unknown.key) == 0) continue;
        std::string name = unknown.key + "_unused";
        while (std::ranges::count(keys, name, &UnknownKey::key) > 0) name += '_';
        unknown.key = name;
    }
    return keys;
}

void checkFormat(Members& members, std::string_view name, int newest) {
    if (const Json& format = members.require("format"); format != name) {
        if (format == lessonFormatName)
            throw InputError("format", "this is a lesson, not a robot; open it in the window");
        if (format == "armscope-task")
            throw InputError("format", "this is a homework task, which holds no table; open it in the window");
        if (format == "armscope-key")
            throw InputError("format", "this is the key to a homework; give it to \"armscope mark\"");
        refuseValue("format", inQuotes(name), format);
    }
    const Json& version = members.require("version");
    if (version.is_number() && version > newest) {
        throw InputError("version", "the file has version " + version.dump() +
                                        ", but this armscope reads up to version " + std::to_string(newest) +
                                        "; open it with a newer armscope");
    }
    for (int known = 1; known <= newest; ++known) {
        if (version == known) return;
    }
    refuseValue("version", (newest == 1 ? "the number " : "a whole number from 1 to ") + std::to_string(newest),
                version);
}

double readNumber(const Json& value, const std::string& place) {
    if (!value.is_number() || std::abs(value.get<double>()) > 1e15)
        refuseValue(place, "a number within the limit of 1e15", value);
    return value.get<double>();
}

} // namespace armscope::detail
