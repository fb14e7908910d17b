#pragma once

#include <filesystem>
#include <iostream>
#include <optional>
#include <string>

namespace headway::testing {

inline std::string source_file(const std::string& path) {
    return std::string(HEADWAY_SOURCE_DIR) + "/" + path;
}

/// A file of the public data beside the checkout. Where it is absent, says that the test is skipped.
inline std::optional<std::string> shared_file(const std::string& path) {
    const std::string file = source_file("../shared/" + path);
    if (std::filesystem::exists(file)) {
        return file;
    }
    std::cout << "SKIPPED: ../shared/" << path << " is absent\n";
    return std::nullopt;
}

}  // namespace headway::testing
