#pragma once

#include <optional>

#include "config/network.hpp"
#include "config/train_types.hpp"
#include "onboard/driver_parameters.hpp"
#include "sim/core/route.hpp"

namespace headway::config {

/// The keys `entry_delay` and `dwell_delay`, of a train or of all.
struct ChanceDelays {
    std::optional<Distribution> entry;
    std::optional<Distribution> dwell;

    /// Where the timetable has none of its own.
    void fill_in(Timetable& timetable) const;
};

ChanceDelays read_chance_delays(const Section& keys);

/// From a train's keys. `route` and `type` are null where they are faulty; the values are still checked
/// each for itself. Nothing if the train's place on the line is not known.
std::optional<Timetable> read_timetable(const Section& train, const Route* route, const TrainType* type,
                                        const Layout& layout, std::optional<Metres> formed_at);

}  // namespace headway::config
