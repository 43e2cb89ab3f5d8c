#include "core/io/xacro/xacro_text.h"

#include "core/base/text_tools.h"
#include "core/io/file_name.h"
#include "core/model/expression.h"

#include <utility>

namespace armscope::detail {

XacroText::Level::Level(XacroText& text) : m_depth(text.m_depth) {
    if (m_depth >= 150) throw InputError("macros, includes and properties are nested past the limit of 150 levels");
    ++m_depth;
}

void XacroText::spend(std::size_t steps) {
    m_steps += steps;
    if (m_steps > 2000000) throw InputError("the expansion is past the limit of 2,000,000 steps");
}

void XacroText::declareArgument(const std::string& name, const std::optional<std::string>& usual) {
    spend(m_needs.arguments.size() / 10);
    if (std::ranges::none_of(m_needs.arguments, [&](const auto& known) { return known.first == name; }))
        m_needs.arguments.emplace_back(name, usual);
    if (usual) m_arguments.emplace(name, *usual);
}

const std::string& XacroText::argument(const std::string& name) {
    declareArgument(name, std::nullopt);
    if (!m_arguments.contains(name))
        throw InputError("the argument " + inQuotes(name) + " needs a value (--arg NAME=VALUE)");
    return m_arguments.at(name);
}

std::filesystem::path XacroText::fileNamed(const std::string& name) {
    if (const std::string package = packageOf(name); !package.empty()) {
        if (const std::optional<std::filesystem::path> file = m_packages.resolve(name)) return *file;
        m_needs.missingPackage = package;
        throw InputError("the package " + inQuotes(package) +
                         " was not found; say where it is (--package NAME=FOLDER)");
    }
    if (m_folder.empty()) throw InputError("a text that is in no file cannot include " + inQuotes(name));
    return (m_folder / pathNamed(name)).lexically_normal();
}

std::string XacroText::textOfFile(const std::filesystem::path& path) {
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) m_needs.missingFile = path;
    return readIncludedFile(path);
}

std::optional<PythonValue> XacroText::property(const std::string& name, XacroScope& scope) {
    const auto [home, ownName] = scope.throughNamespaces(name);
    XacroScope* owner = home ? home->ownerOf(&XacroScope::properties, ownName) : nullptr;
    if (!owner) return std::nullopt;
    XacroProperty& property = owner->properties.at(ownName);
    if (!property.isPending) return property.value;
    if (std::exchange(property.isBeingWorkedOut, true))
        throw InputError("the property " + inQuotes(name) + " is defined through itself");
    try {
        property = {
            atPlace("the property " + name.substr(0, 60), [&] { return literalOf(property.value.text, *owner); })};
    } catch (const InputError&) {
        // An error inside a simulator's element is passed over, and the property may work when it is next used.
        property.isBeingWorkedOut = false;
        throw;
    }
    return property.value;
}

std::optional<PythonValue> XacroText::call(const std::string& function, std::span<const PythonValue> arguments) {
    if (!isOneOf(function, {"fatal", "arg", "abs_filename", "load_yaml"})) return std::nullopt;
    std::vector<std::string> texts;
    for (const PythonValue& argument : arguments) texts.push_back(textOf(argument));
    if (function == "fatal")
        throw InputError("the file stops with \"" + onOneLine(joined(texts, " ")).substr(0, 300) + '"');
    if (texts.size() != 1) return std::nullopt;
    if (function == "arg") return pythonText(argument(texts[0]));
    const std::filesystem::path file = fileNamed(texts[0]);
    if (function == "abs_filename") return pythonText(nameOfPath(file));
    const std::string yaml = textOfFile(file);
    spend(100 + yaml.size());
    return atPlace(nameOfPath(file), [&] { return valueOfYaml(yaml); });
}

PythonValue XacroText::valueOfExpression(const std::string& expression, XacroScope& scope, bool seesArguments) {
    const auto lookUp = [&](const std::string& name) -> std::optional<PythonValue> {
        if (seesArguments && m_arguments.contains(name)) return pythonLiteral(m_arguments.at(name));
        if (seesArguments && isOneOf(name, {"true", "false"})) return pythonBool(name == "true");
        return property(name, scope);
    };
    const auto callFunction = [this](const std::string& function, std::span<const PythonValue> arguments) {
        return call(function, arguments);
    };
    return valueOfPython(expression, {lookUp, callFunction, [this](std::size_t steps) { spend(steps); }});
}

std::string XacroText::substitution(const std::string& command, XacroScope& scope) {
    const std::string verb = command.substr(0, command.find(' '));
    const std::string rest = trimmed(command.substr(verb.size()));
    if (verb == "arg") return argument(rest);
    if (verb == "eval") return textOf(valueOfExpression(rest, scope, true));
    if (verb == "dirname") return nameOfPath(m_folder);
    if (verb == "find" || verb == "find-pkg-share") {
        const std::optional<std::filesystem::path> folder = m_packages.folderOf(rest);
        return folder ? nameOfPath(*folder) : "package://" + rest;
    }
    if (verb != "env" && verb != "optenv") throw InputError("$(" + verb.substr(0, 40) + ") is not supported");
    const std::string name = rest.substr(0, rest.find(' '));
    const char* value = std::getenv(name.c_str()); // NOLINT(concurrency-mt-unsafe): nothing sets it.
    if (!value && verb == "env") throw InputError("the environment variable " + inQuotes(name) + " is not set");
    return value ? value : trimmed(rest.substr(name.size()));
}

PythonValue XacroText::valueOf(const std::string& text, XacroScope& scope) {
    const Level level(*this);
    spend(1 + text.size() / 20);
    std::string result;
    for (std::size_t done = 0; done < text.size();) {
        const std::size_t start = std::min(text.find('$', done), text.size());
        const std::size_t opener = std::min(text.find_first_not_of('$', start), text.size());
        const bool opens = opener < text.size() && (text[opener] == '{' || text[opener] == '(');
        // A doubled dollar sign escapes the bracket.
        if (!opens || opener - start > 1) {
            result += text.substr(done, opener - done - (opens ? 1 : 0));
            done = opener;
            continue;
        }
        std::size_t end = opener + 1;
        for (int open = 1; end < text.size(); ++end) {
            open += int(text[end] == text[opener]) - int(text[end] == (text[opener] == '{' ? '}' : ')'));
            if (open == 0) break;
        }
        if (end == text.size()) throw InputError(inQuotes(text.substr(start)) + " lacks its closing bracket");
        const std::string inside = textOf(valueOf(text.substr(opener + 1, end - opener - 1), scope));
        PythonValue value = text[opener] == '{' ? valueOfExpression(inside, scope, false)
                                                : pythonText(substitution(trimmed(inside), scope));
        if (start == 0 && end + 1 == text.size()) return value;
        result = pythonText(std::move(result) + text.substr(done, start - done) + textOf(value)).text;
        done = end + 1;
    }
    spend(result.size() / 20);
    return pythonText(std::move(result));
}

PythonValue XacroText::literalOf(const std::string& text, XacroScope& scope) {
    const PythonValue value = valueOf(text, scope);
    return value.kind == PythonValue::Kind::Text ? pythonLiteral(value.text) : value;
}

} // namespace armscope::detail
