#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/core/distribution.hpp"
#include "sim/core/time.hpp"

namespace headway {

enum class DrivingStyle : std::uint8_t {
    /// Keeps just under the permitted speed that the unit shows.
    follows_permitted,
    /// Full effort up to the speed limit; brakes at the last moment at `braking`, also for the end of
    /// authority.
    flat_out,
    /// Full effort whenever there is an authority. Calls nowhere.
    never_brakes,
};

struct DriverParameters {
    DrivingStyle style = DrivingStyle::follows_permitted;
    /// From a change on the display to the hand on the lever, in seconds. Drawn once for a driver and
    /// mission.
    Distribution reaction_time = distribution::Fixed{1.5};
    /// How far under the permitted speed the driver aims.
    Speed speed_margin = 2_kmh;
    /// How far before its targets the driver aims, the end of authority among them.
    Metres distance_margin = 10_m;
    /// Net deceleration for a scheduled stop, if the brakes allow it, and for everything when driving flat
    /// out.
    Acceleration braking = 0.5_mps2;
    // For procedures. Distributions are in seconds, and the defaults are assumptions.
    Metres sight = 200_m;
    Time calls_after{120_s};  ///< Standing with no contact, or with no answer to the last call.
    Distribution coupling_time = distribution::Fixed{60};
    /// From when the desks of the trains that it is formed from are closed until its own is open.
    Distribution changeover_time = distribution::Fixed{120};
    friend bool operator==(const DriverParameters&, const DriverParameters&) = default;
};

/// A scheduled stop.
struct Call {
    std::string name;
    Metres position;  ///< Of the front, along the route.
    Time dwell;
    Time not_before;  ///< The earliest departure.
    std::optional<Time> planned_arrival;
    std::optional<Distribution> dwell_delay;  ///< In seconds, added to `dwell`.
};

/// How a mission ends.
enum class Ending : std::uint8_t {
    /// Out over the boundary at the end of the route, without stopping.
    runs_out,
    /// Taken off the line after the dwell time of its last call.
    leaves,
    /// Parked at its last call.
    stays,
};

struct Timetable {
    Metres start;  ///< Of the front, along the route.
    /// When the train asks the RBC to come in. Nothing: it stands there from the start, in contact.
    std::optional<Time> enter;
    Time departure;  ///< `Time::never()` for a train that only stands.
    /// For a train that runs in: it sets off at this speed, or at the speed that its authority permits.
    Speed entry_speed;
    /// In order, all beyond `start`. At least one, unless the train runs out or only stands.
    std::vector<Call> calls;
    Ending ending = Ending::runs_out;
    std::optional<Time> planned_exit;         ///< At the boundary, for a train that runs out.
    std::optional<Distribution> entry_delay;  ///< In seconds, added to `enter` and to `departure`.
    bool notes_calls = false;                 ///< Whether the result has the times of the calls.
};

}  // namespace headway
