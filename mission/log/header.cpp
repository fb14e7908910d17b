#include "mission/log/header.hpp"

#include <array>

#include "config/text/wording.hpp"
#include "sim/core/biasing.hpp"
#include "sim/core/choices.hpp"
#include "sim/core/hazard.hpp"

namespace headway {
namespace {

using Stretches = google::protobuf::RepeatedPtrField<hwlog::Track::Stretch>;

template <class Value>
void add_stretches(const Profile<Value>& profile, Value usual, Metres length, Stretches& out) {
    for (std::size_t step = 0; step < profile.size(); ++step) {
        if (profile.value(step) != usual) {
            hwlog::Track::Stretch& stretch = *out.Add();
            stretch.set_from_m(max(profile.from(step), 0_m).si);
            stretch.set_to_m(min(profile.to(step), length).si);
        }
    }
}

void write(const Track& track, hwlog::Track& out) {
    const Features& features = track.features;
    out.set_name(track.name);
    out.set_length_m(track.length.si);
    out.set_origin_m(track.origin.si);
    for (std::size_t step = features.speed_limit.step_at(0_m); step < features.speed_limit.size(); ++step) {
        hwlog::Track::SpeedLimit& limit = *out.add_speed_limits();
        limit.set_from_m(max(features.speed_limit.from(step), 0_m).si);
        limit.set_speed_mps(features.speed_limit.value(step).si);
    }
    for (const Stop& stop : features.stops) {
        hwlog::Track::Stop& added = *out.add_stops();
        added.set_name(stop.name);
        added.set_position_m(stop.position.si);
    }
    for (const Metres balise : features.balises) {
        out.add_balises_m(balise.si);
    }
    for (const Metres border : features.cell_borders) {
        out.add_cell_borders_m(border.si);
    }
    add_stretches(features.cover, Cover::open, track.length, *out.mutable_tunnels());
    add_stretches(features.radio, RadioCoverage::covered, track.length, *out.mutable_radio_holes());
    for (const Coordinate& coordinate : track.coordinates) {
        hwlog::Track::Coordinate& added = *out.add_coordinates();
        added.set_position_m(coordinate.position.si);
        added.set_latitude_deg(coordinate.latitude);
        added.set_longitude_deg(coordinate.longitude);
    }
    out.set_buffer_stop_at_begin(track.at_begin == Terminus::buffer_stop);
    out.set_buffer_stop_at_end(track.at_end == Terminus::buffer_stop);
}

void write(const TrackEnd& end, hwlog::TrackEnd& out) {
    out.set_track(end.track.index);
    out.set_at_end(end.side == Side::end);
}

void write(const Network& network, hwlog::Layout& out) {
    for (const Track& track : network.tracks) {
        write(track, *out.add_tracks());
    }
    for (const Joint& joint : network.joints) {
        hwlog::Joint& added = *out.add_joints();
        write(joint.first, *added.mutable_first());
        write(joint.second, *added.mutable_second());
    }
    for (const Point& point : network.points) {
        hwlog::Point& added = *out.add_points();
        added.set_name(point.name);
        write(point.toe, *added.mutable_toe());
        write(point.normal, *added.mutable_normal());
        write(point.reverse, *added.mutable_reverse());
        added.set_fouling_distance_m(point.fouling_distance.si);
        added.set_initial_lie(static_cast<hwlog::Lie>(point.initial_lie));
    }
}

void write(const Route& route, hwlog::Route& out) {
    out.set_length_m(route.length.si);
    for (const Leg& leg : route.legs) {
        hwlog::Leg& added = *out.add_legs();
        added.set_track(leg.track.index);
        added.set_down(leg.direction == Direction::down);
        added.set_from_m(leg.from.si);
        added.set_to_m(leg.to.si);
    }
}

void write(const DetectionSection& section, hwlog::Section& out) {
    out.set_name(section.name);
    for (const TrackStretch& part : section.parts) {
        hwlog::Section::Part& added = *out.add_parts();
        added.set_track(part.track.index);
        added.set_from_m(part.extent.rear.si);
        added.set_to_m(part.extent.front.si);
    }
    out.set_system(std::string(name_of(section.system)));
    out.set_subsections(static_cast<std::uint32_t>(section.blocks));
}

void write(const Scenario& scenario, hwlog::Layout& out) {
    for (const DetectionSection& section : scenario.detection.sections) {
        write(section, *out.add_sections());
    }
    for (const Fault& fault : scenario.faults) {
        hwlog::Fault& added = *out.add_faults();
        added.set_name(fault.name);
        added.set_meaning(fault.meaning);
    }
    for (const SpeedRestriction& restriction : scenario.operations.restrictions) {
        hwlog::Restriction& added = *out.add_restrictions();
        added.set_track(restriction.place.track.index);
        added.set_from_m(restriction.place.extent.rear.si);
        added.set_to_m(restriction.place.extent.front.si);
        added.set_speed_mps(restriction.speed.si);
    }
    write(scenario.network, out);
    for (const Route& route : scenario.routes) {
        write(route, *out.add_routes());
    }
    for (const TrainSpec& train : scenario.trains) {
        hwlog::Train& added = *out.add_trains();
        added.set_name(train.name);
        added.set_route(train.route.index);
        added.set_length_m(train.vehicle.length.si);
        if (train.role != Role::train) {
            added.set_role(std::string(name_of(train.role)));
        }
        for (const TrainId former : train.formed_from) {
            added.add_formed_from(former.index);
        }
        if (!train.is_fitted) {
            added.set_unfitted(true);
        }
        if (train.again_after) {
            added.set_comes_again(true);
        }
        if (train.joins) {
            added.set_joins(train.joins->index);
        }
        if (train.recording) {
            added.set_recorded_s(train.recording->duration().si);
        }
    }
    constexpr std::array<const char*, 4> units{"m", "s", "m/s", "m/s2"};
    for (const HazardInfo& kind : hazards_of(scenario)) {
        hwlog::HazardKind& added = *out.add_hazards();
        added.set_name(std::string(kind.name));
        added.set_hazard_class(std::string(name_of(kind.hazard_class)));
        added.set_unit(units.at(static_cast<std::size_t>(kind.measure)));
        if (is_declared(kind.hazard)) {
            added.set_meaning(std::string(kind.meaning));
        }
    }
}

void write(const Course& course, hwlog::Course& out) {
    for (const Fork& fork : course.forks) {
        hwlog::Course::Fork& added = *out.add_forks();
        added.set_time_us(fork.time.microseconds);
        added.set_branch(fork.branch);
    }
    if (course.choices != nullptr) {
        out.mutable_trace()->set_until_us(course.until.microseconds);
        for (const Choice& choice : course.choices->made) {
            hwlog::Course::Choice& added = *out.mutable_trace()->add_choices();
            added.set_source(choice.source);
            added.set_index(choice.address.index);
            added.set_part(choice.address.part);
            added.set_option(choice.option);
        }
    }
    if (course.biasing == nullptr) {
        return;
    }
    for (const Bias& bias : course.biasing->biases) {
        hwlog::Course::Bias& added = *out.add_biases();
        added.set_source(bias.kind.source);
        added.set_form(static_cast<hwlog::Course::Bias::Form>(bias.kind.form));
        added.set_spike_chance(bias.spike_chance);
    }
    if (course.biasing->applied) {
        out.set_applied(static_cast<std::uint32_t>(*course.biasing->applied));
    }
    out.set_span_s(course.biasing->span.si);
}

}  // namespace

hwlog::Record header_record(const std::string& name, const std::vector<SourceFile>& files) {
    hwlog::Record record;
    hwlog::Header& header = *record.mutable_header();
    header.set_version(HEADWAY_VERSION);
    header.set_name(name);
    for (const SourceFile& file : files) {
        hwlog::SourceFile& added = *header.add_files();
        added.set_path(file.path);
        added.set_content(file.content);
    }
    return record;
}

hwlog::Record header_record(const Scenario& scenario, std::uint64_t seed, std::uint64_t run,
                            const Course& course) {
    hwlog::Record record = header_record(scenario.name, scenario.sources.files);
    hwlog::Simulation& simulation = *record.mutable_header()->mutable_simulation();
    simulation.set_seed(seed);
    simulation.set_run(run);
    for (const std::string& setting : scenario.sources.settings) {
        simulation.add_settings(setting);
    }
    for (const std::string& warning : scenario.warnings) {
        simulation.add_warnings(config::printable(warning));
    }
    simulation.set_resolved_scenario(resolved_text(scenario.sources));
    simulation.set_cycle_us(scenario.cycle.microseconds);
    write(scenario, *simulation.mutable_layout());
    if (course.biasing != nullptr || !course.forks.empty() || course.choices != nullptr) {
        write(course, *simulation.mutable_course());
    }
    return record;
}

Sources sources_of(const hwlog::Header& header) {
    const hwlog::Simulation& simulation = header.simulation();
    Sources sources{.settings = {simulation.settings().begin(), simulation.settings().end()}};
    for (const hwlog::SourceFile& file : header.files()) {
        sources.files.push_back({file.path(), file.content()});
    }
    return sources;
}

Course course_of(const hwlog::Header& header) {
    const hwlog::Course& logged = header.simulation().course();
    Course course;
    for (const hwlog::Course::Fork& fork : logged.forks()) {
        course.forks.push_back({Time::from_microseconds(fork.time_us()), fork.branch()});
    }
    if (logged.biases_size() > 0) {
        Biasing biasing{.span = Seconds{logged.span_s()}};
        for (const hwlog::Course::Bias& bias : logged.biases()) {
            biasing.biases.push_back(
                {{bias.source(), static_cast<DrawForm>(bias.form())}, bias.spike_chance()});
        }
        if (logged.has_applied()) {
            biasing.applied = logged.applied();
        }
        course.biasing = std::make_shared<const Biasing>(std::move(biasing));
    }
    if (logged.has_trace()) {
        Choices choices;
        for (const hwlog::Course::Choice& choice : logged.trace().choices()) {
            choices.made.push_back({choice.source(), {choice.index(), choice.part()}, choice.option()});
        }
        course.choices = std::make_shared<const Choices>(std::move(choices));
        course.until = Time::from_microseconds(logged.trace().until_us());
    }
    return course;
}

}  // namespace headway
