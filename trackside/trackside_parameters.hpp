#pragma once

#include <cstdint>

#include "sim/core/mode.hpp"
#include "sim/core/time.hpp"

namespace headway {

enum class ReleaseSpeed : std::uint8_t { given, national_value, computed_on_board };

enum class AuthorityUpdates : std::uint8_t { every_report, on_request };

/// Which rear frees the track behind a train. The second is naive, and is there to be compared with.
enum class ReleaseRule : std::uint8_t { furthest_rear, last_arrived };

struct RbcParameters {
    /// From the supervised location to whatever limits the authority.
    Metres margin = 20_m;
    /// From the end of authority to the supervised location.
    Metres overlap = 50_m;
    /// How far ahead of the reported front the end of authority may lie.
    Metres longest_authority = 8000_m;
    ReleaseSpeed release = ReleaseSpeed::given;
    Speed release_speed;  ///< Where it is `given`.
    AuthorityUpdates updates = AuthorityUpdates::every_report;
    ReleaseRule release_rule = ReleaseRule::furthest_rear;
    Time processing_time{0.5_s};
    /// After this long with nothing to say to a train, the RBC sends an empty message.
    Time keep_alive{10_s};
    /// Whether it stops a train in whose authority an obstacle or an unknown occupation turns up.
    bool emergency_stop = true;
    /// It takes a section for unchanged once no report has come for so long.
    Time detection_latency{10_s};
    /// A train that has not been heard for so long may be followed on sight.
    Time silent_after{60_s};
    Mode after_trip = Mode::full_supervision;
    /// How far a train that starts in OS or SR runs so.
    Metres restart_length = 500_m;
};

struct InterlockingParameters {
    /// Of each message between the RBC and the interlocking. That link loses nothing.
    Time link_delay{0.1_s};
};

}  // namespace headway
