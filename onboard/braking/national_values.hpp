#pragma once

#include <cstdint>

#include "sim/core/steps.hpp"
#include "sim/core/time.hpp"

namespace headway {

enum class ContactReaction : std::uint8_t { trip, service_brake, none };

/// The national values that Headway uses, with the defaults of SUBSET-026 A.3.2.
struct NationalValues {
    Speed release_speed = 40_kmh;                              ///< V_NVREL
    Time contact_time = Time::never();                         ///< T_NVCONTACT
    ContactReaction contact_reaction = ContactReaction::none;  ///< M_NVCONTACT
    Metres location_accuracy = 12_m;                           ///< Q_NVLOCACC
    bool service_brake_for_targets = true;                     ///< Q_NVSBTSMPERM
    bool ignore_speed_inaccuracy = false;                      ///< Q_NVINHSMICPERM
    bool emergency_release_at_permitted = false;               ///< Q_NVEMRRLS; else at standstill
    double available_adhesion = 0;                             ///< M_NVAVADH
    SpeedSteps<double> kv_int{0.7};                            ///< M_NVKVINT, by speed
    Profile<double> kr_int{0.9};                               ///< M_NVKRINT, by train length
    double kt_int = 1.1;                                       ///< M_NVKTINT
    Acceleration reduced_adhesion_1 = 1.0_mps2;                ///< A_NVMAXREDADH1
    Acceleration reduced_adhesion_2 = 0.7_mps2;                ///< A_NVMAXREDADH2
    Acceleration reduced_adhesion_3 = 0.7_mps2;                ///< A_NVMAXREDADH3
    Speed on_sight_speed = 30_kmh;                             ///< V_NVONSIGHT
    Speed shunting_speed = 30_kmh;                             ///< V_NVSHUNT
    Speed staff_responsible_speed = 40_kmh;                    ///< V_NVSTFF
    Metres staff_responsible_distance = Metres::infinite();    ///< D_NVSTFF
    Speed override_speed = 30_kmh;                             ///< V_NVSUPOVTRP
    Metres override_distance = 200_m;                          ///< D_NVOVTRP
    Time override_time{60_s};                                  ///< T_NVOVTRP
    Metres roll_away_distance = 2_m;                           ///< D_NVROLL
};

}  // namespace headway
