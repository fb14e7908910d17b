#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "comms/radio_parameters.hpp"
#include "sim/core/chance.hpp"
#include "sim/core/motion_step.hpp"
#include "sim/core/network.hpp"

namespace headway {

/// When one train's radio link is down: bursts, lost connections, handovers and holes.
class Coverage {
public:
    Coverage(const RadioParameters& parameters, const Features& route, Metres start,
             std::string_view train_name, const Chance& chance);

    /// Each step of the train, before any instant within it is asked about.
    void follow(const MotionStep& step, const Chance& chance) {
        if (step.end_front >= next_place_) [[unlikely]] {
            pass_places(step, chance);
        }
    }

    /// Instants must be asked about in order.
    bool is_up(Time time, const Chance& chance);

private:
    struct Outage {
        Time from;
        Time until;
    };
    /// Outages that come at random, one after another.
    struct Series {
        Source source;
        std::uint64_t episode = 0;
        Outage next;
    };

    void pass_places(const MotionStep& step, const Chance& chance);
    void pass_edge_of_hole(Time time, const Chance& chance);
    [[nodiscard]] Metres next_border() const;
    void draw_burst(const Chance& chance);
    void draw_connection_loss(const Chance& chance);
    [[nodiscard]] Time reconnection(Source source, std::uint64_t episode, const Chance& chance) const;

    const RadioParameters* parameters_;
    const Features* route_;
    Metres next_place_;
    std::size_t next_border_;
    std::size_t stretch_;  ///< The step of the route's radio profile that the front is in.
    Time in_hole_since_ = Time::never();
    std::vector<Outage> local_outages_;
    Series bursts_;
    Series connection_losses_;
    Source handovers_;
    Source holes_;
};

}  // namespace headway
