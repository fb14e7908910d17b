#pragma once

#include <cstdint>
#include <vector>

#include "analysis/fit/fitted.hpp"
#include "sim/core/time.hpp"

namespace headway::fit {

/// A longer gap is taken for a recorder that was off.
constexpr Time longest_outage{600_s};

struct FittedOutages {
    Fitted interval;  ///< Between fixes.
    Fitted rate;
    Fitted mean_duration;  ///< Of an exponential distribution. No estimate where there is no outage.
    std::uint64_t count = 0;
    std::uint64_t pauses = 0;  ///< Gaps beyond `longest_outage`, which are left out.
};

/// From the times between each fix and the next, of which there must be some within `longest_outage`. It
/// follows `GnssReceiver`: an outage may begin at each fix that is due, and takes the fixes that are due
/// while it lasts.
FittedOutages fit_outages(const std::vector<Time>& spacings);

}  // namespace headway::fit
