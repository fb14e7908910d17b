#include "config/promises/scanner.hpp"

#include <algorithm>
#include <array>

#include "config/text/wording.hpp"

namespace headway::config {
namespace {

bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

bool begins_word(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || letter == '_';
}

bool is_blank(char letter) {
    return letter == ' ' || letter == '\n' || letter == '\t';
}

template <class Test>
std::string_view start_of(std::string_view text, Test test) {
    return text.substr(0, static_cast<std::size_t>(std::ranges::find_if_not(text, test) - text.begin()));
}

struct UnitKind {
    Measure measure;
    ValueType type;
};

std::optional<UnitKind> kind_of_unit(std::string_view unit) {
    constexpr std::array<UnitKind, 5> kinds{{{Measure::share, value_type::bare},
                                             {Measure::length, value_type::length},
                                             {Measure::time, value_type::time},
                                             {Measure::speed, value_type::speed},
                                             {Measure::acceleration, value_type::acceleration}}};
    for (const UnitKind& kind : kinds) {
        try {
            parse_measure("0 " + std::string(unit), kind.measure, {});
            return kind;
        } catch (const ValueError&) {
            continue;
        }
    }
    return std::nullopt;
}

}  // namespace

bool is_keyword(std::string_view word) {
    constexpr std::array<std::string_view, 8> keywords{"always", "implies", "until", "within",
                                                       "or",     "and",     "for",   "not"};
    return std::ranges::count(keywords, word) > 0;
}

void BodyScanner::skip(std::size_t size) {
    offset_ += size;
    offset_ += start_of(text_.substr(offset_), is_blank).size();
}

std::string_view BodyScanner::word() const {
    return is_at_end() || !begins_word(text_[offset_]) ? std::string_view()
                                                       : start_of(text_.substr(offset_), [](char letter) {
                                                             return begins_word(letter) || is_digit(letter);
                                                         });
}

std::string BodyScanner::next_in_words() const {
    const std::string_view next =
        start_of(text_.substr(offset_), [](char letter) { return !is_blank(letter); });
    return is_at_end() ? "the end" : quote(word().empty() ? next : word());
}

bool BodyScanner::take(std::string_view word_or_sign) {
    const bool is_next = begins_word(word_or_sign.front()) ? word() == word_or_sign
                                                           : text_.substr(offset_).starts_with(word_or_sign);
    skip(is_next ? word_or_sign.size() : 0);
    return is_next;
}

std::string_view BodyScanner::take_argument() {
    const std::size_t end = text_.find(')', offset_);
    if (end == std::string_view::npos) {
        throw BodyError(text_.size(), "a closing bracket is missing");
    }
    const std::string_view argument = trimmed(text_.substr(offset_, end - offset_));
    skip(end + 1 - offset_);
    return argument;
}

std::optional<std::pair<double, ValueType>> BodyScanner::take_amount() {
    const std::size_t begin = offset_;
    std::string_view rest = text_.substr(begin);
    if (is_at_end() || !(is_digit(rest.front()) || rest.front() == '.') || !take_number(rest)) {
        return std::nullopt;
    }
    const std::string number(text_.substr(begin, text_.size() - rest.size() - begin));
    if (rest.starts_with(',')) {
        throw BodyError(begin + number.size(),
                        "the decimal mark is a point, and nothing separates thousands");
    }
    skip(number.size());
    std::string_view unit;
    if ((!word().empty() && !is_keyword(word())) || text_.substr(offset_).starts_with('%')) {
        unit = start_of(text_.substr(offset_), [](char letter) {
            return !is_blank(letter) && std::string_view("()<>=!+-*").find(letter) == std::string_view::npos;
        });
    }
    const std::optional<UnitKind> kind = kind_of_unit(unit);
    if (!kind) {
        throw BodyError(offset_,
                        "unknown unit " + quote(unit) + "; " +
                            advice(unit, {"m", "km", "s", "ms", "min", "h", "km/h", "m/s", "m/s2", "%"}));
    }
    skip(unit.size());
    try {
        return std::pair(parse_measure(number + " " + std::string(unit), kind->measure, {}), kind->type);
    } catch (const ValueError& failure) {
        throw BodyError(begin, failure.what());
    }
}

}  // namespace headway::config
