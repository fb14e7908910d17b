#pragma once

#include <cstddef>
#include <vector>

#include "config/recording/geodesy.hpp"

namespace headway::recording {

/// A fix, and the step that leads to it from the one before.
struct Step {
    std::size_t row = 0;
    Time time;
    Vector point;
    /// The step does not agree with those around it.
    bool is_jump = false;
    /// A jump that does not just undo the one before: this fix is suspect.
    bool is_stray = false;
    Metres jump;
    /// Where the fix would lie had each jump been a step like those around it.
    Vector mended;
};

/// One for each fix of the recording.
std::vector<Step> steps_of(const Recording& recording, const Assumptions& assumed);

}  // namespace headway::recording
