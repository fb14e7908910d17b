#pragma once

#include "sim/core/time.hpp"

namespace headway {

/// How trains are held against their timetable. Nothing in a mission depends on it.
struct ServiceParameters {
    /// Where no time is written: the share that is added to the undisturbed running time. An assumption.
    double allowance = 0.05;
    /// A train is punctual if it arrives with less delay than this.
    Time punctual_under{180_s};
    /// Whether each late train is played again alone, to tell its own delay from what others caused.
    bool knock_on = true;
};

}  // namespace headway
