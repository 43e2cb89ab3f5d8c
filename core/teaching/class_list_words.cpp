#include "core/teaching/class_list_words.h"

#include "core/base/text_tools.h"
#include "core/teaching/student_names.h"

namespace armscope::detail {
namespace {

using Vocabulary = std::initializer_list<std::string_view>;

bool hasWordOf(const std::vector<std::string>& words, Vocabulary vocabulary) {
    return std::ranges::any_of(words, [&](const std::string& word) { return isOneOf(word, vocabulary); });
}

/// The vocabularies are in lower case and without accents, as plainWordsOf gives words.
const Vocabulary nameWords{"name", "names", "fullname", "studentname", "displayname", "nom",  "noms",
                           "nome", "naam",  "nombre",   "nombres",     "namn",        "navn", "nimi",
                           "фио",  "姓名",  "氏名",     "名前",        "이름",        "성명"};
const Vocabulary studentWords{"student", "students",   "participant", "participants", "learner",
                              "pupil",   "etudiant",   "estudiante",  "alumno",       "studente",
                              "aluno",   "teilnehmer", "студент",     "ogrenci",      "学生"};
const Vocabulary givenNameWords{"first",    "given",     "middle",  "firstname", "givenname", "middlename",
                                "forename", "forenames", "vorname", "prenom",    "voornaam",  "fornamn",
                                "imie",     "имя",       "ad",      "adi"};
const Vocabulary familyNameWords{"last",       "family",       "lastname", "familyname", "surname", "nachname",
                                 "famille",    "familienname", "apellido", "apellidos",  "cognome", "sobrenome",
                                 "achternaam", "efternamn",    "nazwisko", "фамилия",    "soyad",   "soyadi"};
const Vocabulary joiningWords{"of", "the", "s", "and", "full", "display", "sortable", "de",      "del", "des",
                              "du", "l",   "y", "e",   "et",   "und",     "completo", "complet", "in"};
const Vocabulary idWords{
    "id",        "no",        "nr",     "number", "username", "login", "matrikelnummer", "matriculation",
    "matricola", "studentid", "userid", "学号"};

} // namespace

ListColumn listColumnOf(const std::string& heading) {
    const std::vector<std::string> words = plainWordsOf(heading);
    const auto speaksOfNames = [](const std::string& word) {
        return std::ranges::any_of(std::array{nameWords, studentWords, givenNameWords, familyNameWords, joiningWords},
                                   [&](Vocabulary vocabulary) { return isOneOf(word, vocabulary); });
    };
    if (std::ranges::all_of(words, speaksOfNames)) {
        const bool isGiven = hasWordOf(words, givenNameWords);
        const bool isFamily = hasWordOf(words, familyNameWords);
        const bool isGivenAndFamily = isFamily && (isGiven || hasWordOf(words, {"y", "e", "et", "und", "and"}));
        if (isGivenAndFamily) return ListColumn::FullName;
        if (isGiven) return ListColumn::GivenName;
        if (isFamily) return ListColumn::FamilyName;
        if (hasWordOf(words, nameWords)) return ListColumn::FullName;
        if (hasWordOf(words, studentWords)) return ListColumn::Student;
    }
    if (holds(heading, "@") || std::ranges::any_of(heading, isAsciiDigit)) return ListColumn::Other;
    if (hasWordOf(words, {"email", "mail"})) return ListColumn::Email;
    return hasWordOf(words, idWords) ? ListColumn::Id : ListColumn::Other;
}

bool isSummaryLabel(const std::string& text) {
    const Vocabulary sums{"total",   "totals", "subtotal", "sum",      "count",  "average", "averages",
                          "mean",    "median", "summe",    "gesamt",   "anzahl", "totale",  "toplam",
                          "moyenne", "итого",  "合计",     "students", "rows",   "records", "participants"};
    const Vocabulary companions{"grand", "overall", "class",   "group", "number", "no",       "of",
                                "in",    "all",     "student", "score", "grade",  "enrolled", "selected"};
    // All the words have to fit, since "Sum" and "Mean" are also people's names.
    const std::vector<std::string> words = plainWordsOf(text);
    return hasWordOf(words, sums) && std::ranges::all_of(words, [&](const std::string& word) {
               return isOneOf(word, sums) || isOneOf(word, companions) || isAsciiDigit(word[0]);
           });
}

bool isGradebookLabel(const std::string& text) {
    return isOneOf(joined(plainWordsOf(text), " "),
                   {"points possible", "manual posting", "muted", "read only", "maximum points", "max points"});
}

bool isTestAccount(const std::string& name) {
    const std::string words = joined(plainWordsOf(name), " ");
    return isOneOf(words, {"student test", "test student"}) || holds(words, "previewuser");
}

bool speaksOfList(const std::string& text) {
    const std::vector<std::string> words = plainWordsOf(text);
    const std::string phrase = ' ' + joined(words, " ") + ' ';
    return holdsAny(phrase, {" class list ", " student list ", " list of ", " end of "}) ||
           hasWordOf(words,
                     {"students", "participants", "roster", "gradebook", "semester", "course", "exported", "generated",
                      "printed", "downloaded", "report", "homework", "robotics", "teilnehmerliste"});
}

} // namespace armscope::detail
