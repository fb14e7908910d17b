#pragma once

#include <cstdint>
#include <string_view>

#include "sim/core/route.hpp"
#include "sim/world/sensors/balise_reader.hpp"
#include "sim/world/sensors/gnss_receiver.hpp"
#include "sim/world/sensors/odometer.hpp"

namespace headway {

class StateKey;

/// All that tells one train where it is. `parameters` and `route` must outlive it.
class Sensors {
public:
    Sensors(const SensorParameters& parameters, const Route& route, Time cycle, Metres start_front,
            std::string_view train_name, const Chance& chance);

    /// Replaces `out`, which is the same in each call, by the readings of the cycle that ends `now`, in which
    /// the train moved as in `last`. The first call may come at any time; the others follow it cycle by
    /// cycle.
    void read(Time now, const MotionStep& last, double adhesion_use, const Chance& chance,
              SensorReadings& out);
    /// On a new branch.
    void redraw(const Chance& chance) { gnss_.redraw(chance); }
    [[nodiscard]] bool warm_up(Time now) const {
        odometer_.warm_up(tick_);
        return now >= lists_change_at_ && now >= gnss_.wakes_at() && gnss_.warm_up();
    }
    /// Starts to load what `warm_up` reads. Returns whether more than the odometer is due.
    [[nodiscard]] bool warm_up_early(Time now) const {
        if (now < lists_change_at_) {
            return false;
        }
        gnss_.warm_up_early();
        return true;
    }
    void describe(StateKey& key) const;

private:
    void read_balises_and_fixes(Time now, const MotionStep& last, const Chance& chance, SensorReadings& out);

    bool has_reference_;
    bool has_odometer_;
    Time cycle_;
    Time lists_change_at_;  ///< Unless a balise comes first.
    bool switched_on_ = false;
    std::uint64_t tick_ = 0;
    BaliseReader balises_;
    Odometer odometer_;
    GnssReceiver gnss_;
};

}  // namespace headway
