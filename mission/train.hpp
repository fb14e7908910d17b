#pragma once

#include "comms/coverage.hpp"
#include "mission/journey.hpp"
#include "mission/plan.hpp"
#include "sim/world/sensors/sensors.hpp"
#include "sim/world/world.hpp"

namespace headway {

class StateKey;

/// Assumed: the on-board unit measures it without error.
inline Acceleration measured_acceleration(const Body& body) {
    return body.step().end_speed > 0_mps ? body.step().acceleration : 0_mps2;
}

/// What a train that comes again starts from.
struct NextLap {
    std::string_view name;  ///< It keys the lap's random streams.
    Time begins_at;
    const Coverage& coverage;
};

/// The parts of one train, wired together. Its body lives in the `World`.
struct Train {
    Train(const TrainPlan& fixed, Time cycle, const Chance& chance, Metres start,
          const NextLap* lap = nullptr);

    // A tick is these four, in this order.
    void sense(Time now, const Body& body, const Chance& chance) {
        sensors.read(now, body.step(), body.adhesion_use(), chance, readings);
    }
    void locate(Time now) { unit.locate(now, readings); }
    /// The unit supervises and the driver drives.
    void decide(Time now, Body& body, Desk desk, const TrainCrew* crew = nullptr);
    void move(Time now, Body& body, const Controls& given, const Chance& chance);
    [[nodiscard]] Controls controls() const { return {demand, output.intervention}; }

    /// On the track, and at no place that needs a closer look.
    [[nodiscard]] bool is_en_route(Metres front) const {
        return on_track && !driver.arrived() && front < next_mark;
    }
    /// The end of the present or latest wait for the timetable. A recording is all timetable.
    [[nodiscard]] Time due(const Body& body) const {
        return recording_began_ && !body.wrecked()
                   ? max(driver.due(), *recording_began_ + Time{plan->spec->recording->duration()})
                   : driver.due();
    }
    void describe(StateKey& key) const;
    [[nodiscard]] Beliefs beliefs() const {
        return {unit.estimate(), has_written_order ? written_order : unit.authority(),
                unit.contact_deadline(), driver.waits_for_authority()};
    }
    [[nodiscard]] Published published() const {
        if (unit.phase() != Session::Phase::open) {
            return {unit.estimate(), unit.authority()};
        }
        // A session that is open with no message has been so from the start.
        return {unit.estimate(), unit.authority(), unit.authority_stamp(),
                unit.message_stamp().value_or(Time{})};
    }

    const TrainPlan* plan;
    bool on_track = false;
    bool may_run_in;
    bool follows_recording;  ///< Until that is over.
    bool is_parted = false;
    bool has_written_order = false;
    Metres next_mark;  ///< The boundary, or where its front or rear next passes the end of a section.
    Metres boundary;   ///< Of the area, where the route ends at one; else infinite.
    Sensors sensors;
    SensorReadings readings;
    OnboardUnit::Output output;  ///< Whoever ticks the train empties its decisions.
    Acceleration demand;
    OnboardUnit unit;
    Driver driver;
    Coverage coverage;
    Journey journey;
    std::optional<Speed> ran_in_at;      ///< Only for observers, which reset it.
    std::optional<Metres> ordered_stop;  ///< By the latest emergency stop, until that is revoked.
    /// The authority before a stop that was ordered too late. The monitors hold the train to this one.
    std::optional<Authority> excused;
    std::optional<Authority> written_order;  ///< They hold it to this, while it runs by one.
    Time asks_at;                            ///< To come in, on this lap.
    Time returns_at = Time::never();         ///< For its next lap, once it has left.
    Time cleared_at = Time::never();         ///< Once it is a wreck.
    /// Messages with a stamp up to this instant were meant for an earlier lap, or for a wreck that is gone.
    Time deaf_until = Time::from_microseconds(-1);
    std::uint32_t laps_before = 0;

private:
    Acceleration drive(Time now, Body& body, const TrainCrew* crew);
    /// Sets off at the entry speed, or as near to it as the authority allows.
    void run_in(Body& body);
    void set_running(Body& body, Speed speed);
    void follow_recording(Time now, Body& body);

    Time cycle_;
    std::optional<Time> recording_began_;
};

}  // namespace headway
