#pragma once

#include <optional>
#include <vector>

#include "onboard/position/localiser.hpp"
#include "onboard/session.hpp"
#include "onboard/supervision/supervisor.hpp"

namespace headway {

class StateKey;

/// The ETCS on-board unit. It knows its train's position through sensor readings alone.
class OnboardUnit {
public:
    /// Fixed for all missions.
    struct Setup {
        Session::Setup session;
        Supervisor::Setup supervisor;
        const LocaliserParameters* localiser = nullptr;
        const Profile<RadioCoverage>* radio = nullptr;  ///< It reads the announced holes only.
        Metres start;
        bool starts_in_contact = false;
    };

    /// The caller keeps it from cycle to cycle, and empties `decisions`.
    struct Output {
        Intervention intervention = Intervention::none;
        std::optional<Uplink> message;
        std::vector<Decision> decisions;
    };

    explicit OnboardUnit(const Setup& setup) : OnboardUnit(setup, setup.start) {}
    OnboardUnit(const Setup& setup, Metres start);

    /// What a message changes takes effect in the next cycle.
    void receive(Time now, const Downlink& message);
    /// A cycle is `locate`, then `supervise` with the same readings.
    void locate(Time now, const SensorReadings& readings) { estimate_ = localiser_.update(now, readings); }
    void supervise(Time now, const SensorReadings& readings, Acceleration acceleration, Desk desk,
                   Output& output);
    /// It acts in the next cycle.
    void press(Key key) {
        key_ = key;
        routine_.envelope = {};
    }
    /// The train runs into the area at this speed.
    void set_running(Speed speed) { localiser_.set_running(speed); }

    [[nodiscard]] Display display(Metres look_ahead) const {
        return supervisor_.display(estimate_, look_ahead);
    }
    [[nodiscard]] std::optional<SpeedLimits> limits(Acceleration acceleration) const {
        return supervisor_.limits(estimate_, acceleration);
    }
    [[nodiscard]] UnitStatus status() const;
    [[nodiscard]] const PositionEstimate& estimate() const { return estimate_; }
    [[nodiscard]] const std::optional<Authority>& authority() const { return supervisor_.authority(); }
    [[nodiscard]] Mode mode() const { return supervisor_.mode(); }
    [[nodiscard]] Session::Phase phase() const { return session_.phase(); }
    [[nodiscard]] Time contact_deadline() const { return session_.contact_deadline(); }
    /// The time stamps of the newest message accepted, and of the newest that held an authority.
    [[nodiscard]] std::optional<Time> message_stamp() const { return session_.newest_stamp(); }
    [[nodiscard]] std::optional<Time> authority_stamp() const { return authority_stamp_; }
    [[nodiscard]] const Localiser& localiser() const { return localiser_; }
    void warm_up_early() const {
        prefetch_first<192>(this);
        prefetch(&supervisor_.authority());
        localiser_.warm_up_early();
    }
    /// Returns whether the session may send a message at `now`.
    [[nodiscard]] bool warm_up(Time now, bool for_display) const {
        const bool in_full = !is_finite(routine_.envelope.above);
        const bool has_duty = now >= session_.next_duty();
        if (in_full || for_display) {
            prefetch(&supervisor_);
            prefetch(&setup_->supervisor);
        }
        if (in_full || has_duty) {
            prefetch(&session_);
            prefetch(&setup_->session);
        }
        return has_duty;
    }
    void warm_up_for_message() const {
        prefetch(&session_);
        prefetch(&supervisor_);
    }
    void describe(StateKey& key) const;

private:
    /// What the last full cycle came to, and for which inputs that stays so. A message voids it.
    struct Routine {
        Envelope envelope;
        Time until;
        Desk desk = Desk::open;
        Intervention intervention = Intervention::none;
    };

    void obey(Time now, const Downlink& message);
    void watch_contact(Time now);
    void supervise_in_full(Time now, const SensorReadings& readings, Acceleration acceleration, Desk desk,
                           Output& output);
    void attend_to_session(Time now, const SensorReadings& readings, Desk desk, Output& output);

    const Setup* setup_;
    PositionEstimate estimate_;
    Routine routine_;
    bool has_announced_holes_ = false;
    Key key_ = Key::none;
    Session session_;
    Supervisor supervisor_;
    Localiser localiser_;
    std::optional<Time> authority_stamp_;
};

}  // namespace headway
