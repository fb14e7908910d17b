#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

#include "analysis/capacity/stairway.hpp"

namespace headway {

/// Why a pair has no headway to look for. `what()` names the train.
class UnfitPair : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Where a train is first hindered, just under the shortest headway. Places are along each train's route.
struct Binding {
    Runner hindered = Runner::follower;
    Look look;
    /// Of the hindered train, when its driver saw what it acts on. Nothing if it had no authority.
    std::optional<Metres> end_of_authority;
};

struct HeadwayRange {
    Time from;
    Time to;
};

/// A headway is the time from the leader's first movement to the follower's, as each sets off when alone.
/// Instants count from the former.
struct PairHeadway {
    enum class Finding : std::uint8_t {
        found,
        independent,  ///< Neither is hindered at any headway.
        blocked,      ///< One is hindered even when the leader's mission is long over.
    };

    TrainPair pair;
    Finding finding = Finding::found;
    /// The shortest at which neither is hindered, nor at any longer one that was tried.
    std::optional<Time> headway;
    std::optional<Time> follower_departs;  ///< The `depart` that gives it.
    std::optional<Time> planned;           ///< By the timetable. Nothing for a train behind its like.
    std::optional<Binding> binding;
    /// Shorter headways at which neither is hindered, such as where the follower goes first.
    std::vector<HeadwayRange> free_below;
    std::vector<Stair> stairway;  ///< Only where it is the follower that is hindered.
    std::vector<Hazard> hazards;  ///< Those of the safety class that occur at the headway, each once.
    Time resolution;
    std::uint32_t trials = 0;
};

struct HeadwaySearch {
    /// All headways are tried this far apart. A narrower window in which a train is hindered may be missed.
    Time step{10_s};
    /// Of each stair. Without it, a round one that gives up to 40.
    std::optional<Metres> stretch_length;
};

/// Each train that departs, in the order of departure, behind the latest before it whose route meets its own.
/// A scenario's only such train follows its like.
std::vector<TrainPair> successive_pairs(const Scenario& scenario);

/// Throws `UnfitPair`.
PairHeadway shortest_headway(const TrainPicker& undisturbed, TrainPair pair, const HeadwaySearch& asked);

/// Trains that follow each other in one row, each at its shortest headway.
struct Sequence {
    Seconds mean_headway;
    /// The sum of the shortest headways over that of the planned ones, if those are above zero.
    std::optional<double> occupancy;
};

/// Nothing unless each pair has a headway above zero, and is led by the follower of the one before.
std::optional<Sequence> sequence_of(const std::vector<PairHeadway>& pairs);

}  // namespace headway
