#pragma once

#include "core/io/xacro/python.h"
#include "core/io/xacro/xacro.h"
#include "core/io/xacro/xacro_scope.h"

namespace armscope::detail {

/// Works out the ${…} and $(…) in a text. All of its functions throw InputError.
class XacroText {
public:
    XacroText(std::map<std::string, std::string> arguments, PackageFinder& packages, DescriptionNeeds& needs)
        : m_arguments(std::move(arguments)), m_packages(packages), m_needs(needs) {}

    /// A text that is one expression keeps that expression's type.
    PythonValue valueOf(const std::string& text, XacroScope& scope);
    /// The same, with a text taken as the number or the truth value that it spells.
    PythonValue literalOf(const std::string& text, XacroScope& scope);
    std::optional<PythonValue> property(const std::string& name, XacroScope& scope);

    void declareArgument(const std::string& name, const std::optional<std::string>& usual);
    bool hasArgument(const std::string& name) const { return m_arguments.contains(name); }
    /// Of the file that is being read.
    void setFolder(std::filesystem::path folder) { m_folder = std::move(folder); }
    const std::filesystem::path& folder() const { return m_folder; }
    /// A package that was not found is refused only here, since a simulator's missing package does no harm.
    std::filesystem::path fileNamed(const std::string& name);
    /// If there is no such file, that is also noted among the needs.
    std::string textOfFile(const std::filesystem::path& path);

    /// Counts work towards the limit.
    void spend(std::size_t steps);
    /// Counts one level of recursion for as long as it lives.
    class Level {
    public:
        explicit Level(XacroText& text);
        ~Level() { --m_depth; }
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;

    private:
        std::size_t& m_depth;
    };

private:
    PythonValue valueOfExpression(const std::string& expression, XacroScope& scope, bool seesArguments);
    std::string substitution(const std::string& command, XacroScope& scope);
    const std::string& argument(const std::string& name);
    std::optional<PythonValue> call(const std::string& function, std::span<const PythonValue> arguments);

    std::map<std::string, std::string> m_arguments;
    PackageFinder& m_packages;
    DescriptionNeeds& m_needs;
    std::filesystem::path m_folder;
    std::size_t m_steps = 0;
    std::size_t m_depth = 0;
};

} // namespace armscope::detail
