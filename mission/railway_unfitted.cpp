// Trains with no on-board unit. They stand for traffic that always operates safely, so they read the truth.
#include <algorithm>

#include "mission/railway.hpp"

namespace headway {
namespace {

constexpr Metres rounding{1e-3};
constexpr Metres worth_moving = 1_m;

/// How far short of a block it aims. A stop takes a whole cycle, which lengthens it by the second term at
/// most.
Metres stopping_margin(const DriverParameters& driver, Seconds cycle) {
    return driver.distance_margin + driver.braking * cycle * cycle / 8 + rounding;
}

Metres stopping_distance(const DriverParameters& driver, Speed speed) {
    return speed * speed / (2.0 * driver.braking);
}

/// Its brakes are ideal, and its traction is real.
void drive(Time now, Body& body, Acceleration demand, Seconds cycle) {
    const Speed wanted = max(body.step().end_speed + demand * cycle, 0_mps);
    if (demand > 0_mps2) {
        Body pulled = body;
        pulled.advance(now, {demand});
        if (pulled.step().end_speed <= wanted) {
            body = pulled;
            return;
        }
    }
    body.advance_to_speed(now, wanted);
}

}  // namespace

/// Up to where it aims to stop: short of the first block ahead that another body is in.
Metres Railway::free_way(const Train& unfitted) const {
    const TrainId id = unfitted.plan->id;
    const Metres front = body(id).step().end_front;
    Metres nearest = Metres::infinite();
    for (const TrainId other : world_.present()) {
        if (other == id) {
            continue;
        }
        const Separation apart = separation(plan_->layout.crossings(id, other), {front, front},
                                            world_.scene().extent(other, now_));
        nearest = apart.first_closes ? min(nearest, front + max(apart.gap, 0_m)) : nearest;
    }
    if (!is_finite(nearest)) {
        return nearest;
    }
    const std::vector<Span>& blocks = plan_->sections.sections_on(unfitted.plan->spec->route);
    const SpanRange there = spans_within(blocks, {nearest, nearest + rounding});
    if (there.first < there.end && blocks[there.first].extent.rear >= front) {
        nearest = blocks[there.first].extent.rear;
    }
    return nearest - front - stopping_margin(unfitted.plan->spec->driver, plan_->scenario.cycle.seconds());
}

/// The track that a body takes up, holds an authority for, or could be given one for before the RBC has heard
/// of a train that comes in now. `at_its_start` asks that of a lap which has yet to begin.
std::optional<Extent> Railway::may_be_given(const Train& other, bool at_its_start) const {
    const TrainSpec& spec = *other.plan->spec;
    const RbcParameters& rules = plan_->scenario.rbc;
    const Time cycle = plan_->scenario.cycle;
    const Time unseen_for = rules.detection_latency + cycle;
    const Time seen_at = now_ + unseen_for;
    const Metres run = spec.vehicle.max_speed * unseen_for.seconds();
    const Metres granted = run + rules.longest_authority + rules.overlap + rules.margin;
    const Desk desk = other.driver.desk();
    const Body& its_body = body(other.plan->id);
    Extent extent = world_.scene().extent(other.plan->id, now_);
    if (at_its_start) {
        const bool may_leave =
            extent.rear + run >= other.boundary || other.driver.arrived() || other.cleared_at <= seen_at;
        const bool may_ask = other.on_track
                                 ? spec.again_after && may_leave
                                 : (desk == Desk::left ? other.returns_at : other.asks_at) <= seen_at;
        const Metres start = spec.timetable.start;
        return spec.is_fitted && may_ask ? std::optional(Extent{start - spec.vehicle.length, start + granted})
                                         : std::nullopt;
    }
    if (!other.on_track) {
        return std::nullopt;
    }
    if (!spec.is_fitted) {
        const Speed speed = max(its_body.step().speed, its_body.step().end_speed);
        extent.front = its_body.step().end_front + speed * cycle.seconds() +
                       stopping_distance(spec.driver, speed) + stopping_margin(spec.driver, cycle.seconds());
    } else if (spec.role == Role::train &&
               (desk == Desk::started ||
                (desk == Desk::open && other.driver.due() <= seen_at + other.plan->driver.start_ahead))) {
        extent.front = max(extent.front, other.unit.estimate().max_safe_front) + granted;
    }
    for (const auto& authority : {other.unit.authority(), world_.view(other.plan->id).authority}) {
        extent.front = authority ? max(extent.front, authority->supervised_location) : extent.front;
    }
    return extent;
}

bool Railway::is_place_free(const Train& unfitted) const {
    const TrainId id = unfitted.plan->id;
    const std::vector<Span>& blocks = plan_->sections.sections_on(unfitted.plan->spec->route);
    Extent place = world_.scene().extent(id, now_);
    if (const SpanRange under = spans_within(blocks, {place.rear, place.front + rounding});
        under.first < under.end) {
        place = {min(place.rear, blocks[under.first].extent.rear), blocks[under.end - 1].extent.front};
    }
    const auto takes_it = [&](const Train& other, bool at_its_start) {
        const std::optional<Extent> theirs = may_be_given(other, at_its_start);
        return theirs && separation(plan_->layout.crossings(id, other.plan->id), place, *theirs).gap < 0_m;
    };
    return std::ranges::none_of(trains_, [&](const Train& other) {
        return &other != &unfitted && (takes_it(other, false) || takes_it(other, true));
    });
}

void Railway::try_to_come_in(Train& train, Body& its_body) {
    const TrainSpec& spec = *train.plan->spec;
    const Seconds cycle = plan_->scenario.cycle.seconds();
    const Speed asked = spec.timetable.entry_speed;
    const Acceleration for_limits =
        train.plan->driver.flat_out->demand(spec.timetable.start, asked, Metres::infinite(), cycle);
    const Speed speed = max(asked + min(for_limits, 0_mps2) * cycle, 0_mps);
    if (is_place_free(train) && free_way(train) >= max(stopping_distance(spec.driver, speed), worth_moving)) {
        enter(now_, train);
        its_body.set_running(speed);
    }
}

[[gnu::noinline]] void Railway::tick_unfitted(Train& train, Body& its_body) {
    const Seconds cycle = plan_->scenario.cycle.seconds();
    if (!train.on_track) {
        try_to_come_in(train, its_body);
    }
    // Nothing acts on this belief. It is there so that a log has one form for all bodies.
    train.sense(now_, its_body, chance_);
    train.locate(now_);
    const Metres front = its_body.step().end_front;
    const Speed speed = its_body.step().end_speed;
    const Metres way = train.on_track && !its_body.wrecked() ? free_way(train) : 0_m;
    if (speed <= 0_mps && way < worth_moving) {
        its_body.advance_to_speed(now_, 0_mps);
    } else {
        const Acceleration demand = train.plan->driver.flat_out->demand(front, speed, front + way, cycle);
        drive(now_, its_body, max(demand, -train.plan->spec->driver.braking), cycle);
    }
    if (observer_ != nullptr) {
        observer_->on_cycle(now_, train.plan->id,
                            {train.unit, train.readings, measured_acceleration(its_body)}, its_body,
                            train.on_track);
    }
    if (train.on_track) {
        eventful_.push_back(train.plan->id);
    }
}

}  // namespace headway
