#pragma once

#include <optional>
#include <vector>

#include "sim/world/monitors/neighbours.hpp"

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
    /// What a train has ahead at both ends of a span of time.
    struct Span {
        Time until;
        std::optional<TrainAhead> at_start;
        std::optional<TrainAhead> at_end;
    };

    /// With no room for any train.
    TrainsAhead() = default;
    explicit TrainsAhead(const Layout& layout);

    void enter(const Scene& scene, TrainId train, Time now);
    void leave(TrainId train);
    /// At least once in each cycle in which any train moves, and before looking into that cycle.
    void follow(const Scene& scene, Time cycle_start);
    /// The span ends early where a train has entered that may be the one ahead. It makes `find` quick.
    Span look(const Scene& scene, TrainId train, Time from, Time until);
    /// Among the trains that had entered by `as_of`.
    [[nodiscard]] std::optional<TrainAhead> find(const Scene& scene, TrainId train, Time time,
                                                 Time as_of) const;

private:
    /// A train's territory reaches from its rear to beyond the train ahead, which is thus a neighbour.
    struct Known {
        Time entered_at = Time::never();  ///< Or `never` while it is not on the track.
        Metres placed_until;              ///< With its front beyond this, it needs a new territory.
        Metres sees_to;                   ///< The end of its territory, or infinite if that is its route's.
        /// From `since` on, the gap of any neighbour but `nearest` is at least `others` less twice `travel_`.
        Time since;
        std::optional<TrainId> nearest;
        Metres others = -Metres::infinite();
    };

    [[nodiscard]] std::optional<TrainAhead> ahead_of(const Scene& scene, TrainId train,
                                                     std::optional<TrainId> other, Time time,
                                                     Time as_of) const;
    [[nodiscard]] std::optional<TrainAhead> nearest_of(const Scene& scene, TrainId train,
                                                       const std::vector<TrainId>& others, Time time,
                                                       Time as_of) const;
    [[nodiscard]] bool is_in_sight(const Scene& scene, TrainId train,
                                   const std::optional<TrainAhead>& ahead) const;
    [[nodiscard]] bool is_nearest(const Scene& scene, TrainId train, Time time,
                                  const std::optional<TrainAhead>& ahead) const;
    std::optional<TrainAhead> search(const Scene& scene, TrainId train, Time time, Time as_of);
    void place(const Scene& scene, TrainId train, Metres sight);

    std::vector<Known> known_;  ///< By train.
    Neighbours neighbours_;
    /// The longest step of any train, summed over the cycles; and the same without the latest.
    Metres travel_;
    Metres earlier_travel_;
    Time followed_ = Time::never();
    Time latest_entry_;
};

}  // namespace headway
