#include "core/io/xacro/python.h"

#include "core/base/text_tools.h"
#include "core/io/script/syntax.h"
#include "core/model/expression.h"

#include <cmath>
#include <numbers>

namespace armscope::detail {
namespace {

class PythonEvaluator {
public:
    explicit PythonEvaluator(const PythonWorld& world) : m_world(world) {}

    PythonValue valueOf(const Syntax& syntax) const {
        PythonValue value = bareValueOf(syntax);
        m_world.spend(1 + value.weight / 20);
        return value;
    }

private:
    using Kind = PythonValue::Kind;

    PythonValue bareValueOf(const Syntax& syntax) const {
        switch (syntax.kind) {
        case Syntax::Kind::Number: return pythonLiteral(syntax.text);
        case Syntax::Kind::Text: return pythonText(syntax.text);
        case Syntax::Kind::Name: return named(syntax.text);
        case Syntax::Kind::Operation: return operation(syntax);
        case Syntax::Kind::Call: return syntax.text == "(" ? call(syntax) : item(syntax);
        case Syntax::Kind::Member: return member(syntax);
        case Syntax::Kind::List:
            return collection(syntax.parts.empty() ? std::span<const Syntax>() : syntax.parts[0].parts,
                              syntax.text == "{");
        default: throw InputError("the keyword " + inQuotes(syntax.text) + " is not supported here");
        }
    }

    static std::optional<PythonValue> constant(const std::string& name) {
        if (name == "None") return PythonValue();
        if (name == "True" || name == "False") return pythonBool(name == "True");
        static const std::map<std::string, double> numbers{{"pi", std::numbers::pi},
                                                           {"tau", 2 * std::numbers::pi},
                                                           {"e", std::numbers::e},
                                                           {"inf", std::numeric_limits<double>::infinity()}};
        return numbers.contains(name) ? std::optional(pythonNumber(numbers.at(name), false)) : std::nullopt;
    }

    PythonValue named(const std::string& name) const {
        std::optional<PythonValue> value = m_world.property(name);
        if (!value) value = constant(name);
        if (!value) throw InputError("the property " + inQuotes(name) + " is not defined");
        return *value;
    }

    bool isModule(const Syntax& syntax) const {
        return syntax.kind == Syntax::Kind::Name && isOneOf(syntax.text, {"math", "python", "xacro"}) &&
               !m_world.property(syntax.text);
    }

    PythonValue member(const Syntax& syntax) const {
        const Syntax& owner = syntax.parts[0];
        if (isModule(owner)) {
            if (const std::optional<PythonValue> value = constant(syntax.text)) return *value;
        } else if (const auto spaced = owner.kind == Syntax::Kind::Name
                                           ? m_world.property(owner.text + '.' + syntax.text)
                                           : std::nullopt) {
            return *spaced;
        } else if (const PythonValue object = valueOf(owner);
                   object.kind == Kind::Dictionary && object.find(pythonText(syntax.text))) {
            return *object.find(pythonText(syntax.text));
        }
        throw InputError("there is no member " + inQuotes(syntax.text));
    }

    PythonValue collection(std::span<const Syntax> parts, bool isDictionary) const {
        PythonValue::Items items;
        for (const Syntax& part : parts) {
            if (isDictionary && part.kind != Syntax::Kind::Pair)
                throw InputError("a dictionary needs a key for each value");
            if (isDictionary) items.push_back(pythonText(part.text));
            items.push_back(valueOf(isDictionary ? part.parts[0] : part));
        }
        return pythonItems(std::move(items), isDictionary ? Kind::Dictionary : Kind::List);
    }

