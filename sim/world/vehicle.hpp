#pragma once

#include <cstdint>
#include <vector>

#include "sim/core/distribution.hpp"
#include "sim/core/steps.hpp"

namespace headway {

struct TractionPoint {
    Speed speed;
    Force force;
    friend bool operator==(const TractionPoint&, const TractionPoint&) = default;
};

/// Running resistance on level track: constant + linear v + quadratic v².
struct Resistance {
    Force constant;
    Quantity<0, -1, 1> linear;
    Quantity<-1, 0, 1> quadratic;
    friend bool operator==(const Resistance&, const Resistance&) = default;
};

struct Brake {
    /// On level track, running resistance apart.
    SpeedSteps<Acceleration> deceleration;
    /// The equivalent build-up time: a brake that came on at once after it would take off the same speed.
    Seconds build_up;
    friend bool operator==(const Brake&, const Brake&) = default;
};

/// Whether gravity acts by the mean gradient under the train, or by that under its front.
enum class GradientAt : std::uint8_t { whole_train, front };

/// A train as it truly is. The on-board unit has its own `TrainData`, which may differ.
struct Vehicle {
    Metres length;
    Mass mass;
    double rotating_mass_factor = 1.06;  ///< Inertia over mass.
    Speed max_speed;
    /// By rising speed, linear in between. The first and last values hold beyond the table.
    std::vector<TractionPoint> tractive_effort;
    double driven_share = 1;         ///< Of the mass, on driven axles.
    Seconds traction_rise = 3_s;     ///< From none to full.
    Seconds traction_cut_off = 1_s;  ///< From full to none.
    Resistance resistance;
    Brake service_brake;
    Brake emergency_brake;
    /// Factors on both brakes' deceleration and build-up time, each drawn once for a train and mission.
    Distribution brake_strength = distribution::Fixed{1};
    Distribution build_up_factor = distribution::Fixed{1};
    double adhesion = 0.3;  ///< Wheel on rail. It limits traction and braking.
    GradientAt gradient_at = GradientAt::whole_train;
    friend bool operator==(const Vehicle&, const Vehicle&) = default;
};

}  // namespace headway
