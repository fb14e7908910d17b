#include "sim/world/failures/fault.hpp"

namespace headway {

std::string_view name_of(Component component) {
    constexpr std::array<std::string_view, component_count> names{
        "brakes",   "traction", "coupling",      "integrity_monitor",
        "odometer", "gnss",     "balise_reader", "onboard_unit",
        "radio",    "rbc",      "interlocking",  "control_centre",
        "section",  "point",    "track",         "cell"};
    return names.at(static_cast<std::size_t>(component));
}

std::string_view name_of(Behaviour behaviour) {
    constexpr std::array<std::string_view, 14> names{
        "sound", "safe",        "stuck",        "silent",   "late",  "biased",   "weak",
        "parts", "shows_clear", "grants_early", "unlocked", "moves", "slippery", "obstructed"};
    return names.at(static_cast<std::size_t>(behaviour));
}

std::string_view name_of(Health health) {
    constexpr std::array<std::string_view, 4> names{"safe", "latent", "hazardous", "ok"};
    return names.at(static_cast<std::size_t>(health));
}

}  // namespace headway
