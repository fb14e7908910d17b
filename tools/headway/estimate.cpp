#include "analysis/estimate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/missions.hpp"
#include "tools/headway/availability.hpp"
#include "tools/headway/campaign.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/estimate_answers.hpp"
#include "tools/headway/estimate_forecast.hpp"
#include "tools/headway/estimate_json.hpp"
#include "tools/headway/estimate_rare.hpp"
#include "tools/headway/estimate_words.hpp"
#include "tools/headway/input.hpp"
#include "tools/headway/promises.hpp"
#include "tools/headway/service_text.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr std::uint64_t default_runs = 1000;
constexpr std::uint64_t default_logs = 3;

std::string run_numbers(const RunSet& runs) {
    const std::uint64_t more = runs.count - runs.first.size();
    return fmt::format("{}{}", fmt::join(runs.first, ", "),
                       more > 0 ? fmt::format(" and {} more", more) : "");
}

std::string heading(const EstimateRequest& request, const Scenario& scenario, const Estimate& estimate,
                    const Crew& crew) {
    std::string text = fmt::format(
        "{}: {} of seed {}, by plain Monte Carlo\n{:.4g} hours of moving trains, in {:.1f} s on {}\n",
        printable(scenario.name), counted(estimate.tally.runs, "run"), request.seed,
        estimate.tally.train_seconds().si / 3600, crew.elapsed().si, counted(crew.workers(), "thread"));
    if (estimate.end == StageEnd::interrupted) {
        text += fmt::format("PARTIAL RESULT: interrupted after {}.\n", counted(estimate.tally.runs, "run"));
    }
    return text;
}

std::vector<std::string> risk_cells(std::string_view name, const Risk& risk) {
    const auto [low, high] = risk.interval;
    const bool seen = risk.hits.count > 0;
    return {fmt::format("  {}", name), std::to_string(risk.hits.count),
            seen ? fmt::format("{:.{}g}", risk.estimate, digits_for(low, high)) : "-",
            interval_text(low, high), seen ? fmt::format("{:.3g}", risk.events_per_run.value_or(0)) : "-"};
}

std::string risk_table(const EstimateRequest& request, const Estimate& estimate) {
    Table table("lrrlrrr");
    table.add({"", "hits", "estimate", fmt::format("{:.0f} % interval", 100 * confidence), "events per run",
               "least margin", "in run"});
    // The chance of any safety hazard is shown whatever was selected: a selection must not hide a collision.
    table.add({std::string(name_of(HazardClass::safety))});
    table.add(risk_cells("any safety hazard", estimate.any_safety_hazard));
    HazardClass current = HazardClass::safety;
    for (const HazardInfo& kind : request.hazards) {
        if (kind.hazard_class != current) {
            current = kind.hazard_class;
            table.add({std::string(name_of(current))});
        }
        const Closest& closest = estimate.tally.closest[index_of(kind.hazard)];
        std::vector<std::string> cells = risk_cells(kind.name, estimate.hazards[index_of(kind.hazard)]);
        cells.push_back(amount(kind, closest.margin));
        cells.push_back(std::isinf(closest.margin) ? "-" : std::to_string(closest.run));
        table.add(cells);
    }
    return table.text();
}

std::string how_to_read(const EstimateRequest& request, const Estimate& estimate) {
    std::string text =
        estimate.interval_method == IntervalMethod::clopper_pearson
            ? "The intervals are Clopper-Pearson's."
            : "The run count was not fixed beforehand, so the intervals are those of a confidence\n"
              "sequence; the same count given with --runs alone has narrower ones.";
    const auto unseen = [&](const HazardInfo& kind) {
        return estimate.hazards[index_of(kind.hazard)].hits.count == 0;
    };
    if (estimate.any_safety_hazard.hits.count == 0 ||
        std::any_of(request.hazards.begin(), request.hazards.end(), unseen)) {
        text += " No hits gives an upper bound, not zero risk.";
    }
    return text + "\n";
}

