#pragma once

#include <urdf_model/model.h>

#include <memory>

namespace armscope::detail {

/// The links and joints alone, so that nothing about meshes, materials or inertia can stop the reading. The limits are
/// checked before any library sees the text. Throws InputError.
std::shared_ptr<const urdf::ModelInterface> parseUrdf(std::string_view text);

} // namespace armscope::detail
