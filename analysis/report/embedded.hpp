#pragma once

#include <span>
#include <string_view>

namespace headway::report {

struct EmbeddedFile {
    std::string_view name;
    std::string_view text;
};

/// The files under `page/`, and D3 with its licence. `embed.cmake` writes the definition.
std::span<const EmbeddedFile> embedded_files();

}  // namespace headway::report
