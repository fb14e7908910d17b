#pragma once

#include <string_view>

#include "config/text/field.hpp"

namespace headway::config {

/// `kind` is a folder under `config/presets/`.
Names preset_names(std::string_view kind);
const Node* find_preset(std::string_view kind, std::string_view name, Reading& reading);

/// A scalar as the map that it is short for, such as `{preset: gsm-r}`. Anything else as it is.
Node long_form(const Node& node, const std::string& key);

/// A section of the scenario, or of a train, merged over what it starts from: the preset that it names,
/// built in or in a file, or else `inherited`. A preset that is unknown stays in the result as a faulty
/// value.
Node layered(const Field& section, std::string_view kind, const Node& inherited);

}  // namespace headway::config
