#include "config/idle_effects.hpp"

#include <algorithm>

namespace headway::config {
namespace {

using enum Behaviour;

// Each of these says why a failure could change nothing. It is empty if it could.

std::string why_unread(const Effect& effect, const TrainSpec& train, const Scenario& scenario) {
    const Component component = effect.component;
    const PositionSource source = train.localiser.source;
    const bool senses = source != PositionSource::perfect;
    // Every source of position reads the standstill signal.
    const bool is_of_standstill = effect.malfunction.is(creeps) || effect.malfunction.is(shows_standstill);
    if ((component == Component::odometer && !is_of_standstill &&
         !(senses && train.sensors.odometer.fitted)) ||
        (component == Component::gnss &&
         !(senses && source != PositionSource::odometer && train.sensors.gnss.fitted)) ||
        (component == Component::balise_reader &&
         !(senses && source != PositionSource::gnss && train.sensors.balises.fitted &&
           !scenario.routes[train.route.index].features.balises.empty()))) {
        return "its position does not depend on that sensor; check 'position', 'sensors' and 'balises'";
    }
    if (component == Component::integrity_monitor && train.onboard.integrity_interval >= Time::never()) {
        return "it has none, since its 'integrity_interval' is never";
    }
    return "";
}

std::string why_unused(const Effect& effect, const Scenario& scenario) {
    const Component component = effect.component;
    const TrainId id{effect.target};
    const TrainSpec& train = scenario.trains[id.index];
    if (!train.is_fitted) {
        return "it is not 'fitted', and such a train never fails; name the others under 'of'";
    }
    if ((component == Component::brakes || component == Component::traction) && train.recording) {
        return "it follows a recording, whatever its forces; remove 'recording'";
    }
    if ((component == Component::display || component == Component::desk_switch) &&
        !has_procedures(scenario)) {
        return "its driver has no procedures; add 'dispatcher: true'";
    }
    if (component == Component::desk_switch && train.timetable.ending != Ending::stays) {
        return "its desk is never closed; give it 'ending: stays', or name the others under 'of'";
    }
    const bool couples =
        train.joins || std::ranges::count(scenario.trains, std::optional(id), &TrainSpec::joins) > 0;
    if (component == Component::coupling && effect.malfunction.is(stuck) && !couples) {
        return "it joins no train, and none 'joins' it";
    }
    const auto succeeds = [&](const TrainSpec& other) {
        return std::ranges::count(other.formed_from, id) > 0;
    };
    if (effect.malfunction.is(rolls_back) && (couples || std::ranges::any_of(scenario.trains, succeeds))) {
        return "rolling back is not modelled for a train that couples, or that another is 'formed_from'";
    }
    return why_unread(effect, train, scenario);
}

std::string why_workstation_is_idle(const Malfunction& malfunction, const Scenario& scenario) {
    if (!scenario.operations.dispatcher) {
        return "the scenario has no dispatcher; add 'dispatcher: true'";
    }
    if (malfunction.is(biased) && std::ranges::none_of(scenario.trains, [](const TrainSpec& train) {
            return train.joins.has_value();
        })) {
        return "the dispatcher reads a train's place only to let another join it, and no train 'joins'";
    }
    return malfunction.is(misdirects) && train_count(scenario) < 2
               ? "there is no other train that an order could go to"
               : "";
}

}  // namespace

void check_use(const Section& keys, const Effect& effect, const Scenario& scenario) {
    if (is_of_train(effect.component)) {
        if (const std::string cause = why_unused(effect, scenario); !cause.empty()) {
            keys["component"].refuse("this could not affect train " +
                                     quote(scenario.trains[effect.target].name) + ": " + cause);
        }
    } else if (effect.component == Component::workstation) {
        if (const std::string cause = why_workstation_is_idle(effect.malfunction, scenario); !cause.empty()) {
            keys["component"].refuse(cause);
        }
    } else if (effect.component == Component::control_centre && !scenario.detection.has_control_centre) {
        keys["component"].refuse("the scenario has none; write 'control_centre: true' under 'detection'");
    } else if (effect.malfunction.is(shows_clear) && scenario.detection.sections.empty()) {
        keys["behaviour"].refuse("there is no section to show; add 'detection'");
    }
}

}  // namespace headway::config
