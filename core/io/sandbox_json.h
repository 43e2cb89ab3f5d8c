#pragma once

#include "core/io/json_members.h"

namespace armscope::detail {

/// Unknown keys are kept for the sandbox itself, and refused inside its moves and links, where they would change the
/// meaning.
Sandbox sandboxFromJson(const Json& object, std::vector<UnknownKey>& unknownKeys, Warnings& warnings);

/// With only what differs from a new sandbox.
Json sandboxToJson(const Sandbox& sandbox, const std::vector<UnknownKey>& unknownKeys);

} // namespace armscope::detail
