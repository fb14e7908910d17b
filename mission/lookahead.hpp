#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "mission/train.hpp"

namespace headway {

/// While one train ticks, starts to load the data of those that come next. It changes no result.
///
/// The processor stalls if it is asked for many lines at once, so a tick calls each of the five functions
/// between its own parts. With `On` false they do nothing.
template <bool On>
class Lookahead {
public:
    Lookahead(const std::vector<Train>& trains, const std::vector<TrainId>& active, Time now)
        : trains_(trains.data()), active_(active.data()), last_(active.size() - 1), now_(now) {}

    // What every tick needs. Each part of a train keeps that at its start.
    void load_sensors() const {
        if constexpr (On) {
            const Train& train = ahead(far);
            prefetch_first<224>(&train);
            prefetch_first<88>(&train.readings);
            prefetch(&train.output.intervention);
            prefetch_last<32>(&train.output);
        }
    }
    void load_unit() const {
        if constexpr (On) {
            ahead(far).unit.warm_up_early();
        }
    }
    void load_driver() const {
        if constexpr (On) {
            const Train& train = ahead(far);
            prefetch_first<168>(&train.driver);
            train.coverage.warm_up();
            train.journey.warm_up();
        }
    }

    /// What only this tick needs, as far as the data above tells.
    void load_duties() const {
        if constexpr (On) {
            const Train& train = ahead(middle);
            if (train.sensors.warm_up_early(now_)) {
                train.unit.localiser().warm_up_history();
            }
            if (train.unit.warm_up(now_, train.driver.glances(now_))) {
                prefetch(&train.output);
                prefetch(&train.coverage);
                prefetch(&train.plan->id);
                prefetch(&train.plan->uplink);
            }
            train.driver.warm_up(now_);
        }
    }
    /// Where this tick's readings will go. It comes last, and moves on to the next train.
    void load_readings() {
        if constexpr (On) {
            const Train& train = ahead(near);
            const bool for_fix = train.sensors.warm_up(now_);
            if (for_fix) {
                prefetch(train.readings.fixes.data());
            }
            train.unit.localiser().warm_up(for_fix);
            ++place_;
        }
    }

private:
    // Two ticks take about as long as a load from main memory.
    static constexpr std::size_t near = 2;
    static constexpr std::size_t middle = 4;
    static constexpr std::size_t far = 6;

    [[nodiscard]] const Train& ahead(std::size_t places) const {
        return trains_[active_[std::min(place_ + places, last_)].index];
    }

    const Train* trains_;
    const TrainId* active_;
    std::size_t last_;
    Time now_;
    std::size_t place_ = 0;
};

}  // namespace headway
