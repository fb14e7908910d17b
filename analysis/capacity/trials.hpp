#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "mission/mission.hpp"
#include "mission/service/derived_scenarios.hpp"

namespace headway {

/// Both may be one train, which then follows its like.
struct TrainPair {
    TrainId leader;
    TrainId follower;
};

/// Also the places of the two in a trial's scenario.
enum class Runner : std::uint8_t { leader, follower };

constexpr std::size_t index_of(Runner runner) {
    return static_cast<std::size_t>(runner);
}

/// The two trains of a trial at one instant.
struct Look {
    Time time;
    std::array<TrainView, 2> trains;

    [[nodiscard]] const TrainView& of(Runner runner) const { return trains[index_of(runner)]; }
};

/// A pair at one offset between their departures.
struct PairTrial {
    /// The first whose motion was not what it is alone. The trial ends there, unless it chases.
    std::optional<Runner> hindered;
    bool leader_was_hindered = false;  ///< At any time.
    // Only where they were asked for.
    std::vector<Look> looks;
    std::vector<HazardEvent> events;
    std::optional<Time> follower_sets_off;  ///< When alone.
};

/// Plays two trains by themselves on an undisturbed railway, beside each of them alone. It sees only how they
/// move and which authorities they hold, so it knows nothing of the signalling.
class PairTrials {
public:
    enum class Keep : std::uint8_t {
        verdict,
        looks,
        chase,  ///< Also the looks after the follower is first hindered.
    };

    PairTrials(const TrainPicker& undisturbed, TrainPair pair);

    /// The follower's whole timetable is moved, so that it is to depart `offset` after the leader.
    [[nodiscard]] PairTrial play(Time offset, Keep keep = Keep::verdict) const;

    /// The train alone, at its own times.
    [[nodiscard]] const Plan& plan_of(Runner runner) const { return *alone_[index_of(runner)]; }
    [[nodiscard]] const MissionResult& result_of(Runner runner) const { return results_[index_of(runner)]; }
    [[nodiscard]] const TrainSpec& spec_of(Runner runner) const { return both_.trains[index_of(runner)]; }
    [[nodiscard]] Time look_interval() const { return look_interval_; }

private:
    Scenario both_;
    Scenario follower_;
    Time look_interval_;
    std::array<std::shared_ptr<const Plan>, 2> alone_;
    std::array<MissionResult, 2> results_;
};

/// The whole number of cycles that is nearest to `span` from below, and at least one.
Time in_cycles(Time span, Time cycle);

}  // namespace headway
