#pragma once

#include <cstddef>
#include <variant>
#include <vector>

#include "mission/course.hpp"
#include "mission/observer.hpp"
#include "mission/roster.hpp"
#include "mission/score.hpp"
#include "mission/train.hpp"
#include "sim/core/digest.hpp"
#include "sim/engine/agenda.hpp"
#include "trackside/interlocking.hpp"

namespace headway {

/// A message that leaves the RBC when its processing is done.
struct Outgoing {
    Downlink message;
};

/// All that passes between actors, and their timers.
using Event = std::variant<Uplink, Downlink, Outgoing, KeepAlive, PointRequest, PointRelease, PointGrant,
                           PointCommand, PointDetection>;

/// The actors of one mission, and what is on its way between them. Both engines play it by these steps.
///
/// At one instant, events come first, in the order in which they were posted. Then, if a cycle is due, each
/// train ticks in the scenario's order and the monitors judge. What a tick posts comes after that cycle.
class Railway {
public:
    /// It takes each of `forks` when its time comes.
    Railway(const Plan& plan, const Chance& chance, const Margins& known, std::vector<Fork> forks = {});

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

    /// Null for none. It is not part of the mission's value.
    void set_observer(Observer* observer) { observer_ = observer; }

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

private:
    [[nodiscard]] double score_of(const Train& train, const Score& score) const;
    [[nodiscard]] Metres to_other_trains(const Train& train, double way_weight) const;
    [[nodiscard]] Metres to_wrong_point(const Train& train, double way_weight) const;
    [[nodiscard]] Metres to_early_release(const Train& train, double way_weight) const;
    [[nodiscard]] Time contact_deadline_ahead(const Train& train) const;

    void pass_marks(Time next);
    void tick_all(const std::vector<TrainId>& active);
    void conclude(TrainId id, Train& train, const Body& its_body);
    void transmit(Time now, Train& train, const Uplink& message);
    void transmit(Time now, const Downlink& message);
    void receive(Time now, const Downlink& message);
    bool is_on_air(Time now, Train& train);
    void hand_to_unit(Time now, Train& train, const Downlink& message);
    void dispatch_rbc_output(Time now);
    void dispatch(Time now, const Interlocking::Answer& answer);
    void dispatch_decisions(Train& train);
    void enter(Time now, Train& train);
    void follow_journey(Train& train);
    void judge_eventful();
    void judge_declared();
    void check_progress();
    void announce_hazards();

    const Plan* plan_;
    Chance chance_;
    Time now_;
    Time next_cycle_;
    Time horizon_;
    Time next_mark_;           ///< The horizon, or a fork before it.
    std::vector<Fork> forks_;  ///< Those to come, the next one last.
    bool declares_hazards_;
    bool started_ = false;
    MissionEnd end_ = MissionEnd::running;
    Agenda<Event> agenda_;
    Roster roster_;
    std::vector<Train> trains_;
    World world_;
    Rbc rbc_;
    Interlocking interlocking_;

    // Bookkeeping, apart from the state proper.
    Observer* observer_ = nullptr;
    Digest digest_;
    std::size_t announced_ = 0;
    Time next_progress_check_;
    Time quiet_since_;
    Metres travelled_;
    Rbc::Output rbc_output_;
    std::vector<TrainId> eventful_;  ///< The trains whose latest cycle needs a closer look.
    std::vector<TrainId> retiring_;
};

}  // namespace headway
