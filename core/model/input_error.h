#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace armscope {

/// Input that cannot be used. what() reads "place: cause".
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause) : InputError("", cause) {}
    InputError(const std::string& place, const std::string& cause)
        : std::runtime_error(place.empty() ? cause : place + ": " + cause), m_place(place), m_cause(cause) {}

    const std::string& place() const { return m_place; }
    const std::string& cause() const { return m_cause; }

private:
    std::string m_place;
    std::string m_cause;
};

/// What the user should know about input that was accepted, one "place: cause" each.
using Warnings = std::vector<std::string>;

/// Runs the action, and puts the place in front of any InputError that it throws.
template <class Action>
auto atPlace(const std::string& place, Action&& action) {
    try {
        return action();
    } catch (const InputError& error) {
        throw InputError(error.place().empty() ? place : place + ": " + error.place(), error.cause());
    }
}

} // namespace armscope
