#pragma once

#include "core/frames/mechanism.h"

// Two tables move their tools alike exactly when, with all joints at zero, their axes and their tool frames coincide.
namespace armscope::detail {

class Comparison {
public:
    Comparison(const Chain& reference, bool freeFrames);

    double armSize() const { return m_size; }
    /// The axes, and then the tool.
    std::size_t parts() const { return m_reference.axes.size() + 1; }
    /// How many parts, from the base on, are in place.
    std::size_t progressOf(const Chain& answer) const;
    /// Without units, and zero where the first `count` parts are all in place. The answer needs that many.
    Eigen::VectorXd misfitOf(const Mechanism& answer, std::size_t count) const;
    /// What moves the answer's first `count` axes nearest to the reference's. The identity unless the frames are free.
    Transform alignmentOf(const Mechanism& answer, std::size_t count) const;

    /// Allows for angles typed to four decimals in radians.
    static constexpr double tolerance = 5e-5;

private:
    Mechanism m_reference;
    double m_size;
    bool m_freeFrames;
};

} // namespace armscope::detail
