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
};

/// The scenario as YAML, with the parameters, repeats, variants and settings worked in, for people to read.
/// It is made on demand, because for a large scenario that takes as long as loading it.
std::string resolved_text(const Sources& sources);

}  // namespace headway
