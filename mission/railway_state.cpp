// What the future of a mission rests on. See `StateKey`.
#include <algorithm>

#include "mission/railway.hpp"
#include "sim/core/overloaded.hpp"
#include "sim/core/state_key.hpp"

namespace headway {

void Roster::describe(StateKey& key) const {
    const auto& [plan, followers, called, active, entered, postponed, next_admission, to_finish] = *this;
    key.add(called, active, entered, to_finish);
    for (std::size_t train = 0; train < entered.size(); ++train) {
        key.add_duration(train < postponed.size() && !entered[train] ? postponed[train] : Time{});
    }
}

// Readings, output and demand are made anew in each tick.
void Train::describe(StateKey& key) const {
    const auto& [fixed, is_on_track, runs_in, is_recorded, parted, has_order, mark, area_end, its_sensors,
                 its_readings, its_output, its_demand, its_unit, its_driver, its_coverage, its_journey,
                 ran_in, stop, old_authority, order, asks, returns, cleared, deaf, laps, cycle,
                 recording_began] = *this;
    key.add(is_on_track, runs_in, is_recorded, parted, its_sensors, its_unit, its_driver, its_coverage, stop,
            old_authority, order, cleared, recording_began);
    key.add_deadline(asks);
}

void Railway::describe_events(StateKey& key) const {
    std::vector<Agenda<Event>::Entry> pending = agenda_.pending();
    std::ranges::sort(pending, {}, [](const auto& entry) { return std::pair(entry.time, entry.serial); });
    key.add(pending.size());
    for (const Agenda<Event>::Entry& entry : pending) {
        const Event& event = agenda_.payload_of(entry);
        key.add(entry.time, event.index());
        std::visit(Overloaded{[&](const DetectorTimer& timer) { detection_.detectors.describe(key, timer); },
                              [&](const auto& other) { key.add(other); }},
                   event);
    }
}

void Railway::describe(StateKey& key) const {
    const auto& [plan, chance, now, next_cycle, horizon, next_mark, forks, declares_hazards, has_extras,
                 has_unfitted, started, end, agenda, roster, trains, world, rbc, interlocking, unread,
                 detection, failures, faulty_sensors, loose, staff, is_reforming, cells, promises, observer,
                 pace, digest, announced, first_events, has_occurred, events_seen, next_progress_check,
                 quiet_since, moved_at, relief_at, travelled, rbc_output, eventful, retiring, reporting] =
        *this;
    key.add(next_cycle, horizon, started, end, roster, world, rbc, interlocking, unread, failures, promises);
    describe_events(key);
    for (const Train& one : trains) {
        const bool is_retired =
            one.driver.desk() == Desk::left && std::ranges::count(roster.active(), one.plan->id) == 0;
        const bool is_gone = !one.on_track && (is_retired || one.unit.phase() == Session::Phase::closed);
        key.add(is_gone, one.returns_at, one.deaf_until);
        if (!is_gone) {
            key.add(one, body(one.plan->id));
        }
    }
    const auto& [occupations, detectors, relays, blocks, passings] = detection;
    key.add(occupations, detectors, relays, blocks, loose.size());
    for (const auto& [id, effect, is_new, is_over, rolls_from] : loose) {
        key.add(id, is_new, is_over, rolls_from);
    }
    if (staff) {
        const auto& [dispatcher, posts, changeovers, deeds, errors] = *staff;
        key.add(dispatcher);
        for (const auto& [crew, signal, borders_passed, off_air_until, speeding, is_switched_off] : posts) {
            key.add(crew, signal, borders_passed, off_air_until, is_switched_off);
        }
        for (const auto& [ends_at, is_over, draws] : changeovers) {
            key.add(ends_at, is_over);
        }
    }
}

void Railway::describe_situation(StateKey& key) const {
    for (const Train& one : trains_) {
        key.add(one.on_track);
        if (one.on_track) {
            const Body& its_body = body(one.plan->id);
            key.add(its_body.step().end_front, its_body.length(), one.unit.mode(), one.unit.authority());
        }
    }
    for (PointId point; point.index < plan_->scenario.network.points.size(); ++point.index) {
        key.add(world_.points().lies(point, Lie::normal, now_), world_.points().moves(point, now_));
    }
}

MissionStatus Railway::status() const {
    MissionStatus status;
    for (const Train& one : trains_) {
        const std::uint32_t bit = 1U << one.plan->id.index;
        const bool has_arrived = one.driver.arrived() || one.driver.desk() == Desk::left;
        const bool is_to_run =
            one.plan->spec->role == Role::train && one.plan->spec->timetable.departure < Time::never();
        status.on_track |= one.on_track ? bit : 0U;
        status.unfinished |= is_to_run && !has_arrived ? bit : 0U;
        status.has_wreck = status.has_wreck || (one.on_track && body(one.plan->id).wrecked());
    }
    const Downtimes downtimes = failures_.downtimes(now_);
    for (std::size_t fault = 0; fault < downtimes.faults.size(); ++fault) {
        status.failed |= std::ranges::max(downtimes.faults[fault].failures) > 0 ? 1U << fault : 0U;
    }
    return status;
}

void Railway::step() {
    play_until(next_cycle_ + Time::from_microseconds(1));
}

}  // namespace headway
