#pragma once

#include <optional>
#include <vector>

#include "sim/world/monitors/scene.hpp"

namespace headway {

struct TrueMotion {
    Metres front;
    Speed speed;
    Acceleration acceleration;
};

/// For an instant that is not before the body's latest cycle. A wreck stands from its impact on.
TrueMotion motion_at(const Body& body, Time time);

/// The nearest train that lies on a train's way, or fouls a point of it.
struct TrainAhead {
    TrainId train;
    Metres gap;      ///< From the front, along the route.
    Speed receding;  ///< How fast the far end of the gap moves away.
};

/// Finds the train ahead. What it remembers saves looking at all trains, and changes no answer.
class TrainsAhead {
public:
    explicit TrainsAhead(std::size_t trains) : known_(trains) {}

    /// When a train has entered or left.
    void forget();
    /// At least once in each cycle in which any train moves, and before `find` looks into that cycle.
    void follow(const Scene& scene, Time cycle_start);
    /// Makes `find` quick for the train, from `time` on.
    void prepare(const Scene& scene, TrainId train, Time time);
    [[nodiscard]] std::optional<TrainAhead> find(const Scene& scene, TrainId train, Time time) const;

private:
    /// Of any train but `nearest`, the gap is at least `others` less twice `travel_`.
    struct Known {
        std::optional<TrainId> nearest;
        Metres others = -Metres::infinite();
    };

    [[nodiscard]] bool is_nearest(const Known& known, const std::optional<TrainAhead>& ahead) const;

    std::vector<Known> known_;  ///< By train.
    /// The longest step of any train, summed over the cycles; and the same without the latest.
    Metres travel_;
    Metres earlier_travel_;
    Time followed_ = Time::never();
};

}  // namespace headway