std::string undecided_runs(const EstimateRequest& request, const Estimate& estimate) {
    const Tally& tally = estimate.tally;
    std::string text;
    if (tally.failed.count > 0) {
        text += fmt::format(
            "\nFAILED in the simulator: {} ({}).\n"
            "Each counts as a hit in every upper bound, and as a miss in every estimate and lower bound.\n"
            "The first failed with: {}\n  {}\n",
            counted(tally.failed.count, "run"), run_numbers(tally.failed), printable(tally.first_failure),
            repeat_command(request.input, request.seed, tally.failed.first.front()));
    }
    if (tally.cut_off.count > 0) {
        text += fmt::format(
            "\nCUT OFF at a standstill, before all trains had arrived: {} ({}).\n"
            "Each counts with what happened until then; the rest of its journeys is untested. Had each gone "
            "on\n"
            "to a safety hazard, the chance of any would be at most {}.\n",
            counted(tally.cut_off.count, "run"), run_numbers(tally.cut_off),
            bound_text(estimate.any_safety_hazard.high_with_cut_off, 3, true));
    }
    if (tally.stranded.count > 0) {
        text += fmt::format(
            "\nSTRANDED: in {} ({}),\n"
            "a train had stood for {:.0f} s or more at the horizon, though it was due to go on. The figures "
            "hold\n"
            "for the horizon, but a train that stands meets few hazards, and its hours count as exposure.\n",
            counted(tally.stranded.count, "run"), run_numbers(tally.stranded), stranded_after.seconds().si);
    }
    if (tally.overloaded.count > 0) {
        text += fmt::format("\nOVERLOADED: in {} ({}),\na cell's queue was full, and it dropped messages.\n",
                            counted(tally.overloaded.count, "run"), run_numbers(tally.overloaded));
    }
    return text;
}

/// Run numbers, and the command for the first hazard that occurred, or else for the closest approach to one.
std::string examples(const EstimateRequest& request, const Estimate& estimate) {
    Table table("ll");
    std::string repeat;
    for (const HazardInfo& kind : request.hazards) {
        const RunSet& hits = estimate.hazards[index_of(kind.hazard)].hits;
        if (hits.count == 0) {
            continue;
        }
        table.add({fmt::format("  {}", kind.name), run_numbers(hits)});
        if (repeat.empty()) {
            repeat = fmt::format("To repeat the first with {}:\n  {}\n", kind.name,
                                 repeat_command(request.input, request.seed, hits.first.front()));
        }
    }
    if (!repeat.empty()) {
        return fmt::format("\nRuns that show each hazard:\n{}{}", table.text(), repeat);
    }
    for (const HazardInfo& kind : request.hazards) {
        const Closest& closest = estimate.tally.closest[index_of(kind.hazard)];
        if (!std::isinf(closest.margin)) {
            return fmt::format("\nTo repeat the run that came closest to {}:\n  {}\n", kind.name,
                               repeat_command(request.input, request.seed, closest.run));
        }
    }
    return "";
}

std::optional<LogKeeper> keeper_of(const Arguments& arguments, const Scenario& scenario) {
    const std::optional<std::uint64_t> count = arguments.whole_number("--keep", 1, RunSet::numbers_kept);
    if (const std::optional<std::string> folder = arguments.text("--keep-logs")) {
        return LogKeeper(*folder, count.value_or(default_logs), scenario.sources);
    }
    if (count) {
        throw UsageError("--keep says how many logs to keep; give --keep-logs FOLDER too");
    }
    return std::nullopt;
}

std::string log_list(const std::vector<KeptLog>& logs) {
    Table table("ll");
    for (const KeptLog& log : logs) {
        std::vector<std::string_view> names(log.hazards.size());
        std::ranges::transform(log.hazards, names.begin(), &HazardInfo::name);
        table.add({"  " + log.file, fmt::format("{}", fmt::join(names, ", "))});
    }
    return logs.empty() ? "\nNo run had a hazard of those shown, so no log was kept.\n"
                        : "\nLogs kept:\n" + table.text();
}

