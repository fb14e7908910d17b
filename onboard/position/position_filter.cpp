#include "onboard/position/position_filter.hpp"

#include <algorithm>

#include "sim/core/overloaded.hpp"

namespace headway {

PositionFilter::PositionFilter(const FilterParameters& parameters, const SensorAssumptions& assumed,
                               const Start& start)
    : model_(parameters, assumed) {
    history_.add() = {{start.time, Mark{}},
                      {start.time, start.front, start.front_sigma, start.speed, start.speed_sigma, model_}};
}

FixVerdict PositionFilter::add(const BaliseReading& balise) {
    return insert({balise.time, balise});
}

FixVerdict PositionFilter::add(const GnssFix& fix) {
    return insert({fix.time, fix});
}

[[gnu::noinline]] void PositionFilter::stand(Time time) {
    insert({time, Stand{}});
}

[[gnu::noinline]] void PositionFilter::set_off(Time time, Speed speed) {
    if (!log_.empty() && log_.newest().time == time) {
        log_.set_speed(speed);
    }
    insert({time, SetOff{speed}});
}

[[gnu::noinline]] FilterEstimate PositionFilter::predicted(Time time) const {
    using enum FilterState::Element;
    FilterState state = latest();
    state.predict(max(time, state.time()), log_, model_);
    return {Metres{state.mean(front)}, Area{state.covariance(front, front)}, Speed{state.mean(speed)},
            SpeedSquared{state.covariance(speed, speed)}, state.dissent()};
}

// The filter has gone on without the odometer. What came after its last reading is applied again, now with
// it.
[[gnu::noinline]] void PositionFilter::catch_up(const OdometerReading& reading) {
    if (log_.empty()) {
        log_.add(reading.time, reading.distance, reading.speed, {});
    } else if (const Odometry before = log_.newest(); reading.time > before.time) {
        record(reading);
        std::size_t blind = 0;
        while (blind + 1 < history_.size() && history_[blind].event.time > before.time) {
            ++blind;
        }
        while (blind > 0) {
            apply(--blind);
        }
        set_anchor();
    }
    if (!latest().odometry() && latest().time() <= log_.newest().time) {
        insert({log_.newest().time, Mark{}});
    }
}

[[gnu::noinline]] FixVerdict PositionFilter::insert(const Event& event) {
    std::size_t later = 0;
    while (history_[later].event.time > event.time) {
        // The state to start from must outlast the new entry.
        if (++later == std::min(history_.size(), history_size - 1)) {
            return FixVerdict::too_late;
        }
    }
    if (log_.has_forgotten(event.time)) {
        return FixVerdict::too_late;
    }
    history_.add();
    for (std::size_t age = 0; age < later; ++age) {
        history_[age].event = history_[age + 1].event;
    }
    history_[later].event = event;
    const FixVerdict verdict = apply(later);
    while (later > 0) {
        apply(--later);
    }
    set_anchor();
    return verdict;
}

void PositionFilter::set_anchor() {
    using enum FilterState::Element;
    const FilterState& state = latest();
    if (const std::optional<Odometry>& odometry = state.odometry()) {
        anchor_ = {odometry->count,
                   Metres{state.mean(front)},
                   Area{state.covariance(front, front)} - odometry->variance,
                   Metres{state.covariance(front, scale)},
                   1 + state.mean(scale),
                   state.covariance(scale, scale),
                   state.dissent()};
    } else {
        anchor_.reset();
    }
}

FixVerdict PositionFilter::apply(std::size_t age) {
    const Event& event = history_[age].event;
    FilterState& state = history_[age].after;
    state = history_[age + 1].after;
    state.predict(event.time, log_, model_);
    FixVerdict verdict = FixVerdict::accepted;
    std::visit(Overloaded{[](Mark) {}, [&](Stand) { state.stand(); },
                          [&](SetOff start) { state.set_off(start.speed); },
                          [&](const BaliseReading& balise) { verdict = state.correct(balise, model_); },
                          [&](const GnssFix& fix) { verdict = state.correct(fix, model_, slow_step_); }},
               event.what);
    return verdict;
}

}  // namespace headway
