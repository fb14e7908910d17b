// What the graph of states shows.
#include "analysis/explore/explore.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "analysis/explore/components.hpp"
#include "analysis/explore/state_graph.hpp"
#include "config/problem.hpp"
#include "config/scenario.hpp"

namespace headway {
namespace {

using State = StateGraph::State;
using Arc = StateGraph::Arc;

Trace trace_over(const StateGraph& graph, std::uint32_t last_arc, Time time, Time shown_for) {
    Trace trace{time, time + shown_for};
    for (std::uint32_t arc = last_arc;; arc = graph.states[graph.arcs[arc].from].found_by) {
        const std::uint32_t begin = arc > 0 ? graph.arcs[arc - 1].steps_end : 0;
        trace.steps.insert(trace.steps.begin(), graph.steps.begin() + begin,
                           graph.steps.begin() + graph.arcs[arc].steps_end);
        if (graph.arcs[arc].from == 0) {
            return trace;
        }
    }
}

Components components_of(const StateGraph& graph, bool with_faults) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> arcs;
    arcs.reserve(graph.arcs.size());
    for (const Arc& arc : graph.arcs) {
        if (with_faults || graph.states[arc.from].faults == graph.states[arc.to].faults) {
            arcs.emplace_back(arc.from, arc.to);
        }
    }
    return {graph.states.size(), arcs};
}

/// States that only a further fault could lead out of.
struct Trap {
    std::uint32_t first = 0;  ///< The state that was found first.
    std::uint32_t size = 0;
    std::uint32_t never_arrive = ~0U;
    std::set<std::uint64_t> situations;
};

/// In the order in which they were found.
std::vector<Trap> traps_in(const StateGraph& graph) {
    const Components components = components_of(graph, false);
    std::map<std::uint32_t, std::size_t> places;
    std::vector<Trap> traps;
    for (std::uint32_t index = 0; index < graph.expanded; ++index) {
        const std::uint32_t component = components.of[index];
        const State& state = graph.states[index];
        if (components.has_exit[component] ||
            (!components.has_cycle[component] && state.end == MissionEnd::running)) {
            continue;
        }
        const auto [place, is_new] = places.try_emplace(component, traps.size());
        Trap& trap = is_new ? traps.emplace_back(Trap{index}) : traps[place->second];
        ++trap.size;
        trap.never_arrive &= state.status.unfinished;
        trap.situations.insert(state.situation);
    }
    for (const Arc& arc : graph.arcs) {
        if (components.of[arc.from] == components.of[arc.to] && places.contains(components.of[arc.from])) {
            const std::uint32_t leave =
                graph.states[arc.from].status.on_track & ~graph.states[arc.to].status.on_track;
            traps[places.at(components.of[arc.from])].never_arrive &= ~leave;
        }
    }
    // A search that was stopped may know only some of a state's arcs.
    for (std::size_t index = graph.expanded; index < graph.states.size(); ++index) {
        if (const auto place = places.find(components.of[index]); place != places.end()) {
            traps[place->second].size = 0;
        }
    }
    std::erase_if(traps, [](const Trap& trap) { return trap.size == 0; });
    return traps;
}

Terminal kind_of(const Trap& trap, const State& first) {
    if (first.end == MissionEnd::horizon) {
        return Terminal::horizon;
    }
    if (trap.never_arrive == 0) {
        return Terminal::finished;
    }
    if (first.status.has_wreck) {
        return Terminal::wreck;
    }
    return trap.situations.size() == 1 ? Terminal::deadlock : Terminal::livelock;
}

void find_terminals(const StateGraph& graph, Time cycle, Exploration& found) {
    std::set<std::pair<Terminal, std::set<std::uint64_t>>> seen;
    for (const Trap& trap : traps_in(graph)) {
        const State& first = graph.states[trap.first];
        const Terminal kind = kind_of(trap, first);
        Exploration::Terminals& alike = found.terminals.at(static_cast<std::size_t>(kind));
        ++alike.states;
        if (!is_proper(kind) && seen.emplace(kind, trap.situations).second) {
            const Time one_round = Time::from_microseconds(cycle.microseconds * trap.size);
            alike.traces.push_back(trace_over(graph, first.found_by, first.time, one_round));
        }
    }
}

// A fault has taken effect where a state after it looks like none at that time with fewer faults, and without
// it.
std::vector<Exploration::FaultFate> fates_of(const StateGraph& graph, std::size_t faults) {
    std::vector<std::uint32_t> order(faults > 0 ? graph.states.size() : 0);
    std::iota(order.begin(), order.end(), 0U);
    const auto look = [&](std::uint32_t index) {
        return std::pair(graph.states[index].time, graph.states[index].situation);
    };
    std::ranges::sort(order, {}, look);
    std::uint32_t failed = 0;
    std::uint32_t took_effect = 0;
    for (auto next = order.begin(); next != order.end();) {
        std::set<std::pair<std::uint32_t, std::uint32_t>> histories;
        for (const auto alike = look(*next); next != order.end() && look(*next) == alike; ++next) {
            histories.emplace(graph.states[*next].status.failed, graph.states[*next].faults);
        }
        for (const auto& [struck, spent] : histories) {
            std::uint32_t needed = struck;
            for (const auto& [other, spent_there] : histories) {
                needed &= (other & ~struck) == 0 && spent_there < spent ? other : ~0U;
            }
            failed |= struck;
            took_effect |= needed;
        }
    }
    std::vector<Exploration::FaultFate> fates;
    for (std::size_t fault = 0; fault < faults; ++fault) {
        fates.push_back({(failed >> fault & 1U) != 0, (took_effect >> fault & 1U) != 0});
    }
    return fates;
}

std::uint64_t count_situations(const StateGraph& graph) {
    std::vector<std::uint64_t> all(graph.states.size() - 1);
    std::transform(graph.states.begin() + 1, graph.states.end(), all.begin(),
                   [](const State& state) { return state.situation; });
    std::ranges::sort(all);
    return static_cast<std::uint64_t>(std::unique(all.begin(), all.end()) - all.begin());
}

void check_size(const Scenario& scenario) {
    if (std::max(scenario.trains.size(), scenario.faults.size()) > MissionStatus::most_members) {
        throw InputError(
            scenario.sources.files.at(0).path, 0,
            fmt::format("explore takes at most {0} trains and {0} faults; write a smaller form of the "
                        "scenario, or use estimate",
                        MissionStatus::most_members));
    }
}

}  // namespace