Estimate plain_estimate(const EstimateRequest& request, const std::shared_ptr<const Plan>& plan,
                        Campaign& campaign) {
    const Question& question = request.question;
    const bool may_stop_early = campaign.budget() || question.is_asked();
    Stage stage{
        .task = missions_task(
            plan, {.seed = request.seed, .all_margins = request.quantiles, .traffic = request.quantiles}),
        .units = request.runs.value_or(may_stop_early ? most_runs : default_runs),
        .enough = stopping_rule(question)};
    if (campaign.is_shard() && (request.runs || campaign.budget())) {
        // Shards cannot stop each other. The answer is as valid after all their runs.
        stage.enough = {};
    } else if (question.is_asked() && !campaign.is_shard() && !campaign.is_merge()) {
        tell_forecast(request, *stage.task, campaign);
    }
    return estimate_of(campaign.crew().work_on(stage), may_stop_early, question.focus());
}

Exit execute(const Arguments& arguments) {
    Campaign campaign(arguments);
    const auto plan = campaign.plan();
    const Scenario& scenario = scenario_of(*plan);
    const EstimateRequest request = estimate_request(arguments, scenario);
    if (arguments.has("--rare")) {
        return execute_rare(arguments, request, plan, campaign);
    }
    const std::optional<LogKeeper> keeper = keeper_of(arguments, scenario);
    const Estimate estimate = plain_estimate(request, plan, campaign);
    std::vector<KeptLog> logs;
    bool logs_failed = false;
    try {
        logs = keeper ? keeper->keep(plan, request.seed, estimate.tally, request.hazards) : logs;
    } catch (const std::exception& error) {
        // A full disk must not cost the estimate.
        tell(fmt::format("the logs were not all kept: {}", error.what()));
        logs_failed = true;
    }
    if (request.input.json) {
        print(estimate_json(request, scenario, estimate, logs));
    } else {
        print(fmt::format("{}{}\nThe chance that a mission has at least one event:\n{}{}{}{}{}{}{}{}",
                          heading(request, scenario, estimate, campaign.crew()),
                          answer_text(request, estimate), risk_table(request, estimate),
                          how_to_read(request, estimate), rate_text(request, estimate),
                          quantile_text(request, scenario, estimate),
                          service_text(scenario, estimate) + availability_text(scenario, estimate) +
                              dependability_text(scenario, estimate),
                          undecided_runs(request, estimate), examples(request, estimate),
                          keeper && !logs_failed ? log_list(logs) : ""));
    }

    if (request.input.json && estimate.tally.cut_off.count > 0) {
        tell(fmt::format("{} cut off at a standstill; see cut_off and high_with_cut_off",
                         counted(estimate.tally.cut_off.count, "run")));
    }
    if (estimate.tally.failed.count > 0) {
        tell(fmt::format("{} failed; run {}: {}", counted(estimate.tally.failed.count, "run"),
                         estimate.tally.failed.first.front(), estimate.tally.first_failure));
    }
    if (estimate.end == StageEnd::interrupted) {
        tell(fmt::format("interrupted; the result covers {}", counted(estimate.tally.runs, "run")));
    }
    return logs_failed || estimate.tally.failed.count > 0 || estimate.end == StageEnd::interrupted
               ? Exit::failure
               : Exit::done;
}

}  // namespace

Command estimate_command() {
    std::vector<Flag> flags = estimate_request_flags();
    flags.push_back(
        {"--rare", "", "For chances too small for plain runs: splitting and importance sampling"});
    std::ranges::copy(campaign_flags(), std::back_inserter(flags));
    flags.push_back({"--keep-logs", "FOLDER",
                     "Write there the logs of the first runs with each hazard shown, or its witness"});
    flags.push_back({"--keep", "N",
                     fmt::format("How many of them for each hazard (default {}, at most {})", default_logs,
                                 RunSet::numbers_kept)});
    return {"estimate", "Estimate the chance of each hazard per mission",
            "scenarios/three-trains.yaml --runs 10000 --set margins=none", scenario_flags(flags), execute};
}

}  // namespace headway::cli
