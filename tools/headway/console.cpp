#include "tools/headway/console.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "tools/headway/text.hpp"

namespace headway::cli {

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
    }
}

void print_aside(std::string_view text) noexcept {
    static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

void tell(std::string_view message) {
    print_aside("headway: " + printable(message) + "\n");
}

}  // namespace headway::cli
