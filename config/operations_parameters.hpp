#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/core/human_error.hpp"
#include "sim/core/sections.hpp"
#include "trackside/dispatcher_parameters.hpp"

namespace headway {

/// A temporary speed restriction, as the track truly needs it.
struct SpeedRestriction {
    TrackStretch place;
    Speed speed;
    Time binds_from;
    Time until;
};

struct RbcArea {
    std::string name;
    std::vector<TrackStretch> place;
};

/// People, their orders and errors, and the handover between RBCs.
struct Operations {
    std::optional<DispatcherParameters> dispatcher;
    std::vector<PlannedOrder> orders;
    std::vector<SpeedRestriction> restrictions;
    std::vector<ErrorRule> errors;
    std::vector<RbcArea> rbcs;  ///< None, or two or more. The first has all track that no other has.
    Time rbc_link_delay{0.5_s};
    std::optional<Distribution> handover_break;  ///< In seconds, where trains have one radio.
};

}  // namespace headway
