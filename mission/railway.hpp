#pragma once

#include <cstddef>
#include <vector>

#include "mission/course.hpp"
#include "mission/detection.hpp"
#include "mission/events.hpp"
#include "mission/observer.hpp"
#include "mission/pace.hpp"
#include "mission/promises/promise_watch.hpp"
#include "mission/roster.hpp"
#include "mission/score.hpp"
#include "mission/staff.hpp"
#include "mission/status.hpp"
#include "mission/train.hpp"
#include "sim/core/digest.hpp"
#include "sim/engine/agenda.hpp"
#include "sim/world/failures/faulty_sensors.hpp"

namespace headway {

class CellTraffic;

/// The actors of one mission, and what is on its way between them. Both engines play it by these steps.
///
/// At one instant, events come first, in the order in which they were posted. Then, if a cycle is due, each
/// train ticks in the scenario's order and the monitors judge. What a tick posts comes after that cycle.
class Railway {
public:
    /// It takes each of the course's forks when its time comes.
    Railway(const Plan& plan, const Chance& chance, const Margins& known, const Course& course = {});

    /// Once, before all else.
    void start();
    /// The direct engine: plays all that happens before `time`.
    void play_until(Time time);

    /// After all that happens before the fork's time, and nothing else.
    void take(const Fork& fork);

    /// When the next event or cycle is due. Ends the mission if that is past its horizon.
    Time advance_clock();
    [[nodiscard]] bool event_is_next() const { return agenda_.next_time() <= next_cycle_; }

    Event take_event() { return agenda_.take(); }
    void deliver(Time now, const Event& event);

    /// Returns the trains that are to tick before `end_cycle`.
    const std::vector<TrainId>& begin_cycle();
    void tick(TrainId id);
    void end_cycle();

    // Where cells share their capacity. What happens on the air comes before all else at its instant.
    void set_cells(CellTraffic* cells) { cells_ = cells; }
    /// Unlike `advance_clock`, it counts the air and changes nothing.
    [[nodiscard]] Time next_due() const;
    [[nodiscard]] bool air_is_next() const;
    void play_air();

    // Null for none. They are not part of the mission's value.
    void set_observer(Observer* observer) { observer_ = observer; }
    void set_pace(Pace* pace);

    [[nodiscard]] bool running() const { return end_ == MissionEnd::running; }
    [[nodiscard]] bool started() const { return started_; }
    [[nodiscard]] const Plan& plan() const { return *plan_; }
    [[nodiscard]] const Agenda<Event>& agenda() const { return agenda_; }
    [[nodiscard]] const Train& train(TrainId id) const { return trains_[id.index]; }
    [[nodiscard]] const Body& body(TrainId id) const { return world_.body(id); }
    [[nodiscard]] const Chance& chance() const { return chance_; }
    [[nodiscard]] const HazardLog& hazards() const { return world_.hazards(); }
    [[nodiscard]] MissionEnd end() const { return end_; }
    [[nodiscard]] Time now() const { return now_; }
    [[nodiscard]] double score(const Score& score) const;
    [[nodiscard]] double nearness(Hazard declared) const;
    [[nodiscard]] MissionResult result() const;
    [[nodiscard]] PromiseMarks promise_marks() const {
        return promises_ ? promises_->monitor.marks() : PromiseMarks{};
    }

    // railway_state.cpp
    void step();
    void never_give_up() { expect_relief(Time::never()); }
    void describe(StateKey& key) const;
    void describe_situation(StateKey& key) const;
    [[nodiscard]] MissionStatus status() const;

private:
    /// An obstacle, wagons that part, or a train as it rolls back.
    struct Loose {
        TrainId id;
        const Effect* effect = nullptr;
        bool is_new = true;
        bool is_over = false;
        Metres rolls_from;  ///< Of a runaway.
    };

    [[nodiscard]] double score_of(const Train& train, const Score& score) const;
    [[nodiscard]] Metres to_other_trains(const Train& train, double way_weight) const;
    [[nodiscard]] Metres to_wrong_point(const Train& train, double way_weight) const;
    [[nodiscard]] Metres to_early_release(const Train& train, double way_weight) const;

    void describe_events(StateKey& key) const;

    // railway_marks.cpp
    Time pass_marks();
    void end_before(Time time, MissionEnd end);
    void finish(MissionEnd end);

