#pragma once

#include <optional>

#include "comms/etcs.pb.h"

namespace headway {

/// How far a message of the RBC lets a train go, in whichever mode.
struct Granted {
    double end_m = 0;
    double supervised_location_m = 0;
    /// Within the message. Null if it has none.
    const etcs::ModeArea* area = nullptr;
};

std::optional<Granted> granted_in(const etcs::Downlink& message);

}  // namespace headway
