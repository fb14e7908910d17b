#pragma once

#include "sim/core/distribution.hpp"
#include "sim/core/time.hpp"

namespace headway {

/// One direction of a train's radio link. Distributions are in seconds.
struct TransitParameters {
    Distribution delay = distribution::Fixed{0};
    double loss = 0;  ///< Of each message, independently.
    friend bool operator==(const TransitParameters&, const TransitParameters&) = default;
};

/// One train's GSM-R link. As it stands, a perfect one. Cell borders and holes belong to the track.
struct RadioParameters {
    TransitParameters uplink;
    TransitParameters downlink;

    Rate burst_rate;  ///< While there is none. A burst loses every message.
    Distribution burst_duration = distribution::Fixed{0};

    Distribution handover_break = distribution::Fixed{0};

    Rate connection_loss_rate;
    Time loss_detection{1_s};
    Distribution reconnection = distribution::Fixed{0};  ///< Also after a radio hole.
    double reconnection_failure = 0;                     ///< Of each attempt; below 1.
    Time reconnection_retry{7.5_s};                      ///< What a failed attempt costs.
    friend bool operator==(const RadioParameters&, const RadioParameters&) = default;
};

}  // namespace headway
