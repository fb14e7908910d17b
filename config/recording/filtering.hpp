#pragma once

#include <optional>
#include <vector>

#include "config/recording/odometry.hpp"
#include "onboard/position/filter_state.hpp"

namespace headway::recording {

/// What the filter believes after a row.
struct Belief {
    Metres front;
    Metres half_width;  ///< Of the on-board unit's confidence interval.
    Speed speed;
    Speed speed_sigma;
    /// The row has an accepted fix or an odometer reading. Else the filter has only run on at its last speed.
    bool is_measured = false;
};

/// What became of one row.
struct Sample {
    /// Both absent if it has no fix.
    std::optional<Placement> placement;
    std::optional<FixVerdict> verdict;
    /// Absent until a fix is good enough to start from.
    std::optional<Belief> belief;

    /// Null unless the belief is measured.
    [[nodiscard]] const Belief* measured() const {
        return belief && belief->is_measured ? &*belief : nullptr;
    }
};

/// Runs the on-board unit's `PositionFilter` over the rows, and gives a sample for each.
std::vector<Sample> run_filter(const Recording& recording, const std::vector<Step>& steps,
                               const Course& course, const Motion& motion, const Assumptions& assumed);

/// A fix further from the centreline than this is rejected.
Metres widest_accepted(const Assumptions& assumed);

}  // namespace headway::recording
