#pragma once

#include <cstdint>
#include <string_view>
#include <tuple>

#include "sim/core/units.hpp"

namespace headway {

/// Something that the on-board unit did of its own accord.
struct Decision {
    enum class Action : std::uint8_t { warning, service_brake, emergency_brake, release, trip };
    enum class Cause : std::uint8_t {
        none,
        ceiling_speed,
        speed_target,
        end_of_authority,
        supervised_location,
        release_speed,
        lost_contact,
        stop_order,
        no_acknowledgement,
        rolling,
        balise,
        linking,
    };

    Action action = Action::release;
    Cause cause = Cause::none;
    Metres front;  ///< As estimated.
    Speed speed;   ///< As estimated.

    [[nodiscard]] auto fields() const { return std::tie(action, cause, front, speed); }
};

std::string_view name_of(Decision::Action action);
std::string_view name_of(Decision::Cause cause);

}  // namespace headway
