#pragma once

#include <optional>
#include <vector>

#include "comms/messages.hpp"
#include "onboard/cab.hpp"
#include "onboard/supervision/brake_commands.hpp"

namespace headway {

/// The part of the on-board unit that holds the authority and keeps the train within it.
class Supervisor {
public:
    struct Setup {
        const SpeedProfile* profile = nullptr;
        BrakeInterface interface;
        bool enabled = true;
        Seconds cycle;
        Seconds request_ahead;
        Metres location_accuracy;
        ContactReaction contact_reaction = ContactReaction::none;
    };

    Supervisor(const Setup& setup, Metres start);

    void accept(const MovementAuthority& message);
    /// A conditional emergency stop. False if the train has passed the place.
    bool stop_at(Metres place, const PositionEstimate& train);
    void stop_at_once() { trip_due_ = setup_->enabled; }
    void pass_balise(Metres location);
    void lose_contact() { reaction_due_ = contact_lost_ = true; }
    void regain_contact() { contact_lost_ = false; }
    void end_mission();

    /// Appends to `decisions` what it decides.
    Intervention cycle(const PositionEstimate& train, Acceleration acceleration,
                       std::vector<Decision>& decisions);

    /// After a cycle: where the next ones change nothing, command the same, and agree in `needs_authority`
    /// and in whether the train stands. Any other call that is not const voids it.
    [[nodiscard]] Envelope envelope(const PositionEstimate& train) const;

    /// With the permitted speeds that the train will meet `look_ahead` further on.
    [[nodiscard]] Display display(const PositionEstimate& train, Metres look_ahead) const;
    /// After a cycle, and only for showing. Nothing without a valid authority.
    [[nodiscard]] std::optional<SpeedLimits> limits(const PositionEstimate& train,
                                                    Acceleration acceleration) const;
    [[nodiscard]] bool needs_authority(const PositionEstimate& train) const {
        return mode_ != Mode::trip && (!valid_ || request_from_.passed_by(train));
    }
    [[nodiscard]] bool contact_lost() const { return contact_lost_; }
    [[nodiscard]] Mode mode() const { return mode_; }
    /// The authority last accepted. It stays after a trip.
    [[nodiscard]] const std::optional<Authority>& authority() const { return authority_; }

private:
    void react_to_silence(const PositionEstimate& train, std::vector<Decision>& decisions);
    [[nodiscard]] bool brakes_for_silence() const;
    void trip(Decision::Cause cause, const PositionEstimate& train, std::vector<Decision>& decisions);
    void compute_release_speed(Metres interval_width);
    Intervention supervise_speed(const PositionEstimate& train, Acceleration acceleration,
                                 std::vector<Decision>& decisions);
    [[nodiscard]] PositionEstimate a_cycle_on(const PositionEstimate& train, Acceleration acceleration) const;
    [[nodiscard]] bool holds(const PositionEstimate& train) const;

    const Setup* setup_;
    Mode mode_ = Mode::stand_by;
    bool valid_ = false;  ///< There is an authority, and no trip or lost contact has voided it.
    bool is_last_ = false;
    bool reaction_due_ = false;
    bool trip_due_ = false;
    bool contact_lost_ = false;
    BrakeCommands commands_;
    std::optional<Authority> authority_;
    FrontLimit request_from_;
    FrontLimit no_room_from_;
    FrontLimit slows_from_;  ///< Before it, the authority permits the highest speed shown.

    bool computes_release_speed_ = false;
    Metres reference_balise_;
    Metres trip_overrun_ = Metres::infinite();  ///< What the computed release speed allows for.
    SpeedMonitor monitor_;
};

}  // namespace headway
