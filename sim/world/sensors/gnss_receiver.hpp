#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "sim/core/chance.hpp"
#include "sim/core/gauss_markov.hpp"
#include "sim/core/memory_hints.hpp"
#include "sim/core/motion_step.hpp"
#include "sim/core/network.hpp"
#include "sim/core/readings.hpp"
#include "sim/world/sensors/sensor_parameters.hpp"

namespace headway {

/// A receiver with its antenna at the front. Fix number k is handed over at k times the interval, and was
/// measured its latency before that.
class GnssReceiver {
public:
    /// A longer latency is cut to this, which bounds the fixes that wait.
    static constexpr Time longest_latency{60_s};

    GnssReceiver(const GnssParameters& parameters, const Features& along_route, std::string_view train_name);

    /// Before the first `read`.
    void switch_on(Time now, const Chance& chance);

    /// On a new branch: draws again how long the present outage lasts.
    void redraw(const Chance& chance);

    /// Until then, `read` does nothing.
    [[nodiscard]] Time wakes_at() const { return wakes_at_; }
    void read(Time now, const MotionStep& last, const Chance& chance, std::vector<GnssFix>& out) {
        if (now >= wakes_at_) {
            wake(now, last, chance, out);
        }
    }
    /// Returns whether a fix is on its way.
    [[nodiscard]] bool warm_up() const {
        prefetch(waiting_.data());
        if (waiting_.empty()) {
            prefetch(this);
        }
        return !waiting_.empty();
    }
    /// All that handing over a fix reads.
    void warm_up_early() const { prefetch_first<144>(this); }

private:
    struct Waiting {
        Time due;
        GnssFix fix;
    };

    struct Outage {
        Time from;
        Time until = Time{} - Time::never();
        std::uint64_t fix = 0;
        const Distribution* duration = nullptr;
    };

    void wake(Time now, const MotionStep& last, const Chance& chance, std::vector<GnssFix>& out);
    void schedule(std::uint64_t number, const Chance& chance);
    bool has_signal(Metres front, const GnssSurroundings& here, const Chance& chance);
    void measure(Metres front, Speed speed, const GnssSurroundings& here, const Chance& chance, GnssFix& fix);

    Time wakes_at_ = Time::never();
    const GnssParameters* parameters_;
    const Features* features_;

    // The next fix.
    std::uint64_t number_ = 0;
    Time due_;
    Time measured_at_ = Time{} - Time::never();

    Time reacquired_at_ = Time{} - Time::never();  ///< After the latest tunnel.
    Outage outage_;
    std::optional<Time> last_measured_;
    /// The slow errors, in sigmas of wherever the train is.
    double slow_along_ = 0;
    double slow_across_ = 0;
    std::vector<Waiting> waiting_;

    GaussMarkovStep slow_step_;
    ProfileCursor<SurroundingsId> surroundings_;
    ProfileCursor<Cover> cover_;
    Source latencies_;
    TrialSeries outages_;
    Source outage_durations_;
    TrialSeries outliers_;
    Source jumps_;
    Source fresh_drifts_;
    NoiseSeries noise_;
};

}  // namespace headway
