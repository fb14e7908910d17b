#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "analysis/fit/errors.hpp"
#include "analysis/fit/outages.hpp"
#include "config/recording/centreline.hpp"

namespace headway::fit {

/// What one recording says about its receiver.
struct Evidence {
    std::string file;
    /// Of the fixes beside the centreline. Beyond its ends, the track may bend.
    Series offsets;
    /// From each fix to the next.
    std::vector<Time> spacings;
    std::vector<std::string> notes;

    [[nodiscard]] Seconds span() const;
    [[nodiscard]] Metres median_distance() const;
};

/// Throws `InputError` if the recording is not of this line, or has too few fixes.
Evidence evidence_of(const recording::Recording& recording, const recording::Centreline& centreline);

/// Of the distances from the line.
struct Spread {
    Metres median;
    Metres p95;
};

struct GnssFit {
    FittedErrors errors;
    FittedOutages outages;
    std::size_t fixes = 0;
    Seconds span;
    Spread recorded;
    Spread modelled;
    /// The recordings are too short, or their slow error too small, to tell the correlation time.
    bool is_too_short = false;
    /// What a reader should know before trusting the figures.
    std::vector<std::string> notes;
};

/// One receiver's errors from one or more recordings. Throws `InputError` if their rates of fixes differ.
GnssFit fit_gnss(const std::vector<Evidence>& recordings);

}  // namespace headway::fit
