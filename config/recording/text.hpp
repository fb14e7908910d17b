#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "config/sources.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {

using config::counted;
using config::lower_case;

/// Why one row cannot be used.
class BadRow : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws an `InputError`.
[[noreturn]] void refuse(const std::string& file, int line, const std::string& cause);

/// The file decompressed, out of UTF-16, with no byte-order mark, and with line feeds for line ends.
/// Throws `InputError`.
std::string plain_text(const SourceFile& file);

/// Takes one line off the start of `text`.
std::string_view take_line(std::string_view& text);

constexpr bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}
constexpr bool is_letter(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

/// Nothing unless all of the text is one finite number.
std::optional<double> whole_text_number(std::string_view text);

/// In lines that fit a terminal. The first starts with `lead`, and the others with `indent`.
std::string wrapped(std::string_view text, std::string_view lead, std::string_view indent);

}  // namespace headway::recording
