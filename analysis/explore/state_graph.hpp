#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "analysis/explore/explore.hpp"

namespace headway {

/// The states of a mission after each cycle, numbered in the order in which a search by breadth finds them.
/// State 0 is the one before the first draw.
struct StateGraph {
    struct State {
        Time time;                    ///< On the way by which it was first found.
        std::uint64_t situation = 0;  ///< A hash.
        std::uint32_t found_by = 0;   ///< An arc.
        MissionStatus status;
        MissionEnd end = MissionEnd::running;
        std::uint8_t faults = 0;  ///< Spent of the budget.
    };
    struct Arc {
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        std::uint32_t steps_end = 0;  ///< Its choices follow those of the arc before.
    };
    struct Sight {
        std::uint32_t arc = 0;
        Time time;
    };

    // These grow by pieces, so that memory never doubles at once.
    std::deque<State> states;
    std::deque<Arc> arcs;  ///< In the order of `from`.
    std::deque<TraceStep> steps;
    std::size_t expanded = 0;  ///< All arcs are known of the states before this one.
    PerHazard<std::optional<Sight>> first_hazards;
    std::array<std::optional<Sight>, most_promises> first_breaks;
    PromiseMarks promises;  ///< Over all paths.
    Exploration::Stop stop = Exploration::Stop::complete;
};

StateGraph search_states(const std::shared_ptr<const Plan>& plan, const ExploreRequest& request);

/// Whether an option other than the first counts against the budget.
bool is_fault(const Offer& offer);

}  // namespace headway
