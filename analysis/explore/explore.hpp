#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "mission/mission.hpp"
#include "sim/core/choices.hpp"

namespace headway {

struct ExploreProgress {
    std::uint64_t states = 0;
    std::uint64_t open = 0;  ///< Whose next states are not known yet.
    Time reached;
};

struct ExploreRequest {
    bool merges = true;
    std::uint64_t most_states = 20'000'000;
    std::uint64_t most_bytes = 4'000'000'000;  ///< Of the whole process.
    /// Called now and then. False stops the search.
    std::function<bool(const ExploreProgress&)> goes_on;
};

/// A choice on a trace, with what it takes to put it in words.
struct TraceStep {
    Time time;  ///< The cycle before which, or in which, it was drawn.
    Choice choice;
    Offer offer;
    bool is_fault = false;
};

/// A way to a finding with the fewest cycles.
struct Trace {
    Time time;   ///< Of the cycle that has the finding.
    Time until;  ///< A mission that ends then shows it.
    std::vector<TraceStep> steps;

    [[nodiscard]] Course course() const;
};

/// How a mission can end, or go on for ever with no further fault.
enum class Terminal : std::uint8_t {
    finished,  ///< Every train has arrived, or arrives again and again.
    horizon,
    wreck,     ///< A wreck keeps a train from arriving.
    deadlock,  ///< A train never arrives, and nothing changes that an onlooker could see.
    livelock,  ///< A train never arrives, though things keep changing.
};
inline constexpr std::size_t terminal_kinds = 5;

constexpr bool is_proper(Terminal kind) {
    return kind <= Terminal::horizon;
}

struct Exploration {
    enum class Stop : std::uint8_t { complete, states, memory, interrupted };
    struct Reached {
        Hazard hazard;
        Trace trace;
    };
    struct Broken {
        std::size_t promise = 0;
        Trace trace;
    };
    struct Terminals {
        std::uint64_t states = 0;   ///< A cycle of states counts as one.
        std::vector<Trace> traces;  ///< If improper: one for each that looks different, the shortest first.
    };
    struct FaultFate {
        bool failed = false;
        bool took_effect = false;
    };

    Stop stop = Stop::complete;
    std::uint64_t states = 0;
    std::uint64_t arcs = 0;
    std::uint64_t situations = 0;  ///< The states that look different. Merging loses none.
    std::uint64_t self_loops = 0;
    std::uint64_t components = 0;         ///< Strongly connected ones.
    std::uint64_t cyclic_components = 0;  ///< Those of them that hold a cycle.
    Time reached;                         ///< No state lies later.
    std::vector<Reached> hazards;         ///< In the order of their kinds.
    PromiseMarks promises;                ///< Over all paths.
    std::vector<Broken> broken;
    std::array<Terminals, terminal_kinds> terminals;
    std::vector<FaultFate> faults;  ///< In the scenario's order.

    [[nodiscard]] const Terminals& of(Terminal kind) const {
        return terminals.at(static_cast<std::size_t>(kind));
    }
};

/// Plays every mission that the scenario's choices and its budget of faults allow. It must have been loaded
/// for exploring. Throws `InputError` for one that is too large or cannot be copied.
Exploration explore(const std::shared_ptr<const Plan>& plan, const ExploreRequest& request = {});

/// Such as "a message from T1 is lost".
std::string words_for(const TraceStep& step, const Scenario& scenario);

}  // namespace headway
