#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace headway::config {

using Names = std::vector<std::string>;

/// How many bytes the UTF-8 character at the start of `text` has; 0 if it is none.
std::size_t character_size(std::string_view text);

/// With control characters and stray bytes written as `\xNN`, so that a terminal shows them as text.
std::string printable(std::string_view text);

/// In quotes, and cut short if it is long.
std::string quote(std::string_view text);

/// As "a, b or c".
std::string listed(const Names& names, std::string_view last_joint = " or ");

/// The name that `text` is likely a slip of the hand for.
std::optional<std::string> likely_meant(std::string_view text, const Names& names);

/// The name that `advice` proposes, if any. It may be further off.
std::optional<std::string> resembling(std::string_view text, const Names& names);

/// The end of a message about a wrong name: "did you mean 'x'?", or else the choices, nearest first.
std::string advice(std::string_view text, const Names& names);

/// With at most `digits` significant digits. The default keeps every bit.
std::string number_text(double value, int digits = 0);

std::string_view trimmed(std::string_view text);

/// Of the letters of ASCII alone.
std::string lower_case(std::string_view text);

/// "1 row", "2 rows", "2 fixes".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace headway::config
