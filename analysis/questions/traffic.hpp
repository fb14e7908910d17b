#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "analysis/questions/moments.hpp"
#include "analysis/questions/sketch.hpp"
#include "mission/mission.hpp"

namespace headway {

/// How the trains of one mission got on. A headway is the time between the fronts of two successive trains
/// that pass a place in the same direction. What the mission did not have is infinite.
struct RunTraffic {
    Seconds least_headway = Seconds::infinite();
    /// At the places that the most trains passed; where these differ, the longest. A mission in which a train
    /// came to stay on the way has none, since the trains before it would flatter the line.
    Seconds mean_headway = Seconds::infinite();
    std::vector<Seconds> running_times;  ///< From first movement to arrival, in the scenario's order.

    /// An hour over the mean headway.
    [[nodiscard]] double trains_per_hour() const;
    /// Of the trains that arrived.
    [[nodiscard]] Seconds mean_running_time() const;
};

/// Times the trains of a scenario at places about 500 m apart on every track.
class TrafficMeter {
public:
    explicit TrafficMeter(const Scenario& scenario);

    /// Plays a mission that has not started to its end, on the direct engine. That changes nothing in it.
    [[nodiscard]] RunTraffic play(Mission& mission) const;

private:
    struct Post {
        Metres on_route;
        std::size_t place = 0;
    };
    struct Course {
        std::size_t route = 0;
        Metres start;
    };

    std::vector<std::vector<Post>> posts_;  ///< Along each route.
    std::vector<Course> courses_;           ///< Of each train.
    Time cycle_;
};

/// The traffic of the runs that did not fail.
struct TrafficTally {
    Sketch least_headway;
    Sketch mean_headway;
    std::vector<Sketch> running_times;  ///< Of each train.
    Moments trains_per_hour;
    Moments mean_running_time;  ///< Of the runs in which a train arrived.
    std::uint64_t runs_with_arrival = 0;

    void add(const RunTraffic& run);
    void merge(const TrafficTally& other);
};

}  // namespace headway
