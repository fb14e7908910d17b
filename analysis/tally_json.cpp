#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "analysis/tally.hpp"

namespace headway {
namespace {

void require(bool holds, const char* what) {
    if (!holds) {
        throw std::invalid_argument(std::string("not a tally of this task: ") + what);
    }
}

std::uint64_t whole(const Json& saved) {
    require(saved.is_number_unsigned(), "a count is no whole number");
    return saved;
}

Json saved_margin(double margin) {
    if (std::isinf(margin)) {
        return margin > 0 ? "inf" : "-inf";
    }
    return margin;
}

double loaded_margin(const Json& saved) {
    if (saved == "inf" || saved == "-inf") {
        return (saved == "inf" ? 1 : -1) * std::numeric_limits<double>::infinity();
    }
    return saved;
}

Json saved_runs(const RunSet& runs) {
    return Json::array({runs.count, runs.first});
}

RunSet loaded_runs(const Json& saved, std::uint64_t most) {
    RunSet runs{.count = whole(saved.at(0))};
    for (const Json& run : saved.at(1)) {
        runs.first.push_back(whole(run));
    }
    require(runs.count <= most, "a part has more runs than the whole");
    require(runs.first.size() == std::min<std::uint64_t>(runs.count, RunSet::numbers_kept) &&
                std::ranges::is_sorted(runs.first),
            "its run numbers do not fit their count");
    return runs;
}

Json saved_occurrences(const Occurrences& seen) {
    return Json::array({saved_runs(seen.hits), seen.hits_cut_off, seen.events, seen.events_squared});
}

Occurrences loaded_occurrences(const Json& saved, const Tally& tally) {
    Occurrences seen{.hits = loaded_runs(saved.at(0), tally.runs - tally.failed.count),
                     .hits_cut_off = whole(saved.at(1)),
                     .events = whole(saved.at(2)),
                     .events_squared = whole(saved.at(3))};
    require(
        seen.hits_cut_off <= std::min(seen.hits.count, tally.cut_off.count) && seen.events >= seen.hits.count,
        "its events do not fit its hits");
    return seen;
}

}  // namespace

Json Tally::save() const {
    Json saved;
    saved["runs"] = runs;
    saved["failed"] = saved_runs(failed);
    saved["first_failure"] = first_failure;
    saved["cut_off"] = saved_runs(cut_off);
    saved["stranded"] = saved_runs(stranded);
    saved["moving"] = Json::array({moving_seconds, moving_microseconds});
    saved["any_safety_hazard"] = saved_occurrences(any_safety_hazard);
    saved["hazards"] = saved["closest"] = saved["margin_sample"] = Json::array();
    for (std::size_t index = 0; index < hazards.size(); ++index) {
        saved["hazards"].push_back(saved_occurrences(hazards[index]));
        saved["closest"].push_back(Json::array({saved_margin(closest[index].margin), closest[index].run}));
    }
    for (const auto& [run, margins] : margin_sample) {
        Json row = Json::array({run});
        std::ranges::transform(margins, std::back_inserter(row), saved_margin);
        saved["margin_sample"].push_back(std::move(row));
    }
    return saved;
}

void Tally::load(const Json& saved) {
    runs = whole(saved.at("runs"));
    failed = loaded_runs(saved.at("failed"), runs);
    first_failure = saved.at("first_failure");
    cut_off = loaded_runs(saved.at("cut_off"), runs - failed.count);
    stranded = loaded_runs(saved.at("stranded"), runs - failed.count);
    moving_seconds = whole(saved.at("moving").at(0));
    moving_microseconds = whole(saved.at("moving").at(1));
    any_safety_hazard = loaded_occurrences(saved.at("any_safety_hazard"), *this);
    require(saved.at("hazards").size() == hazards.size(), "it has other hazards");
    for (std::size_t index = 0; index < hazards.size(); ++index) {
        hazards[index] = loaded_occurrences(saved.at("hazards").at(index), *this);
        const Json& least = saved.at("closest").at(index);
        closest[index] = {loaded_margin(least.at(0)), whole(least.at(1))};
    }
    margin_sample.clear();
    for (const Json& row : saved.at("margin_sample")) {
        std::vector<double>& margins = margin_sample[whole(row.at(0))];
        for (std::size_t index = 0; index < hazards.size(); ++index) {
            margins.push_back(loaded_margin(row.at(index + 1)));
        }
    }
}

}  // namespace headway
