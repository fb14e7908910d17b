#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/network.hpp"
#include "sim/core/sections.hpp"

namespace headway::config {

/// The items of a list, or the one value that stands for it. `if_empty` says what is wrong with none.
std::vector<Field> one_or_more(const Field& field, const std::string& if_empty);

/// Reports each of `unwanted` that is there.
void refuse_keys(const Section& keys, const Names& unwanted, const std::string& cause);

/// A track's name, or `{track, from, to}`.
std::optional<TrackStretch> read_stretch(const Field& field, const Layout& layout);
/// One stretch or a list of them, none without length.
std::vector<TrackStretch> read_place(const Field& field, const Layout& layout);

std::string in_words(const TrackStretch& stretch, const Network& network);

}  // namespace headway::config
