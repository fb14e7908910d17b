#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "config/text/measures.hpp"
#include "sim/world/promises/probe.hpp"

namespace headway::config {

/// A fault at one place in the text of a body.
class BodyError : public ValueError {
public:
    BodyError(std::size_t at_offset, const std::string& cause) : ValueError(cause), offset(at_offset) {}
    std::size_t offset;
};

/// Takes a body apart into signs, words and numbers with their units.
class BodyScanner {
public:
    explicit BodyScanner(std::string_view text) : text_(text) { skip(0); }

    /// Of what comes next.
    [[nodiscard]] std::size_t offset() const { return offset_; }
    [[nodiscard]] bool is_at_end() const { return offset_ == text_.size(); }
    /// What comes next, for a message.
    [[nodiscard]] std::string next_in_words() const;
    /// The word that comes next, if any.
    [[nodiscard]] std::string_view word() const;

    bool take(std::string_view word_or_sign);
    /// Up to the closing bracket, which it takes too.
    std::string_view take_argument();
    std::optional<std::pair<double, ValueType>> take_amount();

private:
    void skip(std::size_t size);

    std::string_view text_;
    std::size_t offset_ = 0;
};

bool is_keyword(std::string_view word);

}  // namespace headway::config
