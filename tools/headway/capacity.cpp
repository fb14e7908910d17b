#include <fmt/core.h>

#include "config/problem.hpp"
#include "tools/headway/capacity_result.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr double longest_step_s = 600;
constexpr Metres shortest_stretch = 10_m;
constexpr double longest_stretch_m = 1e8;

TrainId running_train(const std::string& name, const Scenario& scenario) {
    const TrainId train = choose_train(name, scenario);
    if (scenario.trains[train.index].timetable.departure >= Time::never()) {
        throw UsageError(fmt::format("train {} never departs, so it has no headway", config::quote(name)));
    }
    return train;
}

std::vector<TrainPair> pairs_of(const Arguments& arguments, const Input& input, const Scenario& scenario) {
    const std::optional<std::string> leader = arguments.text("--leader");
    const std::optional<std::string> follower = arguments.text("--follower");
    if (leader && follower) {
        return {{running_train(*leader, scenario), running_train(*follower, scenario)}};
    }
    if (leader || follower) {
        throw UsageError("give both --leader and --follower, or neither; one train may be both");
    }
    std::vector<TrainPair> pairs = successive_pairs(scenario);
    if (pairs.empty()) {
        throw InputError(input.file, 0,
                         "no two trains that depart have routes that meet; to have one follow its like, "
                         "name it as both --leader and --follower");
    }
    return pairs;
}

HeadwaySearch search_of(const Arguments& arguments) {
    HeadwaySearch search;
    if (const auto step = arguments.positive_number("--step", longest_step_s, "seconds")) {
        search.step = Time{Seconds{*step}};
    }
    if (const auto length = arguments.positive_number("--every", longest_stretch_m, "metres")) {
        search.stretch_length = Metres{*length};
        if (Metres{*length} < shortest_stretch) {
            throw UsageError(fmt::format("--every is in metres, and takes {} or more", shortest_stretch.si));
        }
    }
    return search;
}

Exit execute(const Arguments& arguments) {
    const Input input = input_of(arguments);
    CapacityResult result{search_of(arguments)};
    const Scenario scenario = load(input);
    result.search.step = in_cycles(result.search.step, scenario.cycle);
    for (const TrainSpec& train : scenario.trains) {
        if (!train.is_fitted || train.again_after) {
            throw InputError(
                input.file, 0,
                fmt::format("train {} is not 'fitted' or has 'again_after', and a headway is found "
                            "between single runs of fitted trains; remove those keys",
                            config::quote(train.name)));
        }
        if (train.joins || !train.formed_from.empty()) {
            throw InputError(
                input.file, 0,
                fmt::format("train '{}' joins or is formed from another, so it cannot be moved in "
                            "time alone; find the headway in a scenario without that",
                            printable(train.name)));
        }
    }
    const TrainPicker railway(undisturbed(scenario));
    for (const TrainPair pair : pairs_of(arguments, input, scenario)) {
        try {
            result.pairs.push_back(shortest_headway(railway, pair, result.search));
        } catch (const UnfitPair& unfit) {
            throw InputError(input.file, 0, unfit.what());
        }
    }
    print(input.json ? capacity_json(input, scenario, result) : capacity_text(scenario, result));
    return Exit::done;
}

}  // namespace

Command capacity_command() {
    return {
        "capacity", "Find the shortest undisturbed headway, and show where it binds",
        "scenarios/capacity.yaml --set signalling.margin=200m",
        scenario_flags(
            {{"--leader", "NAME", "With --follower, only this pair (default: each successive pair)"},
             {"--follower", "NAME", "It may be the leader, which then follows its like"},
             {"--step", "SECONDS", "Between the headways of the first pass (default 10)"},
             {"--every", "METRES", "The length of each stair (default: a round one that gives up to 40)"}}),
        execute};
}

}  // namespace headway::cli
