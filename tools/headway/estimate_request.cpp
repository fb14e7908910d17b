#include "tools/headway/estimate_request.hpp"

#include <algorithm>

namespace headway::cli {

std::vector<Flag> estimate_request_flags() {
    return {
        {"--runs", "N", "How many missions (default 1000; with --budget, no limit)"},
        seed_flag(),
        {"--hazard", "NAME", "Show only this hazard; may be repeated", Flag::Count::any},
    };
}

EstimateRequest estimate_request(const Arguments& arguments, const Scenario& scenario) {
    return {.input = input_of(arguments),
            .seed = seed_of(arguments),
            .runs = arguments.whole_number("--runs", 1, most_runs),
            .hazards = chosen_hazards(arguments.all("--hazard"), scenario),
            .hazards_named = arguments.has("--hazard")};
}

std::vector<HazardInfo> chosen_hazards(const std::vector<std::string>& names, const Scenario& scenario) {
    std::vector<HazardInfo> kinds = hazards_of(scenario);
    std::vector<std::string> known(kinds.size());
    std::ranges::transform(kinds, known.begin(), &HazardInfo::name);
    PerHazard<bool> named{};
    for (const std::string& name : names) {
        named[choose(name, known, "hazard")] = true;
    }
    std::erase_if(kinds,
                  [&](const HazardInfo& kind) { return !names.empty() && !named[index_of(kind.hazard)]; });
    return kinds;
}

}  // namespace headway::cli
