#pragma once

#include "core/spatial/transform.h"

#include <nlohmann/json.hpp>

namespace armscope::app {

using Json = nlohmann::ordered_json;

/// A list of rows.
Json jsonOf(const Eigen::MatrixXd& matrix);

/// On one line.
void printJson(const Json& value);

} // namespace armscope::app
