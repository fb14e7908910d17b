#include "onboard/driving/flat_out.hpp"

#include <vector>

namespace headway {

FlatOutRun::FlatOutRun(const Profile<Speed>& ceiling, Acceleration braking) : braking_(braking) {
    std::vector<Metres> stops(ceiling.size(), Metres::infinite());
    for (std::size_t step = ceiling.size() - 1; step > 0; --step) {
        const Speed speed = ceiling.value(step);
        stops[step - 1] = min(stops[step], ceiling.from(step) + speed * speed / (2.0 * braking));
    }
    for (std::size_t step = 0; step < ceiling.size(); ++step) {
        sections_.assign_from(ceiling.from(step), {ceiling.value(step), stops[step]});
    }
}

[[gnu::noinline]] Acceleration FlatOutRun::demand(Metres front, Speed speed, Metres stop,
                                                  Seconds cycle) const {
    const Section& section = sections_.at(front);
    const Metres way = min(section.virtual_stop, stop) - front;
    const Metres left_after_cycle = way - speed * cycle / 2;
    if (left_after_cycle <= 0_m) {
        return way > 0_m ? min(-(speed * speed) / (2.0 * way), -braking_) : -Acceleration::infinite();
    }
    // The speed at the end of the cycle that lies on the braking parabola.
    const Speed half_step = braking_ * cycle / 2;
    const Speed on_parabola = sqrt(half_step * half_step + 2.0 * braking_ * left_after_cycle) - half_step;
    return (min(on_parabola, section.ceiling) - speed) / cycle;
}

}  // namespace headway
