#include "core/io/table/heading.h"

#include "core/base/text_tools.h"
#include "core/io/table/markup.h"
#include "core/model/expression.h"

namespace armscope::detail {
namespace {

using enum TableColumn;

constexpr std::size_t longestHeading = 200;

std::vector<std::string> wordsOf(const std::string& heading) {
    std::vector<std::string> words(1);
    bool wasIdeograph = false;
    for (const char c :
         replaced(lowered(heading),
                  {{"θ", " theta "}, {"α", " alpha "}, {"σ", " sigma "}, {"°", " deg "}, {"İ", "i"}, {"ı", "i"}})) {
        // Chinese and Japanese have no space before a symbol.
        const bool isIdeograph = continuesCharacter(c) ? wasIdeograph : static_cast<unsigned char>(c) >= 0xE3;
        const bool isLetter = isAsciiLetter(c) || (c & 0x80) != 0;
        if ((!isLetter || isIdeograph != wasIdeograph) && !words.back().empty()) words.emplace_back();
        if (isLetter) words.back() += c;
        wasIdeograph = isIdeograph;
    }
    std::erase_if(words, [](const std::string& word) {
        return isOneOf(word, {"", "i", "j", "k", "n", "dh", "mdh", "self"});
    });
    return words;
}

TableColumn columnOfSymbol(const std::string& word) {
    // With or without its index: "ai", "thetai". The second a is Cyrillic.
    const auto is = [&](std::initializer_list<std::string_view> stems) {
        return isOneOf(word, stems) || (word.ends_with('i') && isOneOf(word.substr(0, word.size() - 1), stems));
    };
    return is({"theta", "thetas", "teta", "tetha", "th"})         ? Theta
           : is({"alpha", "alphas", "alfa", "alph", "alp", "al"}) ? Alpha
           : is({"d"})                                            ? D
           : is({"a", "а", "r"})                                  ? A
                                                                  : Skip;
}

/// In Chinese, Japanese, Korean, Russian, Turkish, German and the Romance languages. First letters that may be capitals
/// outside ASCII are left out.
TableColumn columnOfForeignWords(const std::string& text) {
    const auto says = [&](std::initializer_list<std::string_view> stems) { return holdsAny(text, stems); };
    if (says({"类型", "種類", "Тип", "тип", "tipo", "typ"})) return Type;
    if (says({"扭", "连杆转角", "ねじれ", "비틀", "ручен", "рутк", "torsi", "torç", "verdreh", "verwind", "büküm",
              "burulma"}))
        return Alpha;
    if (says({"长度", "杆长", "長さ", "リンク長", "길이", "лина", "longitud", "longueur", "länge", "lunghezza",
              "comprimento", "uzunlu"}))
        return A;
    if (says({"偏距",    "连杆偏",   "距离",        "距離",   "オフセット", "오프셋", "거리",
              "мещени",  "асстояни", "distan",      "distân", "desplaz",    "desloc", "décalage",
              "abstand", "versatz",  "spostamento", "mesafe", "ofset",      "kaçikl"}))
        return D;
    if (says({"关节角", "关节转角", "関節角", "관절각", "각도", "гол", "ngulo", "winkel", "angolo", "açi"}))
        return Theta;
    return says({"偏置", "偏移"}) ? Offset : Skip;
}

/// Takes the units out of the words.
void takeHeadingUnits(std::vector<std::string>& words, Heading& heading) {
    std::erase_if(words, [&, last = words.empty() ? "" : words.back()](const std::string& word) {
        const auto length = isOneOf(word, {"inch", "inches"})                               ? LengthUnit::Inch
                            : word.starts_with("millimet") || isOneOf(word, {"毫米", "мм"}) ? LengthUnit::Millimetre
                            : word.starts_with("centimet") || isOneOf(word, {"厘米", "см"}) ? LengthUnit::Centimetre
                            : isOneOf(word, {"meter", "meters", "metre", "metres", "metros", "米", "м"})
                                ? LengthUnit::Metre
                            : word == "in" && last != "in" ? std::nullopt
                                                           : lengthUnitNamed(word);
        const auto angle =
            isOneOf(word,
                    {"degree", "degrees", "degs", "grad", "grados", "graus", "gradi", "degrés", "derece", "度", "град"})
                ? AngleUnit::Degree
            : isOneOf(word, {"radian", "radians", "rads", "radianes", "弧度", "рад"}) ? AngleUnit::Radian
                                                                                      : angleUnitNamed(word);
        if (length) heading.length = length;
        if (angle) heading.angle = angle;
        return length || angle || word == "in";
    });
}

std::string letterOf(const Heading& heading) {
    const std::string plain = lowered(plainCell(heading.text.substr(0, longestHeading)));
    return plain.size() == 1 || (plain.size() > 1 && holds("ij_ ([", plain.substr(1, 1)) && !isAsciiLetter(plain[2]))
               ? plain.substr(0, 1)
               : "";
}

/// What is left for a heading that has several meanings, once the others are known.
void settleByOthers(Header& header) {
    std::vector<Heading>& headings = header.headings;
    const auto find = [&](TableColumn column) { return std::ranges::find(headings, column, &Heading::column); };
    const auto has = [&](TableColumn column) { return find(column) != headings.end(); };
    for (Heading& heading : headings) {
        if (heading.column == Offset && !has(D) && !holdsAny(lowered(plainCell(heading.text)), {"θ", "theta"}))
            heading.column = D;
        if (heading.column == Offset && !has(Theta)) heading.column = Theta;
        // Angeles writes b for d, and others l for a.
        if (heading.column != Skip || !has(Alpha)) continue;
        if (const std::string letter = letterOf(heading); letter == "b" && !has(D)) heading.column = D;
        else if (letter == "l" && !has(A)) heading.column = A;
    }
    header.isKhalils =
        has(A) && find(Alpha) < find(D) && find(D) < find(Theta) && find(Theta) < find(A) && letterOf(*find(A)) == "r";
    if (!header.isKhalils) return;
    std::swap(find(A)->column, find(D)->column);
}

} // namespace

Heading readHeading(const std::string& text) {
    const std::string plain = plainCell(text.substr(0, longestHeading));
    Heading heading{text};
    std::vector<std::string> words = wordsOf(plain);
    takeHeadingUnits(words, heading);
    heading.lags = holdsAny(replaced(lowered(plain), {{" ", ""}}), {"i-1", "j-1", "k-1", "n-1"});
    const auto has = [&](std::initializer_list<std::string_view> wanted) {
        return std::ranges::any_of(words, [&](const std::string& word) { return isOneOf(word, wanted); });
    };
    const auto as = [&](TableColumn column, int sureness) {
        heading.column = column;
        heading.sureness = sureness;
        return heading;
    };
    if (has({"mass", "speed", "velocity", "vel", "torque", "effort", "acceleration", "inertia", "motor", "gear", "com",
             "payload"}))
        return as(Skip, 0);
    if (has({"min", "qmin", "minimum", "lower"})) return as(has({"max"}) ? Range : Min, 3);
    if (has({"max", "qmax", "maximum", "upper"})) return as(Max, 3);
    if (has({"range", "limits", "limit", "qlim"}) ||
        holdsAny(lowered(plain), {"范围", "範囲", "범위", "иапазон", "rango", "bereich", "plage", "mites", "grenzen"}))
        return as(Range, 3);
    if (has({"type", "types", "kind", "sigma", "prismatic"}) || plain == "R/P") return as(Type, 3);
    if (has({"flip"})) return as(Flip, 3);
    const bool saysOffset = has({"offset", "offsets", "off"});
    // The last symbol, since "of a link (d)" holds two.
    for (std::size_t index = words.size(); index-- > 0;) {
        if (const TableColumn column = columnOfSymbol(words[index]); column != Skip)
            return as(column == Theta && saysOffset ? Offset : column, words.size() == 1 ? 3 : 2);
    }
    if (has({"twist", "twists"})) return as(Alpha, 1);
    if (has({"length", "lengths"})) return as(A, 1);
    if (has({"distance"}) || (saysOffset && has({"link"}))) return as(D, 1);
    if (saysOffset) return as(Offset, 1);
    if (const TableColumn column = columnOfForeignWords(joined(words, " ")); column != Skip) return as(column, 1);
    if (has({"angle", "angles", "q", "qi"})) return as(Theta, 1);
    return has({"name"}) ? as(Name, 2) : has({"joint", "link"}) ? as(Name, 1) : as(Skip, 0);
}

Header readHeader(std::span<const std::string> cells) {
    Header header;
    std::vector<Heading>& headings = header.headings;
    for (const std::string& cell : cells) headings.push_back(readHeading(cell));
    settleByOthers(header);
    for (std::size_t one = 0; one < headings.size(); ++one) {
        for (std::size_t other = 0; other < one; ++other) {
            if (headings[one].column != headings[other].column || headings[one].column == Skip) continue;
            if (headings[one].sureness == headings[other].sureness && headings[one].column != Name)
                header.doubt = "the columns " + inQuotes(headings[other].text) + " and " +
                               inQuotes(headings[one].text) + " could both be " + nameOf(headings[one].column);
            headings[headings[one].sureness > headings[other].sureness ? other : one].column = Skip;
        }
    }
    return header;
}

std::optional<Header> headerAmongWords(const std::string& text, std::size_t columns) {
    if (text.size() > 2 * longestHeading) return std::nullopt;
    std::optional<Header> best;
    std::ptrdiff_t most = 0;
    const std::string spaced =
        replaced(text, {{",", " "}, {";", " "}, {"|", " "}, {":", " "}, {" = ", " "}, {" - ", " "}, {" and ", " "}});
    for (const Cells& cells :
         {cutAt(replaced(text, {{"|", ","}, {";", ","}}), ','), cutAt(replaced(text, {{"(", " "}, {")", " "}}), ','),
          cutAtSpaces(text, 2), cutAtSpaces(spaced, 1)}) {
        for (std::size_t first = 0; first + columns <= cells.size() && first < 40; ++first) {
            Header header = readHeader(std::span(cells).subspan(first, columns));
            std::ptrdiff_t merit = 0;
            for (const Heading& heading : header.headings)
                merit += heading.column == Skip ? 0 : (heading.isDhValue() ? 8 : 1) + heading.sureness;
            const bool lacksOnlyTheta =
                header.dhValues() == 3 && std::ranges::count(header.headings, Theta, &Heading::column) == 0;
            if ((header.dhValues() == 4 || (lacksOnlyTheta && columns == 3)) && header.doubt.empty() && merit > most)
                std::tie(most, best) = std::pair(merit, std::move(header));
        }
    }
    return best;
}

} // namespace armscope::detail
