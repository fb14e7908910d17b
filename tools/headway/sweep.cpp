#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/missions.hpp"
#include "analysis/questions/exposure.hpp"
#include "analysis/questions/forecast.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/estimate_forecast.hpp"
#include "tools/headway/sweep_files.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

/// By default. A value that only just passed its probe would otherwise fail half of its confirmations.
constexpr std::uint64_t confirmation_runs_per_probe_run = 4;
constexpr double runs_worth_a_forecast = 20'000;
constexpr Seconds forecast_pilot = 0.25_s;
constexpr Seconds worth_telling = 10_s;
constexpr Seconds one_year = 365.25 * 24 * one_hour;

/// With no hit at all. For a target per train-hour it rests on a guess of the exposure.
double least_runs_for_yes(const Target& target) {
    double runs = 1;
    while (runs < Forecast::furthest &&
           tuned_sequence(0, static_cast<std::uint64_t>(runs), target.error_rate, target.focus).high >=
               target.focus) {
        runs = std::ceil(runs * 1.01);
    }
    return runs;
}

/// Says what a "yes" by plain sampling will cost, and refuses what cannot succeed.
void check_reach(const SweepRequest& request, Target target, Campaign& campaign) {
    const Sampling& sampling = request.sampling;
    if (request.kind == SweepKind::search) {
        target.error_rate = confirmation_error_rates.front();
    }
    const double runs = least_runs_for_yes(target);
    const std::string need =
        fmt::format("even with no hit, a point needs about {:.2g} runs to meet this target", runs);
    const char* advice = "For a rare hazard, use --rare";
    if (runs > static_cast<double>(sampling.runs)) {
        const std::string message = fmt::format("{}, and gets at most {}. {}", need, sampling.runs, advice);
        if (!request.runs_given || (request.kind == SweepKind::search && !target.per_train_hour)) {
            throw UsageError(message);
        }
        tell("warning: " + message);
    } else if (runs >= runs_worth_a_forecast) {
        const auto missions = missions_task(request.variants.back().design.plan, {.traffic = true});
        const unsigned workers = campaign.crew().workers();
        const Seconds span =
            forecast_by_pilot(sampling.question, *missions, forecast_pilot).per_run * (runs / workers);
        const std::string cost =
            fmt::format("{}: {} on {}. {}", need, span_text(span), counted(workers, "thread"), advice);
        if (span >= one_year && !request.runs_given && !sampling.budget) {
            throw UsageError(cost + "; else ask for less, or give --runs or --budget to start anyway");
        }
        if (span >= worth_telling) {
            tell("forecast: " + cost);
        }
    }
}

SweepResult rows_of(const SweepRequest& request, const std::vector<SweepPoint>& points) {
    SweepResult result;
    for (std::size_t index = 0; index < points.size(); ++index) {
        result.rows.push_back({&request.variants[index], points[index]});
    }
    return result;
}

SweepResult run_grid(const SweepRequest& request, Crew& crew) {
    std::vector<Design> designs(request.variants.size());
    std::ranges::transform(request.variants, designs.begin(), &Variant::design);
    return rows_of(request, measure(crew, designs, request.sampling));
}

SweepResult run_comparison(const SweepRequest& request, Crew& crew) {
    const PairedComparison comparison =
        compare(crew, request.variants[0].design, request.variants[1].design, request.sampling);
    SweepResult result = rows_of(request, comparison.points);
    result.comparison = comparison;
    return result;
}

SweepResult run_search(const SweepRequest& request, const Target& target, Crew& crew) {
    const auto test = [&](const Trial& trial) {
        Sampling sampling = request.sampling;
        sampling.seed = trial.seed;
        // The crew's budget is for the whole search, and no step plans by it.
        sampling.budget.reset();
        sampling.question.target.emplace(target).error_rate = trial.error_rate;
        sampling.runs *= trial.confirmation > 0 && !request.runs_given ? confirmation_runs_per_probe_run : 1;
        Design design = request.variants[trial.value].design;
        design.label = fmt::format("{} of {}", role_of(trial), design.label);
        return std::move(measure(crew, {design}, sampling).front());
    };
    SweepResult result{.search = search(request.variants.size(), request.sampling.seed, test)};
    for (const auto& [trial, point] : result.search->steps) {
        result.rows.push_back({&request.variants[trial.value], point, trial});
    }
    return result;
}

SweepResult run(const SweepRequest& request, Campaign& campaign) {
    const std::optional<Target>& target = request.sampling.question.target;
    if (request.kind == SweepKind::search) {
        campaign.refuse_shards("a search");
    } else if (target && !request.runs_given && !campaign.budget()) {
        campaign.refuse_shards("a target with neither --runs nor --budget");
    }
    if (target && !request.sampling.rare && !campaign.is_shard() && !campaign.is_merge()) {
        check_reach(request, *target, campaign);
    }
    if (target && request.kind == SweepKind::search) {
        return run_search(request, *target, campaign.crew());
    }
    return request.kind == SweepKind::grid ? run_grid(request, campaign.crew())
                                           : run_comparison(request, campaign.crew());
}

/// False if there are any.
bool tell_faults(const SweepRequest& request, const SweepResult& result) {
    const auto failing = std::ranges::find_if(result.rows, [](const SweepRow& row) {
        return row.point.plain.tally.failed.count + row.point.failed_rare_runs > 0;
    });
    if (failing != result.rows.end() && failing->point.plain.tally.failed.count > 0) {
        const Tally& tally = failing->point.plain.tally;
        tell(fmt::format("runs failed, the first with: {}", tally.first_failure));
        tell(request.repeat(*failing->variant, failing->point.seed, tally.failed.first.front()));
    } else if (failing != result.rows.end()) {
        tell(fmt::format(
            "{} failed at {}, and count as hits in its bounds; `estimate --rare --seed {}` names them",
            counted(failing->point.failed_rare_runs, "rare-event run"), failing->variant->design.label,
            failing->point.seed));
    }
    if (result.is_partial()) {
        tell("interrupted; the result is partial");
    }
    return failing == result.rows.end() && !result.is_partial();
}

Exit execute(const Arguments& arguments) {
    Campaign campaign(arguments);
    const SweepRequest request = sweep_request(arguments, campaign);
    const std::vector<std::string> outputs = checked_outputs(arguments, request);
    const SweepResult result = run(request, campaign);
    const bool wrote_all = write_outputs(outputs, request, result);
    print(request.input.json ? sweep_json(request, result) : sweep_text(request, result, campaign.crew()));
    return tell_faults(request, result) && wrote_all ? Exit::done : Exit::failure;
}

}  // namespace

Command sweep_command() {
    std::vector<Flag> flags = sweep_request_flags();
    flags.push_back({"-o,--output", "FILE", "Also write the result as .csv, .json or .html; may be repeated",
                     Flag::Count::any});
    std::ranges::copy(campaign_flags(), std::back_inserter(flags));
    return {"sweep", "Set risk beside capacity over a grid, compare two designs, or find a margin",
            "scenarios/three-trains.yaml --set margins=none --vary signalling.margin=0m..6m:2m --runs 200",
            scenario_flags(flags), execute};
}

}  // namespace headway::cli
