#pragma once

#include "core/model/chain.h"
#include "core/model/sandbox.h"

namespace armscope {

/// Named frames joined by known transforms. The robot's own are "world", "frame 0" to "frame n", and "tool".
class FrameGraph {
public:
    FrameGraph(std::span<const FrameLink> links, LengthUnit unit, const Chain& chain, std::span<const double> q);

    /// The links' names first, in their order.
    const std::vector<std::string>& names() const { return m_names; }

    /// T_reference_frame of a known link, or its inverse.
    struct Factor {
        std::string reference;
        std::string frame;
        bool isInverted = false;
    };
    struct Equation {
        /// From left to right.
        std::vector<Factor> factors;
        /// In metres.
        Transform value = Transform::Identity();
    };
    /// T_reference_frame by the fewest links. None if nothing joins the two.
    std::optional<Equation> solve(const std::string& frame, const std::string& reference) const;

    /// The first link that closes a loop and disagrees with the way round it, from 0.
    std::optional<std::size_t> contradiction() const { return m_contradiction; }

private:
    struct Edge {
        std::string reference;
        std::string frame;
        Transform pose;
    };

    std::vector<std::string> m_names;
    std::vector<Edge> m_edges;
    std::optional<std::size_t> m_contradiction;
};

} // namespace armscope
