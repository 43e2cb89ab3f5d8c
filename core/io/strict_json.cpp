#include "core/io/strict_json.h"

#include "core/model/expression.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

#include <set>
#include <sstream>

namespace armscope::detail {
namespace {

/// Reads through the text without building anything, so that nothing past a limit is ever allocated.
class JsonInspector : public nlohmann::json_sax<Json> {
public:
    explicit JsonInspector(std::string_view text) : m_text(text), m_stream(std::string(text)) {}

    void inspect() { Json::sax_parse(m_stream, this); }

    bool null() override { return true; }
    bool boolean(bool /*value*/) override { return true; }
    bool number_integer(number_integer_t /*value*/) override { return true; }
    bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
    bool string(string_t& /*value*/) override { return true; }
    bool binary(binary_t& /*value*/) override { return true; }
    bool start_object(std::size_t /*size*/) override { return enter(); }
    bool start_array(std::size_t /*size*/) override { return enter(); }
    bool end_object() override { return leave(); }
    bool end_array() override { return leave(); }

    bool key(string_t& name) override {
        if (!m_keys.back().insert(name).second) refuse(position(), "the key " + inQuotes(name) + " stands twice");
        if (m_keys.back().size() > limits::keys) refuse(position(), "an object has more keys than the limit of 1,000");
        return true;
    }

    bool parse_error(std::size_t offset, const std::string& /*token*/, const Json::exception& error) override {
        if (offset > m_text.size()) refuse(m_text.size(), "the file ends before the JSON is complete");
        // The library's message starts with its own code and place, and may quote a very long token.
        std::string cause = error.what();
        const std::size_t dash = cause.find(" - ");
        cause.erase(0, dash != std::string::npos ? dash + 3 : cause.find("] ") + 2);
        cause.erase(std::min({cause.find("; last read"), cause.size(), std::size_t{120}}));
        const std::size_t lineStart = m_text.substr(0, offset).find_last_of("\r\n") + 1;
        const std::string_view line = m_text.substr(lineStart, offset - lineStart);
        refuse(offset, "this is not valid JSON: " + cause +
                           (line.size() < 60 && !line.empty() ? ", at " + inQuotes(line) : ""));
    }

private:
    bool enter() {
        if (m_keys.size() == limits::nesting)
            refuse(position(), "the JSON is nested past the limit of " + std::to_string(limits::nesting) + " levels");
        m_keys.emplace_back();
        return true;
    }

    bool leave() {
        m_keys.pop_back();
        return true;
    }

    std::size_t position() { return static_cast<std::size_t>(m_stream.tellg()); }

    [[noreturn]] void refuse(std::size_t offset, const std::string& cause) const {
        const std::string_view before = m_text.substr(0, offset);
        const std::size_t column = before.size() - (before.rfind('\n') + 1);
        throw InputError("line " + std::to_string(1 + std::ranges::count(before, '\n')) + ", column " +
                             std::to_string(std::max<std::size_t>(column, 1)),
                         cause);
    }

    std::string_view m_text;
    std::istringstream m_stream;
    std::vector<std::set<std::string>> m_keys;
};

} // namespace

Json parseStrictJson(std::string_view text) {
    if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) throw InputError("the file is empty");
    JsonInspector(text).inspect();
    return Json::parse(text);
}

} // namespace armscope::detail
