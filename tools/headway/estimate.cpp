#include "analysis/estimate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/missions.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/input.hpp"
#include "tools/headway/json.hpp"
#include "tools/headway/progress.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

std::string run_numbers(const RunSet& runs) {
    const std::uint64_t more = runs.count - runs.first.size();
    return fmt::format("{}{}", fmt::join(runs.first, ", "),
                       more > 0 ? fmt::format(" and {} more", more) : "");
}

std::string heading(const EstimateCommand& command, const Scenario& scenario, const Batch& batch) {
    std::string text = fmt::format(
        "{}: {} of seed {}, by plain Monte Carlo\n{:.4g} hours of moving trains, in {:.1f} s on {}\n",
        printable(scenario.name), counted(batch.tally.runs, "run"), command.seed,
        batch.tally.train_seconds().si / 3600, batch.elapsed.si, counted(batch.jobs, "thread"));
    if (batch.end == BatchEnd::interrupted) {
        text += fmt::format("PARTIAL RESULT: interrupted after runs 0 to {}.\n", batch.tally.runs - 1);
    }
    return text;
}

std::vector<std::string> risk_cells(std::string_view name, const Risk& risk) {
    const Interval& interval = risk.interval;
    // Enough digits to show the interval's width with two.
    const int digits = std::max(
        3, 2 + static_cast<int>(std::ceil(std::log10(interval.high / (interval.high - interval.low)))));
    const bool seen = risk.hits.count > 0;
    return {fmt::format("  {}", name), std::to_string(risk.hits.count),
            seen ? fmt::format("{:.{}g}", risk.estimate, digits) : "-",
            seen ? fmt::format("{:.{}g} to {:.{}g}", interval.low, digits, interval.high, digits)
                 : fmt::format("at most {:.{}g}", interval.high, digits),
            seen ? fmt::format("{:.3g}", risk.events_per_run.value_or(0)) : "-"};
}

std::string risk_table(const EstimateCommand& command, const Estimate& estimate) {
    Table table("lrrlrrr");
    table.add({"", "hits", "estimate", fmt::format("{:.0f} % interval", 100 * confidence), "events per run",
               "least margin", "in run"});
    // The chance of any safety hazard is shown whatever was selected: a selection must not hide a collision.
    table.add({std::string(label_of(HazardClass::safety))});
    table.add(risk_cells("any safety hazard", estimate.any_safety_hazard));
    HazardClass current = HazardClass::safety;
    for (const Hazard hazard : command.hazards) {
        if (info(hazard).hazard_class != current) {
            current = info(hazard).hazard_class;
            table.add({std::string(label_of(current))});
        }
        const Closest& closest = estimate.batch.tally.closest[index_of(hazard)];
        std::vector<std::string> cells = risk_cells(info(hazard).name, estimate.hazards[index_of(hazard)]);
        cells.push_back(amount(hazard, closest.margin));
        cells.push_back(std::isinf(closest.margin) ? "-" : std::to_string(closest.run));
        table.add(cells);
    }
    return table.text();
}

std::string how_to_read(const EstimateCommand& command, const Estimate& estimate) {
    std::string text =
        estimate.interval_method == IntervalMethod::clopper_pearson
            ? "The intervals are Clopper-Pearson's."
            : "The run count was not fixed beforehand, so the intervals are those of a confidence\n"
              "sequence; the same count given with --runs alone has narrower ones.";
    const auto unseen = [&](Hazard hazard) { return estimate.hazards[index_of(hazard)].hits.count == 0; };
    if (estimate.any_safety_hazard.hits.count == 0 ||
        std::any_of(command.hazards.begin(), command.hazards.end(), unseen)) {
        text += " No hits gives an upper bound, not zero risk.";
    }
    return text + "\n";
}

