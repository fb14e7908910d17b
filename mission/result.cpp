#include "mission/result.hpp"

#include <array>

namespace headway {

std::string_view name_of(Outcome outcome) {
    constexpr std::array<std::string_view, 5> names{"waiting", "under_way", "arrived", "tripped", "wrecked"};
    return names.at(static_cast<std::size_t>(outcome));
}

std::string_view name_of(MissionEnd end) {
    constexpr std::array<std::string_view, 5> names{"running", "finished", "horizon", "standstill",
                                                    "interrupted"};
    return names.at(static_cast<std::size_t>(end));
}

}  // namespace headway
