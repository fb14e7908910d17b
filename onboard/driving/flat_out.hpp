#pragma once

#include "sim/core/steps.hpp"

namespace headway {

/// The fastest run over a route at one constant deceleration. Fixed for all missions.
class FlatOutRun {
public:
    /// `ceiling` is by the position of the front.
    FlatOutRun(const Profile<Speed>& ceiling, Acceleration braking);

    /// The acceleration over one cycle that keeps a train on the run, and able to stop at `stop`.
    [[nodiscard]] Acceleration demand(Metres front, Speed speed, Metres stop, Seconds cycle) const;

private:
    struct Section {
        Speed ceiling;
        /// The nearest place where the braking for a later section would end if it went on to a standstill.
        Metres virtual_stop;
        friend bool operator==(const Section&, const Section&) = default;
    };

    Profile<Section> sections_;
    Acceleration braking_;
};

}  // namespace headway
