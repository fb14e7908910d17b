#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "config/recording/filtering.hpp"

namespace headway::recording {

struct Gap {
    Time from;
    Time to;
};

/// Of the distances of all fixes from the centreline.
struct CrossTrack {
    Metres median;
    Metres p95;
    Metres largest;
};

/// A recording, what the on-board unit's filter makes of it, and the figures of that.
struct Journey {
    Recording recording;
    Course course;
    std::vector<Sample> samples;  ///< One for each of `recording.rows`.

    std::size_t fixes = 0;
    std::size_t rejected = 0;
    std::size_t recovered = 0;
    std::size_t jumps = 0;
    std::size_t beyond_the_line = 0;
    Time interval;  ///< The median from fix to fix.
    /// Between two fixes that are more than one and a half intervals apart.
    std::vector<Gap> gaps;
    /// Forwards and backwards together, from the first measured belief to the last.
    Metres distance;
    Speed max_speed;
    std::optional<CrossTrack> cross_track;
    std::optional<Metres> odometer_distance;
    /// What a reader should know before trusting the figures, those of the recording and the line included.
    std::vector<std::string> notes;
};

/// With no centreline, along the path travelled. Two or more of the beliefs are measured. Throws
/// `InputError`.
Journey follow(Recording recording, const std::optional<Centreline>& centreline, const Options& options);

/// Reads the files, and follows the recording.
Journey follow(const SourceFile& recording, const SourceFile* centreline, const Options& options);

}  // namespace headway::recording
