#include "core/io/json_members.h"
#include "core/io/text_tools.h"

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

Cell readCell(const Json& value, const std::string& place) {
    if (value.is_number()) return value.get<double>();
    if (!value.is_string()) refuseValue(place, "a number or an expression in quotes", value);
    return value.get<std::string>();
}

} // namespace armscope::detail
