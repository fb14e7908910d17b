#pragma once

#include <string_view>

namespace headway::cli {

/// Writes to standard output at once. Throws `std::system_error` if that fails: a result must not get lost
/// behind an exit status of 0.
void print(std::string_view text);

/// Writes to standard error, as well as it can.
void print_aside(std::string_view text) noexcept;

/// One line on standard error, behind the program's name.
void tell(std::string_view message);

}  // namespace headway::cli
