#pragma once

#include <string>
#include <vector>

#include "config/text/reading.hpp"

namespace headway::config {

/// The scenario with its parameters, repeats, variants and `--set` arguments worked in.
/// `keys` are those of the top level, against which the name of a setting is checked.
Node resolve(Node document, const std::vector<std::string>& arguments, const Names& keys, Reading& reading);

}  // namespace headway::config
