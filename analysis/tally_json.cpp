#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>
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

ExactSum loaded_sum(const Json& saved) {
    return ExactSum::from_text(saved);
}

Json saved_moments(const Moments& moments) {
    return Json::array({moments.sum.text(), moments.squares.text()});
}

Moments loaded_moments(const Json& saved) {
    return {loaded_sum(saved.at(0)), loaded_sum(saved.at(1))};
}

Json saved_sketch(const Sketch& sketch) {
    Json bins = Json::array();
    for (const Sketch::Bin& bin : sketch.bins()) {
        bins.push_back(Json::array({bin.least, bin.greatest, bin.count}));
    }
    return Json::array({sketch.dropped_bits(), std::move(bins), sketch.infinite()});
}

Sketch loaded_sketch(const Json& saved, std::uint64_t known_runs) {
    std::vector<Sketch::Bin> bins;
    for (const Json& bin : saved.at(1)) {
        bins.push_back({bin.at(0), bin.at(1), whole(bin.at(2))});
    }
    Sketch sketch(static_cast<unsigned>(whole(saved.at(0))), bins, whole(saved.at(2)));
    require(sketch.count() == known_runs, "a sketch has not one value for each run");
    return sketch;
}

Json saved_sketches(const std::vector<Sketch>& sketches) {
    Json saved = Json::array();
    std::ranges::transform(sketches, std::back_inserter(saved), saved_sketch);
    return saved;
}

void load_sketches(const Json& saved, std::uint64_t known_runs, std::vector<Sketch>& sketches) {
    require(saved.size() == sketches.size(), "it has other sketches");
    for (std::size_t index = 0; index < sketches.size(); ++index) {
        sketches[index] = loaded_sketch(saved.at(index), known_runs);
    }
}

Json saved_traffic(const TrafficTally& traffic) {
    return {{"least_headway", saved_sketch(traffic.least_headway)},
            {"mean_headway", saved_sketch(traffic.mean_headway)},
            {"running_times", saved_sketches(traffic.running_times)},
            {"trains_per_hour", saved_moments(traffic.trains_per_hour)},
            {"mean_running_time", saved_moments(traffic.mean_running_time)},
            {"runs_with_arrival", traffic.runs_with_arrival}};
}

void load_traffic(const Json& saved, std::uint64_t known_runs, TrafficTally& traffic) {
    traffic.least_headway = loaded_sketch(saved.at("least_headway"), known_runs);
    traffic.mean_headway = loaded_sketch(saved.at("mean_headway"), known_runs);
    load_sketches(saved.at("running_times"), known_runs, traffic.running_times);
    traffic.trains_per_hour = loaded_moments(saved.at("trains_per_hour"));
    traffic.mean_running_time = loaded_moments(saved.at("mean_running_time"));
    traffic.runs_with_arrival = whole(saved.at("runs_with_arrival"));
}

Json saved_delays(const DelayTally& delays) {
    return Json::array({saved_moments(delays.delay), saved_moments(delays.primary),
                        saved_moments(delays.knock_on), delays.punctual, delays.categories});
}

DelayTally loaded_delays(const Json& saved, std::uint64_t journeys) {
    DelayTally delays{loaded_moments(saved.at(0)), loaded_moments(saved.at(1)), loaded_moments(saved.at(2)),
                      whole(saved.at(3))};
    for (std::size_t index = 0; index < delays.categories.size(); ++index) {
        delays.categories[index] = whole(saved.at(4).at(index));
    }
    require(delays.punctual <= journeys &&
                std::reduce(delays.categories.begin(), delays.categories.end()) == journeys,
            "its delays are not those of its runs");
    return delays;
}

Json saved_service(const ServiceTally& service) {
    Json saved{{"all", saved_delays(service.all)}};
    for (const DelayTally& train : service.trains) {
        saved["trains"].push_back(saved_delays(train));
    }
    for (const CategoryRuns& runs : service.missions) {
        saved["missions"].push_back(Json::array({runs.count, runs.first.value_or(0)}));
    }
    return saved;
}

void load_service(const Json& saved, std::uint64_t known_runs, ServiceTally& service) {
    service.all = loaded_delays(saved.at("all"), known_runs * service.trains.size());
    for (std::size_t index = 0; index < service.trains.size(); ++index) {
        service.trains[index] = loaded_delays(saved.at("trains").at(index), known_runs);
    }
    for (std::size_t index = 0; index < service.missions.size(); ++index) {
        const Json& runs = saved.at("missions").at(index);
        const std::uint64_t count = whole(runs.at(0));
        require(count <= known_runs, "a part has more runs than the whole");
        service.missions[index] = {count, count > 0 ? std::optional(whole(runs.at(1))) : std::nullopt};
    }
}

Json saved_promises(const PromiseTally& tally) {
    Json saved{{"joint", Json::array()}};
    for (const PromiseTally::Runs& runs : tally.promises) {
        saved["runs"].push_back(Json::array({saved_runs(runs.broken), runs.failed, runs.untested,
                                             runs.conditions_held, runs.failed_though_conditions_held}));
    }
    for (const auto& [pair, runs] : tally.joint) {
        saved["joint"].push_back(Json::array({pair.first, pair.second, runs}));
    }
    return saved;
}

