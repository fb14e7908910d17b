#pragma once

#include <cstdint>

#include "sim/core/records.hpp"

namespace headway {

// What drivers and the dispatcher say to each other. Assumed: they can always get through.

struct DriversReport {
    enum class Topic : std::uint8_t {
        tripped,
        no_contact,  ///< The train cannot go on, and its unit hears nothing or has failed.
        has_left,    ///< It is off the line, and its unit could not say so.
    };
    TrainId train;
    Topic topic = Topic::tripped;
    Metres front;
};

struct DispatchersWord {
    enum class Topic : std::uint8_t { written_order, shunt, stop_shunting };
    TrainId train;
    Topic topic = Topic::written_order;
    Authority authority;  ///< Of a written order, as the RBC has booked it.
    Metres misread;       ///< The dispatcher names a place so much further on.
    bool is_last = false;
    RestrictionSet restrictions = 0;  ///< Those in force, which a written order lists.
};

}  // namespace headway
