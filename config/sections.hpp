#pragma once

#include "config/scenario.hpp"
#include "config/text/field.hpp"

namespace headway::config {

// Each takes a section that has been merged over its preset.

NationalValues read_national_values(const Field& field);
MonitorParameters read_monitors(const Field& field);
OnboardParameters read_onboard(const Field& field);
DriverParameters read_driver(const Field& field, Acceleration usual_braking);
RadioParameters read_radio(const Field& field);

/// A `preset` that is still in a section could not be merged, and that has been reported.
inline void note_unmerged_preset(const Section& keys) {
    if (keys["preset"]) {
        keys.field().reading().note_fault();
    }
}

}  // namespace headway::config
