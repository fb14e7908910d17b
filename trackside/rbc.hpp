#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <vector>

#include "comms/messages.hpp"
#include "trackside/blocks.hpp"
#include "trackside/claims.hpp"
#include "trackside/orders.hpp"
#include "trackside/point_locks.hpp"
#include "trackside/standing_orders.hpp"
#include "trackside/trackside_parameters.hpp"

namespace headway {

class StateKey;

/// The RBC's timer for one session.
struct KeepAlive {
    TrainId train;
    Time due;
    [[nodiscard]] auto fields() const { return std::tie(train, due); }
};

/// Word that an obstacle lies on the track, or that it or a train is no longer there.
struct Obstruction {
    TrainId obstacle;
    bool is_there = false;
    [[nodiscard]] auto fields() const { return std::tie(obstacle, is_there); }
};

/// The radio block centre. It knows trains through their messages and through train detection. It frees track
/// only behind a rear that either confirms, and counts an authority as shortened only once the train has
/// accepted that, so no lost, late or reordered message can make one unsafe.
class Rbc {
public:
    /// Positions are along the route of the train that joins.
    struct Joining {
        TrainId partner;
        Metres waits_at;  ///< Until its route is set. The partner needs the track beyond.
        Metres on_sight_from;
    };

    /// What the RBC is told of a train beforehand.
    struct Booking {
        const Route* route = nullptr;
        /// For a train that is in contact from the start: where it was last registered.
        std::optional<Extent> registered;
        RouteId route_id;
        std::optional<Extent> obstructs;  ///< Only of an obstacle.
        bool monitors_integrity = true;
        Speed entry_speed;  ///< It may have this at once when it sets off.
        Mode starts_in = Mode::full_supervision;
        std::optional<Joining> joins;
        std::vector<TrainId> formed_from;
        std::vector<Metres> borders;  ///< Where it passes from one RBC to another.
    };

    /// Fixed for all missions.
    struct Setup {
        RbcParameters parameters;
        Speed national_release_speed;
        std::size_t tracks = 0;
        std::size_t points = 0;
        std::vector<Booking> trains;
        const SectionMap* sections = nullptr;
        bool has_hindrances = false;  ///< Sections or obstacles.
        bool has_procedures = false;
    };

    /// The caller keeps it from event to event, and empties it.
    struct Output {
        std::vector<Downlink> messages;
        std::vector<PointOrder> orders;
        std::vector<KeepAlive> timers;
        std::vector<TracksideView> views;
        std::vector<Recheck> rechecks;
        std::vector<SectionId> intruded;  ///< Occupied by no known train, from now until they show clear.
        std::vector<BorderCall> border_calls;
    };

    explicit Rbc(const Setup& setup);
    void warm_up(TrainId id, Hop hop) const;

    /// Of its latest message to the train.
    [[nodiscard]] Time last_stamp(TrainId id) const { return trains_[id.index].last_sent; }

    /// At 0 s: takes in the trains that are registered.
    void start(Output& output);
    void receive(Time now, const Uplink& message, Output& output);
    void receive(Time now, const PointGrant& grant, Output& output);
    void receive(Time now, const KeepAlive& timer, Output& output);
    void receive(Time now, const Occupancy& report, Output& output);
    void receive(Time now, const Recheck& timer, Output& output);
    void receive(Time now, const Obstruction& news, Output& output);
    // Only where it `has_procedures`.
    void receive(Time now, const Order& order, Output& output);
    void receive(Time now, const BorderCall& answer, Output& output);
    void describe(StateKey& key) const;

private:
    enum class Phase : std::uint8_t {
        unknown,
        reserved,  ///< Its place is kept for it, until the points under it are locked.
        open,
        ended,
    };

    /// An emergency stop that the train has not yet accepted.
    struct Stop {
        Metres position;
        Time first_sent = Time::never();
        bool was_rejected = false;
    };

    struct Train {
        TrainId id;
        RouteId route_id;
        const Route* route = nullptr;
        Phase phase = Phase::unknown;
        Metres length;
        Metres confirmed_rear;  ///< It moves back only by the naive release rule.
        Metres front;
        Whereabouts where;
        bool wants_authority = false;
        Mode mode = Mode::stand_by;
        bool is_tripped = false;  ///< Until it may recover.
        bool has_set_off = false;
        std::optional<Authority> authority;
        bool is_last = false;
        bool has_timer = false;  ///< It may be that of an earlier session.
        std::optional<Stop> stop;
        /// The supervised location before an emergency stop, which is kept until the train stands.
        Metres may_overrun_to = -Metres::infinite();
        Metres kept_to = -Metres::infinite();  ///< For a written order, or for it to sweep.
        std::optional<TrainId> held_by;
        std::size_t first_passage = 0;  ///< Those before it are released.
        std::optional<Time> newest_stamp;
        Time last_sent;

        [[nodiscard]] Extent claim() const {
            const Metres reach = max(where.max_safe_front, max(may_overrun_to, kept_to));
            return {where.held_rear, authority ? max(reach, authority->supervised_location) : reach};
        }
        /// It has left the area, and nothing of it can have stayed behind.
        [[nodiscard]] bool is_gone() const {
            return where.has_left && where.held_rear >= where.max_safe_front;
        }

        void describe(StateKey& key) const;
    };

    /// A request that the train has not yet answered.
    struct Shortening {
        ShorteningRequest request;
        Time first_sent = Time::never();
    };

