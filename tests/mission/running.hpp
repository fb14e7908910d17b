#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "config/load.hpp"
#include "mission/mission.hpp"
#include "mission/observer.hpp"

namespace headway::testing {

inline Mission mission_of(const std::string& yaml, const std::vector<std::string>& settings = {},
                          std::uint64_t run = 0) {
    return {make_plan(parse_scenario(yaml, "scenario.yaml", settings)), 1, run};
}

inline MissionResult played(Mission mission, Observer* observer = nullptr) {
    mission.run(Engine::direct, observer);
    return mission.result();
}

inline MissionResult play(const std::string& yaml, const std::vector<std::string>& settings = {},
                          Observer* observer = nullptr) {
    return played(mission_of(yaml, settings), observer);
}

/// For faults that no scenario file can express.
inline MissionResult play(Scenario scenario, Observer* observer = nullptr) {
    return played({make_plan(std::move(scenario)), 1, 0}, observer);
}

inline std::vector<HazardEvent> events_of(const MissionResult& result, Hazard hazard) {
    std::vector<HazardEvent> found = result.events;
    std::erase_if(found, [&](const HazardEvent& event) { return event.hazard != hazard; });
    return found;
}

/// One line for each event of the safety class, in a scenario that declares no hazard.
inline std::string safety_hazards(const MissionResult& result) {
    std::string text;
    for (const HazardEvent& event : result.events) {
        const HazardInfo& kind = all_hazards.at(index_of(event.hazard));
        if (kind.hazard_class == HazardClass::safety) {
            text += std::string(kind.name) + " of train " + std::to_string(event.trains.front().index) +
                    " at " + std::to_string(event.time.seconds().si) + " s, by " +
                    std::to_string(event.excess) + "\n";
        }
    }
    return text;
}

inline bool all_arrived(const MissionResult& result) {
    return std::ranges::all_of(result.trains,
                               [](const TrainResult& train) { return train.outcome == Outcome::arrived; });
}

/// Plays a mission cycle by cycle, and calls `look` with the time of each.
template <class Look>
void watch(Mission& mission, Look look) {
    const Time cycle{0.1_s};
    for (Time now; mission.run_until(now + Time::from_microseconds(1)); now += cycle) {
        look(now);
    }
}

/// Keeps what the units decided.
struct Decisions final : Observer {
    struct Entry {
        Time time;
        TrainId train;
        Decision decision;
    };
    std::vector<Entry> entries;

    void on_decision(Time time, TrainId train, const Decision& decision) override {
        entries.push_back({time, train, decision});
    }
    [[nodiscard]] std::vector<Entry> of(Decision::Action action) const {
        std::vector<Entry> found = entries;
        std::erase_if(found, [&](const Entry& entry) { return entry.decision.action != action; });
        return found;
    }
};

}  // namespace headway::testing
