#include "app/commands/output.h"

#include <iostream>

namespace armscope::app {

Json jsonOf(const Eigen::MatrixXd& matrix) {
    Json rows = Json::array();
    for (Eigen::Index row = 0; row < matrix.rows(); ++row) {
        Json& entries = rows.emplace_back(Json::array());
        for (const double entry : matrix.row(row)) entries.push_back(entry + 0.0); // Adding zero turns −0 into 0.
    }
    return rows;
}

void printJson(const Json& value) { std::cout << value.dump(-1, ' ', false, Json::error_handler_t::replace) << '\n'; }

} // namespace armscope::app
