// What the future of the world rests on. What only saves work, or tells one event of a hazard from the next,
// is left out. See `StateKey`.
#include "sim/core/state_key.hpp"
#include "sim/world/detection/detectors.hpp"
#include "sim/world/failures/failures.hpp"
#include "sim/world/monitors/block_monitor.hpp"
#include "sim/world/sensors/sensors.hpp"
#include "sim/world/world.hpp"

namespace headway {

void Body::describe(StateKey& key) const {
    const auto& [dynamics, step, traction, service, emergency_age, adhesion_use, settled_under,
                 service_commanded, straining, wrecked, length, brake_strength, traction_grip, braking_grip,
                 per_traction_grip, per_braking_grip, holding, service_rate, emergency_build_up,
                 traction_table, climb_table, service_table, impairment, drawn_strength, drawn_slowness] =
        *this;
    key.add(step, traction, service, emergency_age, service_commanded, straining, wrecked, length, impairment,
            drawn_strength, drawn_slowness);
}

void PointMachines::describe(StateKey& key) const {
    const auto& [network, blades] = *this;
    key.add(blades);
}

void BaliseReader::describe(StateKey& key) const {
    const auto& [detected_at, next, parameters, balises, errors, misses] = *this;
    key.add(detected_at, next);
}

// A perfect position reads neither the odometer nor GNSS.
void Sensors::describe(StateKey& key) const {
    const auto& [has_reference, has_odometer, cycle, lists_change_at, switched_on, tick, balises, odometer,
                 gnss] = *this;
    key.add(switched_on, balises);
}

void Detectors::describe(StateKey& key) const {
    const auto& [sections, states] = *this;
    for (const auto& [present, counted, is_disturbed, awaits_reset, senses, shows, changes, shown_from,
                      sent] : states) {
        key.add(present, counted, is_disturbed, awaits_reset, senses, shows, sent);
        key.add_deadline(shown_from);
    }
}

void Detectors::describe(StateKey& key, const DetectorTimer& timer) const {
    const auto& [due, section, kind, change] = timer;
    key.add(due, section, kind, change == states_[section.index].changes);
}

void Passing::describe(StateKey& key) const {
    const auto& [when, body, its_section, its_span, is_entry, repeats, reformed, on_sight] = *this;
    key.add(when, body, its_section, its_span, is_entry, reformed, on_sight);
}

void Occupation::describe(StateKey& key) const {
    const auto& [train, spans, inside, latest, repeat] = *this;
    key.add(inside);
    key.add_deadline(latest);
}

void FailureProcess::describe(StateKey& key) const {
    // The onsets are of exponential waits, which have no finite set of choices.
    const auto& [fault, health, kind, episode, since, due, failed_at, onsets] = *this;
    key.add(health, episode > 0, due);
}

void Failures::describe(StateKey& key) const {
    const auto& [table, processes, failed, downtimes] = *this;
    key.add(processes);
}

void TrainMonitor::describe(StateKey& key) const {
    const auto& [train, end_of_rails, tolerance, allowed_speed, allowed, allowed_until, straining_since,
                 overshoot, eoa_passed, overspeed, position_error, radio_timeout, stalled] = *this;
    key.add(straining_since);
}

void DeadlockMonitor::describe(StateKey& key) const {
    const auto& [trains] = *this;
    for (const auto& [since, episode, held_by, waits_for, waiters, in_ring] : trains) {
        key.add(since, held_by);
    }
}

void DeclaredMonitor::describe(StateKey& key) const {
    const auto& [hazards, reads_train_ahead, judged_until, progress, ahead] = *this;
    key.add(judged_until);
    for (const auto& [holds_since, episode] : progress) {
        key.add(holds_since);
    }
}

void BlockMonitor::describe(StateKey& key) const {
    const auto& [sections, blocks] = *this;
    for (const std::vector<Visitor>& visitors : blocks) {
        key.add(visitors.size());
        for (const auto& [body, whole, block, is_inside, episode] : visitors) {
            key.add(body, whole, block, is_inside);
        }
    }
}

// Each body is with its train. The other monitors judge by the places of the moment.
void World::describe(StateKey& key) const {
    const auto& [cycle, scene, points, views, reported, log, watched, trains, overlaps, authorities,
                 point_monitor, deadlocks, reported_overlaps, declared, vicinity, any_granted, judged,
                 picked] = *this;
    key.add(scene.present, scene.joining, points, views, trains, deadlocks, declared);
}

}  // namespace headway