void load_promises(const Json& saved, std::uint64_t known_runs, PromiseTally& tally) {
    for (std::size_t index = 0; index < tally.promises.size(); ++index) {
        const Json& row = saved.at("runs").at(index);
        PromiseTally::Runs& runs = tally.promises[index];
        runs = {runs.conditions,  loaded_runs(row.at(0), whole(row.at(1))),
                whole(row.at(1)), whole(row.at(2)),
                whole(row.at(3)), whole(row.at(4))};
        require(std::max({runs.failed, runs.untested, runs.conditions_held}) <= known_runs &&
                    runs.failed_though_conditions_held <= runs.conditions_held,
                "a part has more runs than the whole");
    }
    tally.joint.clear();
    for (const Json& row : saved.at("joint")) {
        require(std::max(whole(row.at(0)), whole(row.at(1))) < tally.promises.size(),
                "it has other promises");
        tally.joint[{whole(row.at(0)), whole(row.at(1))}] = whole(row.at(2));
    }
}

/// Null for a hazard with no hit, as most are.
Json saved_occurrences(const Occurrences& seen) {
    if (seen.hits.count == 0) {
        return {};
    }
    return {{"hits", saved_runs(seen.hits)},
            {"hits_cut_off", seen.hits_cut_off},
            {"events", seen.events},
            {"events_squared", seen.events_squared},
            {"events_by_exposure", seen.events_by_exposure.text()},
            {"hit_exposure", seen.hit_exposure.text()},
            {"first_times", seen.first_times.text()},
            {"duration_to_first", saved_moments(seen.duration_to_first)},
            {"exposure_to_first", saved_moments(seen.exposure_to_first)}};
}

Occurrences loaded_occurrences(const Json& saved, const Tally& tally) {
    if (saved.is_null()) {
        return {};
    }
    Occurrences seen{.hits = loaded_runs(saved.at("hits"), tally.runs - tally.failed.count),
                     .hits_cut_off = whole(saved.at("hits_cut_off")),
                     .events = whole(saved.at("events")),
                     .events_squared = whole(saved.at("events_squared")),
                     .events_by_exposure = loaded_sum(saved.at("events_by_exposure")),
                     .hit_exposure = loaded_sum(saved.at("hit_exposure")),
                     .first_times = loaded_sum(saved.at("first_times")),
                     .duration_to_first = loaded_moments(saved.at("duration_to_first")),
                     .exposure_to_first = loaded_moments(saved.at("exposure_to_first"))};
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
    saved["overloaded"] = saved_runs(overloaded);
    saved["moving"] = Json::array({moving_seconds, moving_microseconds});
    saved["duration"] = saved_moments(duration);
    saved["longest_duration"] = static_cast<std::uint64_t>(longest_duration.microseconds);
    saved["exposure"] = saved_moments(exposure);
    saved["cut_off_exposure"] = saved_moments(cut_off_exposure);
    saved["margins"] = saved_sketches(margins);
    saved["traffic"] = traffic ? saved_traffic(*traffic) : Json();
    if (service) {
        saved["service"] = saved_service(*service);
    }
    if (!promises.promises.empty()) {
        saved["promises"] = saved_promises(promises);
    }
    for (const DowntimeTally& down : downtimes) {
        saved["downtimes"].push_back(
            Json::array({down.down_shares.text(), down.hazardous_shares.text(), down.failures}));
    }
    saved["any_safety_hazard"] = saved_occurrences(any_safety_hazard);
    saved["hazards"] = saved["closest"] = saved["margin_sample"] = Json::array();
    for (std::size_t index = 0; index < hazards.size(); ++index) {
        saved["hazards"].push_back(saved_occurrences(hazards[index]));
        saved["closest"].push_back(Json::array({saved_margin(closest[index].margin), closest[index].run}));
    }
    for (const auto& [run, sample] : margin_sample) {
        Json row = Json::array({run});
        std::ranges::transform(sample, std::back_inserter(row), saved_margin);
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
    overloaded = loaded_runs(saved.at("overloaded"), runs - failed.count);
    moving_seconds = whole(saved.at("moving").at(0));
    moving_microseconds = whole(saved.at("moving").at(1));
    duration = loaded_moments(saved.at("duration"));
    longest_duration =
        Time::from_microseconds(static_cast<std::int64_t>(whole(saved.at("longest_duration"))));
    exposure = loaded_moments(saved.at("exposure"));
    cut_off_exposure = loaded_moments(saved.at("cut_off_exposure"));
    load_sketches(saved.at("margins"), runs - failed.count, margins);
    if (traffic) {
        load_traffic(saved.at("traffic"), runs - failed.count, *traffic);
    }
    if (service) {
        load_service(saved.at("service"), runs - failed.count, *service);
    }
    if (!promises.promises.empty()) {
        load_promises(saved.at("promises"), runs - failed.count, promises);
    }
    for (std::size_t index = 0; index < downtimes.size(); ++index) {
        const Json& down = saved.at("downtimes").at(index);
        downtimes[index] = {ExactSum::from_text(down.at(0)), ExactSum::from_text(down.at(1)),
                            whole(down.at(2))};
    }
    any_safety_hazard = loaded_occurrences(saved.at("any_safety_hazard"), *this);
    require(saved.at("hazards").size() == hazards.size(), "it has other hazards");
    for (std::size_t index = 0; index < hazards.size(); ++index) {
        hazards[index] = loaded_occurrences(saved.at("hazards").at(index), *this);
        const Json& least = saved.at("closest").at(index);
        closest[index] = {loaded_margin(least.at(0)), whole(least.at(1))};
    }
    margin_sample.clear();
    for (const Json& row : saved.at("margin_sample")) {
        std::vector<double>& sample = margin_sample[whole(row.at(0))];
        for (std::size_t index = 0; index < hazards.size(); ++index) {
            sample.push_back(loaded_margin(row.at(index + 1)));
        }
    }
}

}  // namespace headway