    void begin_extras();
    void tick_all(const std::vector<TrainId>& active);
    void tick_in_turn(const std::vector<TrainId>& active);
    void tick_many(const std::vector<TrainId>& active);
    template <bool Many>
    void tick_plainly(const std::vector<TrainId>& active);
    void conclude(TrainId id, Train& train, const Body& its_body);
    void transmit(Time now, Train& train, const Uplink& message);
    void transmit(Time now, const Downlink& message);
    void receive(Time now, const Downlink& message);
    void leave_air(Time now, const Uplink& message);
    void leave_air(Time now, const Downlink& message);
    void lose(Time now, const Uplink& message);
    void lose(Time now, const Downlink& message);
    [[nodiscard]] std::optional<CellLinkId> shared_link(Time now, TrainId id, RadioWay way) const;
    bool is_on_air(Time now, Train& train);
    void hand_to_unit(Time now, Train& train, const Downlink& message);
    void dispatch_rbc_output(Time now);
    void judge_stop_order(Time now, Train& train, Metres place);
    void dispatch_decisions(Train& train);
    void enter(Time now, Train& train);
    void put_on_track(Time now, Train& train);
    void take_off_track(Time now, Train& train);
    void judge_train(Train& train);
    void follow_journey(Train& train);
    void judge_eventful();
    void judge_declared();
    void check_progress();
    /// A standstill is none while something is due that may end it.
    void expect_relief(Time time) { relief_at_ = max(relief_at_, time); }
    void announce_hazards();

    // railway_warm_up.cpp
    void warm_up(const Event& event) const;
    void warm_up_events();

    // railway_points.cpp
    void tell_interlocking(Time now, const Interlocking::Input& input);
    void resume_interlocking(Time now);
    Time move_blades(Time now, const PointCommand& command);
    void promise_detection(const PointCommand& command, Time due);
    void handle(Time now, const PointCommand& command);
    void handle(Time now, const PointDetection& detection);
    void change_point(Time now, PointId point, Behaviour before);

    // railway_detection.cpp
    [[nodiscard]] bool is_detected(const Train& train) const;
    void detect_entry(Time now, Train& train);
    void detect_motion(Train& train);
    void detect_exit(Time now, Train& train);
    void post_passings(Train& train);
    void handle(Time now, const Passing& passing);
    void handle(Time now, const DetectorTimer& timer);
    void handle(Time now, const Relayed& relayed);
    void dispatch(Time now, const Detectors::Answer& answer);
    void pass_on(Time now, Relay relay, SectionId section);

    // railway_failures.cpp
    void schedule_fault(std::size_t fault);
    void redraw_faults(Time now);
    [[nodiscard]] bool awaits_repair() const;
    void handle(Time now, const FaultTimer& timer);
    void take_effect(Time now, const Effect& effect, Behaviour behaviour_before, Health before,
                     Health health);
    [[nodiscard]] bool has_impaired_trains() const { return !faulty_sensors_.empty(); }
    [[nodiscard]] double grip_under(const Train& train) const;
    /// Its forces for this cycle, and the readings that it has just taken.
    void impair(Train& train, Body& its_body, Speed true_speed);
    [[nodiscard]] Controls impaired_controls(const Train& train) const;

    // railway_loose.cpp
    void change_loose_body(Time now, const Effect& effect, Health before, Health health);
    void part(Train& train, Train& wagons);
    void advance_loose(TrainId id, const Controls& controls);
    void step(Loose& loose);
    void step_loose_bodies();
    [[nodiscard]] bool has_rolling_wagons() const;

    // railway_runaway.cpp
    void change_runaway(const Effect& effect, Health before, Health health);
    /// Null unless the train is off the track, and a runaway stands in for it.
    [[nodiscard]] const Loose* runaway_of(TrainId id) const;
    /// Where the runaway is, along the route of its train.
    [[nodiscard]] Extent extent_of(const Loose& runaway, Time time) const;
    void swap_on_track(Train& leaving, Train& coming);
    void begin_to_roll(Loose& runaway);
    void review_runaway(Loose& runaway);
    void roll(const Loose& runaway, Intervention intervention);
    void tick_rolling(Train& train, const Loose& runaway);

    // railway_unfitted.cpp
    [[nodiscard]] Metres free_way(const Train& unfitted) const;
    [[nodiscard]] std::optional<Extent> may_be_given(const Train& other, bool at_its_start) const;
    [[nodiscard]] bool is_place_free(const Train& unfitted) const;
    void try_to_come_in(Train& train, Body& its_body);
    void tick_unfitted(Train& train, Body& its_body);

