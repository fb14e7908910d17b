#pragma once

#include <string_view>

#include "config/text/reading.hpp"

namespace headway::config {

/// One YAML document in UTF-8. Faulty if it cannot be parsed. `${...}` is plain text wherever it stands.
Node parse_yaml(std::string_view text, const Source* source, Reading& reading);

/// YAML that parses to the same values.
std::string yaml_text(const Node& node);
/// The same on one line, as the value of a `--set`.
std::string yaml_line(const Node& node);

}  // namespace headway::config
