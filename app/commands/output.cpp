#include "app/commands/output.h"

#include "core/model/numbers.h"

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

std::vector<double> inSubjectUnits(const Subject& subject, const JointValues& q) {
    std::vector<double> values;
    for (const Joint& joint : subject.chain.joints())
        values.push_back(fromSi(q[values.size()], quantityOf(joint.type), subject.units) + 0.0);
    return values;
}

void printColumns(std::span<const double> values) {
    for (const double value : values) {
        const std::string text = fixedText(value, 4);
        std::cout << std::string(11 - std::min<std::size_t>(10, text.size()), ' ') << text;
    }
}

void printJson(const Json& value) { std::cout << value.dump(-1, ' ', false, Json::error_handler_t::replace) << '\n'; }

} // namespace armscope::app
