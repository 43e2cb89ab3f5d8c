#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace armscope::detail {

/// What a description asks its user for. It is filled in as far as the reading gets.
struct DescriptionNeeds {
    /// In their order, each with its default if it has one.
    std::vector<std::pair<std::string, std::optional<std::string>>> arguments;
    std::string missingPackage;
    std::filesystem::path missingFile;
};

} // namespace armscope::detail
