#pragma once

#include "core/model/input_error.h"

#include <pugixml.hpp>

#include <filesystem>

namespace armscope::detail {

inline constexpr std::size_t mostXmlElements = 200000;

/// A parsed document that can name the line of each of its nodes.
class XmlFile {
public:
    /// The limits are checked before the parser sees the text. `path` may be empty. Throws InputError.
    XmlFile(std::string text, std::filesystem::path path);

    pugi::xml_node root() const { return m_document.document_element(); }
    const std::filesystem::path& path() const { return m_path; }
    bool holds(const pugi::xml_node& node) const { return node.root() == m_document; }
    /// "line 12".
    std::string lineOf(const pugi::xml_node& node) const { return lineAt(node.offset_debug()); }

private:
    std::string lineAt(std::ptrdiff_t offset) const;

    std::string m_text;
    std::filesystem::path m_path;
    pugi::xml_document m_document;
};

/// A regular file, as another one includes it. Throws InputError.
std::string readIncludedFile(const std::filesystem::path& path);

/// The attribute's numbers, or `usual` if it is not there. There have to be from `least` to `most`. Throws InputError.
std::vector<double> numbersIn(const pugi::xml_attribute& attribute, std::size_t least, std::size_t most,
                              const std::vector<double>& usual = {});

std::string printedXml(const pugi::xml_node& node);

} // namespace armscope::detail
