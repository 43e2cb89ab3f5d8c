#include "tests/support/ik_arms.h"

#include "tests/support/checks.h"

namespace armscope::test {

Chain revoluteArm(std::initializer_list<std::array<double, 3>> rows) {
    std::vector<DhRow> table;
    for (const auto& [d, a, alpha] : rows) table.push_back({JointType::Revolute, 0, d, a, alpha * degree});
    return {Convention::Standard, table};
}

} // namespace armscope::test
