#include "sim/world/detection/detectors.hpp"

namespace headway {

using Kind = DetectorTimer::Kind;

void Detectors::reset(State& state) {
    state.counted = 0;
    state.is_disturbed = state.awaits_reset = false;
}

std::optional<DetectorTimer> Detectors::sense(Time now, SectionId section, Address address,
                                              const Chance& chance) {
    State& state = states_[section.index];
    const bool senses = state.counted > 0 || state.is_disturbed;
    if (senses == state.senses) {
        return std::nullopt;
    }
    state.senses = senses;
    ++state.changes;
    const DetectionSection& fixed = (*sections_)[section];
    if (!senses) {
        const Time delay = chance.duration({fixed.name, "clear delay"}, address, fixed.device.clear_delay);
        return DetectorTimer{max(now + delay, state.shown_from), section, Kind::clear, state.changes};
    }
    const Time delay = now > Time{}
                           ? chance.duration({fixed.name, "occupy delay"}, address, fixed.device.occupy_delay)
                           : Time{};
    state.shown_from = max(state.shown_from, now + delay);
    return DetectorTimer{now + delay, section, Kind::occupy, state.changes};
}

Detectors::Answer Detectors::receive(const Passing& passing, std::string_view train_name,
                                     const Chance& chance) {
    State& state = states_[passing.section.index];
    const DetectionSection& fixed = (*sections_)[passing.section];
    const DeviceParameters& device = fixed.device;
    // By train and place, so that a changed margin meets the same miscounts. An obstacle may come again.
    const Address address{Source(train_name, "passing").key() + passing.span, passing.repeat + 1};
    state.present += passing.enters ? 1 : -1;
    state.counted += passing.enters ? 1 : -1;
    Answer answer;
    if (!passing.enters && !passing.is_reformed && device.kind == Device::axle_counter &&
        !state.is_disturbed &&
        (state.counted < 0 || chance.happens({fixed.name, "miscount"}, address, device.miscount))) {
        state.is_disturbed = true;
        if (device.reset_after) {
            const Time wait = chance.duration({fixed.name, "reset"}, address, *device.reset_after);
            answer.reset = {passing.time + wait, passing.section, Kind::reset};
        }
    }
    if (state.awaits_reset && state.present == 0) {
        reset(state);
    }
    answer.timer = sense(passing.time, passing.section, address, chance);
    return answer;
}

Detectors::Answer Detectors::receive(const DetectorTimer& timer, const Chance& chance) {
    State& state = states_[timer.section.index];
    if (timer.kind == Kind::reset) {
        state.awaits_reset = true;
        if (state.present == 0 || (*sections_)[timer.section].device.resets_blindly) {
            reset(state);
        }
        return {.timer = sense(timer.due, timer.section, Address::at(timer.due), chance)};
    }
    // Every occupation shows, however short. A gap shows only if it outlasts the delay.
    const bool occupied = timer.kind == Kind::occupy;
    if (occupied == state.shows || (!occupied && timer.change != state.changes)) {
        return {};
    }
    state.shows = occupied;
    state.sent = max(timer.due, state.sent + Time::from_microseconds(1));
    return {.report = Occupancy{timer.section, occupied, timer.due, state.sent}};
}

}  // namespace headway