std::string undecided_runs(const EstimateCommand& command, const Estimate& estimate) {
    const Tally& tally = estimate.batch.tally;
    std::string text;
    if (tally.failed.count > 0) {
        text += fmt::format(
            "\nFAILED in the simulator: {} ({}).\n"
            "Each counts as a hit in every upper bound, and as a miss in every estimate and lower bound.\n"
            "The first failed with: {}\n  {}\n",
            counted(tally.failed.count, "run"), run_numbers(tally.failed), printable(tally.first_failure),
            repeat_command(command, tally.failed.first.front()));
    }
    if (tally.cut_off.count > 0) {
        text += fmt::format(
            "\nCUT OFF at a standstill, before all trains had arrived: {} ({}).\n"
            "Each counts with what happened until then; the rest of its journeys is untested. Had each gone "
            "on\n"
            "to a safety hazard, the chance of any would be at most {:.3g}.\n",
            counted(tally.cut_off.count, "run"), run_numbers(tally.cut_off),
            estimate.any_safety_hazard.high_with_cut_off);
    }
    if (tally.stranded.count > 0) {
        text += fmt::format(
            "\nSTRANDED: in {} ({}),\n"
            "a train had stood for {:.0f} s or more at the horizon, though it was due to go on. The figures "
            "hold\n"
            "for the horizon, but a train that stands meets few hazards.\n",
            counted(tally.stranded.count, "run"), run_numbers(tally.stranded), stranded_after.seconds().si);
    }
    return text;
}

/// Run numbers, and the command for the first hazard that occurred, or else for the closest approach to one.
std::string examples(const EstimateCommand& command, const Estimate& estimate) {
    Table table("ll");
    std::string repeat;
    for (const Hazard hazard : command.hazards) {
        const RunSet& hits = estimate.hazards[index_of(hazard)].hits;
        if (hits.count == 0) {
            continue;
        }
        table.add({fmt::format("  {}", info(hazard).name), run_numbers(hits)});
        if (repeat.empty()) {
            repeat = fmt::format("To repeat the first with {}:\n  {}\n", info(hazard).name,
                                 repeat_command(command, hits.first.front()));
        }
    }
    if (!repeat.empty()) {
        return fmt::format("\nRuns that show each hazard:\n{}{}", table.text(), repeat);
    }
    for (const Hazard hazard : command.hazards) {
        const Closest& closest = estimate.batch.tally.closest[index_of(hazard)];
        if (!std::isinf(closest.margin)) {
            return fmt::format("\nTo repeat the run that came closest to {}:\n  {}\n", info(hazard).name,
                               repeat_command(command, closest.run));
        }
    }
    return "";
}

Estimate watched_estimate(const PlayRun& play, const BatchOptions& options) {
    ProgressMeter meter(options);
    return estimate_hazards(play, options, [&](const Progress& progress) { return meter.update(progress); });
}

}  // namespace

Exit execute(const EstimateCommand& command) {
    const auto plan = make_plan(load(command.input));
    const Scenario& scenario = scenario_of(*plan);
    const Estimate estimate = watched_estimate(missions_of(plan, command.seed), command.batch);
    const Batch& batch = estimate.batch;
    if (command.input.json) {
        print(estimate_json(command, scenario, estimate));
    } else {
        print(fmt::format("{}\nThe chance that a mission has at least one event:\n{}{}{}{}",
                          heading(command, scenario, batch), risk_table(command, estimate),
                          how_to_read(command, estimate), undecided_runs(command, estimate),
                          examples(command, estimate)));
    }

    if (command.input.json && batch.tally.cut_off.count > 0) {
        tell(fmt::format("{} cut off at a standstill; see cut_off and high_with_cut_off",
                         counted(batch.tally.cut_off.count, "run")));
    }
    if (batch.tally.failed.count > 0) {
        tell(fmt::format("{} failed; run {}: {}", counted(batch.tally.failed.count, "run"),
                         batch.tally.failed.first.front(), batch.tally.first_failure));
    }
    if (batch.end == BatchEnd::interrupted) {
        tell(fmt::format("interrupted; the result covers {}", counted(batch.tally.runs, "run")));
    }
    return batch.tally.failed.count > 0 || batch.end == BatchEnd::interrupted ? Exit::failure : Exit::done;
}

}  // namespace headway::cli
