#include "config/text/wording.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>

namespace headway::config {
namespace {

constexpr std::size_t longest_quote = 200;
constexpr std::size_t longest_compared = 48;
constexpr std::size_t most_choices = 32;

unsigned byte_at(std::string_view text, std::size_t place) {
    return static_cast<unsigned char>(text[place]);
}

/// Case, and the choice between `_`, `-` and a space, make no difference.
std::string folded(std::string_view text) {
    std::string result(text.substr(0, longest_compared));
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        } else if (letter == '-' || letter == ' ') {
            letter = '_';
        }
    }
    return result;
}

/// Letters to insert, drop, change or swap with a neighbour.
std::size_t edits(const std::string& from, const std::string& to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    std::vector<std::size_t> above = row;
    std::vector<std::size_t> two_above = row;
    for (std::size_t i = 1; i <= from.size(); ++i) {
        two_above.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            row[j] =
                std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
                row[j] = std::min(row[j], two_above[j - 2] + 1);
            }
        }
    }
    return row.back();
}

/// Edits over length. A name that holds the other, as `max_speed` holds `speed`, counts as near.
double unlikeness(const std::string& text, const std::string& name) {
    const auto longer = static_cast<double>(std::max({text.size(), name.size(), std::size_t{1}}));
    const double share = static_cast<double>(edits(text, name)) / longer;
    const bool within = std::min(text.size(), name.size()) >= 3 &&
                        (text.find(name) != std::string::npos || name.find(text) != std::string::npos);
    return within ? std::min(share, 0.35 + share / 10) : share;
}

std::pair<std::string, double> nearest(std::string_view text, const Names& names) {
    const std::string wanted = folded(text);
    std::pair<std::string, double> best{"", 2};
    for (const std::string& name : names) {
        if (const double score = unlikeness(wanted, folded(name)); score < best.second) {
            best = {name, score};
        }
    }
    return best;
}

}  // namespace

std::size_t character_size(std::string_view text) {
    const unsigned lead = byte_at(text, 0);
    if (lead < 0x80) {
        return 1;
    }
    const std::size_t size =
        2 + static_cast<std::size_t>(lead >= 0xE0) + static_cast<std::size_t>(lead >= 0xF0);
    if (lead < 0xC2 || lead > 0xF4 || text.size() < size) {
        return 0;
    }
    unsigned code = lead & (0x7FU >> size);
    for (std::size_t place = 1; place < size; ++place) {
        if ((byte_at(text, place) & 0xC0U) != 0x80) {
            return 0;
        }
        code = (code << 6U) | (byte_at(text, place) & 0x3FU);
    }
    constexpr std::array<unsigned, 3> lowest{0x80, 0x800, 0x10000};
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < lowest.at(size - 2) || code > 0x10FFFF || surrogate ? 0 : size;
}

std::string printable(std::string_view text) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string result;
    while (!text.empty()) {
        const std::size_t size = character_size(text);
        const unsigned lead = byte_at(text, 0);
        const bool control =
            lead < 0x20 || lead == 0x7F || (size == 2 && lead == 0xC2 && byte_at(text, 1) < 0xA0);
        if (size == 0 || control) {
            result += {'\\', 'x', digits[lead / 16], digits[lead % 16]};
            text.remove_prefix(1);
        } else {
            result += text.substr(0, size);
            text.remove_prefix(size);
        }
    }
    return result;
}

std::string quote(std::string_view text) {
    return std::string("'")
        .append(text.substr(0, longest_quote))
        .append(text.size() > longest_quote ? "...'" : "'");
}

std::string listed(const Names& names, std::string_view last_joint) {
    std::string result;
    for (std::size_t place = 0; place < names.size(); ++place) {
        if (place > 0) {
            result += place + 1 == names.size() ? last_joint : ", ";
        }
        result += names[place];
    }
    return result;
}

std::optional<std::string> likely_meant(std::string_view text, const Names& names) {
    const auto [name, score] = nearest(text, names);
    return score < 0.35 ? std::optional{name} : std::nullopt;
}

std::optional<std::string> resembling(std::string_view text, const Names& names) {
    const auto [name, score] = nearest(text, names);
    return score <= 0.5 ? std::optional{name} : std::nullopt;
}

std::string advice(std::string_view text, const Names& names) {
    if (names.empty()) {
        return "there is none to choose from";
    }
    if (const auto meant = resembling(text, names)) {
        return "did you mean " + quote(*meant) + "?";
    }
    const std::string name = nearest(text, names).first;
    if (names.size() > most_choices) {
        return "the nearest is " + quote(name);
    }
    Names choices = names;
    std::stable_partition(choices.begin(), choices.end(),
                          [&](const std::string& one) { return one == name; });
    return "choose from " + listed(choices, ", ");
}

std::string number_text(double value, int digits) {
    std::array<char, 32> buffer{};
    const double without_minus_zero = value + 0.0;
    char* const last = buffer.data() + buffer.size();
    const auto written = digits == 0 ? std::to_chars(buffer.data(), last, without_minus_zero)
                                     : std::to_chars(buffer.data(), last, without_minus_zero,
                                                     std::chars_format::general, digits);
    return {buffer.data(), written.ptr};
}

std::string_view trimmed(std::string_view text) {
    // Word processors and spreadsheets put no-break and thin spaces between a number and its unit.
    constexpr std::array<std::string_view, 6> spaces{" ", "\t", "\n", "\u00A0", "\u2009", "\u202F"};
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : spaces) {
            text.remove_prefix(text.starts_with(space) ? space.size() : 0);
            text.remove_suffix(text.ends_with(space) ? space.size() : 0);
        }
    }
    return text;
}

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return result;
}

std::string counted(std::uint64_t count, std::string_view noun) {
    const char* const ending = count == 1 ? "" : (noun.ends_with('x') ? "es" : "s");
    return std::to_string(count).append(" ").append(noun).append(ending);
}

}  // namespace headway::config
