// What the future of a person's errors and tasks, and of a relay, rests on. See `StateKey`.
#include "sim/core/human_task.hpp"
#include "sim/core/occupancy.hpp"
#include "sim/core/state_key.hpp"

namespace headway {

void OccupancyRelay::describe(StateKey& key) const {
    const auto& [states] = *this;
    key.add(states);
}

void Slip::describe(StateKey& key) const {
    const auto& [error, size, noticing, way, share] = *this;
    key.add(error, way, share);
    key.add_duration(size);
    key.add_duration(noticing);
}

void Fallibility::describe(StateKey& key) const {
    const auto& [rules, spent] = *this;
    key.add(spent);
}

void HumanTask::describe(StateKey& key) const {
    const auto& [duty, state, errs, is_premature, slip, until, occasions, draws] = *this;
    key.add(state);
    if (state != State::idle) {
        key.add(errs, is_premature, slip, until);
    }
}

}  // namespace headway
