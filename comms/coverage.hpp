#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "comms/radio_parameters.hpp"
#include "sim/core/chance.hpp"
#include "sim/core/memory_hints.hpp"
#include "sim/core/motion_step.hpp"
#include "sim/core/network.hpp"

namespace headway {

class StateKey;

/// When one train's radio link is down: bursts, lost connections, handovers and holes.
class Coverage {
public:
    Coverage(const RadioParameters& parameters, const Features& route, Metres start,
             std::string_view train_name, const Chance& chance);

    /// For the train's next lap, whose places draw under a name of their own. Outages by time run on.
    [[nodiscard]] Coverage restarted(Metres start, std::string_view lap_name) const;

    /// Each step of the train, before any instant within it is asked about.
    void follow(const MotionStep& step, const Chance& chance) {
        if (step.end_front >= next_place_) [[unlikely]] {
            pass_places(step, chance);
        }
    }

    /// Instants must be asked about in order.
    bool is_up(Time time, const Chance& chance);
    /// On a new branch: draws again when the next outages come, and how long the present ones last.
    void redraw(Time now, const Chance& chance);
    /// Starts to load what `follow` reads in most cycles.
    void warm_up() const { prefetch(&next_place_); }
    void describe(StateKey& key) const;

private:
    struct Outage {
        Time from;
        Time until;  ///< Unless an attempt to connect fails then.
        Source source;
        std::uint64_t episode = 0;
        /// What was drawn for the time from `drawn_from` to `until`. Nothing once an attempt has failed.
        const Distribution* duration = nullptr;
        Time drawn_from;
        std::uint32_t attempt = 0;  ///< The part of the address of the next one; 0 if none is needed.
    };
    /// Outages that come at random, one after another.
    struct Series {
        Source source;
        std::uint64_t episodes = 0;
        Outage next;
    };

    void start_at(Metres start, std::string_view name);
    void pass_places(const MotionStep& step, const Chance& chance);
    void pass_edge_of_hole(Time time, const Chance& chance);
    [[nodiscard]] Metres next_border() const;
    void draw_burst(const Chance& chance);
    void draw_connection_loss(const Chance& chance);
    [[nodiscard]] static Outage lasting(Time from, Time drawn_from, const Distribution& duration,
                                        Source source, std::uint64_t episode, const Chance& chance);
    /// Makes the attempts to connect that are due by `time`.
    bool is_over(Outage& outage, Time time, const Chance& chance) const;
    static void redraw(Outage& outage, Time now, const Chance& chance);
    static void redraw(Series& series, Rate rate, Time now, const Chance& chance);

    const RadioParameters* parameters_;
    const Features* route_;
    Metres next_place_;
    std::size_t next_border_ = 0;
    std::size_t stretch_ = 0;  ///< The step of the route's radio profile that the front is in.
    Time in_hole_since_ = Time::never();
    std::vector<Outage> local_outages_;
    Series bursts_;
    Series connection_losses_;
    Source handovers_;
    Source holes_;
};

}  // namespace headway
