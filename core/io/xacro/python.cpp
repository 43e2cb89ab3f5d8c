#include "core/io/xacro/python.h"

#include "core/base/text_tools.h"
#include "core/io/xacro/python_operators.h"
#include "core/io/xacro/python_syntax.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"

#include <limits>
#include <map>
#include <numbers>

namespace armscope::detail {
namespace {

std::optional<PythonValue> pythonConstant(const std::string& name) {
    if (name == "None") return PythonValue();
    if (name == "True" || name == "False") return pythonBool(name == "True");
    static const std::map<std::string, double> numbers{{"pi", std::numbers::pi},
                                                       {"tau", 2 * std::numbers::pi},
                                                       {"e", std::numbers::e},
                                                       {"inf", std::numeric_limits<double>::infinity()}};
    return numbers.contains(name) ? std::optional(pythonReal(numbers.at(name))) : std::nullopt;
}

/// Returns "a.b.c" for a name with members, and nothing for any other expression.
std::string dottedNameOf(const PythonSyntax& syntax) {
    if (syntax.kind == PythonSyntax::Kind::Name) return syntax.text;
    if (syntax.kind != PythonSyntax::Kind::Member) return {};
    const std::string owner = dottedNameOf(syntax.parts[0]);
    return owner.empty() ? owner : owner + '.' + syntax.text;
}

class PythonEvaluator {
public:
    explicit PythonEvaluator(const PythonWorld& world) : m_world(world) {}

    PythonValue valueOf(const PythonSyntax& syntax) {
        PythonValue value = bareValueOf(syntax);
        m_world.spend(1 + value.weight / 20 + value.text.size() / 20);
        return value;
    }

private:
    using enum PythonSyntax::Kind;

    PythonValue bareValueOf(const PythonSyntax& syntax) {
        const std::vector<PythonSyntax>& parts = syntax.parts;
        switch (syntax.kind) {
        case Constant: return syntax.value;
        case Name: return named(syntax.text);
        case Unary: return unary(syntax.text, valueOf(parts[0]));
        case Binary: return binary(syntax);
        case Comparison: return comparison(parts);
        case Conditional: return valueOf(parts[valueOf(parts[1]).isTrue() ? 0 : 2]);
        case Call: return call(syntax);
        case Member: return member(syntax);
        case Item: return item(valueOf(parts[0]), parts[1]);
        case List: return pythonItems(valuesOf(parts));
        case Tuple: return pythonItems(valuesOf(parts), PythonValue::Kind::Tuple);
        case Dictionary: return pythonDictionary(valuesOf(parts));
        case Comprehension: return comprehension(parts);
        default: throw InputError("the keyword argument " + inQuotes(syntax.text) + " is not supported here");
        }
    }

    PythonValue::Items valuesOf(std::span<const PythonSyntax> parts) {
        PythonValue::Items values;
        for (const PythonSyntax& part : parts) values.push_back(valueOf(part));
        return values;
    }

    std::optional<PythonValue> variable(const std::string& name) const {
        const auto loopVariable = m_loopVariables.find(name);
        return loopVariable != m_loopVariables.end() ? loopVariable->second : m_world.property(name);
    }

    PythonValue named(const std::string& name) const {
        std::optional<PythonValue> value = variable(name);
        if (!value) value = pythonConstant(name);
        if (!value) throw InputError("the property " + inQuotes(name) + " is not defined");
        return *value;
    }

    bool isModule(const PythonSyntax& syntax) const {
        return syntax.kind == Name && isOneOf(syntax.text, {"math", "python", "xacro"}) && !variable(syntax.text);
    }

    static PythonValue unary(const std::string& sign, const PythonValue& operand) {
        if (sign == "not") return pythonBool(!operand.isTrue());
        const double number = sign == "-" ? -numberOf(operand) : numberOf(operand);
        return operand.isWhole() ? pythonInteger(number) : pythonReal(number);
    }

    PythonValue binary(const PythonSyntax& syntax) {
        PythonValue left = valueOf(syntax.parts[0]);
        if (syntax.text != "and" && syntax.text != "or") return operate(syntax.text, left, valueOf(syntax.parts[1]));
        const bool isDecided = left.isTrue() == (syntax.text == "or");
        return isDecided ? left : valueOf(syntax.parts[1]);
    }

    PythonValue comparison(std::span<const PythonSyntax> parts) {
        PythonValue left = valueOf(parts[0]);
        for (const PythonSyntax& link : parts.subspan(1)) {
            PythonValue right = valueOf(link.parts[0]);
            if (!compare(link.text, left, right)) return pythonBool(false);
            left = std::move(right);
        }
        return pythonBool(true);
    }

    PythonValue member(const PythonSyntax& syntax) {
        const PythonSyntax& owner = syntax.parts[0];
        std::optional<PythonValue> value;
        if (isModule(owner)) value = pythonConstant(syntax.text);
        else if (const std::string path = dottedNameOf(syntax); !path.empty()) value = m_world.property(path);
        if (!value && !isModule(owner)) {
            // Xacro lets a dot stand for a key of what it has read from YAML.
            const PythonValue object = valueOf(owner);
            if (object.kind == PythonValue::Kind::Dictionary) value = itemOf(object, pythonText(syntax.text));
        }
        if (!value) throw InputError("there is no member " + inQuotes(syntax.text));
        return *value;
    }

    PythonValue item(const PythonValue& whole, const PythonSyntax& choice) {
        if (choice.kind != Slice) return itemOf(whole, valueOf(choice));
        const PythonValue::Items ends = valuesOf(choice.parts);
        return sliceOf(whole, ends[0], ends[1], ends[2]);
    }

