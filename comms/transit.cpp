#include "comms/transit.hpp"

namespace headway {

bool Transit::loses(Time stamp, const Chance& chance) const {
    return chance.happens(source_, Address::at(stamp, 0), parameters_->loss);
}

Time Transit::delay(Time stamp, const Chance& chance) const {
    return chance.duration(source_, Address::at(stamp, 1), parameters_->delay);
}

}  // namespace headway
