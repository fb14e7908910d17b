#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <vector>

#include "comms/messages.hpp"
#include "trackside/claims.hpp"
#include "trackside/point_locks.hpp"
#include "trackside/trackside_parameters.hpp"

namespace headway {

/// The RBC's timer for one session.
struct KeepAlive {
    TrainId train;
    Time due;
    [[nodiscard]] auto fields() const { return std::tie(train, due); }
};

/// The radio block centre. It knows trains through their messages alone. It frees track only behind a
/// confirmed rear and never shortens an authority, so no lost, late or reordered message can make one unsafe.
class Rbc {
public:
    /// What the RBC is told of a train beforehand.
    struct Booking {
        const Route* route = nullptr;
        /// For a train that is in contact from the start: where it was last registered.
        std::optional<Extent> registered;
    };

    /// Fixed for all missions.
    struct Setup {
        RbcParameters parameters;
        Speed national_release_speed;
        std::size_t tracks = 0;
        std::size_t points = 0;
        std::vector<Booking> trains;
    };

    /// The caller keeps it from event to event, and empties it.
    struct Output {
        std::vector<Downlink> messages;
        std::vector<PointOrder> orders;
        std::vector<KeepAlive> timers;
        std::vector<TracksideView> views;
    };

    explicit Rbc(const Setup& setup);

    /// At 0 s: takes in the trains that are registered.
    void start(Output& output);
    void receive(Time now, const Uplink& message, Output& output);
    void receive(Time now, const PointGrant& grant, Output& output);
    void receive(Time now, const KeepAlive& timer, Output& output);

private:
    enum class Phase : std::uint8_t {
        unknown,
        reserved,  ///< Its place is kept for it, until the points under it are locked.
        open,
        ended,
    };

    struct Train {
        TrainId id;
        const Route* route = nullptr;
        Phase phase = Phase::unknown;
        Metres length;
        Metres confirmed_rear;  ///< It never moves back, as trains do not.
        Metres front;
        Metres max_safe_front;
        bool wants_authority = false;
        std::optional<Authority> authority;
        bool is_last = false;
        std::optional<TrainId> held_by;
        std::size_t first_passage = 0;  ///< Those before it are released.
        std::optional<Time> newest_stamp;
        Time last_sent;

        [[nodiscard]] Extent claim() const {
            return {confirmed_rear,
                    authority ? max(max_safe_front, authority->supervised_location) : max_safe_front};
        }
    };

    void start_mission(Time now, Train& train, const StartOfMission& message, Output& output);
    void report(Time now, Train& train, const Position& position, bool is_request, Output& output);
    void end_mission(Time now, Train& train, const EndOfMission& message, Output& output);

    bool reserve(Train& train, const StartOfMission& message, Output& output);
    void accept_if_locked(Time now, Train& train, Output& output);
    void open_session(Time now, Train& train, Output& output) const;
    void locate(Train& train, const Position& position, Output& output);
    bool extend_authority(Train& train, Output& output);
    [[nodiscard]] std::optional<TrainId> oncoming(const Train& train, std::size_t passage) const;
    [[nodiscard]] bool meets_oncoming(const Train& entering, Metres front) const;
    Metres first_limit(Train& train, Metres reach, Output& output);

    void send_authority(Time now, Train& train, Output& output) const;
    void answer(Time now, Train& train, const Downlink::Body& body, Output& output) const;
    static void publish(const Train& train, Output& output);

    const Setup* setup_;
    std::vector<Train> trains_;
    Claims claims_;
    PointLocks locks_;
};

}  // namespace headway
