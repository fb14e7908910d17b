#pragma once

#include <string>

namespace headway::testing {

/// A scenario with a random layout, trains and radio, drawn through RapidCheck. Its sensors and brakes stay
/// within what the controllers assume, some of them at the very edge, so it must show no safety hazard.
std::string any_sound_railway();

/// Of the same kind: one train whose driver never brakes, on a short line that ends at its supervised
/// location.
std::string any_run_at_a_buffer_stop();

/// Of the same kind, but its trains all run one way, with careful drivers,
/// and lost contact trips none.
std::string any_workable_railway();

/// The same for a train that reverses, is split, or is joined.
std::string any_formation();

}  // namespace headway::testing
