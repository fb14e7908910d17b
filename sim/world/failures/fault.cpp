#include "sim/world/failures/fault.hpp"

namespace headway {

std::string_view name_of(Component component) {
    constexpr std::array<std::string_view, component_count> names{
        "brakes",       "traction",       "coupling",      "integrity_monitor",
        "odometer",     "gnss",           "balise_reader", "onboard_unit",
        "display",      "desk_switch",    "radio",         "rbc",
        "interlocking", "control_centre", "section",       "point",
        "track",        "workstation",    "cell"};
    return names.at(static_cast<std::size_t>(component));
}

std::string_view name_of(Behaviour behaviour) {
    constexpr std::array<std::string_view, 18> names{
        "sound",    "safe",       "stuck",       "silent",           "late",       "biased",
        "weak",     "parts",      "shows_clear", "grants_early",     "unlocked",   "moves",
        "slippery", "obstructed", "creeps",      "shows_standstill", "misdirects", "rolls_back"};
    return names.at(static_cast<std::size_t>(behaviour));
}

std::string_view name_of(Health health) {
    constexpr std::array<std::string_view, 4> names{"safe", "latent", "hazardous", "ok"};
    return names.at(static_cast<std::size_t>(health));
}

}  // namespace headway
