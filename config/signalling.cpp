#include "config/signalling.hpp"

#include <algorithm>
#include <cmath>

#include "config/detection.hpp"
#include "config/stretches.hpp"
#include "sim/core/overloaded.hpp"

namespace headway::config {
namespace {

constexpr Metres rounding{1e-6};
constexpr double most_blocks = 1e6;

/// By track.
using Systems = std::vector<Profile<System>>;

void read_release_speed(const Field& field, RbcParameters& rbc) {
    if (field.is_word()) {
        if (const auto place = field.one_of({"national", "on_board"}, "value", "a speed")) {
            rbc.release = *place == 0 ? ReleaseSpeed::national_value : ReleaseSpeed::computed_on_board;
        }
    } else {
        field.read(rbc.release_speed);
    }
}

System read_system(const Field& field) {
    System system = System::moving_block;
    field.choose(system, {"moving_block", "fixed_block", "hybrid"});
    return system;
}

Systems read_systems(const Section& keys, const Layout& layout) {
    Systems systems(layout.network.tracks.size(), Profile<System>(read_system(keys["system"])));
    for (const Field& item : keys["areas"].items("a list such as [{system: fixed_block, place: west}]")) {
        const Section area(item, {"system", "place"});
        const System system = read_system(area.required("system"));
        for (const auto& [track, extent] : read_place(area.required("place"), layout)) {
            systems[track.index].assign(extent.rear, extent.front, system);
        }
    }
    return systems;
}

void check_gaps(const Field& blamed, Systems systems, const Scenario& scenario, const Network& network) {
    for (const DetectionSection& section : scenario.detection.sections) {
        for (const auto& [track, extent] : section.parts) {
            systems[track.index].assign(extent.rear - rounding, extent.front + rounding,
                                        System::moving_block);
        }
    }
    Names gaps;
    for (std::size_t track = 0; track < systems.size(); ++track) {
        const Profile<System>& left = systems[track];
        for (std::size_t step = 0; step < left.size(); ++step) {
            const Extent gap{max(left.from(step), 0_m), min(left.to(step), network.tracks[track].length)};
            if (left.value(step) != System::moving_block && gap.front > gap.rear + rounding) {
                const auto rounded = [](Metres place) { return Metres{std::round(place.si * 1e3) / 1e3}; };
                gaps.push_back(in_words({TrackId{track}, {rounded(gap.rear), rounded(gap.front)}}, network));
            }
        }
    }
    if (constexpr std::size_t most_listed = 8; gaps.size() > most_listed) {
        const std::string rest = std::to_string(gaps.size() - most_listed) + " more";
        gaps.resize(most_listed);
        gaps.push_back(rest);
    }
    if (!gaps.empty()) {
        blamed.refuse(
            "fixed_block and hybrid need train detection throughout, and no section covers " +
            listed(gaps, " and ") +
            "; add to 'detection.sections', such as {every: 1.5 km}, or make that a moving_block area");
    }
}

void assign_systems(const Section& keys, const Systems& systems, const Network& network, Scenario& scenario) {
    const Metres longest = keys["subsection_length"].as<Metres>({1}).value_or(500_m);
    double blocks = 0;
    for (DetectionSection& section : scenario.detection.sections) {
        const TrackStretch& first = section.parts.front();
        section.system = systems[first.track.index].at(first.extent.rear + rounding);
        for (const auto& [track, extent] : section.parts) {
            const Profile<System>& along = systems[track.index];
            const std::size_t step = along.step_at(extent.rear + rounding);
            if (along.value(step) != section.system || along.to(step) < extent.front - rounding) {
                keys["areas"].refuse("section " + quote(section.name) + " lies in two areas, on " +
                                     in_words({track, extent}, network) +
                                     "; let each area end where a section does");
                break;
            }
        }
        if (section.system == System::hybrid && section.parts.size() == 1) {
            const double count = std::ceil((first.extent.front - first.extent.rear - rounding) / longest);
            section.blocks = static_cast<std::size_t>(std::max(count, 1.0));
            blocks += count;
        }
    }
    if (blocks > most_blocks) {
        keys["subsection_length"]
            .or_else(keys.field())
            .refuse("this makes more than 1,000,000 subsections; make them longer");
    }
}

/// Of a law with no upper end, a value that is seldom passed.
double longest(const Distribution& law) {
    using namespace distribution;
    return std::visit(
        Overloaded{[](const Fixed& one) { return one.value; }, [](const Uniform& one) { return one.max; },
                   [](const Normal& one) { return std::min(one.max, one.mean + 5 * one.deviation); },
                   [](const Exponential& one) { return one.min + 15 * (one.mean - one.min); },
                   [](const LogNormal& one) { return one.median * std::exp(5 * one.deviation_of_log); },
                   [](const Bands& one) { return std::ranges::max(one.bands, {}, &Bands::Band::max).max; }},
        law);
}

void check_latency(const Scenario& scenario, Reading& reading) {
    const DetectionParameters& detection = scenario.detection;
    for (const DetectionSection& section : detection.sections) {
        const Seconds latency{
            std::max(longest(section.device.occupy_delay), longest(section.device.clear_delay)) +
            (detection.has_control_centre ? 3 : 2) * longest(detection.link_delay)};
        if (latency > scenario.rbc.detection_latency.seconds()) {
            reading.warn(
                "a report of section " + quote(section.name) + " can take " + text_of(latency) +
                ", which is longer than the RBC waits for one; raise 'signalling.detection_latency'");
            return;
        }
    }
}

}  // namespace

void read_signalling(const Section& top, const Layout& layout, Scenario& scenario) {
    const Section keys(top["signalling"], {"system", "areas", "subsection_length", "margin", "overlap",
                                           "longest_authority", "release_speed", "updates", "processing_time",
                                           "keep_alive", "link_delay", "emergency_stop", "detection_latency",
                                           "silent_after", "restart_length", "release_rule"});
    RbcParameters& rbc = scenario.rbc;
    keys["margin"].read(rbc.margin);
    keys["overlap"].read(rbc.overlap);
    keys["longest_authority"].read(rbc.longest_authority, above_zero);
    read_release_speed(keys["release_speed"], rbc);
    keys["updates"].choose(rbc.updates, {"every_report", "on_request"});
    keys["release_rule"].choose(rbc.release_rule, {"furthest_rear", "last_arrived"});
    keys["processing_time"].read(rbc.processing_time);
    keys["keep_alive"].read(rbc.keep_alive, a_period);
    keys["link_delay"].read(scenario.interlocking.link_delay);
    keys["emergency_stop"].read(rbc.emergency_stop);
    keys["detection_latency"].read(rbc.detection_latency);
    keys["silent_after"].read(rbc.silent_after, a_period);
    keys["restart_length"].read(rbc.restart_length, above_zero);

    const Soundness sound(top.field().reading());
    const Systems systems = read_systems(keys, layout);
    scenario.detection = read_detection(top["detection"], layout);
    assign_systems(keys, systems, layout.network, scenario);
    if (sound && layout.connections_known && std::ranges::all_of(layout.known, &TrackKnowledge::extent)) {
        check_gaps(top["detection"].or_else(keys["areas"]).or_else(keys["system"]), systems, scenario,
                   layout.network);
        check_latency(scenario, top.field().reading());
    }
}

}  // namespace headway::config
