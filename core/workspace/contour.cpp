#include "core/workspace/contour.h"

#include <array>
#include <map>
#include <set>

namespace armscope::detail {
namespace {

/// Its inside node, then its outside node.
using CrossedEdge = std::pair<int, int>;

std::map<CrossedEdge, CrossedEdge> linkEdges(int columns, int rows, const std::function<bool(int)>& isInside) {
    std::vector<char> inside(static_cast<std::size_t>(columns) * rows);
    for (int node = 0; node < columns * rows; ++node) inside[node] = static_cast<char>(isInside(node));
    std::map<CrossedEdge, CrossedEdge> next;
    for (int y = 0; y + 1 < rows; ++y) {
        for (int x = 0; x + 1 < columns; ++x) {
            const int first = x + y * columns;
            const std::array corners{first, first + 1, first + 1 + columns, first + columns};
            const auto corner = [&](int index) { return corners[index % 4]; };
            for (int leaves = 0; leaves < 4; ++leaves) {
                if (!inside[corner(leaves)] || inside[corner(leaves + 1)]) continue;
                int returns = leaves + 1;
                while (!inside[corner(returns + 1)]) ++returns;
                next[{corner(leaves), corner(leaves + 1)}] = {corner(returns + 1), corner(returns)};
            }
        }
    }
    return next;
}

} // namespace

std::vector<std::vector<Vector2>> traceContours(int columns, int rows, const std::function<bool(int)>& isInside,
                                                const std::function<double(int, int)>& crossing) {
    std::map<CrossedEdge, CrossedEdge> next = linkEdges(columns, rows, isInside);
    const auto pointOn = [&](const CrossedEdge& edge) -> Vector2 {
        const auto placeOf = [&](int node) {
            return Eigen::Vector2i(node % columns, node / columns).cast<double>().eval();
        };
        return placeOf(edge.first) + crossing(edge.first, edge.second) * (placeOf(edge.second) - placeOf(edge.first));
    };
    std::set<CrossedEdge> openStarts;
    for (const auto& link : next) openStarts.insert(link.first);
    for (const auto& link : next) openStarts.erase(link.second);

    std::vector<std::vector<Vector2>> curves;
    while (!next.empty()) {
        CrossedEdge edge = openStarts.empty() ? next.begin()->first : openStarts.extract(openStarts.begin()).value();
        std::vector<Vector2>& curve = curves.emplace_back(1, pointOn(edge));
        while (const auto link = next.extract(edge)) {
            edge = link.mapped();
            curve.push_back(pointOn(edge));
        }
    }
    return curves;
}

} // namespace armscope::detail
