// Bodies with no on-board unit: obstacles, and wagons that have parted from their train.
#include <algorithm>

#include "mission/railway.hpp"

namespace headway {

void Railway::change_loose_body(Time now, const Effect& effect, Health before, Health health) {
    const TrainId id = effect.body.value_or(TrainId{});
    Train& loose = trains_[id.index];
    const bool is_obstacle = effect.component == Component::track;
    if (before == Health::ok) {
        std::erase_if(loose_, [&](const Loose& one) { return one.id == id; });
        loose_.push_back({id, &effect});
        has_extras_ = true;
        if (is_obstacle) {
            world_.body(id).place(now, loose.plan->spec->timetable.start, 0_mps);
            put_on_track(now, loose);
        }
    }
    if (is_obstacle && (health == Health::safe || before == Health::safe)) {
        agenda_.post(now, Obstruction{id, health == Health::safe});
    }
    if (health != Health::ok) {
        return;
    }
    if (loose.on_track) {
        take_off_track(now, loose);
    }
    if (!is_obstacle) {
        trains_[effect.target].is_parted = false;
        std::erase_if(loose_, [&](const Loose& one) { return one.id == id && one.is_new; });
    }
}

/// At the start of a cycle, where the train's latest step ends.
void Railway::part(Train& train, Train& wagons) {
    Body& front_part = world_.body(train.plan->id);
    Body& rear_part = world_.body(wagons.plan->id);
    const MotionStep& step = front_part.step();
    const Metres front = step.end_front - front_part.length() + rear_part.length();
    rear_part.place(now_, front, step.end_speed);
    front_part.shorten(rear_part.length() + parting_gap);
    train.is_parted = true;
    wagons.journey.start_from(front);
    put_on_track(now_, wagons);
    train.next_mark = -Metres::infinite();
}

void Railway::advance_loose(TrainId id, const Controls& controls) {
    Train& train = trains_[id.index];
    Body& its_body = world_.body(id);
    // Nothing acts on this belief. It is there so that a log has one form for all bodies.
    train.sense(now_, its_body, chance_);
    train.locate(now_);
    its_body.advance(now_, controls);
    if (observer_ != nullptr) {
        observer_->on_cycle(now_, id, {train.unit, train.readings, measured_acceleration(its_body)}, its_body,
                            train.on_track);
    }
}

void Railway::step(Loose& loose) {
    const Train& train = trains_[loose.id.index];
    Body& its_body = world_.body(loose.id);
    const Acceleration braking = loose.effect->malfunction.braking;
    its_body.impair({.adhesion = grip_under(train)});
    advance_loose(loose.id,
                  {braking > 0_mps2 ? -braking : Acceleration::infinite(), Intervention::traction_cut});
    if (train.on_track && (loose.is_new || its_body.step().end_front > its_body.step().front)) {
        eventful_.push_back(loose.id);
    }
    loose.is_new = false;
    loose.is_over = !train.on_track;
}

void Railway::step_loose_bodies() {
    for (Loose& loose : loose_) {
        Train& body = trains_[loose.id.index];
        if (body.plan->spec->role == Role::runaway) {
            review_runaway(loose);
            continue;
        }
        if (loose.is_new && body.plan->spec->role == Role::wagons) {
            Train& train = trains_[loose.effect->target];
            // A train that has yet to come in parts as it does. One whose mission is over stands whole.
            if (!train.on_track || train.unit.phase() == Session::Phase::closed) {
                continue;
            }
            part(train, body);
        }
        step(loose);
    }
    std::erase_if(loose_, [](const Loose& loose) { return loose.is_over; });
}

bool Railway::has_rolling_wagons() const {
    return std::ranges::any_of(loose_, [&](const Loose& loose) {
        return train(loose.id).on_track && body(loose.id).step().end_speed > 0_mps;
    });
}

}  // namespace headway
