#include "config/service.hpp"

#include <algorithm>

#include "config/timetable.hpp"

namespace headway::config {
namespace {

bool has_planned_arrival(const TrainSpec& train) {
    return train.timetable.planned_exit || std::ranges::any_of(train.timetable.calls, [](const Call& call) {
               return call.planned_arrival.has_value();
           });
}

bool ever_departs(const TrainSpec& train) {
    return train.timetable.departure < Time::never();
}

}  // namespace

void read_service(const Field& field, Scenario& scenario) {
    bool is_on = field || std::ranges::any_of(scenario.trains, has_planned_arrival);
    ServiceParameters service;
    if (field.is_scalar()) {
        field.read(is_on);
    } else {
        const Section keys(field, {"allowance", "punctual_under", "knock_on", "entry_delay", "dwell_delay"});
        keys["allowance"].read(service.allowance, zero_to_one);
        keys["punctual_under"].read(service.punctual_under, a_period);
        keys["knock_on"].read(service.knock_on);
        const ChanceDelays delays = read_chance_delays(keys);
        for (TrainSpec& train : scenario.trains) {
            if (ever_departs(train)) {
                delays.fill_in(train.timetable);
            }
        }
    }
    if (!is_on) {
        return;
    }
    if (field && !scenario.trains.empty() && std::ranges::none_of(scenario.trains, ever_departs)) {
        field.refuse("no train ever departs, so none can be late; remove this key, or let a train depart");
    }
    scenario.service = service;
    for (TrainSpec& train : scenario.trains) {
        train.timetable.notes_calls = true;
    }
}

}  // namespace headway::config
