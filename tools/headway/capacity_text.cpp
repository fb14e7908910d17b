#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tools/headway/capacity_result.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr double longest_bar = 40;

std::string name_in(const Scenario& scenario, TrainPair pair, Runner runner) {
    const bool is_twin = runner == Runner::follower && pair.leader == pair.follower;
    return printable(scenario.trains[train_in(pair, runner).index].name) + (is_twin ? " again" : "");
}

std::string title_of(const Scenario& scenario, TrainPair pair) {
    return fmt::format("{} behind {}", name_in(scenario, pair, Runner::follower),
                       name_in(scenario, pair, Runner::leader));
}

std::string binding_place(const Scenario& scenario, const PairHeadway& found) {
    if (!found.binding) {
        return "-";
    }
    const Binding& binding = *found.binding;
    return place(scenario, train_in(found.pair, binding.hindered),
                 binding.end_of_authority.value_or(binding.look.of(binding.hindered).front));
}

std::string pair_table(const Scenario& scenario, const std::vector<PairHeadway>& pairs) {
    Table table("llrrrrl");
    table.add({"leader", "follower", "headway", "trains an hour", "planned", "buffer", "binds at"});
    for (const PairHeadway& found : pairs) {
        const std::optional<double> flow = trains_per_hour(found.headway);
        const char* lack = found.finding == PairHeadway::Finding::blocked ? "none" : "any";
        table.add({name_in(scenario, found.pair, Runner::leader),
                   name_in(scenario, found.pair, Runner::follower),
                   found.headway ? seconds(*found.headway) : lack, flow ? fmt::format("{:.1f}", *flow) : "-",
                   found.planned ? seconds(*found.planned) : "-",
                   found.planned && found.headway ? seconds(*found.planned - *found.headway) : "-",
                   binding_place(scenario, found)});
    }
    return table.text();
}

std::string sequence_text(const std::vector<PairHeadway>& pairs) {
    const std::optional<Sequence> sequence = sequence_of(pairs);
    if (!sequence || pairs.size() < 2) {
        return "";
    }
    const Time mean{sequence->mean_headway};
    return fmt::format("In this order, the mean headway is {}: {:.1f} trains an hour.{}\n", seconds(mean),
                       trains_per_hour(mean).value_or(0),
                       sequence->occupancy
                           ? fmt::format(" The timetable uses {:.0f} % of that.", 100 * *sequence->occupancy)
                           : "");
}

std::string binding_text(const Scenario& scenario, TrainPair pair, const Binding& binding) {
    const Runner other = binding.hindered == Runner::leader ? Runner::follower : Runner::leader;
    const auto at = [&](Runner runner, Metres on_route) {
        return printable(place(scenario, train_in(pair, runner), on_route));
    };
    const TrainView& own = binding.look.of(binding.hindered);
    const TrainView& theirs = binding.look.of(other);
    const Metres length = scenario.trains[train_in(pair, other).index].vehicle.length;
    return fmt::format("  {} is first hindered {} after the leader set off, at {} and {}.\n  {}\n  {} {}.\n",
                       name_in(scenario, pair, binding.hindered), seconds(binding.look.time),
                       at(binding.hindered, own.front), kmh(own.speed),
                       binding.end_of_authority ? fmt::format("Its authority ended at {}.",
                                                              at(binding.hindered, *binding.end_of_authority))
                                                : "It had no authority.",
                       name_in(scenario, pair, other),
                       theirs.on_track ? fmt::format("had its rear at {} and its front at {}, at {}",
                                                     at(other, theirs.front - length),
                                                     at(other, theirs.front), kmh(theirs.speed))
                                       : "was not on the line");
}

/// What the table alone would hide.
std::string remarks_on(const Scenario& scenario, const PairHeadway& found) {
    const std::string title = title_of(scenario, found.pair);
    std::string text;
    if (found.finding == PairHeadway::Finding::independent) {
        text += title + ": neither is hindered, at any headway.\n";
    }
    if (found.finding == PairHeadway::Finding::blocked) {
        text += fmt::format(
            "{}: NO HEADWAY IS LONG ENOUGH, as where a train starts or stays in the other's way.\n{}", title,
            binding_text(scenario, found.pair, found.binding.value()));
    }
    for (const HeadwayRange& range : found.free_below) {
        text += fmt::format("{}: neither is hindered at {}{} either, but one is above that.\n", title,
                            seconds(range.from),
                            range.to > range.from ? fmt::format(" to {}", seconds(range.to)) : "");
    }
    for (const Hazard hazard : found.hazards) {
        text += fmt::format("{}: UNSAFE at that headway, with {}.\n", title, info(scenario, hazard).name);
    }
    return text;
}

std::string stairway_text(const Scenario& scenario, const PairHeadway& found, Time headway) {
    if (found.stairway.empty()) {
        return "";
    }
    Table table("lrrrl");
    table.add({"  from", "freed", "needed", "headway"});
    for (const Stair& stair : found.stairway) {
        const Time own = headway - (stair.needed - stair.freed);
        const double share = headway > Time{} ? std::clamp(own.seconds() / headway.seconds(), 0.0, 1.0) : 0;
        table.add({"  " + place(scenario, found.pair.follower, stair.stretch.rear), seconds(stair.freed),
                   seconds(stair.needed), seconds(own),
                   std::string(static_cast<std::size_t>(std::lround(longest_bar * share)), '#')});
    }
    return fmt::format(
        "\nAlong the follower's route: when it can have an authority over each stretch, when it needs one, "
        "and\nthe headway that this alone would ask for. Times count from when the leader sets off.\n{}",
        table.text());
}

}  // namespace

std::string capacity_text(const Scenario& scenario, const CapacityResult& result) {
    std::string text = fmt::format(
        "{}: the shortest headway at which neither train of a pair is hindered, when undisturbed\n\n{}{}",
        printable(scenario.name), pair_table(scenario, result.pairs), sequence_text(result.pairs));
    for (const PairHeadway& found : result.pairs) {
        text += remarks_on(scenario, found);
    }
    const PairHeadway& widest = *std::ranges::max_element(result.pairs, {}, &PairHeadway::headway);
    if (widest.headway && widest.binding) {
        text += fmt::format("\n{}{}, just under {}:\n{}{}", title_of(scenario, widest.pair),
                            result.pairs.size() > 1 ? ", which needs the most" : "", seconds(*widest.headway),
                            binding_text(scenario, widest.pair, *widest.binding),
                            stairway_text(scenario, widest, *widest.headway));
    }
    return text + "\nA timetable at these headways has no buffer: any disturbance is passed on.\n";
}

}  // namespace headway::cli
