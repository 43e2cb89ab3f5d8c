#include "core/io/source/xml_file.h"

#include "core/base/text_tools.h"
#include "core/io/file_name.h"
#include "core/io/text_file.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <sstream>

namespace armscope::detail {
namespace {

/// The parser allocates for each element and attribute.
void checkXmlSize(std::string_view text) {
    std::size_t depth = 0;
    std::size_t elements = 0;
    for (std::size_t at = 0; (at = text.find('<', at)) != std::string_view::npos;) {
        const std::string_view rest = text.substr(at);
        std::size_t end = 1;
        if (rest.starts_with("<!--")) end = rest.find("-->");
        else if (rest.starts_with("<![CDATA[")) end = rest.find("]]>");
        else if (rest.starts_with("</")) depth -= std::size_t(depth > 0);
        else if (!rest.starts_with("<?") && !rest.starts_with("<!")) {
            std::size_t attributes = 0;
            for (char quote = 0; end < rest.size() && (quote != 0 || rest[end] != '>'); ++end) {
                if (rest[end] == quote) quote = 0;
                else if (quote == 0 && (rest[end] == '"' || rest[end] == '\'')) quote = rest[end];
                if (quote == 0 && rest[end] == '=' && ++attributes > limits::keys)
                    throw InputError("an element is past the limit of 1,000 attributes");
            }
            depth += std::size_t(rest[end - 1] != '/');
        }
        if (depth > limits::nesting)
            throw InputError("elements are nested past the limit of " + std::to_string(limits::nesting) + " levels");
        if (++elements > mostXmlElements) throw InputError("the file is past the limit of 200,000 elements");
        at += std::min(end, rest.size());
    }
}

} // namespace

XmlFile::XmlFile(std::string text, std::filesystem::path path) : m_text(std::move(text)), m_path(std::move(path)) {
    checkXmlSize(m_text);
    if (const auto parsed =
            m_document.load_buffer(m_text.data(), m_text.size(), pugi::parse_default, pugi::encoding_utf8);
        !parsed)
        throw InputError(lineAt(parsed.offset), "the XML is broken: " + lowered(parsed.description()));
}

std::string XmlFile::lineAt(std::ptrdiff_t offset) const {
    return "line " +
           std::to_string(1 + std::ranges::count(std::string_view(m_text).substr(0, std::size_t(offset)), '\n'));
}

std::string readIncludedFile(const std::filesystem::path& path) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored))
        throw InputError("there is no file " + nameOfPath(path).substr(0, 300));
    Warnings unshown;
    return atPlace(nameOfPath(path), [&] { return readTextFile(path, unshown); });
}

std::vector<double> numbersIn(const pugi::xml_attribute& attribute, std::size_t least, std::size_t most,
                              const std::vector<double>& usual) {
    if (!attribute) return usual;
    std::vector<double> numbers;
    std::istringstream words(attribute.value());
    for (std::string word; numbers.size() <= most && words >> word;) {
        const std::optional<double> number = parseNumber(word);
        if (!number || !(std::abs(*number) < limits::magnitude))
            throw InputError(attribute.name(), inQuotes(word) + " is no number below 1e9");
        numbers.push_back(*number);
    }
    if (numbers.size() < least || numbers.size() > most)
        throw InputError(attribute.name(), "it needs " + std::to_string(least) +
                                               (least < most ? " to " + std::to_string(most) : "") +
                                               (most == 1 ? " number" : " numbers"));
    return numbers;
}

std::string printedXml(const pugi::xml_node& node) {
    std::ostringstream printed;
    node.print(printed, "");
    return printed.str();
}

} // namespace armscope::detail
