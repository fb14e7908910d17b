// What the future of the trackside rests on. See `StateKey`.
#include <algorithm>

#include "sim/core/state_key.hpp"
#include "trackside/dispatcher.hpp"
#include "trackside/interlocking.hpp"
#include "trackside/rbc.hpp"

namespace headway {

void Claims::describe(StateKey& key) const {
    const auto& [on_track, held, serial] = *this;
    const auto is_set = [](const Held& claim) { return claim.legs.first < claim.legs.end; };
    for (const Held& claim : held) {
        key.add(is_set(claim));
        if (is_set(claim)) {
            key.add(claim.extent, std::ranges::count_if(held, [&](const Held& other) {
                        return is_set(other) && other.serial < claim.serial;
                    }));
        }
    }
}

void PointLocks::describe(StateKey& key) const {
    const auto& [wanted] = *this;
    key.add(wanted);
}

void Blocks::describe(StateKey& key) const {
    const auto& [map, latency, sections, holds, tenants] = *this;
    key.add(sections, holds);
    for (const Tenant& tenant : tenants) {
        key.add(tenant.held);
        if (tenant.held.first < tenant.held.end) {
            key.add(tenant.where);
        }
    }
}

void Rbc::Train::describe(StateKey& key) const {
    const auto& [own_id, route_number, its_route, its_phase, its_length, rear, its_front, whereabouts, wants,
                 its_mode, tripped, set_off, its_authority, last, timer, its_stop, overrun, kept, holder,
                 passage, stamp, sent] = *this;
    key.add(its_phase, is_gone(), timer, stamp, sent);
    if (!is_gone()) {
        key.add(its_length, rear, its_front, whereabouts, wants, its_mode, tripped, set_off, its_authority,
                last, its_stop, overrun, kept, holder, passage);
    }
}

void Rbc::Procedure::describe(StateKey& key) const {
    const auto& [ordered, its_orders, recovers, asks, shunting, sweeping, awaits, joining, joined, shorter,
                 area, passed, must_sweep, restart_mode, restart_place, cleared, stated, written] = *this;
    key.add(ordered, its_orders, recovers, asks, shunting, sweeping, awaits, joining, joined, shorter, area,
            passed, must_sweep, restart_mode, restart_place, cleared, stated, written);
}

void Rbc::describe(StateKey& key) const {
    const auto& [setup, trains, procedures, restrictions, claims, locks, blocks, findings] = *this;
    key.add(trains, procedures, restrictions, claims, locks, blocks);
}

void Interlocking::describe(StateKey& key) const {
    const auto& [points] = *this;
    key.add(points);
}

void Dispatcher::describe(StateKey& key) const {
    const auto& [setup, person, trains, planned, restrictions] = *this;
    key.add(person, restrictions);
    for (const auto& [view, awaits_sweep_since, is_tripped, stuck_at, route, release, written_order] :
         trains) {
        key.add(view, awaits_sweep_since, is_tripped, stuck_at, route, release, written_order);
    }
    for (const auto& [give, lift, is_given, is_lifted] : planned) {
        key.add(give, lift, is_given, is_lifted);
    }
}

}  // namespace headway
