#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "mission/pace.hpp"
#include "mission/realtime/lateness.hpp"

namespace headway {

class WallClock;

/// What to do once an instant is later than is tolerated.
enum class WhenLate : std::uint8_t {
    catch_up,  ///< Keep the schedule, and play at full speed until it is met again.
    slip,      ///< Put the rest of the schedule back by as much.
    fail,      ///< Interrupt the mission.
};

struct Pacing {
    double factor = 1;  ///< Seconds of the mission in one on the wall.
    WhenLate when_late = WhenLate::catch_up;
    Seconds tolerance{0.1};
};

/// All its times are on the wall.
struct PacingReport {
    Pacing pacing;
    Seconds elapsed;
    Lateness lateness;
    std::uint64_t too_late = 0;  ///< Instants beyond the tolerance.
    Seconds slipped;
    bool failed = false;
    bool was_stopped = false;  ///< By `go_on`.
};

/// Holds each instant back until the wall clock has reached it. All are due by one schedule, so that the
/// errors of sleeping do not add up. An instant is late by the time from when it is due until it is done.
class Pacer final : public Pace {
public:
    /// Asked between instants and during waits, with the mission's time and the latest lateness. False stops.
    using GoOn = std::function<bool(Time now, Seconds late)>;

    Pacer(const Pacing& pacing, WallClock& clock, GoOn go_on);

    bool reach(Time time) override;
    [[nodiscard]] const PacingReport& report() const { return report_; }

private:
    [[nodiscard]] Seconds due(Time time) const;
    Seconds judge(Time played);
    void wait(Time played, Time next, Seconds late);

    WallClock& clock_;
    GoOn go_on_;
    PacingReport report_;
    std::optional<Time> latest_;
    std::optional<Seconds> start_;
};

}  // namespace headway
