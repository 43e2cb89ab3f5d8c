#pragma once

#include <string>
#include <vector>

// What the words in a class list mean: its headings, and the lines that are no students.
namespace armscope::detail {

enum class ListColumn {
    FullName,
    /// A heading that says only "Student". The column holds the names unless another one does.
    Student,
    /// A given or a middle name.
    GivenName,
    FamilyName,
    /// A student's number or login.
    Id,
    Email,
    Other
};

ListColumn listColumnOf(const std::string& heading);

/// Whether the text is like "Total", "Class average" or "3 students".
bool isSummaryLabel(const std::string& text);
/// Whether the text is one of the rows that Canvas adds under the headings, such as "Points Possible".
bool isGradebookLabel(const std::string& text);
/// Whether the name is that of the account with which a lecturer tries a course in Canvas or Blackboard.
bool isTestAccount(const std::string& name);
/// Whether the text has words that a title or a footer has and a name does not, such as "class list" or "exported".
bool speaksOfList(const std::string& text);

} // namespace armscope::detail
