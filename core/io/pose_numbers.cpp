#include "core/io/pose_numbers.h"

#include "core/base/text_tools.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"
#include "core/model/units.h"

#include <cmath>
#include <utility>

namespace armscope::detail {
namespace {

/// A comma between digits is a decimal mark only where nothing suggests that commas part the numbers.
bool hasDecimalCommas(const std::string& text) {
    if (holdsAny(text, {".", ", ", "["})) return false;
    for (std::size_t at = 0; at + 1 < text.size(); ++at) {
        const bool opensList = text[at] == '(' || text[at] == '{';
        const char next = text[at + 1];
        if (opensList && (isAsciiDigit(next) || next == '-' || next == '+')) return false;
    }
    return holdsAny(trimmed(text), {" ", "\t", ";"});
}

std::string plainPoseText(std::string_view original) {
    std::string text = replaced(std::string(original), {{"−", "-"}, {"–", "-"}, {"—", "-"}, {"\u00a0", " "}});
    text = replaced(text, {{"°", " deg "}, {"′", ""}, {"″", ""}, {"φ", "phi"}, {"θ", "theta"}, {"ψ", "psi"}});
    if (hasDecimalCommas(text)) {
        for (std::size_t at = 1; at + 1 < text.size(); ++at) {
            if (text[at] == ',' && isAsciiDigit(text[at - 1]) && isAsciiDigit(text[at + 1])) text[at] = '.';
        }
    }
    return lowered(text);
}

class PoseScanner {
public:
    explicit PoseScanner(std::string text) : m_text(std::move(text)) {}

    PoseStructure scan() {
        while (m_at < m_text.size()) {
            const char next = m_text[m_at];
            if (startsNumber(m_at)) readNumber();
            else if (isAsciiLetter(next) || next == '_') readWord();
            else if (next == '"' || next == '\'') readQuotationMark();
            else readSign();
        }
        labelByHeaderRow();
        return m_found;
    }

private:
    char charAt(std::size_t at) const { return at < m_text.size() ? m_text[at] : '\0'; }

    std::size_t after(std::size_t at, std::string_view skipped) const {
        return std::min(m_text.find_first_not_of(skipped, at), m_text.size());
    }

    /// The last character before the current one that is not a space. At the start of the text it is a line end.
    char previousMark() const {
        const std::size_t at = m_at == 0 ? std::string::npos : m_text.find_last_not_of(" \t", m_at - 1);
        return at == std::string::npos ? '\n' : m_text[at];
    }

    bool startsNumber(std::size_t at) const {
        if (charAt(at) == '+' || charAt(at) == '-') ++at;
        if (charAt(at) == '.') ++at;
        return isAsciiDigit(charAt(at));
    }

    std::size_t endOfNumber(std::size_t start) const {
        const std::size_t end = after(start + 1, "0123456789.");
        if (charAt(end) != 'e') return end;
        const bool hasSign = charAt(end + 1) == '+' || charAt(end + 1) == '-';
        const std::size_t exponent = hasSign ? end + 2 : end + 1;
        return isAsciiDigit(charAt(exponent)) ? after(exponent, "0123456789") : end;
    }

    void readNumber() {
        const std::size_t end = endOfNumber(m_at);
        const std::string digits = m_text.substr(m_at, end - m_at);
        const std::optional<double> value = parseNumber(digits);
        // The limit is a generous one, because ABB marks an unused axis with 9E9.
        if (!value || std::abs(*value) > 10 * limits::magnitude)
            throw InputError(inQuotes(digits) + " is not a usable number");
        if (charAt(end) == '*' || (charAt(end) == '/' && charAt(end + 1) != '/'))
            throw InputError(std::string("a pose has to be plain numbers, without ") + charAt(end));
        m_at = end;

        PoseNumber number{.value = *value, .part = m_part};
        if (!m_labels.empty()) {
            number.label = m_labels.back().word;
            number.unit = m_labels.back().unit;
        }
        if (const std::string unit = readUnitAfterNumber(); !unit.empty()) number.unit = unit;
        if (m_found.numbers.empty()) m_headerRow = m_labels;
        m_labels.clear();
        m_found.numbers.push_back(number);
        if (!m_openLists.empty()) m_found.lists[m_openLists.back()].numbers.push_back(number);
    }

    std::string readUnitAfterNumber() {
        const std::size_t start = after(m_at, " \t");
        const std::size_t end = after(start, "abcdefghijklmnopqrstuvwxyz");
        std::string word = m_text.substr(start, end - start);
        if (!lengthUnitNamed(word) && !angleUnitNamed(word)) return "";
        m_at = end;
        return word;
    }

    /// In "X400" the digits are the value. In "A1 10" and "p10 :=" they belong to the name, as what follows shows.
    bool isLabelJoinedToValue(std::size_t digits) const {
        const std::string letters = m_text.substr(m_at, digits - m_at);
        const bool isCoordinate = isOneOf(letters, {"x", "y", "z"});
        const bool isAngle = isOneOf(letters, {"a", "b", "c", "w", "p", "r", "rx", "ry", "rz"});
        const bool followsNumbers = !m_found.numbers.empty();
        if (!isAsciiDigit(charAt(digits)) || !(isCoordinate || (isAngle && followsNumbers))) return false;
        const std::size_t next = after(endOfNumber(digits), " \t");
        return !startsNumber(next) && !holds(":=_[{(", std::string(1, charAt(next)));
    }

