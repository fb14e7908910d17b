#pragma once

#include "sim/core/units.hpp"

namespace headway {

// The fixed values of SUBSET-026 A.3.1.

constexpr Seconds t_warning = 2_s;
constexpr Seconds t_driver = 4_s;
constexpr Acceleration highest_a_est2 = 0.4_mps2;

/// A margin over the ceiling speed that rises linearly from 110 km/h to `full_at`.
constexpr Speed ceiling_margin(Speed ceiling, Speed least, Speed most, Speed full_at) {
    return clamp(least + (ceiling - 110_kmh) * ((most - least) / (full_at - 110_kmh)), least, most);
}
constexpr Speed dv_warning(Speed ceiling) {
    return ceiling_margin(ceiling, 4_kmh, 5_kmh, 140_kmh);
}
constexpr Speed dv_sbi(Speed ceiling) {
    return ceiling_margin(ceiling, 5.5_kmh, 10_kmh, 210_kmh);
}
constexpr Speed dv_ebi(Speed ceiling) {
    return ceiling_margin(ceiling, 7.5_kmh, 15_kmh, 210_kmh);
}

/// V_ura: how far the measured speed may be off, by SUBSET-041.
constexpr Speed speed_inaccuracy(Speed speed) {
    return 2_kmh + max(speed - 30_kmh, 0_kmh) * (10.0 / 470.0);
}

}  // namespace headway
