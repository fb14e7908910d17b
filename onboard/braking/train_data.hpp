#pragma once

#include <cstdint>
#include <optional>
#include <variant>

#include "sim/core/steps.hpp"

namespace headway {

enum class BrakePosition : std::uint8_t { passenger_p, freight_p, freight_g };

/// Brakes given by their own tables (SUBSET-026 3.13.2.2.3).
struct GammaBrakes {
    SpeedSteps<Acceleration> emergency;  ///< A_brake_emergency
    SpeedSteps<Acceleration> service;    ///< A_brake_service
    SpeedSteps<double> k_dry{1.0};       ///< Kdry_rst, at the confidence level M_NVEBCL in force
    SpeedSteps<double> k_wet{1.0};       ///< Kwet_rst
    Seconds emergency_build_up;          ///< T_brake_emergency
    Seconds service_build_up;            ///< T_brake_service
    friend bool operator==(const GammaBrakes&, const GammaBrakes&) = default;
};

/// Brakes given by the brake percentage (A.3.7 to A.3.9). The model holds up to 200 km/h, from 30 to 250 %,
/// and up to 900 m for passenger trains and 1500 m for freight trains.
struct LambdaBrakes {
    double percentage = 100;
    friend bool operator==(const LambdaBrakes&, const LambdaBrakes&) = default;
};

/// What the on-board unit is told about its train.
struct TrainData {
    Metres length;
    Speed max_speed;
    BrakePosition brake_position = BrakePosition::passenger_p;
    std::variant<GammaBrakes, LambdaBrakes> brakes;
    std::optional<double> rotating_mass;  ///< M_rotating_nom, as a share: 0.06 is 6 %.
    Seconds traction_cut_off = 1_s;       ///< T_traction_cut_off
    bool service_brake_interface = true;
    bool traction_cut_off_interface = true;
    bool adhesion_independent_brake = false;
    bool slippery_rail = false;  ///< The driver has selected reduced adhesion.
    friend bool operator==(const TrainData&, const TrainData&) = default;
};

}  // namespace headway
