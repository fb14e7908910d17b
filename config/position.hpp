#pragma once

#include <vector>

#include "config/scenario.hpp"
#include "config/text/field.hpp"

namespace headway::config {

/// A kind of GNSS surroundings, and where a track first names it. The default one may be named nowhere.
struct NamedSurroundings {
    std::string name;
    std::optional<Place> place;
    bool in_use = false;
};

struct Positioning {
    SensorParameters sensors;
    LocaliserParameters localiser;
};

/// `surroundings` are by `SurroundingsId`.
Positioning read_positioning(const Field& position, const Field& sensors,
                             const std::vector<NamedSurroundings>& surroundings);

}  // namespace headway::config