    PythonValue comprehension(std::span<const PythonSyntax> parts) {
        const std::map<std::string, PythonValue> outerVariables = m_loopVariables;
        PythonValue::Items results;
        runClauses(parts.subspan(1), parts[0], results);
        m_loopVariables = outerVariables;
        return pythonItems(std::move(results));
    }

    void runClauses(std::span<const PythonSyntax> clauses, const PythonSyntax& element, PythonValue::Items& results) {
        if (clauses.empty()) {
            results.push_back(valueOf(element));
        } else if (const PythonSyntax& clause = clauses.front(); clause.kind == If) {
            if (valueOf(clause.parts[0]).isTrue()) runClauses(clauses.subspan(1), element, results);
        } else {
            for (const PythonValue& value : elementsOf(valueOf(clause.parts[1]))) {
                m_world.spend(10);
                bindLoopVariables(clause.parts[0], value);
                runClauses(clauses.subspan(1), element, results);
            }
        }
    }

    void bindLoopVariables(const PythonSyntax& names, const PythonValue& value) {
        if (names.kind == Name) {
            m_loopVariables[names.text] = value;
            return;
        }
        const PythonValue::Items values = elementsOf(value);
        if (names.kind != Tuple || names.parts.size() != values.size())
            throw InputError(inQuotes(textOf(value)) + " does not fit the names after \"for\"");
        for (std::size_t index = 0; index < values.size(); ++index)
            bindLoopVariables(names.parts[index], values[index]);
    }

    static PythonValue supported(const std::optional<PythonValue>& result, const std::string& function) {
        if (!result)
            throw InputError("the function " + inQuotes(function) +
                             " is not supported with these arguments, and nothing in a file is ever run");
        return *result;
    }

    /// Returns the name of a function such as `cos` or `math.cos`, or nothing if the expression is a method or no name.
    std::string functionNameOf(const PythonSyntax& called) const {
        const bool isFunction = called.kind == Name || (called.kind == Member && isModule(called.parts[0]));
        return isFunction ? called.text : "";
    }

    PythonValue callFunction(const std::string& name, std::span<const PythonValue> arguments) const {
        const std::optional<PythonValue> ofXacro = m_world.call(name, arguments);
        return supported(ofXacro ? ofXacro : callPythonFunction(name, arguments), name);
    }

    PythonValue call(const PythonSyntax& syntax) {
        const PythonSyntax& called = syntax.parts[0];
        const std::span<const PythonSyntax> given = std::span(syntax.parts).subspan(1);
        const std::string function = functionNameOf(called);
        if (function == "dict") return dictionaryOf(given);
        if (function == "map" && given.size() == 2) return mapped(functionNameOf(given[0]), valueOf(given[1]));
        if (function == "isinstance" && given.size() == 2) return pythonBool(isInstance(valueOf(given[0]), given[1]));
        // These only print, whatever their arguments.
        if (isOneOf(function, {"message", "warning", "error", "print_location"})) return pythonText("");
        if (!function.empty()) return callFunction(function, valuesOf(given));
        if (called.kind != Member) throw InputError("only a function or a method can be called");
        const PythonValue object = valueOf(called.parts[0]);
        return supported(callPythonMethod(object, called.text, valuesOf(given)), called.text);
    }

    /// Works out dict(a=1), dict(pairs) and dict(other, a=1).
    PythonValue dictionaryOf(std::span<const PythonSyntax> arguments) {
        PythonValue::Items items;
        for (const PythonSyntax& argument : arguments) {
            if (argument.kind == Keyword) {
                items.insert(items.end(), {pythonText(argument.text), valueOf(argument.parts[0])});
                continue;
            }
            const PythonValue source = valueOf(argument);
            if (source.kind == PythonValue::Kind::Dictionary) {
                items.insert(items.end(), source.items->begin(), source.items->end());
                continue;
            }
            for (const PythonValue& element : elementsOf(source)) {
                const PythonValue::Items pair = elementsOf(element);
                if (pair.size() != 2)
                    throw InputError("dict needs pairs, but " + inQuotes(textOf(element)) + " is none");
                items.insert(items.end(), pair.begin(), pair.end());
            }
        }
        return pythonDictionary(items);
    }

    PythonValue mapped(const std::string& function, const PythonValue& values) const {
        PythonValue::Items results;
        for (const PythonValue& value : elementsOf(values)) {
            results.push_back(callFunction(function, std::span(&value, 1)));
            m_world.spend(1 + results.back().weight / 20);
        }
        return pythonItems(std::move(results));
    }

    bool isInstance(const PythonValue& value, const PythonSyntax& type) const {
        using Kind = PythonValue::Kind;
        if (type.kind == Tuple)
            return std::ranges::any_of(type.parts, [&](const PythonSyntax& one) { return isInstance(value, one); });
        static const std::map<std::string, Kind> kinds{{"bool", Kind::Bool},   {"float", Kind::Real},
                                                       {"str", Kind::Text},    {"list", Kind::List},
                                                       {"tuple", Kind::Tuple}, {"dict", Kind::Dictionary}};
        const std::string name = functionNameOf(type);
        if (name == "int") return value.isWhole();
        if (!kinds.contains(name)) throw InputError("the type " + inQuotes(name) + " is not supported");
        return value.kind == kinds.at(name);
    }

    const PythonWorld& m_world;
    std::map<std::string, PythonValue> m_loopVariables;
};

} // namespace

PythonValue valueOfPython(const std::string& expression, const PythonWorld& world) {
    world.spend(3 + expression.size() / 10);
    return PythonEvaluator(world).valueOf(parsePython(expression));
}

} // namespace armscope::detail
