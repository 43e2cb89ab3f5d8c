#include "core/base/text_tools.h"
#include "core/io/xacro/python_value.h"
#include "core/model/compile.h"
#include "core/model/limits.h"

#include <yaml-cpp/yaml.h>

#include <cstdlib>
#include <map>
#include <numbers>

namespace armscope::detail {
namespace {

/// Aliases let a short text stand for a huge value, so the conversion counts what it makes.
class YamlConverter {
public:
    PythonValue valueOf(const YAML::Node& node, std::size_t depth) {
        if (++m_count > 100000 || depth > limits::nesting)
            throw InputError("with its aliases, the YAML is past the limit of 100,000 values or 64 levels");
        if (node.IsScalar()) return scalarOf(node);
        if (!node.IsSequence() && !node.IsMap()) return {};
        PythonValue::Items items;
        for (const auto& entry : node) {
            if (node.IsSequence()) {
                items.push_back(valueOf(entry, depth + 1));
                continue;
            }
            const PythonValue key = valueOf(entry.first, depth + 1);
            const PythonValue value = valueOf(entry.second, depth + 1);
            if (key.text == "<<") merge(value, items);
            else items.insert(items.end(), {key, value});
        }
        return node.IsMap() ? pythonDictionary(items) : pythonItems(std::move(items));
    }

private:
    /// The key << brings in the entries of a mapping, or of a list of them. Whatever is there already counts for more.
    static void merge(const PythonValue& merged, PythonValue::Items& items) {
        for (const PythonValue& mapping : merged.isListOrTuple() ? *merged.items : PythonValue::Items{merged}) {
            if (mapping.kind != PythonValue::Kind::Dictionary) throw InputError("the key << needs a mapping to merge");
            items.insert(items.begin(), mapping.items->begin(), mapping.items->end());
        }
    }

    static PythonValue scalarOf(const YAML::Node& node) {
        static const std::map<std::string, double> units{{"!degrees", std::numbers::pi / 180},
                                                         {"!radians", 1},
                                                         {"!meters", 1},
                                                         {"!millimeters", 1e-3},
                                                         {"!foot", 0.3048},
                                                         {"!inches", 0.0254}};
        const std::string& text = node.Scalar();
        if (node.Tag() == "!" || node.Tag().ends_with(":str")) return pythonText(text);
        if (const auto unit = units.find(node.Tag()); unit != units.end())
            return pythonReal(unit->second * plainNumberOf(text));
        if (node.Tag() != "?" && !node.Tag().ends_with(":float") && !node.Tag().ends_with(":int"))
            throw InputError("the YAML tag " + node.Tag().substr(0, 60) + " is not supported");
        if (isOneOf(lowered(text), {"true", "yes", "on", "false", "no", "off"}))
            return pythonBool(isOneOf(lowered(text), {"true", "yes", "on"}));
        if (isOneOf(lowered(text), {".inf", "-.inf"}))
            return pythonReal((text[0] == '-' ? -1 : 1) * std::numeric_limits<double>::infinity());
        // Xacro reads YAML 1.1, in which a whole number with a leading zero is octal.
        const std::string digits = trimmed(text, "+-");
        if (digits.size() > 1 && digits.starts_with('0') && digits.find_first_not_of("01234567") == std::string::npos)
            return pythonInteger(double(std::strtoll(text.c_str(), nullptr, 8)));
        return node.Tag().ends_with(":float") ? pythonReal(numberOf(pythonLiteral(text))) : pythonLiteral(text);
    }

    std::size_t m_count = 0;
};

} // namespace

PythonValue valueOfYaml(const std::string& text) {
    if (text.size() > 1 << 20) throw InputError("the YAML is past the limit of 1 MiB");
    try {
        return YamlConverter().valueOf(YAML::Load(text), 0);
    } catch (const YAML::Exception& error) {
        throw InputError("line " + std::to_string(error.mark.line + 1), "the YAML is broken: " + error.msg);
    }
}

} // namespace armscope::detail
