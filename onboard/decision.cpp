#include "onboard/decision.hpp"

#include <array>

namespace headway {

std::string_view name_of(Decision::Action action) {
    constexpr std::array<std::string_view, 5> names{"warning", "service brake", "emergency brake",
                                                    "brakes released", "trip"};
    return names.at(static_cast<std::size_t>(action));
}

std::string_view name_of(Decision::Cause cause) {
    constexpr std::array<std::string_view, 12> names{"",
                                                     "ceiling speed",
                                                     "speed target",
                                                     "end of authority",
                                                     "supervised location",
                                                     "release speed",
                                                     "lost contact",
                                                     "emergency stop order",
                                                     "no acknowledgement",
                                                     "moving with no authority",
                                                     "unexpected balise",
                                                     "missed balise"};
    return names.at(static_cast<std::size_t>(cause));
}

}  // namespace headway