Course Trace::course() const {
    Choices choices;
    for (const TraceStep& step : steps) {
        choices.made.push_back(step.choice);
    }
    return {.choices = std::make_shared<const Choices>(std::move(choices)), .until = until};
}

Exploration explore(const std::shared_ptr<const Plan>& plan, const ExploreRequest& request) {
    const Scenario& scenario = scenario_of(*plan);
    check_can_copy(*plan, "explore");
    check_size(scenario);
    const StateGraph graph = search_states(plan, request);

    Exploration found{graph.stop, graph.states.size(), graph.arcs.size(), count_situations(graph)};
    found.self_loops = static_cast<std::uint64_t>(
        std::ranges::count_if(graph.arcs, [](const Arc& arc) { return arc.from == arc.to; }));
    const std::vector<bool> has_cycle = components_of(graph, true).has_cycle;
    found.components = has_cycle.size();
    found.cyclic_components =
        static_cast<std::uint64_t>(std::count(has_cycle.begin(), has_cycle.end(), true));
    found.reached = std::ranges::max(graph.states, {}, &State::time).time;
    for (const HazardInfo& kind : hazards_of(scenario)) {
        if (const std::optional<StateGraph::Sight>& sight = graph.first_hazards.at(index_of(kind.hazard))) {
            found.hazards.push_back(
                {kind.hazard, trace_over(graph, sight->arc, sight->time, scenario.cycle)});
        }
    }
    found.promises = graph.promises;
    for (std::size_t promise = 0; promise < most_promises; ++promise) {
        if (const std::optional<StateGraph::Sight>& sight = graph.first_breaks.at(promise)) {
            found.broken.push_back({promise, trace_over(graph, sight->arc, sight->time, scenario.cycle)});
        }
    }
    find_terminals(graph, scenario.cycle, found);
    found.faults = fates_of(graph, scenario.faults.size());
    return found;
}

}  // namespace headway
