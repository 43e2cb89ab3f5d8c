#pragma once

#include "core/io/script/value.h"
#include "core/model/robot.h"

#include <map>

// The links and arms of Peter Corke's Robotics Toolbox, for MATLAB and for Python.
namespace armscope::detail {

/// A link's or an arm's properties by their names in the Toolbox, and the lines that set them.
struct ToolboxObject {
    std::map<std::string, ScriptValue> properties;
    std::set<std::size_t> lines;

    const ScriptValue* find(const std::string& name) const;
    bool isSet(const std::string& name) const;
};

class Toolbox {
public:
    /// None unless the name is that of a link's or an arm's constructor.
    std::optional<ScriptValue> construct(const std::string& name, std::span<const ScriptValue> arguments,
                                         const std::set<std::size_t>& lines);
    /// It passes over a property that has no bearing on the kinematics.
    void set(const ScriptValue& object, const std::string& property, const ScriptValue& value,
             const std::set<std::size_t>& lines);

    /// With theta, d, a, alpha, offset, qlim, flip, sigma and mdh.
    const std::vector<ToolboxObject>& links() const { return m_links; }
    /// With links, name, base and tool.
    const std::vector<ToolboxObject>& arms() const { return m_arms; }

private:
    ScriptValue makeLink(const std::string& name, std::span<const ScriptValue> arguments,
                         const std::set<std::size_t>& lines);
    ScriptValue makeArm(std::span<const ScriptValue> arguments, const std::set<std::size_t>& lines);
    void setOptions(const ScriptValue& object, std::span<const ScriptValue> arguments,
                    const std::set<std::size_t>& lines);

    std::vector<ToolboxObject> m_links;
    std::vector<ToolboxObject> m_arms;
};

/// What the entries of a link's vector are.
inline constexpr std::array<const char*, 6> toolboxColumns{"theta", "d", "a", "alpha", "sigma", "offset"};

} // namespace armscope::detail
