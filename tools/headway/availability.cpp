#include "tools/headway/availability.hpp"

#include <fmt/format.h>

#include "tools/headway/describe.hpp"
#include "tools/headway/estimate_json.hpp"
#include "tools/headway/estimate_words.hpp"
#include "tools/headway/json_text.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

std::uint64_t known_runs(const Estimate& estimate) {
    return estimate.tally.runs - estimate.tally.failed.count;
}

Figure share_of(const ExactSum& shares, const Estimate& estimate) {
    return mean_share(shares, known_runs(estimate), estimate.tally.runs, estimate.interval_method);
}

double failures_per_run(const DowntimeTally& tally, const Estimate& estimate) {
    return static_cast<double>(tally.failures) / static_cast<double>(known_runs(estimate));
}

std::string share_text(const Figure& share) {
    const std::string interval = interval_text(share.low, share.high);
    return share.estimate > 0
               ? fmt::format("{:.{}g} ({})", share.estimate, digits_for(share.low, share.high), interval)
               : interval;
}

Json tally_object(const DowntimeTally& tally, const Estimate& estimate) {
    const Figure down = share_of(tally.down_shares, estimate);
    return {{"availability", figure_object(Figure{1 - down.estimate, 1 - down.high, 1 - down.low})},
            {"unavailability", figure_object(down)},
            {"failures_per_run", failures_per_run(tally, estimate)}};
}

}  // namespace

std::string availability_text(const Scenario& scenario, const MissionResult& result) {
    if (scenario.faults.empty()) {
        return "";
    }
    Table table("lrrrrl");
    table.add({"fault", "failures", "down", "hazardous", "available", ""});
    for (std::size_t index = 0; index < scenario.faults.size(); ++index) {
        const Downtime& down = result.downtimes.faults.at(index);
        table.add({printable(scenario.faults[index].name),
                   std::to_string(down.failures[0] + down.failures[1] + down.failures[2]),
                   seconds(down.total()), seconds(down.time.back()),
                   fmt::format("{:.2f} %", 100 * (1 - result.share_of(down.total()))),
                   printable(scenario.faults[index].meaning)});
    }
    return fmt::format("\n{}All was sound for {:.2f} % of the mission.\n", table.text(),
                       100 * (1 - result.share_of(result.downtimes.any)));
}

std::string availability_text(const Scenario& scenario, const Estimate& estimate) {
    if (scenario.faults.empty() || known_runs(estimate) == 0) {
        return "";
    }
    Table table("lrrll");
    table.add({"", "failures per run", "available", "share down", "share hazardous"});
    for (std::size_t index = 0; index <= scenario.faults.size(); ++index) {
        const DowntimeTally& tally = estimate.tally.downtimes.at(index);
        const Figure down = share_of(tally.down_shares, estimate);
        table.add(
            {fmt::format("  {}", index == 0 ? "all faults" : printable(scenario.faults[index - 1].name)),
             fmt::format("{:.3g}", failures_per_run(tally, estimate)),
             down.estimate > 0 ? fmt::format("{:.6g} %", 100 * (1 - down.estimate)) : "-", share_text(down),
             index == 0 ? "" : share_text(share_of(tally.hazardous_shares, estimate))});
    }
    return fmt::format("\nAvailability, as the mean share of a mission that starts with all sound:\n{}",
                       table.text());
}

void put_availability(Json& object, const Scenario& scenario, const MissionResult& result) {
    if (scenario.faults.empty()) {
        return;
    }
    object["availability"] = 1 - result.share_of(result.downtimes.any);
    for (std::size_t index = 0; index < scenario.faults.size(); ++index) {
        const Downtime& down = result.downtimes.faults.at(index);
        Json fault{{"name", scenario.faults[index].name},
                   {"meaning", scenario.faults[index].meaning},
                   {"availability", 1 - result.share_of(down.total())}};
        for (std::size_t kind = 0; kind < failure_kinds; ++kind) {
            const std::string name(name_of(static_cast<Health>(kind)));
            fault["failures"][name] = down.failures.at(kind);
            fault["time_s"][name] = in_seconds(down.time.at(kind));
        }
        object["faults"].push_back(fault);
    }
}

void put_availability(Json& object, const Scenario& scenario, const Estimate& estimate) {
    if (scenario.faults.empty() || known_runs(estimate) == 0) {
        return;
    }
    object.update(tally_object(estimate.tally.downtimes.front(), estimate));
    for (std::size_t index = 0; index < scenario.faults.size(); ++index) {
        const DowntimeTally& tally = estimate.tally.downtimes.at(index + 1);
        Json fault{{"name", scenario.faults[index].name}, {"meaning", scenario.faults[index].meaning}};
        fault.update(tally_object(tally, estimate));
        fault["hazardous_share"] = figure_object(share_of(tally.hazardous_shares, estimate));
        object["faults"].push_back(fault);
    }
}

}  // namespace headway::cli