    void readWord() {
        const std::size_t afterLetters = after(m_at, "abcdefghijklmnopqrstuvwxyz");
        const std::size_t end =
            isLabelJoinedToValue(afterLetters) ? afterLetters : after(m_at, "abcdefghijklmnopqrstuvwxyz0123456789_");
        const std::string word = m_text.substr(m_at, end - m_at);
        m_at = end;
        if (isOneOf(word, {"pi", "nan", "inf"})) throw InputError("a pose has to be plain numbers, without " + word);
        m_found.words.push_back(word);
        if (word != "in" && (lengthUnitNamed(word) || angleUnitNamed(word))) return noteUnit(word);
        if (word == "in" && (charAt(m_at) == ']' || charAt(m_at) == ')')) return noteUnit(word);

        // In "position_x", the first part is a heading and the last is the label.
        const std::size_t lastPart = word.rfind('_') + 1;
        noteHeading(word.substr(0, word.find('_')));
        m_labels.push_back({word.substr(isAsciiLetter(word[lastPart]) ? lastPart : 0), ""});
        skipIndex();
    }

    /// The unit stands in brackets, either after a label as in "X [mm] 400" or after the numbers.
    void noteUnit(const std::string& unit) {
        if (!m_labels.empty()) m_labels.back().unit = unit;
        else if (!m_found.numbers.empty()) m_found.numbers.back().unit = unit;
    }

    void noteHeading(const std::string& word) {
        if (isOneOf(word, {"position", "translation"})) m_part = PosePart::Position;
        if (isOneOf(word, {"orientation", "rotation", "quaternion"})) m_part = PosePart::Orientation;
        if (isOneOf(word, {"header", "twist", "linear", "angular", "covariance", "scale", "matrix", "time"}))
            m_part = PosePart::Unknown;
    }

    /// FANUC numbers its points as in "P[1]", and may add a comment as in "P[1:"pick"]".
    void skipIndex() {
        if (charAt(m_at) != '[' || !isAsciiDigit(charAt(m_at + 1))) return;
        const char afterDigits = charAt(after(m_at + 1, "0123456789 "));
        const std::size_t closing = m_text.find(']', m_at);
        if ((afterDigits != ']' && afterDigits != ':') || closing == std::string::npos) return;
        m_at = closing + 1;
        m_labels.pop_back();
    }

    /// A quoted value, such as FANUC's CONFIG : 'N U T, 0, 0, 0', is skipped unless it consists of numbers.
    void readQuotationMark() {
        const bool isValue = previousMark() == ':' || previousMark() == '=';
        const std::size_t closing = m_text.find(m_text[m_at], m_at + 1);
        const bool holdsWords = after(m_at + 1, "0123456789+-.e, ") < closing;
        if (isValue && closing != std::string::npos && holdsWords) m_at = closing;
        ++m_at;
    }

    void readSign() {
        const char sign = m_text[m_at];
        // At the start of a line, a dash marks an item of a list.
        if (sign == '-' && previousMark() != '\n' && isAsciiDigit(charAt(after(m_at + 1, " "))))
            throw InputError("a minus sign stands apart from its number; write it without the space");
        if (sign == '[' || sign == '(' || sign == '{') {
            const bool followsWord = m_at > 0 && isAsciiLetter(previousMark()) && !m_labels.empty();
            m_found.lists.push_back({followsWord ? m_labels.back().word : "", sign, m_openLists.size(), {}});
            m_openLists.push_back(m_found.lists.size() - 1);
        }
        if ((sign == ']' || sign == ')' || sign == '}') && !m_openLists.empty()) m_openLists.pop_back();
        ++m_at;
    }

    /// A pose that was copied from a table has all of its labels in one row, and then all of its numbers.
    void labelByHeaderRow() {
        PoseNumbers& numbers = m_found.numbers;
        if (numbers.size() < 3 || m_headerRow.size() < numbers.size()) return;
        const auto isLabelled = [](const PoseNumber& number) { return !number.label.empty(); };
        if (std::any_of(numbers.begin() + 1, numbers.end(), isLabelled)) return;
        m_headerRow.erase(m_headerRow.begin(), m_headerRow.end() - std::ptrdiff_t(numbers.size()));
        if (std::ranges::find(m_headerRow, "x", &Label::word) == m_headerRow.end()) return;
        // The first number got the unit of the last label, which stood just before it.
        if (numbers.front().unit == m_headerRow.back().unit) numbers.front().unit.clear();
        for (std::size_t index = 0; index < numbers.size(); ++index) {
            numbers[index].label = m_headerRow[index].word;
            if (numbers[index].unit.empty()) numbers[index].unit = m_headerRow[index].unit;
        }
    }

    struct Label {
        std::string word;
        std::string unit;
    };

    std::string m_text;
    std::size_t m_at = 0;
    PoseStructure m_found;
    PosePart m_part = PosePart::Unknown;
    /// The words since the last number.
    std::vector<Label> m_labels;
    /// The words before the first number.
    std::vector<Label> m_headerRow;
    std::vector<std::size_t> m_openLists;
};

} // namespace

PoseStructure poseStructureOf(std::string_view text) { return PoseScanner(plainPoseText(text)).scan(); }

} // namespace armscope::detail
