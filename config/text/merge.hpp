#pragma once

#include <string_view>

#include "config/text/reading.hpp"

namespace headway::config {

/// Whether a train type's name is that of a file.
bool names_a_file(std::string_view text);

/// Lays `over` on `base`. Maps merge key by key; anything else replaces, and so does a map of another form.
void merge(Node& base, const Node& over, Reading& reading);

/// Puts `value` at a dotted path, making the maps on the way. Faults are reported at `place`.
/// A map is merged, unless it names what to start from. Returns whether all that was there is replaced.
bool set_at(Node& root, std::string_view path, Node value, Place place, Reading& reading);

}  // namespace headway::config
