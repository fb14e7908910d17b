#pragma once

#include <string>
#include <vector>

namespace headway {

struct SourceFile {
    std::string path;  ///< As it was opened; for a built-in preset, "preset KIND/NAME".
    std::string content;
};

/// All that a scenario was read from. With it, the scenario can be read again anywhere.
struct Sources {
    std::vector<SourceFile> files;  ///< The first is the scenario.
    std::vector<std::string> settings;
    /// As YAML, with the parameters, repeats, variants and settings worked in. It is for people to read.
    std::string resolved;
};

}  // namespace headway
