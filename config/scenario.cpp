#include "config/scenario.hpp"

#include <algorithm>

namespace headway {

std::string_view name_of(Role role) {
    constexpr std::array<std::string_view, 4> names{"train", "obstacle", "wagons", "runaway"};
    return names.at(static_cast<std::size_t>(role));
}

Extent part_of(Extent whole, Part part, Metres length) {
    return {part == Part::front ? whole.front - length : whole.rear,
            part == Part::rear ? whole.rear + length : whole.front};
}

Metres planned_last_front(const TrainSpec& train) {
    const Timetable& timetable = train.timetable;
    if (train.joins) {
        return train.joins_at;
    }
    return timetable.calls.empty() ? timetable.start : timetable.calls.back().position;
}

bool has_procedures(const Scenario& scenario) {
    const Operations& operations = scenario.operations;
    return operations.dispatcher || !operations.errors.empty() || !operations.rbcs.empty() ||
           std::ranges::any_of(scenario.trains, [](const TrainSpec& train) {
               return train.starts_in != Mode::full_supervision || !train.formed_from.empty();
           });
}

std::size_t train_count(const Scenario& scenario) {
    return static_cast<std::size_t>(std::ranges::count(scenario.trains, Role::train, &TrainSpec::role));
}

HazardInfo info(const Scenario& scenario, Hazard hazard) {
    if (!is_declared(hazard)) {
        return all_hazards.at(index_of(hazard));
    }
    const DeclaredHazard& own = scenario.monitors.declared.at(index_of(hazard) - all_hazards.size());
    return {hazard, own.name, own.hazard_class, own.measure(), own.meaning};
}

std::vector<HazardInfo> hazards_of(const Scenario& scenario) {
    std::vector<HazardInfo> hazards(all_hazards.begin(), all_hazards.end());
    for (std::size_t place = 0; place < scenario.monitors.declared.size(); ++place) {
        hazards.push_back(info(scenario, declared_hazard(place)));
    }
    return hazards;
}

}  // namespace headway