    /// What has been ordered for a train, and how far it has got with that.
    struct Procedure {
        Time ordered_at;
        StandingOrders standing;
        bool may_recover = false;
        bool asks_to_shunt = false;
        bool shunts = false;
        bool sweeps = false;
        bool awaits_sweep = false;
        bool joins = false;
        bool is_being_joined = false;
        std::optional<Shortening> shortening;
        std::optional<Extent> on_sight;  ///< Where its authority may hold other vehicles.
        std::optional<TrainId> passes;   ///< The train whose track it sweeps.
        Metres must_sweep_to = -Metres::infinite();
        std::optional<Mode> restarts_in;
        Metres restarted_at;
        Metres cleared_to = -Metres::infinite();  ///< By the neighbouring RBC.
        std::optional<Metres> stated_front;       ///< By its driver, since its last report.
        std::optional<Authority> permitted;

        void describe(StateKey& key) const;
    };

    /// Something that an authority must not touch, or else as far as it is wanted.
    struct Limit {
        Metres position;
        std::optional<TrainId> holder;
    };

    void start_mission(Time now, Train& train, const StartOfMission& message, Output& output);
    void report(Time now, Train& train, const Position& position, bool is_request, Output& output);
    void end_mission(Time now, Train& train, const EndOfMission& message, Output& output);
    void close_mission(Train& train, Output& output);
    void forget(Time now, Train& train, Output& output);
    void respond(Time now, Train& train, bool is_request, Output& output);

    bool reserve(Time now, Train& train, const StartOfMission& message, Output& output);
    void accept_if_locked(Time now, Train& train, Output& output);
    void open_session(Time now, Train& train, Output& output) const;
    void place(Time now, Train& train, Extent extent, Metres front);
    void locate(Time now, Train& train, const Position& position, Output& output);
    void free_behind(Time now, Train& train, Output& output);
    void claim(Time now, const Train& train);
    bool extend_authority(Time now, Train& train, Output& output);
    [[nodiscard]] std::optional<TrainId> oncoming(const Train& train, std::size_t passage) const;
    [[nodiscard]] bool meets_oncoming(const Train& entering, Metres front) const;
    [[nodiscard]] bool are_partners(TrainId one, TrainId other) const;
    [[nodiscard]] Metres reach_from(Metres front) const;
    [[nodiscard]] Limit first_obstruction(const Train& train, Metres reach, Exempt exempt) const;
    /// Asks for the next point before `limit`, and notes who holds the train.
    Metres first_unlocked(Train& train, Limit limit, const Exempt& exempt, Output& output);
    bool shares_lock(const Train& train, TrainId holder, const Passage& passage, Output& output);

    // rbc_procedures.cpp
    void obey(Time now, Train& train, const Order& order, Output& output);
    void lift(Train& train, const Order& order);
    void follow_report(Time now, Train& train, Output& output);
    bool gives_order(Time now, Train& train, Output& output);
    void ask_to_shorten(Time now, Train& train, Output& output);
    void take(Train& train, const ShorteningAnswered& message, Output& output);
    void answer_shunting(Time now, Train& train, Output& output);
    [[nodiscard]] std::optional<ModeArea> area_of(const Train& train) const;
    Metres ordered_limit(Train& train, Output& output);
    void seal_permit(Train& train);

    // rbc_routes.cpp
    [[nodiscard]] std::optional<Metres> doubtful_until(Time now, const Train& train) const;
    [[nodiscard]] bool sweeps_behind(const Train& follower, const Train& train) const;
    Limit sweep_limit(Time now, const Train& train, Metres reach, Exempt& exempt) const;
    [[nodiscard]] bool may_join(const Train& partner) const;
    Metres join_limit(Train& train, Metres reach, Output& output);
    Metres route_limit(Train& train, Limit full, Metres reach, Output& output);
    void begin_on_sight(const Train& train, Metres full_limit);
    void sweep(Time now, Train& sweeper, Train& other, Output& output);
    void set_joining_route(Time now, Train& train, Output& output);

    // rbc_formation.cpp
    void take_over_locks(const Train& train, const Passage& passage, Output& output);
    [[nodiscard]] bool is_left_behind(const Train& other, const Train& train) const;
    void retire_former(Time now, const Train& formed, Output& output);

    // rbc_detection.cpp
    /// By the naive release rule.
    void take_last_rear(Time now, Train& train, const Uplink& message, Output& output);
    void act_on_findings(Time now, Output& output);
    [[nodiscard]] std::optional<Metres> first_hindrance(const Train& train, Extent ahead) const;
    /// Brings `train.stop` up to date.
    bool needs_stop(Train& train) const;
    void send_stop(Time now, Train& train, Output& output) const;
    static void acknowledge(Train& train, const StopAcknowledged& message);

    void send_authority(Time now, Train& train, Output& output) const;
    void answer(Time now, Train& train, const Downlink::Body& body, Output& output) const;
    void publish(const Train& train, Output& output) const;

    const Setup* setup_;
    std::vector<Train> trains_;
    std::vector<Procedure> procedures_;  ///< By train, or empty.
    RestrictionSet restrictions_ = 0;
    Claims claims_;
    PointLocks locks_;
    Blocks blocks_;
    Blocks::Findings findings_;  ///< Empty between inputs.
};

}  // namespace headway
