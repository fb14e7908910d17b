#include "random_railway.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "support/property.hpp"

namespace headway::testing {
namespace {

using fmt::format;

bool one_in(int count) {
    return any_whole(1, count) == 1;
}

std::string one_of(const std::vector<std::string>& choices) {
    return choices[static_cast<std::size_t>(any_whole(0, static_cast<int>(choices.size()) - 1))];
}

/// Often exactly zero, where rounding and ties bite.
double zero_or_up_to(double most) {
    return one_in(3) ? 0 : any_between(0, most);
}

std::string any_table(double length, double low, double high, const char* unit) {
    std::string rows;
    for (int from = 0; from < length; from += any_whole(100, 2000)) {
        rows += format("[{} m, {:.1f} {}], ", from, any_between(low, high), unit);
    }
    return "[" + rows + "]";
}

/// In a workable railway, nothing holds a train for good: no radio hole that it may have to stop in, no
/// parked train, and no service brake that is weaker than expected, which may trip it.
enum class Kind : std::uint8_t { harsh, workable };

std::string any_track(Kind kind, const std::string& name, double length, const std::string& more = "") {
    const double hole = any_between(0, length - 400);
    const std::string holes = kind == Kind::harsh && one_in(5)
                                  ? format(", radio_holes: [{{from: {:.0f} m, to: {:.0f} m, announced: {}}}]",
                                           hole, hole + any_between(10, 300), one_in(2))
                                  : "";
    const std::string limits = any_table(length, 30, 200, "km/h");
    const std::string gradients = any_table(length, -25, 25, "permille");
    return format(
        "  - {{name: {}, length: {:.0f} m, speed_limit: {}, gradient: {}, balises: {{every: {} m}},\n"
        "     cell_borders: {{every: 700 m}}{}{}}}\n",
        name, length, limits, gradients, any_whole(200, 700), holes, more);
}

struct Layout {
    Kind kind = Kind::harsh;
    std::string text;
    std::vector<std::string> routes;
    bool has_people = false;
    bool has_buffer_stop = false;
};

std::string any_point(const std::string& legs) {
    const int fouling = any_whole(10, 120);
    const int throw_time = any_whole(0, 15);
    return format("  - {{{}, fouling_distance: {} m, throw_time: {} s, lie: {}}}\n", legs, fouling,
                  throw_time, one_of({"normal", "reverse"}));
}

/// A plain line, a junction, or a passing loop.
Layout any_layout(Kind kind) {
    const bool both_ways = kind == Kind::harsh && one_in(3);
    const int points = any_whole(0, 2);
    const bool has_buffer_stop = one_in(3);
    Layout layout{kind, "tracks:\n" + any_track(kind, "east", any_whole(2000, 5000),
                                                has_buffer_stop ? ", end: buffer_stop" : "")};
    layout.has_people = one_in(2);
    layout.has_buffer_stop = has_buffer_stop && !both_ways;
    if (points == 0) {
        layout.routes = {"route: [east]"};
        return layout;
    }
    layout.text += any_track(kind, "a", any_whole(1000, 2500));
    layout.text += any_track(kind, "b", any_whole(1000, 2500));
    const std::string west = points == 2 ? "west, " : "";
    const std::string to_west = points == 2 ? ", west" : "";
    layout.text += points == 2 ? any_track(kind, "west", any_whole(1500, 4000)) : "";
    layout.text += "points:\n" + any_point("name: E, toe: east.begin, normal: a.end, reverse: b.end");
    layout.text += points == 2 ? any_point("name: W, toe: west.end, normal: a.begin, reverse: b.begin") : "";
    layout.routes = {format("route: [{}a, east]", west), format("route: [{}b, east]", west)};
    if (both_ways) {
        layout.routes.push_back(format("route: [east, b{}]", to_west));
    }
    return layout;
}

/// The true brakes are at worst exactly what the unit counts on.
std::string any_brakes(Kind kind) {
    if (one_in(2)) {
        const int lambda = any_whole(70, 200);
        return format(
            "brakes: {{lambda: {} %}}, brake_position: {}, "
            "true_brakes: {{strength: {}, build_up_factor: {{uniform: [0.7, 1.1]}}}}",
            lambda, one_of({"passenger_P", "freight_P", "freight_G"}),
            kind == Kind::harsh ? "{uniform: [0.63, 1.1]}" : "1");
    }
    const double slow = any_between(0.6, 1.4);
    const double fast = slow * any_between(0.7, 1.1);
    const double service = any_between(0.4, 0.9) * std::min(slow, fast) + 0.15;
    const double k_dry = any_between(0.75, 1);
    const double emergency_build_up = any_between(1, 8);
    return format(
        "brakes: {{emergency: [[0 km/h, {:.3f} m/s2], [90 km/h, {:.3f} m/s2]], service: {:.3f} m/s2, "
        "k_dry: {:.3f}, emergency_build_up: {:.1f} s, service_build_up: {:.1f} s}}, "
        "true_brakes: {{strength: {:.3f}}}",
        slow, fast, std::max(service, 0.35), k_dry, emergency_build_up, any_between(1, 10),
        kind == Kind::harsh ? k_dry : 1);
}

std::string any_type(Kind kind, int length) {
    std::string type = format("length: {} m, ", length);
    type += format("mass: 400 t, max_speed: {} km/h, ", any_whole(60, 200));
    type += format("tractive_effort: [[0 km/h, {} kN], [200 km/h, 120 kN]], ", any_whole(130, 500));
    type += format("traction_rise: {:.1f} s, ", zero_or_up_to(5));
    type += format("traction_cut_off: {:.1f} s, ", zero_or_up_to(2));
    type += format("train_data: {{service_brake_interface: {}, ", !one_in(3));
    type += format("traction_cut_off_interface: {}}},\n      ", !one_in(3));
    return "{" + type + any_brakes(kind) + "}";
}

/// Errors that are bounded, or Gaussian under an interval of six sigmas.
std::string any_positioning() {
    const std::string source = one_of({"perfect", "odometer", "fused"});
    const double scale_error = source == "odometer" ? any_between(-1.5, 1.5) : 0;
    return format(
        "position: {}, sensors: {{odometer: {{scale_error: {:.2f} %, scale_sigma: {} %, distance_noise: 0.3 "
        "m}}, "
        "balises: {{miss: 20 %, location_sigma: 1 m}}, gnss: {{latency: 0.2 s, speed_sigma: 0.05 m/s, "
        "surroundings: {{open: {{along_sigma: 3 m, white_sigma: 0.5 m, outage_rate: 30 /h}}}}}}}}",
        source, scale_error, source == "fused" ? 0.3 : 0);
}

std::string any_train(int index, const Layout& layout, const std::vector<std::string>& styles) {
    std::string train = format("  - {{name: T{}, {}, ", index, one_of(layout.routes));
    train += layout.has_people ? format("mode: {}, ", one_of({"FS", "FS", "OS", "SR"})) : "";
    train += format("enter: {} s, ", index * 20 + any_whole(0, 60));
    train += one_in(3) ? format("entry_speed: {} km/h, ", any_whole(20, 60)) : "";
    train += one_in(2) ? "calls: [{at: end, dwell: 200 s}], ending: leaves, "
             : layout.kind == Kind::workable && layout.has_buffer_stop ? "ending: leaves, "
                                                                       : "";
    train += format("\n     driver: {{style: {}, ", one_of(styles));
    train += format("reaction_time: {:.1f} s}},\n     ", zero_or_up_to(6));
    train += format("onboard: {{report_interval: {} s, ", any_whole(1, 10));
    train += format("integrity_interval: {} s}},\n     ", any_whole(1, 12));
    train += any_positioning();
    return train + ",\n     type: " + any_type(layout.kind, any_whole(30, 700)) + "}\n";
}

/// Delays well above the report interval put messages out of order.
std::string any_radio() {
    std::string radio = "radio:\n";
    for (const char* direction : {"uplink", "downlink"}) {
        radio += format("  {}: {{loss: {:.2f}, ", direction, zero_or_up_to(0.5));
        radio += format("delay: {{uniform: [0 s, {:.1f} s]}}}}\n", zero_or_up_to(15));
    }
    radio += format("  burst_rate: {:.3f} /s\n  burst_duration: {{exponential: 8 s}}\n", zero_or_up_to(0.03));
    radio += format("  handover_break: {:.1f} s\n", zero_or_up_to(5));
    return radio + format("  connection_loss_rate: {:.3f} /s\n  reconnection: {{uniform: [1 s, 20 s]}}\n",
                          zero_or_up_to(0.005));
}

std::string any_signalling(const std::vector<std::string>& reactions) {
    std::string text = format("national_values:\n  contact_time: {} s\n", any_whole(20, 90));
    text += format("  contact_reaction: {}\n", one_of(reactions));
    text += format("  service_brake_for_targets: {}\n", !one_in(3));
    text += format("  emergency_release_at_permitted: {}\n", one_in(3));
    text += format("signalling:\n  margin: {:.0f} m\n", zero_or_up_to(40));
    text += format("  overlap: {:.0f} m\n", zero_or_up_to(300));
    text += format("  longest_authority: {} m\n", any_whole(500, 8000));
    text += format("  release_speed: {}\n", one_of({"0 km/h", "on_board"}));
    text += format("  updates: {}\n", one_of({"every_report", "on_request"}));
    text += format("  link_delay: {:.1f} s\n", zero_or_up_to(3));
    return text;
}

/// Reports come within the 40 s that the RBC waits for them, and in any order.
std::string any_detection(const Layout& layout, const std::string& system, bool miscounts) {
    std::string text = format("  system: {}\n  detection_latency: 40 s\n", system);
    text += format("  subsection_length: {} m\ndetection:\n  control_centre: true\n", any_whole(50, 600));
    text += format("  occupy_delay: {{uniform: [0 s, {:.1f} s]}}\n", zero_or_up_to(9));
    text += format("  clear_delay: {{uniform: [0 s, {:.1f} s]}}\n", zero_or_up_to(9));
    text += format("  link_delay: {{uniform: [0 s, {:.1f} s]}}\n", zero_or_up_to(10));
    if (miscounts && one_in(3)) {
        text += "  device: axle_counter\n  miscount: 5 %\n  reset_after: {exponential: 60 s}\n";
    }
    const bool guards = layout.routes.size() > 1 && one_in(2);
    return text +
           format("  sections: [{}{{every: {} m}}]\n", guards ? "{point: all}, " : "", any_whole(100, 2000));
}

/// Failures that are safe, of any component that the railway has.
std::string any_faults(const Layout& layout, bool has_detection, const std::vector<std::string>& kinds) {
    std::vector<std::string> components{layout.has_people ? "rbc, of: " + one_of({"first", "second"}) : "rbc",
                                        "interlocking"};
    for (const char* part : {"brakes", "traction", "onboard_unit", "radio", "integrity_monitor"}) {
        components.push_back(format("{}, of: T{}", part, any_whole(0, 1)));
    }
    if (layout.routes.size() > 1) {
        components.insert(components.end(), 2, "point, of: E");
    }
    if (has_detection) {
        components.insert(components.end(), {"control_centre", "section, of: east-1", "section, of: all"});
    }
    std::string text = "faults:\n";
    for (int count = any_whole(1, 3); count > 0; --count) {
        text += format("  - {{name: F{}, component: {}, ", count, one_of(components));
        text += format("mttf: {} s, kinds: {}, ", any_whole(200, 900), one_of(kinds));
        // Long enough for people to step in.
        const int longest = layout.has_people && one_in(2) ? 400 : 90;
        text +=
            format("detected_after: {{exponential: 20 s}}, repair: {{uniform: [0 s, {} s]}}}}\n", longest);
    }
    return text;
}

std::string any_order(const Layout& layout) {
    const int at = any_whole(0, 500);
    const int from = any_whole(100, 1500);
    const std::string place =
        format("place: {{track: east, from: {} m, to: {} m}}", from, from + any_whole(10, 450));
    const std::string train = format("train: T{}", any_whole(0, 1));
    std::vector<std::string> orders{
        format("restrict, {}, speed: {} km/h, notice: 1 h", place, any_whole(20, 80)), "stop, " + train,
        format("hold, {}, {}", train, place), format("on_sight, {}, {}", train, place)};
    if (layout.has_buffer_stop) {
        orders.insert(orders.end(), {"shunt, " + train, format("shunt, {}, {}", train, place)});
    }
    return format("  - {{order: {}, at: {} s, until: {} s}}\n", one_of(orders), at, at + any_whole(30, 300));
}

/// Errors that only cost time.
std::string any_people() {
    std::string text = format("dispatcher: {{after_trip: {}, ", one_of({"FS", "OS", "SR"}));
    text += format("response_time: {{uniform: [0 s, 30 s]}}, talk_time: 20 s, sweep_after: {} s}}\n",
                   any_whole(0, 90));
    text += format("driver: {{calls_after: {} s, coupling_time: 10 s, changeover_time: 20 s}}\nerrors:\n",
                   any_whole(10, 90));
    text +=
        "  - {who: dispatcher, chance: 20 %, error: " + one_of({"omitted", "late", "early", "too_short"}) +
        "}\n";
    for (const char* action : {"acknowledge", "report"}) {
        text += format("  - {{who: driver, action: {}, chance: 20 %}}\n", action);
    }
    return text;
}

std::string any_procedures(const Layout& layout) {
    if (!layout.has_people) {
        return "";
    }
    std::string text =
        format("handover: {{rbcs: [{{name: first}}, {{name: second, place: {{track: east, from: {} m}}}}], ",
               any_whole(0, 1900));
    text += format("link_delay: {:.1f} s{}}}\norders:\n", zero_or_up_to(5), one_in(2) ? ", break: 8 s" : "");
    for (int count = any_whole(1, 3); count > 0; --count) {
        text += any_order(layout);
    }
    return text + any_people();
}

/// What follows the keys of `signalling`.
std::string any_system(const Layout& layout, bool may_trip) {
    const std::string system = one_of({"", "moving_block", "fixed_block", "hybrid"});
    const std::string detection = system.empty() ? "" : any_detection(layout, system, may_trip);
    // Nothing recovers a train that an emergency stop has tripped.
    const std::vector<std::string> kinds{"safe", may_trip ? "latent" : "safe"};
    return detection + (one_in(2) ? any_faults(layout, !system.empty(), kinds) : "");
}

std::string any_traffic(const Layout& layout, const std::vector<std::string>& styles) {
    std::string text = layout.text + "trains:\n";
    const int trains = any_whole(2, 4);
    for (int index = 0; index < trains; ++index) {
        text += any_train(index, layout, styles);
    }
    return text + any_radio();
}

}  // namespace

std::string any_sound_railway() {
    const Layout layout = any_layout(Kind::harsh);
    const std::string traffic =
        any_traffic(layout, {"follows_permitted", "never_brakes", "never_brakes", "flat_out"});
    const std::string signalling = any_signalling({"none", "service_brake", "service_brake", "trip"});
    const std::string system = any_system(layout, true);
    return "horizon: 900 s\n" + traffic + signalling + system + any_procedures(layout);
}

std::string any_run_at_a_buffer_stop() {
    const Layout layout{
        Kind::harsh,
        "tracks:\n" + any_track(Kind::harsh, "line", any_whole(400, 2500), ", end: buffer_stop"),
        {"route: [line]"}};
    std::string text =
        "horizon: 400 s\n" + layout.text + "trains:\n" + any_train(0, layout, {"never_brakes"});
    text += format("signalling: {{margin: 0 m, overlap: {:.0f} m, ", zero_or_up_to(300));
    text += format("release_speed: {}}}\n", one_of({"0 km/h", "on_board"}));
    text += format("national_values: {{location_accuracy: {} m, ", any_whole(1, 12));
    return text + format("emergency_release_at_permitted: {}}}\n", one_in(2));
}

std::string any_workable_railway() {
    const Layout layout = any_layout(Kind::workable);
    const std::string traffic = any_traffic(layout, {"follows_permitted"});
    const std::string signalling =
        any_signalling({"none", "service_brake", layout.has_people ? "trip" : "none"});
    const std::string system = any_system(layout, false);
    return traffic + signalling + system + any_procedures(layout);
}

std::string any_formation() {
    Layout layout{Kind::workable, "tracks:\n" + any_track(Kind::workable, "east", 7000), {"route: [east]"}};
    const int first = any_whole(30, 400);
    const int second = any_whole(30, 400);
    const auto train = [&](const std::string& keys, int length) {
        const std::string positioning = any_positioning();
        return format("  - {{{}, {},\n     type: {}}}\n", keys, positioning, any_type(layout.kind, length));
    };
    const auto any_way = [] { return one_of({"direction: up", "direction: down"}); };
    const std::string arrives =
        format("name: T0, enter: 0 s, calls: [{{at: {} m}}], ending: stays", any_whole(3000, 4000));
    const int kind = any_whole(0, 2);
    std::string text = layout.text + "trains:\n" + train(arrives, kind == 1 ? first + second : first);
    if (kind == 0) {
        text += train("name: T1, formed_from: T0, " + any_way(), first);
    } else if (kind == 1) {
        text += train("name: T1, formed_from: T0, part: front", first);
        text += train("name: T2, formed_from: T0, part: rear, " + any_way(), second);
    } else {
        text += train("name: T1, enter: 60 s, joins: T0, " + any_way(), second);
        text += train("name: T2, formed_from: [T0, T1], " + any_way(), first + second);
    }
    text += any_radio();
    text += any_signalling({"none", "service_brake", "trip"});
    text += any_system(layout, false);
    return text + any_people();
}

}  // namespace headway::testing
