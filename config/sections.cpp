#include "config/sections.hpp"

#include <algorithm>

#include "config/tables.hpp"

namespace headway::config {
namespace {

TransitParameters read_transit(const Field& field) {
    const Section keys(field, {"delay", "loss"});
    TransitParameters transit;
    read_distribution(keys["delay"], transit.delay);
    keys["loss"].read(transit.loss, zero_to_one);
    return transit;
}

/// `none` stands for the special values of A_NVMAXREDADH, which set no highest deceleration.
void read_adhesion_cap(const Field& field, Acceleration& cap) {
    if (!field.is_word()) {
        field.read(cap, above_zero);
    } else if (field.one_of({"none"}, "value", "a deceleration")) {
        cap = Acceleration::infinite();
    }
}

}  // namespace

NationalValues read_national_values(const Field& field) {
    const Section keys(field, {"preset",
                               "release_speed",
                               "contact_time",
                               "contact_reaction",
                               "location_accuracy",
                               "service_brake_for_targets",
                               "ignore_speed_inaccuracy",
                               "emergency_release_at_permitted",
                               "available_adhesion",
                               "kv_int",
                               "kr_int",
                               "kt_int",
                               "reduced_adhesion_1",
                               "reduced_adhesion_2",
                               "reduced_adhesion_3",
                               "on_sight_speed",
                               "shunting_speed",
                               "staff_responsible_speed",
                               "staff_responsible_distance",
                               "override_speed",
                               "override_distance",
                               "override_time",
                               "roll_away_distance"});
    note_unmerged_preset(keys);
    constexpr Range correction{0, 3, true};
    NationalValues values;
    keys["release_speed"].read(values.release_speed);
    keys["contact_time"].read_or_never(values.contact_time, a_period);
    keys["contact_reaction"].choose(values.contact_reaction, {"trip", "service_brake", "none"});
    keys["location_accuracy"].read(values.location_accuracy);
    keys["service_brake_for_targets"].read(values.service_brake_for_targets);
    keys["ignore_speed_inaccuracy"].read(values.ignore_speed_inaccuracy);
    keys["emergency_release_at_permitted"].read(values.emergency_release_at_permitted);
    keys["available_adhesion"].read(values.available_adhesion, zero_to_one);
    read_table(keys["kv_int"], values.kv_int, correction);
    read_table(keys["kr_int"], values.kr_int, correction);
    keys["kt_int"].read(values.kt_int, {0, 3});
    read_adhesion_cap(keys["reduced_adhesion_1"], values.reduced_adhesion_1);
    read_adhesion_cap(keys["reduced_adhesion_2"], values.reduced_adhesion_2);
    read_adhesion_cap(keys["reduced_adhesion_3"], values.reduced_adhesion_3);
    constexpr Range a_ceiling{(10_kmh).si};
    keys["on_sight_speed"].read(values.on_sight_speed, a_ceiling);
    keys["shunting_speed"].read(values.shunting_speed, a_ceiling);
    keys["staff_responsible_speed"].read(values.staff_responsible_speed, a_ceiling);
    keys["staff_responsible_distance"].read(values.staff_responsible_distance, above_zero);
    keys["override_speed"].read(values.override_speed, a_ceiling);
    keys["override_distance"].read(values.override_distance);
    keys["override_time"].read(values.override_time);
    keys["roll_away_distance"].read(values.roll_away_distance);
    return values;
}

MonitorParameters read_monitors(const Field& field) {
    const auto declares = [](const Node& entry) { return entry.find("when") != nullptr; };
    if (field && std::ranges::any_of(field.node().children, declares)) {
        field.refuse(
            "these are the tolerances of the built-in hazards; declare your own under 'hazards', such as "
            "{too_close: {when: gap < 200 m}}");
        return {};
    }
    const Section keys(field, {"overshoot_tolerance", "overspeed_tolerance", "deadlock_after",
                               "stalled_after", "coupling_speed"});
    MonitorParameters monitors;
    keys["overshoot_tolerance"].read(monitors.overshoot_tolerance);
    keys["overspeed_tolerance"].read(monitors.overspeed_tolerance);
    keys["deadlock_after"].read(monitors.deadlock_after, a_period);
    keys["stalled_after"].read(monitors.stalled_after, a_period);
    keys["coupling_speed"].read(monitors.coupling_speed, above_zero);
    return monitors;
}

OnboardParameters read_onboard(const Field& field) {
    const Section keys(field, {"supervision", "report_interval", "request_ahead", "integrity_interval",
                               "trips_on_missed_balise"});
    OnboardParameters onboard;
    keys["supervision"].read(onboard.supervision);
    keys["report_interval"].read(onboard.report_interval, a_period);
    keys["request_ahead"].read(onboard.request_ahead);
    keys["integrity_interval"].read_or_never(onboard.integrity_interval, a_period);
    keys["trips_on_missed_balise"].read(onboard.trips_on_missed_balise);
    return onboard;
}

DriverParameters read_driver(const Field& field, Acceleration usual_braking) {
    const Section keys(field, {"style", "reaction_time", "speed_margin", "distance_margin", "braking",
                               "sight", "calls_after", "coupling_time", "changeover_time"});
    DriverParameters driver{.braking = usual_braking};
    keys["style"].choose(driver.style, {"follows_permitted", "flat_out", "never_brakes"});
    read_distribution(keys["reaction_time"], driver.reaction_time);
    keys["speed_margin"].read(driver.speed_margin);
    keys["distance_margin"].read(driver.distance_margin);
    keys["braking"].read(driver.braking, a_drivers_braking);
    keys["sight"].read(driver.sight, {25, 5000});
    keys["calls_after"].read(driver.calls_after, a_period);
    read_distribution(keys["coupling_time"], driver.coupling_time);
    read_distribution(keys["changeover_time"], driver.changeover_time);
    return driver;
}

RadioParameters read_radio(const Field& field) {
    const Soundness sound(field.reading());
    const Section keys(field, {"preset", "uplink", "downlink", "burst_rate", "burst_duration",
                               "handover_break", "connection_loss_rate", "loss_detection", "reconnection",
                               "reconnection_failure", "reconnection_retry"});
    note_unmerged_preset(keys);
    RadioParameters radio{read_transit(keys["uplink"]), read_transit(keys["downlink"])};
    keys["burst_rate"].read(radio.burst_rate);
    read_distribution(keys["burst_duration"], radio.burst_duration);
    read_distribution(keys["handover_break"], radio.handover_break);
    keys["connection_loss_rate"].read(radio.connection_loss_rate);
    keys["loss_detection"].read(radio.loss_detection);
    read_distribution(keys["reconnection"], radio.reconnection);
    keys["reconnection_failure"].read(radio.reconnection_failure, {0, 0.999});
    keys["reconnection_retry"].read(radio.reconnection_retry);
    for (const auto& [key, rate] : {std::pair{"burst_rate", radio.burst_rate},
                                    std::pair{"connection_loss_rate", radio.connection_loss_rate}}) {
        if (rate > Rate{}) {
            keys[key].refuse_to_explore(
                "a wait at a rate",
                "0 /s, and a 'loss' of single messages or a fault of the radio 'at' some times");
        }
    }
    if (sound && radio.burst_rate > Rate{} && !keys["burst_duration"]) {
        keys["burst_rate"].refuse("bursts that take no time lose nothing; add 'burst_duration'");
    }
    return radio;
}

}  // namespace headway::config
