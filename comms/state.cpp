// What the future of a channel rests on. See `StateKey`.
#include "comms/coverage.hpp"
#include "sim/core/state_key.hpp"

namespace headway {

void Coverage::describe(StateKey& key) const {
    const auto& [parameters, route, next_place, next_border, stretch, in_hole_since, local_outages, bursts,
                 connection_losses, handovers, holes] = *this;
    key.add(next_border, stretch, in_hole_since, bursts.next.from, connection_losses.next.from);
    for (const Outage& outage : local_outages) {
        if (outage.until >= key.now() || outage.attempt > 0) {
            key.add(true, outage.from, outage.until, outage.attempt > 0);
        }
    }
    key.add(false);
}

}  // namespace headway
