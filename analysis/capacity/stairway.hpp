#pragma once

#include <vector>

#include "analysis/capacity/trials.hpp"

namespace headway {

/// One stretch of the follower's route, at the place in it that leaves the least time to spare.
struct Stair {
    Extent stretch;
    Time freed;   ///< When the follower can have an authority over that place.
    Time needed;  ///< When it must have one, so as to run unhindered.
};

/// `unhindered` is a trial with looks. `chase` is one in which the follower runs close behind, and so shows
/// how early authorities can be had where it did not ask for them in the other; its looks may be empty.
/// Stretches where the two routes do not meet are left out.
std::vector<Stair> stairway_of(const PairTrials& trials, const PairTrial& unhindered, const PairTrial& chase,
                               Metres stretch_length);

}  // namespace headway
