#pragma once

#include <optional>

#include "config/network.hpp"
#include "config/train_types.hpp"
#include "sim/core/route.hpp"

namespace headway::config {

/// From a train's keys. `route` and `type` are null where they are faulty; the values are still checked
/// each for itself. Nothing if the train's place on the line is not known.
std::optional<Timetable> read_timetable(const Section& train, const Route* route, const TrainType* type,
                                        const Layout& layout);

}  // namespace headway::config
