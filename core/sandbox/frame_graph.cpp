#include "core/sandbox/frame_graph.h"

#include "core/kinematics/forward.h"
#include "core/spatial/orientation.h"

#include <deque>
#include <map>

namespace armscope {
namespace {

/// Links that close a loop agree if they do so to about four typed digits.
constexpr double typedPrecision = 1e-4;

} // namespace

FrameGraph::FrameGraph(std::span<const FrameLink> links, LengthUnit unit, const Chain& chain,
                       std::span<const double> q) {
    std::vector<std::string> robotNames{"world", "tool"};
    m_edges.push_back({"world", "tool", toolPose(chain, q)});
    for (const Transform& frame : framePoses(chain, q)) {
        robotNames.push_back("frame " + std::to_string(robotNames.size() - 2));
        m_edges.push_back({"world", robotNames.back(), frame});
    }
    const auto addName = [this](const std::string& name) {
        if (std::ranges::count(m_names, name) == 0) m_names.push_back(name);
    };
    for (const FrameLink& link : links) {
        const Vector3 angles = toSi(1, Quantity::Angle, {}) * Vector3(link.rpy.data());
        const Transform pose =
            detail::poseFromXyzRpy(toSi(1, Quantity::Length, {unit}) * Vector3(link.xyz.data()), angles);
        const std::optional<Equation> known = m_contradiction ? std::nullopt : solve(link.frame, link.reference);
        if (known && !known->value.isApprox(pose, typedPrecision)) m_contradiction = std::size_t(&link - links.data());
        m_edges.push_back({link.reference, link.frame, pose});
        addName(link.frame);
        addName(link.reference);
    }
    std::ranges::for_each(robotNames, addName);
}

std::optional<FrameGraph::Equation> FrameGraph::solve(const std::string& frame, const std::string& reference) const {
    std::map<std::string, Equation> reached;
    reached.emplace(reference, Equation());
    for (std::deque<std::string> waiting{reference}; !waiting.empty(); waiting.pop_front()) {
        const std::string& here = waiting.front();
        if (here == frame) return reached[here];
        for (const Edge& edge : m_edges) {
            const bool isInverted = edge.frame == here;
            const std::string& next = isInverted ? edge.reference : edge.frame;
            if ((!isInverted && edge.reference != here) || reached.contains(next)) continue;
            Equation& longer = reached[next] = reached[here];
            longer.factors.push_back({edge.reference, edge.frame, isInverted});
            longer.value = longer.value * (isInverted ? edge.pose.inverse() : edge.pose);
            waiting.push_back(next);
        }
    }
    return std::nullopt;
}

} // namespace armscope
