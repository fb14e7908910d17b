#pragma once

#include "sim/core/time.hpp"

namespace headway {

struct OnboardParameters {
    /// Off, the unit still reports and shows its authority, but never brakes or trips.
    bool supervision = true;
    /// Between position reports (T_CYCLOC), and between repeats of a message that got no answer.
    Time report_interval{5_s};
    /// T_MAR: how long before the indication limit the unit asks for more authority.
    Seconds request_ahead = 10_s;
    /// How often the train integrity device confirms that the train is whole. Never, if there is none.
    Time integrity_interval{1_s};
    /// Q_LINKREACTION: whether a balise that is not read where it is expected trips the train.
    bool trips_on_missed_balise = false;
};

}  // namespace headway
