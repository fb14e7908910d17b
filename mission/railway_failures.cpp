// When faults come and go, and what they do to a train.
#include <algorithm>

#include "mission/railway.hpp"

namespace headway {
namespace {

/// The mean adhesion under the body, over the vehicle's own.
double grip_on(const Effect& slippery, const Train& train, const Body& body) {
    const Metres front = body.step().end_front;
    Metres covered;
    for (const TrackStretch& stretch : slippery.place) {
        if (const std::optional<Extent> extent = stretch.along(*train.plan->route)) {
            covered += max(min(front, extent->front) - max(front - body.length(), extent->rear), 0_m);
        }
    }
    const double there = std::min(slippery.malfunction.adhesion / train.plan->spec->vehicle.adhesion, 1.0);
    return 1 - std::min(covered / body.length(), 1.0) * (1 - there);
}

}  // namespace

void Railway::schedule_fault(std::size_t fault) {
    const FailureProcess& process = failures_[fault];
    if (process.due() >= Time::never()) {
        return;
    }
    agenda_.post(process.due(), FaultTimer{static_cast<std::uint32_t>(fault)});
}

void Railway::redraw_faults(Time now) {
    for (std::size_t fault = 0; fault < failures_.size(); ++fault) {
        const Time before = failures_[fault].due();
        failures_.redraw(fault, now, chance_);
        if (failures_[fault].due() != before) {
            schedule_fault(fault);
        }
    }
}

bool Railway::awaits_repair() const {
    for (std::size_t fault = 0; fault < failures_.size(); ++fault) {
        // One that came when all stood already is not why they stand, and such could follow without end.
        const FailureProcess& process = failures_[fault];
        if (process.health() != Health::ok && process.due() < Time::never() &&
            process.failed_at() <= moved_at_ + plan_->standstill_after) {
            return true;
        }
    }
    return false;
}

void Railway::handle(Time now, const FaultTimer& timer) {
    if (failures_[timer.fault].due() != now) {
        return;
    }
    const std::vector<Effect>& effects = plan_->scenario.faults[timer.fault].effects;
    std::vector<Behaviour> behaviours;
    behaviours.reserve(effects.size());
    for (const Effect& effect : effects) {
        behaviours.push_back(failures_.of(effect.component, effect.target).behaviour);
    }
    const Health before = failures_[timer.fault].health();
    failures_.advance(timer.fault, chance_);
    schedule_fault(timer.fault);
    const Health health = failures_[timer.fault].health();
    if (health == before) {
        return;
    }
    digest_.add(now, timer.fault, health);
    if (observer_ != nullptr) {
        observer_->on_fault(now, timer.fault, health);
    }
    for (std::size_t index = 0; index < effects.size(); ++index) {
        take_effect(now, effects[index], behaviours[index], before, health);
    }
}

void Railway::take_effect(Time now, const Effect& effect, Behaviour behaviour_before, Health before,
                          Health health) {
    const auto pass_on_all = [&](Relay relay) {
        for (std::size_t section = 0; section < plan_->sections.size(); ++section) {
            pass_on(now, relay, SectionId{section});
        }
    };
    if (effect.component == Component::section) {
        pass_on(now, Relay::device, SectionId{effect.target});
    } else if (effect.component == Component::control_centre) {
        pass_on_all(Relay::control_centre);
    } else if (effect.component == Component::interlocking) {
        resume_interlocking(now);
        pass_on_all(Relay::interlocking);
    } else if (effect.component == Component::point) {
        change_point(now, PointId{effect.target}, behaviour_before);
    } else if (effect.component == Component::workstation) {
        for (const Train& one : trains_) {
            show_dispatcher(world_.view(one.plan->id));
        }
    } else if (effect.malfunction.is(Behaviour::rolls_back)) {
        change_runaway(effect, before, health);
    } else if (effect.body) {
        change_loose_body(now, effect, before, health);
    }
    if (is_of_train(effect.component) || effect.malfunction.is(Behaviour::slippery)) {
        faulty_sensors_.resize(trains_.size());
    }
}

double Railway::grip_under(const Train& train) const {
    double grip = 1;
    for (std::size_t target = 0; target < plan_->faults.targets(Component::track); ++target) {
        if (failures_.of(Component::track, target).is(Behaviour::slippery)) {
            const Effect& effect = *plan_->faults.causes(Component::track, target).front().effect;
            grip = std::min(grip, grip_on(effect, train, body(train.plan->id)));
        }
    }
    return grip;
}

[[gnu::noinline]] void Railway::impair(Train& train, Body& its_body, Speed true_speed) {
    const TrainId id = train.plan->id;
    // To apply weak brakes does not mend them.
    const Malfunction& brakes = failures_.damage_to(Component::brakes, id.index);
    const Malfunction& traction = failures_.of(Component::traction, id.index);
    its_body.impair({.brakes = brakes.factor,
                     .brake_delay = brakes.delay.seconds(),
                     .traction = traction.is(Behaviour::safe) ? 0 : traction.factor,
                     .adhesion = grip_under(train)});
    faulty_sensors_[id.index].distort(failures_, id, true_speed, train.readings);
    const Malfunction& monitor = failures_.of(Component::integrity_monitor, id.index);
    train.readings.whole = monitor.is(Behaviour::stuck) || (!monitor.is(Behaviour::safe) && !train.is_parted);
}

[[gnu::noinline]] Controls Railway::impaired_controls(const Train& train) const {
    const auto fails = [&](Component component, Behaviour behaviour) {
        return failures_.of(component, train.plan->id.index).is(behaviour);
    };
    Controls controls = train.controls();
    if (fails(Component::onboard_unit, Behaviour::stuck)) {
        controls.intervention = Intervention::none;
    }
    if (fails(Component::traction, Behaviour::stuck)) {
        controls.demand = Acceleration::infinite();
    }
    if (fails(Component::brakes, Behaviour::safe) ||
        (train.unit.mode() != Mode::isolation && fails(Component::onboard_unit, Behaviour::safe)) ||
        fails(Component::odometer, Behaviour::safe)) {
        controls.intervention = Intervention::emergency_brake;
    }
    return controls;
}

bool Railway::is_on_air(Time now, Train& train) {
    const TrainId id = train.plan->id;
    const auto is_mute = [&](Component component, std::size_t target) {
        return failures_.of(component, target).is_mute();
    };
    const auto cell = [&] {
        return plan_->scenario.network.cells.at(*train.plan->route, world_.scene().extent(id, now).front)
            .index;
    };
    return train.coverage.is_up(now, chance_) && !is_mute(Component::radio, id.index) &&
           !is_mute(Component::onboard_unit, id.index) && !is_mute(Component::rbc, rbc_of(id, now)) &&
           !(staff_ && now < staff_->posts[id.index].off_air_until) &&
           !(plan_->faults.targets(Component::cell) > 0 && is_mute(Component::cell, cell()));
}

}  // namespace headway
