// Trains with no on-board unit, trains that come again, and wrecks that are cleared.
#include "config/traffic.hpp"

#include <algorithm>

#include "config/stretches.hpp"
#include "config/tables.hpp"
#include "sim/core/crossing.hpp"

namespace headway::config {
namespace {

constexpr Metres rounding{1e-6};

void make_unfitted(const Section& keys, const Route& route, TrainSpec& train) {
    refuse_keys(keys, {"onboard", "radio", "position", "sensors", "mode"},
                "a train that is not 'fitted' has no on-board unit");
    refuse_keys(keys, {"calls", "recording", "joins", "formed_from"},
                "a train that is not 'fitted' only runs through");
    static_cast<void>(Section(keys["driver"], {"braking", "distance_margin"}));
    const Timetable& timetable = train.timetable;
    if (timetable.ending != Ending::runs_out || !route.passages.empty()) {
        keys["fitted"].refuse(
            "a train that is not fitted departs, passes no point, and runs out over a boundary; check its "
            "'depart', 'route' and 'ending'");
    } else if (timetable.enter != timetable.departure) {
        keys["enter"].refuse("a train that is not 'fitted' comes in as it departs; remove this key");
    }
    train.driver = {.style = DrivingStyle::flat_out,
                    .distance_margin = train.driver.distance_margin,
                    .braking = train.driver.braking};
    train.onboard = {};
    train.radio = {};
    train.sensors = {};
    train.sensors.balises.fitted = false;
    train.localiser = {};
    train.localiser.source = PositionSource::perfect;
}

void read_laps(const Section& keys, TrainSpec& train) {
    const Field field = keys["again_after"];
    read_distribution(field, train.again_after.emplace());
    refuse_keys(keys, {"recording", "formed_from"}, "this is not modelled with 'again_after'");
    const Timetable& timetable = train.timetable;
    if (timetable.ending == Ending::stays) {
        field.refuse("the train never leaves; give it the 'ending' runs_out or leaves");
    } else if (!timetable.enter) {
        field.refuse("only a train that comes in can come again; add 'enter'");
    }
    if (std::ranges::any_of(timetable.calls, [](const Call& call) { return call.not_before > Time{}; })) {
        keys["calls"].refuse("a 'depart' could hold for the first lap alone; write 'dwell' instead");
    }
}

/// From where its rear starts to the boundary.
bool is_under_fixed_block(const TrainSpec& train, const Scenario& scenario, const SectionMap& sections) {
    Metres covered = max(train.timetable.start - train.vehicle.length, 0_m);
    for (const Span& span : sections.sections_on(train.route)) {
        if (sections[span.section].system == System::fixed_block && span.extent.rear < covered + rounding) {
            covered = max(covered, span.extent.front);
        }
    }
    return covered > scenario.routes[train.route.index].legs.back().to - rounding;
}

/// Why the unfitted train could not keep clear of the other. Empty if it can.
std::string why_unsafe(const TrainSpec& unfitted, const TrainSpec& other, const Scenario& scenario) {
    for (const Crossing& crossing :
         find_crossings(scenario.routes[unfitted.route.index], scenario.routes[other.route.index])) {
        if (crossing.kind != Crossing::Kind::following) {
            return "comes the other way";
        }
        if (other.is_fitted && other.timetable.enter &&
            other.timetable.start + crossing.offset > unfitted.timetable.start + rounding) {
            return "comes in ahead of its 'start', where the RBC cannot know that it is approaching";
        }
    }
    return "";
}

void check_unfitted(const Field& blamed, const Scenario& scenario) {
    const SectionMap sections(scenario.detection.sections, scenario.routes);
    for (const TrainSpec& train : scenario.trains) {
        if (train.is_fitted) {
            continue;
        }
        const std::string subject = "train " + quote(train.name) + " is not 'fitted'";
        if (!is_under_fixed_block(train, scenario, sections)) {
            blamed.refuse(subject +
                          ", and only fixed blocks can protect it; put all its way under fixed_block");
        }
        for (const TrainSpec& other : scenario.trains) {
            const std::string cause = other.role == Role::train ? why_unsafe(train, other, scenario) : "";
            if (!cause.empty()) {
                blamed.refuse((subject + ", and could not keep clear of " + quote(other.name) + ", which ")
                                  .append(cause));
                break;
            }
        }
    }
}

/// What the scenario has that none of the three goes with. Empty if nothing.
std::string unmodelled_company(const Layout& layout, const Scenario& scenario) {
    if (has_procedures(scenario)) {
        return "procedures: a 'dispatcher', 'orders', 'errors', 'handover', 'mode' or 'formed_from'";
    }
    if (layout.network.cells.shares_capacity()) {
        return "'cell_capacity'";
    }
    return scenario.service ? "'service' or 'arrive'" : "";
}

}  // namespace

void read_traffic(const Section& keys, const Route& route, TrainSpec& train) {
    keys["fitted"].read(train.is_fitted);
    if (!train.is_fitted) {
        make_unfitted(keys, route, train);
    }
    if (keys["again_after"] && !keys["again_after"].is("never")) {
        read_laps(keys, train);
    }
}

void read_wreck_clearing(const Field& field, Scenario& scenario) {
    if (!field.is("never")) {
        field.read(scenario.clear_wrecks_after);
    }
}

void check_traffic(const Section& top, const Layout& layout, const Scenario& scenario) {
    const std::vector<TrainSpec>& trains = scenario.trains;
    const bool has_unfitted = !std::ranges::all_of(trains, &TrainSpec::is_fitted);
    const bool has_laps =
        std::ranges::any_of(trains, [](const TrainSpec& train) { return train.again_after.has_value(); });
    if (!has_unfitted && !has_laps && !scenario.clear_wrecks_after) {
        return;
    }
    const Field blamed = has_unfitted || has_laps ? top["trains"] : top["clear_wrecks_after"];
    if (const std::string company = unmodelled_company(layout, scenario); !company.empty()) {
        blamed.refuse("'fitted: false', 'again_after' and 'clear_wrecks_after' are not modelled with " +
                      company);
    }
    if (has_laps && !scenario.horizon && !blamed.reading().is_for_exploring()) {
        blamed.refuse("with 'again_after' the mission would never end; add a 'horizon'");
    }
    // The RBC frees all that it kept for such a train, and the wagons might lie there.
    for (const TrainSpec& body : trains) {
        if (body.parted_from &&
            (scenario.clear_wrecks_after || trains[body.parted_from->index].again_after)) {
            top["faults"].refuse(
                std::string(body.role == Role::runaway ? "'rolls_back'" : "a 'coupling' that parts") +
                " is not modelled with 'clear_wrecks_after', nor for a train with 'again_after'");
            break;
        }
    }
    if (has_unfitted && has_laps &&
        scenario.clear_wrecks_after.value_or(Time::never()) <
            scenario.rbc.detection_latency + scenario.cycle) {
        top["clear_wrecks_after"].refuse(
            "a wreck could be back before the RBC has heard of a train that is not 'fitted'; write at least "
            "the "
            "'detection_latency' plus a cycle");
    }
    if (has_unfitted) {
        check_unfitted(blamed, scenario);
    }
}

}  // namespace headway::config
