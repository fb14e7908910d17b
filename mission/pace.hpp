#pragma once

#include "sim/core/time.hpp"

namespace headway {

/// Says when a mission may go on. It can hold it up or end it, and changes nothing else.
class Pace {
public:
    Pace() = default;
    Pace(const Pace&) = delete;
    Pace& operator=(const Pace&) = delete;
    Pace(Pace&&) = delete;
    Pace& operator=(Pace&&) = delete;
    virtual ~Pace() = default;

    /// Asked once before each instant at which something happens, and before the horizon. False ends the
    /// mission then, as interrupted.
    virtual bool reach(Time time) = 0;
};

}  // namespace headway
