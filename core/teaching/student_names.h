#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

// Knowing a student's name again in the name of a file.
namespace armscope::detail {

/// Returns lower-case words joined by hyphens. They hold no dot or slash, so they cannot lead out of a folder.
std::string fileStemOf(std::string_view name);

/// Returns the words and numbers of a text in lower case and without accents: "Zoë O'Neil" gives zoe, o and neil.
std::vector<std::string> plainWordsOf(std::string_view text);

struct StudentName {
    /// The name as the class list has it.
    std::string name;
    /// What the names of the student's task files start with. It is unique within a class.
    std::string fileStem;
};

/// Finds the student whom a file's path names.
class StudentFinder {
public:
    explicit StudentFinder(std::span<const StudentName> students);

    /// Returns the student's index, or none if the path names nobody or fits several students equally well. The words
    /// of the name may stand in any order, or be run together as Canvas does.
    std::optional<std::size_t> studentNamedIn(const std::string& path) const;

private:
    struct Spellings {
        /// The name with its accents, and then each way in which a file's name may do without them.
        std::vector<std::vector<std::string>> words;
        /// The stem ends in a number that only tells it from another student's stem.
        bool isNumbered = false;
    };

    std::optional<std::size_t> bestMatchIn(const std::string& text) const;

    std::vector<Spellings> m_students;
};

} // namespace armscope::detail
