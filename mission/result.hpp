#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "mission/cell_load.hpp"
#include "mission/promises/promise_result.hpp"
#include "mission/service/delays.hpp"
#include "sim/core/hazard.hpp"
#include "sim/core/human_error.hpp"
#include "sim/core/mode.hpp"
#include "sim/world/failures/downtime.hpp"

namespace headway {

/// How far a train got.
enum class Outcome : std::uint8_t {
    waiting,    ///< It never moved.
    under_way,  ///< It had not arrived when the mission ended.
    arrived,
    tripped,  ///< And it has not recovered.
    wrecked,  ///< It hit a train or a buffer stop, or was derailed at a point.
};

enum class MissionEnd : std::uint8_t {
    running,
    finished,  ///< Every train that was to run has ended its own mission.
    horizon,
    /// With no horizon: trains were left that had not arrived, and none had moved for a long time.
    standstill,
    interrupted,  ///< By its `Pace`.
};

std::string_view name_of(Outcome outcome);
std::string_view name_of(MissionEnd end);

constexpr Time stranded_after{300_s};

/// When a train came to rest at a call, and when it moved again.
struct CallTimes {
    std::optional<Time> arrival;
    std::optional<Time> departure;
};

/// One lap of a train, or several between which no kind of hazard had its first event.
struct Stay {
    Time from;
    Time to;
    Time on_line;  ///< How much of that time.
};

/// Of a train that comes again, the outcome and the instants are those of its latest lap. The rest covers
/// all.
struct TrainResult {
    Outcome outcome = Outcome::waiting;
    std::optional<Time> entry;  ///< Onto the track.
    std::optional<Time> first_movement;
    /// At rest at its last call, or with its front at the boundary where it runs out.
    std::optional<Time> arrival;
    Metres distance;  ///< Truly travelled, up to its arrival.
    /// How far beyond the place of a call its true front stopped, at the call where that was furthest off.
    std::optional<Metres> worst_stop_error;
    /// It has not arrived, and at the end it had stood for `stranded_after` though it was due to go on.
    bool stranded = false;
    bool is_train = true;        ///< An obstacle or lost wagons give no exposure.
    Mode mode = Mode::stand_by;  ///< At the end.
    Speed max_speed;
    Time moving;  ///< The cycles in which it moved.
    std::uint32_t warnings = 0;
    std::uint32_t service_interventions = 0;
    std::uint32_t emergency_interventions = 0;
    std::uint32_t messages = 0;  ///< By radio, both ways.
    std::uint32_t messages_lost = 0;
    std::vector<CallTimes> calls;  ///< By call, where the timetable `notes_calls`.
    std::uint32_t laps = 0;        ///< How often it came onto the track.
    std::optional<Time> cleared;   ///< When it was taken off the track as a wreck.
    std::vector<Stay> earlier_laps;
};

struct MissionResult {
    std::uint64_t digest = 0;
    Time duration;
    MissionEnd end = MissionEnd::running;
    std::vector<HazardEvent> events;  ///< In the order in which they were found.
    /// The least that was left before each hazard, in SI units of its measure. At or below zero once it
    /// occurred; infinite where it never came into question.
    PerHazard<double> least_margin{};
    std::vector<TrainResult> trains;  ///< In the scenario's order.
    /// A `Mission` leaves it empty, because it takes further missions: see `ServiceMeter`.
    std::optional<ServiceResult> service;
    std::optional<PromiseResult> promises;  ///< Where the scenario has any.
    Downtimes downtimes;
    std::vector<Deed> errors;     ///< As they were made and put right.
    std::vector<CellLoad> cells;  ///< By `CellLinkId`.

    [[nodiscard]] double share_of(Time time) const {
        return duration > Time{} ? time.seconds() / duration.seconds() : 0;
    }
};

}  // namespace headway
