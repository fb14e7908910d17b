#pragma once

#include <cstdint>
#include <optional>

#include "comms/messages.hpp"
#include "onboard/cab.hpp"
#include "onboard/onboard_parameters.hpp"

namespace headway {

class StateKey;

/// What the rest of the unit has to tell in one cycle.
struct Situation {
    const PositionEstimate& estimate;
    Mode mode;
    Desk desk;
    bool needs_authority;
    bool is_whole = true;  ///< By the integrity monitor.
    bool asks_to_shunt = false;
};

/// A unit's dialogue with the RBC: start and end of mission, reports, requests, and the contact timer.
class Session {
public:
    enum class Phase : std::uint8_t { starting, open, ending, closed };

    struct Setup {
        TrainId train;
        Metres train_length;
        OnboardParameters parameters;
        Time contact_time;
    };

    /// A session that is `open` from the start has had contact at 0 s.
    Session(const Setup& setup, Phase phase);

    /// False for a message whose time stamp does not increase (SUBSET-026 3.16.3).
    bool accept(const Downlink& message);

    /// The message to send in this cycle, if any.
    std::optional<Uplink> cycle(Time now, const Situation& situation);
    /// Until then, a cycle does nothing unless the mode, the desk, the standstill or the need for authority
    /// changes.
    [[nodiscard]] Time next_duty() const { return next_duty_; }

    /// The next cycle answers the conditional emergency stop with this time stamp.
    void acknowledge_stop(Time ordered_at, bool accepted);
    /// The same for a request to shorten the authority.
    void answer_shortening(Time asked_at, bool granted);

    /// In an announced radio hole: the timer starts afresh.
    void excuse_silence(Time now);

    [[nodiscard]] Phase phase() const { return phase_; }
    /// The contact timer has expired after this instant.
    [[nodiscard]] Time contact_deadline() const { return contact_deadline_; }
    /// Of the messages accepted.
    [[nodiscard]] std::optional<Time> newest_stamp() const { return newest_stamp_; }
    void describe(StateKey& key) const;

private:
    /// A change in any of these is worth a message.
    struct Told {
        Mode mode = Mode::stand_by;
        Desk desk = Desk::open;
        bool standing = true;
        bool needs_authority = false;
        bool asks_to_shunt = false;
        friend bool operator==(const Told&, const Told&) = default;
    };

    bool reopens(Desk desk);
    bool has_news(Time now, Told current);
    Position position(const Situation& situation);
    Uplink compose(Time now, const Situation& situation);

    const Setup* setup_;
    Phase phase_;
    Told told_;
    Time next_duty_;
    Time contact_deadline_ = Time::never();
    Time next_report_;
    Time next_integrity_;
    Time next_request_;
    Time give_up_at_ = Time::never();
    std::optional<Time> newest_stamp_;
    std::optional<Metres> confirmed_rear_;  ///< Until it is reported.
    std::optional<StopAcknowledged> answer_;
    std::optional<ShorteningAnswered> shortening_answer_;
};

}  // namespace headway
