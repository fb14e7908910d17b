#include "comms/transit.hpp"

namespace headway {

std::optional<Time> Transit::arrival(Time stamp, const Chance& chance) const {
    if (chance.happens(source_, Address::at(stamp, 0), parameters_->loss)) {
        return std::nullopt;
    }
    return stamp + chance.duration(source_, Address::at(stamp, 1), parameters_->delay);
}

}  // namespace headway