    // railway_laps.cpp
    void await_next_lap(Train& train);
    void retire(TrainId id);
    void forget(Train& train);
    void begin_lap(Train& train);
    void begin_laps();
    void clear_wreck(Train& train);
    void clear_wrecks();

    // railway_people.cpp
    void start_people();
    void conclude_deeds(Time busy_until);
    void show_dispatcher(TracksideView view);
    void carry_out(Time now, const Dispatcher::Output& output);
    void handle(Time now, DispatcherTurn turn);
    void handle(Time now, const DriversReport& report);
    void handle(Time now, const DispatchersWord& word);
    Desk desk_for_unit(const Train& train);
    void decide_with_crew(Train& train, Body& its_body, UnitCycle& cycle);
    void report_exit(Train& train);
    /// Whether a train whose session is closed must still be stepped.
    [[nodiscard]] bool is_needed_by_people(const Train& train) const;

    // railway_places.cpp
    [[nodiscard]] std::size_t rbc_of(TrainId id, Time now) const;
    [[nodiscard]] bool can_answer(const BorderCall& call) const;
    void pass_borders(const Train& train, const Body& its_body);
    void judge_restrictions(const Train& train, const Body& its_body);

    // railway_formation.cpp
    /// Unless a coupling is stuck.
    void couple(Train& joiner);
    [[nodiscard]] std::optional<Metres> front_when_formed(const TrainPlan& formed) const;
    void form(const OperationsPlan::Formation& formation);
    void step_formations();

    // railway_promises.cpp. Only where there are `promises_`.
    void begin_promises(Time now, const Train& train);
    void end_promises(Time now, TrainId id);
    void note_news_for_all();
    void note_fate(TrainId id, bool got_through);
    void note_report(const Uplink& message);
    void note_event(const Event& event);
    void note_views(Time now);
    void follow_trains_ahead();
    void survey_sections(Time now);
    void look_at_promises(Time now);

    // railway_signals.cpp
    class Reader;
    [[nodiscard]] bool is_down_for(std::size_t fault, std::optional<TrainId> id) const;
    [[nodiscard]] std::optional<Extent> known_region(TrainId id, Time now) const;
    [[nodiscard]] double clearance_of(TrainId id, Time now, bool to_authorities) const;
    [[nodiscard]] double wrong_points_of(TrainId id, Time now, Metres true_front) const;
    double read_named(const Probe& probe, Time now);
    void look_at_train(Time now, TrainId id);
    void look_at_sections(Time now);

    const Plan* plan_;
    Chance chance_;
    Time now_;
    Time next_cycle_;
    Time horizon_;
    Time next_mark_;           ///< The horizon, or a fork before it. With a pace, any later instant.
    std::vector<Fork> forks_;  ///< Those to come, the next one last.
    bool declares_hazards_;
    bool has_extras_;  ///< Declared hazards, promises, loose bodies, formations, laps, or wrecks to clear.
    bool has_unfitted_;
    bool started_ = false;
    MissionEnd end_ = MissionEnd::running;
    Agenda<Event> agenda_;
    Roster roster_;
    std::vector<Train> trains_;
    World world_;
    Rbc rbc_;
    Interlocking interlocking_;
    std::vector<Interlocking::Input> unread_;  ///< While the interlocking is down.
    Detection detection_;
    Failures failures_;
    std::vector<FaultySensors> faulty_sensors_;  ///< By train, once a failure may affect one.
    std::vector<Loose> loose_;
    std::optional<Staff> staff_;  ///< Where the scenario has procedures.
    bool is_reforming_ = false;   ///< Only while one body takes the place of others.
    CellTraffic* cells_ = nullptr;
    std::optional<PromiseWatch> promises_;

    // Bookkeeping, apart from the state proper.
    Observer* observer_ = nullptr;
    Pace* pace_ = nullptr;
    Digest digest_;
    std::size_t announced_ = 0;
    /// The instants at which each kind of hazard first occurred, among the events that `begin_lap` has seen.
    std::vector<Time> first_events_;
    PerHazard<bool> has_occurred_{};
    std::size_t events_seen_ = 0;
    Time next_progress_check_;
    Time quiet_since_;
    Time moved_at_;
    Time relief_at_;
    Metres travelled_;
    Rbc::Output rbc_output_;
    std::vector<TrainId> eventful_;  ///< The trains whose latest cycle needs a closer look.
    std::vector<TrainId> retiring_;
    std::vector<TrainId> reporting_;  ///< Only for `warm_up_events`.
};

}  // namespace headway
