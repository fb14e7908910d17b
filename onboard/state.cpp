// What the future of a unit and its driver rests on. What only saves work is left out. See `StateKey`.
#include <span>
#include <stdexcept>

#include "onboard/driving/crew.hpp"
#include "onboard/unit.hpp"
#include "sim/core/state_key.hpp"

namespace headway {

void Session::describe(StateKey& key) const {
    const auto& [setup, phase, told, next_duty, contact_deadline, next_report, next_integrity, next_request,
                 give_up_at, newest_stamp, confirmed_rear, answer, shortening_answer] = *this;
    key.add(phase, told, contact_deadline, next_report, next_integrity, give_up_at, newest_stamp,
            confirmed_rear, answer, shortening_answer);
    key.add_deadline(next_duty);
    key.add_deadline(next_request);
}

void BrakeCommands::describe(StateKey& key) const {
    const auto& [interface, warning, until_standstill, intervention] = *this;
    key.add(warning, until_standstill, intervention);
}

void SpeedMonitor::describe(StateKey& key) const {
    // All else follows from the train's place and the supervisor's target.
    const auto& [profile, rear_end, front_end, calm, ceiling, next_target, stop, release_speed] = *this;
    key.add(release_speed);
}

void Supervisor::describe(StateKey& key) const {
    const auto& [setup, mode, valid, is_last, reaction_due, trip_due, contact_lost, commands, authority,
                 target, request_from, no_room_from, slows_from, computes_release_speed, reference_balise,
                 trip_overrun, monitor, release_speed, reaches_last, is_offered, is_in_area,
                 misses_acknowledgement, has_left_trip, has_new_balise, has_sleeping_input, asks_to_shunt,
                 is_rolling, is_desk_closed, brakes_for_reversal, reverses_from, area, proposal, overridden,
                 acknowledge_by, stood_at, linked_up_to, restrictions, ceilings, restricted] = *this;
    key.add(mode, valid, is_last, reaction_due, trip_due, contact_lost, commands, authority, target,
            computes_release_speed, reference_balise, trip_overrun, monitor, release_speed, reaches_last,
            is_offered, is_in_area, misses_acknowledgement, has_left_trip, has_new_balise, has_sleeping_input,
            asks_to_shunt, is_rolling, is_desk_closed, area, proposal, overridden, acknowledge_by,
            linked_up_to, restrictions, ceilings, brakes_for_reversal, reverses_from);
    if (mode == Mode::stand_by || mode == Mode::post_trip) {
        key.add(stood_at);
    }
}

void Localiser::describe(StateKey& /*key*/) const {
    if (!std::holds_alternative<position_source::Perfect>(source_)) {
        throw std::logic_error("only a perfect position has a key");
    }
}

void OnboardUnit::describe(StateKey& key) const {
    const auto& [setup, estimate, routine, has_announced_holes, pressed, session, supervisor, localiser,
                 authority_stamp] = *this;
    key.add(estimate, pressed, session, supervisor, localiser, authority_stamp);
}

void Driver::describe(StateKey& key) const {
    const auto& [setup, next_glance, next_action, seen, aim, gain, due, next_stop, braking, call_gain, style,
                 desk, arrived, waits, next_call, reaction_time, anticipation, glances, acted_on, entry_delay,
                 dwell_change, dwell_delays] = *this;
    key.add(seen, aim, next_stop, desk, arrived, waits, next_call, std::span(glances).subspan(acted_on));
    key.add_deadline(next_glance);
    key.add_deadline(due);
    key.add_duration(reaction_time);
    key.add_duration(dwell_change);
    for (std::size_t call = next_call; call < dwell_delays.size(); ++call) {
        key.add_duration(dwell_delays[call]);
    }
}

void Lever::describe(StateKey& key) const {
    const auto& [duty, is_under_way, is_struck, slip, called_for_at, drawn_at, until, occasions] = *this;
    key.add(is_under_way, is_struck, slip);
    if (is_under_way) {
        key.add(called_for_at);
    }
    if (slip) {
        key.add(drawn_at, until);
    }
}

void TrainCrew::describe(StateKey& key) const {
    const auto& [setup, person, acknowledging, reporting, changing_mode, coupling, closing_desk, accelerate,
                 brake, reaction, mode, began_at, stuck_since, order, is_order_new, is_order_in_use,
                 is_order_dropped, runs_with_no_order, way_to_limit, limit, limit_in_mind_until,
                 is_last_limit, wants_shunting, has_asked_to_shunt, leaves_shunting, seen, reacts_at,
                 is_creeping, is_coupled, is_divided, may_close, is_closed, approached_call,
                 has_erred_at_stop, stops_short, short_stop, moves_up_at, partner_misjudged_by] = *this;
    key.add(person, acknowledging, reporting, changing_mode, coupling, closing_desk, accelerate, brake, mode,
            began_at, stuck_since, order, is_order_new, is_order_in_use, is_order_dropped, runs_with_no_order,
            way_to_limit, limit, is_last_limit, wants_shunting, has_asked_to_shunt, leaves_shunting, seen,
            is_creeping, is_coupled, is_divided, may_close, is_closed, approached_call, has_erred_at_stop,
            stops_short, short_stop, moves_up_at, partner_misjudged_by);
    key.add_deadline(limit_in_mind_until);
    key.add_deadline(reacts_at);
}

}  // namespace headway
