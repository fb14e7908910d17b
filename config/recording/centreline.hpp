#pragma once

#include <string>
#include <vector>

#include "config/recording/recording.hpp"

namespace headway::recording {

struct Centreline {
    std::string file;
    /// Two or more, in the file's running order, with a geodesic from each to the next.
    std::vector<Coordinate> points;
    std::vector<std::string> notes;
};

/// Joins the LineStrings of a GeoJSON file in their order, turning those that are drawn against it.
/// Throws `InputError`.
Centreline read_centreline(const SourceFile& file);

}  // namespace headway::recording
