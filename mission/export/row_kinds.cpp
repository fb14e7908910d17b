// The columns of each kind of row. docs/logs.md explains them.
#include "mission/export/rows.hpp"

namespace headway {

const std::vector<RowKind>& all_row_kinds() {
    static const std::vector<RowKind> kinds{
        {"state",
         {"on_track", "track", "position_m", "true_front_m", "true_speed_mps", "true_acceleration_mps2",
          "wrecked", "front_m", "min_safe_front_m", "max_safe_front_m", "speed_mps", "mode", "intervention",
          "end_of_authority_m", "supervised_location_m", "contact_deadline_s"}},
        {"readings",
         {"standing", "acceleration_mps2", "desk", "odometer_m", "odometer_speed_mps", "reference_front_m",
          "reference_speed_mps", "runs_in_at_mps", "integrity_lost", "key"}},
        {"gnss",
         {"measured_s", "along_m", "across_m", "speed_mps", "slow_sigma_m", "correlation_time_s",
          "white_sigma_m", "across_sigma_m"}},
        {"balise", {"measured_s", "along_m"}},
        {"limits",
         {"ceiling_mps", "permitted_mps", "warning_mps", "service_brake_mps", "emergency_brake_mps",
          "release_speed_mps"}},
        {"decision", {"action", "cause", "front_m", "speed_mps"}},
        {"radio",
         {"direction", "fate", "message", "stamp_s", "front_m", "min_safe_front_m", "max_safe_front_m",
          "confirmed_length_m", "speed_mps", "mode", "end_of_authority_m", "supervised_location_m",
          "release_speed_mps", "area_mode", "area_from_m", "area_to_m", "area_supervised_location_m",
          "restrictions", "accepted"}},
        {"view",
         {"reported_s", "min_safe_rear_m", "max_safe_front_m", "end_of_authority_m", "supervised_location_m",
          "held_by", "kept_from_m", "kept_to_m", "on_sight_from_m", "on_sight_to_m", "permitted_to_m"}},
        {"order",
         {"order", "lifted", "from_m", "to_m", "track", "position_m", "to_track", "to_position_m",
          "restriction", "speed_mps"}},
        {"border", {"step", "border_m", "reach_m"}},
        {"deed", {"who", "action", "step", "error"}},
        {"lap", {"step"}},
        {"lock", {"point", "step"}},
        {"point", {"point", "lie", "locked"}},
        {"section", {"section", "occupied", "failed", "since_s"}},
        {"fault", {"fault", "health"}},
        {"hazard",
         {"hazard", "class", "other_train", "point", "track", "position_m", "true_speed_mps",
          "excess_at_onset", "worst_excess", "unit", "end_s"}},
        {"journey",
         {"outcome", "first_movement_s", "arrival_s", "distance_m", "max_speed_mps", "warnings",
          "service_interventions", "emergency_interventions", "messages", "messages_lost", "stranded",
          "worst_stop_error_m", "laps"}},
        {"delay", {"arrived", "delay_min", "knock_on_min", "punctual", "category"}},
        {"timing",
         {"timing_point", "track", "position_m", "planned_arrival_s", "arrival_s", "planned_departure_s",
          "departure_s"}},
        {"margin", {"hazard", "class", "least_margin", "unit"}},
        {"sample",
         {"latitude_deg", "longitude_deg", "along_m", "across_m", "verdict", "speed_mps", "odometer_m",
          "filtered_m", "min_safe_m", "max_safe_m", "filtered_speed_mps"}},
    };
    return kinds;
}

}  // namespace headway
