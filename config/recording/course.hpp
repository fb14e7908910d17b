#pragma once

#include <cstddef>
#include <vector>

#include "config/recording/centreline.hpp"
#include "config/recording/steps.hpp"

namespace headway::recording {

struct Placement {
    Metres along;
    Metres across;  ///< To the left. Zero with no centreline.
    /// Beyond an end of the centreline, which is taken to run straight on there.
    bool is_beyond = false;
};

/// A part of the journey in one direction. It lasts until the next begins.
struct Leg {
    std::size_t first_row = 0;
    bool backwards = false;
};

/// The fixes of a recording, laid out on one axis.
struct Course {
    bool has_centreline = false;
    /// The centreline in the direction mostly run, or the path travelled.
    std::vector<Vertex> line;
    /// That is against the order of the file.
    bool is_turned = false;
    /// One for each step. On a closed line, `along` counts on from lap to lap.
    std::vector<Placement> placements;
    std::vector<Leg> legs{Leg{}};
};

/// Where the line passes a place more than once, the fixes before and after decide.
Course course_on(const Centreline& centreline, const std::vector<Step>& steps, const Recording& recording);

/// Two fixes of a standing receiver are hardly ever this far apart.
Metres standing_spread(const Assumptions& assumed);

/// Along the path travelled, which takes in neither jumps nor the noise of a standing receiver.
Course course_travelled(const std::vector<Step>& steps, const Recording& recording,
                        const Assumptions& assumed);

}  // namespace headway::recording
