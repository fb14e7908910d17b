#include "analysis/capacity/trials.hpp"

#include <algorithm>
#include <utility>

namespace headway {
namespace {

constexpr Time usual_look_interval{0.5_s};
/// As for any train that enters at a boundary.
constexpr Time entry_lead{30_s};

/// A train that nothing hinders moves exactly as it does alone. A wider tolerance would let a slight
/// hindrance pass, which then shows far from its cause.
bool moves_otherwise(const TrainView& together, const TrainView& alone) {
    return alone.on_track &&
           (abs(together.front - alone.front) > 1e-6_m || abs(together.speed - alone.speed) > 1e-6_mps);
}

Timetable departing_at(Time departure, Timetable timetable) {
    const Time shift = departure - timetable.departure;
    timetable.departure = departure;
    if (timetable.enter) {
        timetable.enter = max(*timetable.enter + shift, Time{});
    }
    for (Call& call : timetable.calls) {
        call.not_before = call.not_before > Time{} ? call.not_before + shift : Time{};
    }
    return timetable;
}

/// Two cannot stand at one place, so it comes in when the first has gone.
void make_twin(TrainSpec& train) {
    train.name += " again";
    Timetable& timetable = train.timetable;
    if (!timetable.enter || *timetable.enter == Time{}) {
        timetable = departing_at(timetable.departure + entry_lead, timetable);
        timetable.enter = timetable.departure - entry_lead;
    }
}

}  // namespace

Time in_cycles(Time span, Time cycle) {
    return Time::from_microseconds(std::max<std::int64_t>(span.microseconds / cycle.microseconds, 1) *
                                   cycle.microseconds);
}

PairTrials::PairTrials(const TrainPicker& undisturbed, TrainPair pair)
    : both_(undisturbed.with_only({pair.leader, pair.follower})),
      follower_(undisturbed.with_only({pair.follower})),
      look_interval_(in_cycles(usual_look_interval, both_.cycle)) {
    if (pair.leader == pair.follower) {
        make_twin(both_.trains.back());
        make_twin(follower_.trains.front());
    }
    alone_ = {make_plan(undisturbed.with_only({pair.leader})), make_plan(follower_)};
    std::ranges::transform(alone_, results_.begin(), [](const std::shared_ptr<const Plan>& plan) {
        Mission mission(plan, 0, 0);
        mission.run(Engine::direct);
        return mission.result();
    });
}

PairTrial PairTrials::play(Time offset, Keep keep) const {
    const Time begin = spec_of(Runner::leader).timetable.departure;
    const auto moved = [&](Scenario scenario) {
        Timetable& timetable = scenario.trains.back().timetable;
        timetable = departing_at(begin + offset, timetable);
        return make_plan(std::move(scenario));
    };
    Mission together(moved(both_), 0, 0);
    Mission leader(alone_.front(), 0, 0);
    Mission follower(moved(follower_), 0, 0);
    PairTrial trial;
    bool goes_on = true;
    for (Time time = begin; goes_on; time += look_interval_) {
        const Time until = time + Time::from_microseconds(1);
        const bool pair_runs = together.run_until(until);
        const bool leader_runs = leader.run_until(until);
        const bool follower_runs = follower.run_until(until);
        const Look look{time, {together.view(TrainId{0}), together.view(TrainId{1})}};
        if (keep != Keep::verdict) {
            trial.looks.push_back(look);
        }
        if (moves_otherwise(look.of(Runner::leader), leader.view(TrainId{0}))) {
            trial.hindered = trial.hindered.value_or(Runner::leader);
            trial.leader_was_hindered = true;
        } else if (!trial.hindered && moves_otherwise(look.of(Runner::follower), follower.view(TrainId{0}))) {
            trial.hindered = Runner::follower;
        }
        goes_on = trial.hindered ? keep == Keep::chase && pair_runs && !trial.leader_was_hindered
                                 : leader_runs || follower_runs;
    }
    if (keep != Keep::verdict) {
        trial.events = together.result().events;
        trial.follower_sets_off = follower.result().trains.front().first_movement;
    }
    return trial;
}

}  // namespace headway
