// A train that rolls back. Bodies only advance, so a runaway on the reversed route takes its place on the
// track. The train's own body follows off the track, for its sensors.
#include <algorithm>

#include "mission/railway.hpp"

namespace headway {
namespace {

/// A body that stands is held, so one that is let go starts with this.
constexpr Speed let_go{1e-6};
constexpr Controls coasting{Acceleration::infinite(), Intervention::traction_cut};

/// From a route to its reverse, and back.
Extent mirrored(Extent extent, const Route& route) {
    return {route.legs.back().to - extent.front, route.legs.back().to - extent.rear};
}

/// To sensors that have read a body which was put from place to place. No speed has a sign.
void show_speed(Speed speed, SensorReadings& readings) {
    readings.standing = speed <= 0_mps;
    if (readings.reference) {
        readings.reference->speed = speed;
    }
    if (readings.odometer) {
        readings.odometer->speed = speed;
    }
    for (GnssFix& fix : readings.fixes) {
        fix.speed = fix.speed ? std::optional(abs(*fix.speed + speed)) : std::nullopt;
    }
}

}  // namespace

void Railway::change_runaway(const Effect& effect, Health before, Health health) {
    const TrainId id = effect.body.value_or(TrainId{});
    if (before == Health::ok && std::ranges::count(loose_, id, &Loose::id) == 0) {
        loose_.push_back({id, &effect});
        has_extras_ = true;
    } else if (health == Health::ok) {
        std::erase_if(loose_, [&](const Loose& one) { return one.id == id && one.is_new; });
    }
}

const Railway::Loose* Railway::runaway_of(TrainId id) const {
    const auto found = std::ranges::find_if(loose_, [&](const Loose& one) {
        return one.effect->malfunction.is(Behaviour::rolls_back) && one.effect->target == id.index &&
               !one.is_new;
    });
    return found != loose_.end() ? &*found : nullptr;
}

Extent Railway::extent_of(const Loose& runaway, Time time) const {
    return mirrored(world_.scene().extent(runaway.id, time), *trains_[runaway.effect->target].plan->route);
}

// The monitors never see both, and no section shows clear in between.
void Railway::swap_on_track(Train& leaving, Train& coming) {
    leaving.on_track = false;
    world_.leave(leaving.plan->id);
    coming.on_track = true;
    world_.enter(coming.plan->id, now_);
    is_reforming_ = true;
    detect_entry(now_, coming);
    detect_exit(now_, leaving);
    is_reforming_ = false;
    if (promises_) {
        if (promises_->ahead) {
            promises_->ahead->leave(leaving.plan->id);
            promises_->ahead->enter(world_.scene(), coming.plan->id, now_);
        }
        note_news_for_all();
    }
}

/// If the train stands with nothing to hold it, and gravity outweighs its resistance.
void Railway::begin_to_roll(Loose& runaway) {
    Train& train = trains_[runaway.effect->target];
    const Body& own = body(train.plan->id);
    const Controls controls = impaired_controls(train);
    const bool is_held = controls.intervention >= Intervention::service_brake ||
                         (controls.demand > 0_mps2 && controls.intervention == Intervention::none) ||
                         !failures_.of(Component::brakes, train.plan->id.index).is(Behaviour::rolls_back);
    if (!train.on_track || train.unit.phase() != Session::Phase::open || own.wrecked() || is_held ||
        max(own.step().speed, own.step().end_speed) > 0_mps) {
        return;
    }
    const Metres front = mirrored(world_.scene().extent(train.plan->id, now_), *train.plan->route).front;
    Body vehicles = body(runaway.id);
    vehicles.take_vehicles_of(own);
    vehicles.place(now_, front, let_go);
    Body trial = vehicles;
    trial.advance(now_, coasting);
    if (trial.step().end_speed <= let_go) {
        return;
    }
    Journey& journey = trains_[runaway.id.index].journey;
    journey.start_from(front - journey.result(body(runaway.id).step(), false).distance);
    if (!journey.has_moved()) {
        journey.enter(now_);
    }
    world_.renew(runaway.id, vehicles);
    swap_on_track(train, trains_[runaway.id.index]);
    runaway.rolls_from = front;
    runaway.is_new = false;
}

/// At the start of a cycle. A train that has come to rest on its own route goes on from there.
void Railway::review_runaway(Loose& runaway) {
    if (runaway.is_new) {
        begin_to_roll(runaway);
        return;
    }
    Train& train = trains_[runaway.effect->target];
    Train& stand_in = trains_[runaway.id.index];
    const Body& vehicles = body(runaway.id);
    const Extent place = extent_of(runaway, now_);
    if (stand_in.on_track && vehicles.step().end_speed <= 0_mps && !vehicles.wrecked() &&
        place.rear >= train.plan->route->begin) {
        Body own = body(train.plan->id);
        own.place(now_, place.front, 0_mps);
        world_.renew(train.plan->id, own);
        swap_on_track(stand_in, train);
        advance_loose(runaway.id, {});
        runaway.is_over = true;
    }
}

void Railway::roll(const Loose& runaway, Intervention intervention) {
    const Train& stand_in = train(runaway.id);
    Body& vehicles = world_.body(runaway.id);
    const std::size_t own = runaway.effect->target;
    const Malfunction& damage = failures_.damage_to(Component::brakes, own);
    vehicles.impair(
        {.brakes = damage.factor, .brake_delay = damage.delay.seconds(), .adhesion = grip_under(stand_in)});
    if (vehicles.step().end_front - runaway.rolls_from >= runaway.effect->malfunction.distance ||
        !failures_.of(Component::brakes, own).is(Behaviour::rolls_back) || !stand_in.on_track) {
        intervention = Intervention::emergency_brake;
    }
    advance_loose(runaway.id, {coasting.demand, std::max(intervention, coasting.intervention)});
    if (stand_in.on_track && vehicles.step().end_front > vehicles.step().front) {
        eventful_.push_back(runaway.id);
    }
}

/// The unit works on. The driver does nothing but brake in the end.
[[gnu::noinline]] void Railway::tick_rolling(Train& train, const Loose& runaway) {
    const TrainId id = train.plan->id;
    Body& own = world_.body(id);
    const MotionStep& step = body(runaway.id).step();
    own.place(now_, extent_of(runaway, now_).front, 0_mps);
    if (body(runaway.id).wrecked()) {
        own.wreck(own.step().end_front);
    }
    train.sense(now_, own, chance_);
    show_speed(step.end_speed, train.readings);
    impair(train, own, step.end_speed);
    train.locate(now_);
    UnitCycle cycle{train.unit, train.readings, 0_mps2, desk_for_unit(train)};
    if (step.start == now_) {
        cycle.key = Key::rolls_back;
        train.unit.press(cycle.key);
    }
    train.unit.supervise(now_, train.readings, 0_mps2, cycle.desk, train.output);
    if (observer_ != nullptr) {
        cycle.intervention = train.output.intervention;
        cycle.decided = !train.output.decisions.empty();
        observer_->on_cycle(now_, id, cycle, own, false);
    }
    dispatch_decisions(train);
    if (train.output.message) {
        transmit(now_, train, *train.output.message);
    }
    roll(runaway, impaired_controls(train).intervention);
}

}  // namespace headway
