#pragma once

#include <nlohmann/json.hpp>

namespace armscope::detail {

using Json = nlohmann::ordered_json;

/// Parses JSON within the limits, and refuses a key that stands twice. Throws InputError with the line and column.
Json parseStrictJson(std::string_view text);

} // namespace armscope::detail
