#pragma once

#include "app/commands/arguments.h"
#include "core/spatial/transform.h"

#include <nlohmann/json.hpp>

namespace armscope::app {

using Json = nlohmann::ordered_json;

/// A list of rows.
Json jsonOf(const Eigen::MatrixXd& matrix);

/// One value for each joint, from radians and metres.
std::vector<double> inSubjectUnits(const Subject& subject, const JointValues& q);

/// To four decimals, in columns of eleven characters. The line is not ended.
void printColumns(std::span<const double> values);

/// On one line.
void printJson(const Json& value);

} // namespace armscope::app