    PythonValue operation(const Syntax& syntax) const {
        const std::vector<Syntax>& parts = syntax.parts;
        if (syntax.text == "if") return valueOf(parts[valueOf(parts[1]).isTrue() ? 0 : 2]);
        const PythonValue left = valueOf(parts[0]);
        if (syntax.text == "not") return pythonBool(!left.isTrue());
        if (parts.size() == 1) return operate(syntax.text, pythonNumber(0, true), left);
        if (syntax.text == "and" || syntax.text == "or")
            return left.isTrue() == (syntax.text == "or") ? left : valueOf(parts[1]);
        if (syntax.continuesComparison)
            return left.isTrue() ? operate(syntax.text, valueOf(parts[0].parts[1]), valueOf(parts[1])) : left;
        return operate(syntax.text, left, valueOf(parts[1]));
    }

    PythonValue slice(const PythonValue& whole, const Syntax& range, double size) const {
        const auto end = [&](const Syntax* given, double usual) {
            if (!given || (given->kind == Syntax::Kind::Name && given->text.empty())) return std::ptrdiff_t(usual);
            const double place = numberOf(valueOf(*given));
            return std::ptrdiff_t(std::isnan(place) ? 0 : std::clamp(place < 0 ? place + size : place, 0.0, size));
        };
        const std::ptrdiff_t first = end(range.parts.size() == 2 ? range.parts.data() : nullptr, 0);
        const std::ptrdiff_t last = std::max(first, end(range.parts.empty() ? nullptr : &range.parts.back(), size));
        return whole.items ? pythonItems({whole.items->begin() + first, whole.items->begin() + last})
                           : pythonText({whole.text.begin() + first, whole.text.begin() + last});
    }

    PythonValue item(const Syntax& syntax) const {
        const PythonValue whole = valueOf(syntax.parts[0]);
        if (syntax.text != "[" || syntax.parts.size() != 2 || whole.kind < Kind::Text)
            throw InputError(inQuotes(textOf(whole)) + " has no items to choose from");
        const Syntax& choice = syntax.parts[1];
        const auto size = double(whole.items ? whole.items->size() : whole.text.size());
        if (whole.kind != Kind::Dictionary && choice.text == ":" && choice.kind != Syntax::Kind::Text)
            return slice(whole, choice, size);
        const PythonValue key = valueOf(choice);
        if (whole.kind == Kind::Dictionary) {
            if (const PythonValue* value = whole.find(key)) return *value;
            throw InputError("there is no key " + inQuotes(textOf(key)));
        }
        const double index = numberOf(key) < 0 ? key.number + size : key.number;
        if (!(index >= 0 && index < size)) throw InputError("the index " + textOf(key) + " is out of range");
        return whole.items ? (*whole.items)[std::size_t(index)] : pythonText(whole.text.substr(std::size_t(index), 1));
    }

    PythonValue call(const Syntax& syntax) const {
        const Syntax& called = syntax.parts[0];
        const std::span<const Syntax> given = std::span(syntax.parts).subspan(1);
        const bool isMethod = called.kind == Syntax::Kind::Member && !isModule(called.parts[0]);
        if (called.text == "dict" && !isMethod) return collection(given, true);
        const std::optional<PythonValue> object = isMethod ? std::optional(valueOf(called.parts[0])) : std::nullopt;
        PythonValue::Items arguments;
        for (const Syntax& part : given) arguments.push_back(valueOf(part));
        std::optional<PythonValue> result =
            object ? callPythonMethod(*object, called.text, arguments) : m_world.call(called.text, arguments);
        if (!result && !object) result = callPythonFunction(called.text, arguments);
        if (!result)
            throw InputError("the function " + inQuotes(called.text) +
                             " is not supported with these arguments, and nothing in a file is ever run");
        return *result;
    }

    const PythonWorld& m_world;
};

} // namespace

PythonValue valueOfPython(const std::string& expression, const PythonWorld& world) {
    world.spend(3 + expression.size() / 10);
    const std::optional<Syntax> syntax = expressionOf(scriptOf(Source{SourceLine{.text = expression}}, Comments::None));
    if (!syntax) throw InputError(inQuotes(expression) + " is not Python that can be worked out without running it");
    return PythonEvaluator(world).valueOf(*syntax);
}

} // namespace armscope::detail
