// Trains that come again, and wrecks that are taken off the track.
#include <algorithm>
#include <string>
#include <utility>

#include "mission/railway.hpp"

namespace headway {
namespace {

bool is_among(TrainId id, const std::vector<TrainId>& trains) {
    return std::ranges::find(trains, id) != trains.end();
}

}  // namespace

[[gnu::noinline]] void Railway::await_next_lap(Train& train) {
    const TrainSpec& spec = *train.plan->spec;
    if (spec.again_after) {
        // Not before its last passings are over, which the monitors judge by the old body.
        const Time soonest = plan_->scenario.cycle + plan_->scenario.cycle;
        const Time wait =
            chance_.duration({spec.name, "wait for a lap"}, {train.laps_before}, *spec.again_after);
        train.returns_at = now_ + max(wait, soonest);
    }
}

void Railway::retire(TrainId id) {
    roster_.retire(id);
    world_.release(id);
    if (train(id).returns_at < Time::never()) {
        roster_.summon(id, train(id).returns_at);
    }
}

void Railway::forget(Train& train) {
    if (train.plan->spec->is_fitted) {
        deliver(now_, Obstruction{train.plan->id, false});
        train.deaf_until = rbc_.last_stamp(train.plan->id);
    }
}

void Railway::begin_lap(Train& train) {
    const TrainPlan& fixed = *train.plan;
    const Body& old_body = body(fixed.id);
    const std::vector<HazardEvent>& events = world_.hazards().events();
    for (; events_seen_ < events.size(); ++events_seen_) {
        const HazardEvent& event = events[events_seen_];
        if (!std::exchange(has_occurred_[index_of(event.hazard)], true)) {
            first_events_.push_back(event.time);
        }
    }
    digest_.add(now_, fixed.id, old_body.step().end_front, old_body.step().end_speed);
    forget(train);

    // No train's name holds a line break, so no other draw has this source.
    const std::string name = fixed.spec->name + '\n' + std::to_string(train.laps_before + 1);
    const Metres start = fixed.spec->timetable.start;
    const NextLap lap{name, now_, train.coverage};
    Train next(fixed, plan_->scenario.cycle, chance_, start, &lap);
    next.laps_before = train.laps_before + 1;
    next.deaf_until = train.deaf_until;
    next.journey.carry_on(train.journey.result(old_body.step(), old_body.wrecked()), now_, first_events_);
    train = std::move(next);
    world_.renew(fixed.id, Body(fixed.kind->dynamics, start, name, chance_));
    if (has_impaired_trains()) {
        faulty_sensors_[fixed.id.index] = {};
    }
    if (observer_ != nullptr) {
        observer_->on_lap(now_, fixed.id, LapStep::comes_again);
    }
}

void Railway::begin_laps() {
    for (Train& train : trains_) {
        // One that is still stepped has yet to end its session.
        if (train.returns_at <= now_ && !is_among(train.plan->id, roster_.active())) {
            begin_lap(train);
        }
    }
}

void Railway::clear_wreck(Train& train) {
    const TrainId id = train.plan->id;
    digest_.add(now_, id);
    take_off_track(now_, train);
    train.driver.leave_area();
    train.journey.clear(now_);
    forget(train);
    await_next_lap(train);
    if (is_among(id, roster_.active())) {
        retire(id);
    }
    if (observer_ != nullptr) {
        observer_->on_lap(now_, id, LapStep::cleared);
    }
}

void Railway::clear_wrecks() {
    // From the back, since a wreck that is cleared leaves the list.
    for (std::size_t place = world_.present().size(); place-- > 0;) {
        const TrainId id = world_.present()[place];
        Train& train = trains_[id.index];
        // With no dispatcher, a train that is tripped would block the line for good just the same.
        const bool is_lost =
            body(id).wrecked() || (train.unit.mode() == Mode::trip && body(id).step().end_speed <= 0_mps);
        if (!is_lost || train.plan->spec->role != Role::train) {
            continue;
        }
        train.cleared_at = min(train.cleared_at, now_ + plan_->scenario.clear_wrecks_after.value_or(Time{}));
        expect_relief(train.cleared_at);
        if (now_ >= train.cleared_at) {
            clear_wreck(train);
        }
    }
}

}  // namespace headway
