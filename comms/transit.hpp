#pragma once

#include <string_view>

#include "comms/radio_parameters.hpp"
#include "sim/core/chance.hpp"

namespace headway {

/// The delay and the independent loss in one direction of one train's link. It has no state: a message's fate
/// is addressed by its time stamp, so an added message changes no other's.
class Transit {
public:
    Transit(const TransitParameters& parameters, std::string_view train_name, const char* direction)
        : parameters_(&parameters), source_(train_name, direction) {}

    [[nodiscard]] bool loses(Time stamp, const Chance& chance) const;
    [[nodiscard]] Time delay(Time stamp, const Chance& chance) const;

private:
    const TransitParameters* parameters_;
    Source source_;
};

}  // namespace headway
