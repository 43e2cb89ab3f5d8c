#pragma once

#include "core/io/strict_json.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"
#include "core/model/robot.h"

#include <set>
#include <span>

// Reading the members of a JSON object, with refusals that name the place.
namespace armscope::detail {

[[noreturn]] void refuseValue(const std::string& place, const std::string& expected, const Json& found);

/// In lower case, without the space around it.
std::string plainWord(const std::string& text);

/// Refuses a word that is none of the names.
std::size_t indexOfName(const Json& word, std::span<const std::string_view> names, const std::string& place);

Cell readCell(const Json& value, const std::string& place);
std::vector<Cell> readCells(const Json& list, const std::string& place);
double readNumber(const Json& value, const std::string& place);

/// Hands out an object's members, and remembers which were never asked for.
class Members {
public:
    Members(const Json& object, std::string place) : m_object(object), m_place(std::move(place)) {
        if (!object.is_object()) refuseValue(m_place, "an object in { }", object);
    }

    const std::string& place() const { return m_place; }
    std::string placeOf(const std::string& key) const { return m_place.empty() ? key : m_place + ", " + key; }

    const Json* find(const std::string& key) {
        m_known.insert(key);
        const auto member = m_object.find(key);
        return member == m_object.end() ? nullptr : &*member;
    }

    const Json& require(const std::string& key) {
        const Json* value = find(key);
        if (!value) throw InputError(m_place, "the key \"" + key + "\" is missing");
        return *value;
    }

    void read(const std::string& key, std::string& text) {
        const Json* value = find(key);
        if (!value || value->is_null()) return;
        if (!value->is_string()) refuseValue(placeOf(key), "text in quotes", *value);
        text = value->get<std::string>();
    }

    void read(const std::string& key, bool& flag) {
        const Json* value = find(key);
        if (value && !value->is_boolean()) refuseValue(placeOf(key), "true or false", *value);
        if (value) flag = value->get<bool>();
    }

    void read(const std::string& key, Cell& cell) {
        if (const Json* value = find(key)) cell = readCell(*value, placeOf(key));
    }

    void read(const std::string& key, double& number) {
        if (const Json* value = find(key)) number = readNumber(*value, placeOf(key));
    }

    /// Optional items may be null.
    template <class Item, std::size_t Count>
    void read(const std::string& key, std::array<Item, Count>& numbers) {
        const Json* list = find(key);
        if (!list) return;
        if (!list->is_array() || list->size() != Count)
            refuseValue(placeOf(key), "a list of " + std::to_string(Count) + " numbers", *list);
        for (std::size_t index = 0; index < Count; ++index) {
            const bool isBlank = !std::is_same_v<Item, double> && (*list)[index].is_null();
            numbers[index] = isBlank ? Item() : readNumber((*list)[index], placeOf(key));
        }
    }

    template <class Choice, std::size_t Count>
    void read(const std::string& key, Choice& chosen, const std::array<Choice, Count>& choices) {
        const Json* value = find(key);
        if (!value) return;
        std::string names;
        for (const Choice choice : choices) {
            if (value->is_string() && plainWord(value->get<std::string>()) == nameOf(choice)) {
                chosen = choice;
                return;
            }
            names += (names.empty() ? "" : choice == choices.back() ? " or " : ", ") + nameOf(choice);
        }
        refuseValue(placeOf(key), names, *value);
    }

    std::vector<UnknownKey> unknown(Warnings& warnings) const {
        std::vector<UnknownKey> keys;
        for (const auto& [key, value] : m_object.items()) {
            if (m_known.contains(key)) continue;
            warnings.push_back((m_place.empty() ? "" : m_place + ": ") + "the key " + inQuotes(key) +
                               " is unknown; it is kept but not used");
            keys.push_back({key, value.dump()});
        }
        return keys;
    }

    /// For small objects that have no place to keep them.
    void refuseUnknown() const {
        Warnings ignored;
        if (const auto keys = unknown(ignored); !keys.empty())
            throw InputError(placeOf(keys[0].key), "this key is unknown");
    }

private:
    const Json& m_object;
    std::string m_place;
    std::set<std::string> m_known;
};

/// A key that was unknown to version 1 must not be taken for one of the new ones, so it gets another name.
std::vector<UnknownKey> keptApart(std::vector<UnknownKey> keys, std::span<const std::string_view> newKeys);

/// Refuses another format, and a version past the newest.
void checkFormat(Members& members, std::string_view name, int newest);

} // namespace armscope::detail
