#include "tools/headway/estimate_answers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "analysis/questions/exposure.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/estimate_words.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr std::size_t most_trains_shown = 10;

std::string reason_text(Obstacle obstacle, StageEnd end) {
    if (obstacle == Obstacle::doubt) {
        return "the estimate is in doubt";
    }
    if (obstacle == Obstacle::too_close) {
        return fmt::format("it lies within {:.0f} % of the target", 100 * closeness);
    }
    if (obstacle == Obstacle::untested_runs) {
        return "too many runs failed or were cut off";
    }
    if (end == StageEnd::interrupted) {
        return "the work was interrupted";
    }
    return end == StageEnd::budget_spent ? "the budget ended first" : "the runs ended first";
}

std::string verdict_text(const EstimateRequest& request, const Target& target, const Verdict& verdict,
                         const Tally& tally, StageEnd end) {
    constexpr std::array<std::string_view, 3> answers{"YES", "NO", "UNDECIDED"};
    const std::vector<std::string_view> names = subject_names(request);
    Table table("lll");
    for (std::size_t index = 0; index < names.size(); ++index) {
        const Finding& finding = verdict.findings[index];
        table.add({fmt::format("  {}", names[index]), interval_text(finding.figure.low, finding.figure.high),
                   std::string(name_of(finding.answer))});
    }
    return fmt::format(
        "\nIs {} below {:g} per {}? {}{}.\n{}"
        "Where it is not below, at most {:.0f} % of seeds say yes; where it is, at most {:.0f} % say "
        "no.\n{}{}",
        names.size() > 1 ? "each of these" : "this", target.value,
        target.per_train_hour ? "train-hour" : "mission",
        answers.at(static_cast<std::size_t>(verdict.answer)),
        verdict.answer == Answer::undecided ? fmt::format(": {}", reason_text(verdict.obstacle, end)) : "",
        table.text(), 100 * (1 - confidence), 100 * (1 - confidence),
        target.per_train_hour ? "This rate counts a mission's first event, over the train-hours before it.\n"
                              : "",
        tally.failed.count + tally.cut_off.count > 0
            ? "For a yes, each run that failed or was cut off counts as a hit.\n"
            : "");
}

std::string precision_text(const EstimateRequest& request, Obstacle obstacle, StageEnd end) {
    std::vector<std::string> asked;
    if (const std::optional<double> precision = request.question.precision) {
        asked.push_back(fmt::format("{:g}", *precision));
    }
    if (const std::optional<double> share = request.question.relative_precision) {
        asked.push_back(fmt::format("{:g} % of the estimate", 100 * *share));
    }
    return fmt::format(
        "\nThe precision of {} for {} was {}.\n", fmt::join(asked, " or "),
        fmt::join(subject_names(request), ", "),
        obstacle == Obstacle::none ? "reached" : fmt::format("NOT REACHED: {}", reason_text(obstacle, end)));
}

/// "2.31 (2.1 to 2.6)", or the bound alone where nothing was seen.
std::string figure_text(const std::optional<Figure>& figure, double unit = 1) {
    if (!figure) {
        return "-";
    }
    const double low = figure->low / unit;
    const double high = figure->high / unit;
    if (figure->estimate == 0 || std::isinf(figure->estimate)) {
        return interval_text(low, high);
    }
    return fmt::format("{:.{}g} ({})", figure->estimate / unit, digits_for(low, high),
                       interval_text(low, high));
}

std::string value_text(double value, double per_si, int rounding) {
    constexpr int digits = 5;
    if (std::isinf(value)) {
        return "-";
    }
    return rounding == 0 ? fmt::format("{:.{}g}", value * per_si, digits)
                         : bound_text(value * per_si, digits, rounding > 0);
}

/// Three rows, or none if no run had a value.
void add_spread(Table& table, std::string_view name, const Unit& unit, const Spread& spread,
                std::uint64_t known) {
    if (spread.runs_without == known) {
        return;
    }
    std::array<std::vector<std::string>, 3> rows{
        {{fmt::format("  {} ({})", name, unit.symbol)}, {"    at least"}, {"    at most"}}};
    for (const Quantile& quantile : spread.quantiles) {
        rows[0].push_back(quantile.estimate ? value_text(*quantile.estimate, unit.per_si, 0) : "-");
        rows[1].push_back(value_text(quantile.interval.low, unit.per_si, -1));
        rows[2].push_back(value_text(quantile.interval.high, unit.per_si, 1));
    }
    rows[0].push_back(std::to_string(spread.runs_without));
    std::ranges::for_each(rows, [&](const std::vector<std::string>& row) { table.add(row); });
}

void add_traffic(Table& table, const Scenario& scenario, const Traffic& traffic, std::uint64_t known) {
    const Unit in_seconds{"s"};
    table.add(
        {traffic.least_headway.runs_without < known ? "headway" : "headway: no two trains passed one place"});
    add_spread(table, "least of a run", in_seconds, traffic.least_headway, known);
    add_spread(table, "mean of a run", in_seconds, traffic.mean_headway, known);
    table.add({traffic.arrivals_per_run > 0 ? "running time" : "running time: no train ran and arrived"});
    std::size_t arriving = 0;
    for (std::size_t train = 0; train < traffic.running_times.size(); ++train) {
        const Spread& times = traffic.running_times[train];
        if (times.runs_without < known && ++arriving <= most_trains_shown) {
            add_spread(table, printable(scenario.trains[train].name), in_seconds, times, known);
        }
    }
    if (arriving > most_trains_shown) {
        table.add({fmt::format("  --json has {} more", arriving - most_trains_shown)});
    }
}

}  // namespace

std::string answer_text(const EstimateRequest& request, const Estimate& estimate) {
    return answer_text(request, standing_of(request.question, estimate.tally), estimate.tally, estimate.end);
}

std::string answer_text(const EstimateRequest& request, const Standing& standing, const Tally& tally,
                        StageEnd end) {
    std::string text;
    if (standing.verdict && request.question.target) {
        text += verdict_text(request, *request.question.target, *standing.verdict, tally, end);
    }
    if (standing.precision) {
        text += precision_text(request, *standing.precision, end);
    }
    return text;
}

std::string rate_text(const EstimateRequest& request, const Estimate& estimate) {
    Table table("llll");
    table.add({"", "events per train-hour", "mean hours to the first", "seconds free of it"});
    const auto add = [&](std::string_view name, const Risk& risk) {
        table.add({fmt::format("  {}", name), figure_text(risk.per_train_hour),
                   figure_text(risk.mean_time_to_first, one_hour.si), figure_text(risk.hazard_free_time)});
    };
    add("any safety hazard", estimate.any_safety_hazard);
    std::optional<Risk> unseen;
    for (const HazardInfo& kind : request.hazards) {
        const Risk& risk = estimate.hazards[index_of(kind.hazard)];
        if (risk.hits.count > 0 || request.hazards_named) {
            add(kind.name, risk);
        } else {
            unseen = risk;
        }
    }
    if (unseen) {
        add("each with no hit", *unseen);
    }
    return fmt::format(
        "\nOver time, with {:.4g} train-hours in a mission:\n{}"
        "The hours are those of one mission after another, and the seconds those of one, up to its first "
        "event\n"
        "or its end. The intervals of rates and hours are approximate; with no hit, a rate counts a mission "
        "once.\n",
        estimate.tally.mean_exposure() / one_hour, table.text());
}

std::string quantile_text(const EstimateRequest& request, const Scenario& scenario,
                          const Estimate& estimate) {
    if (!estimate.traffic) {
        return "";
    }
    const std::uint64_t known = estimate.tally.runs - estimate.tally.failed.count;
    Table table(std::string("l").append(quantile_levels.size() + 1, 'r'));
    std::vector<std::string> heading{""};
    for (const double level : quantile_levels) {
        heading.push_back(fmt::format("{:g} %", 100 * level));
    }
    heading.emplace_back("runs without");
    table.add(heading);
    table.add({"least margin"});
    for (const HazardInfo& kind : request.hazards) {
        add_spread(table, kind.name, unit_of(kind), estimate.least_margins.at(index_of(kind.hazard)), known);
    }
    add_traffic(table, scenario, *estimate.traffic, known);
    const std::string running_time =
        estimate.traffic->mean_running_time
            ? fmt::format("Mean running time in seconds, of the {:.4g} trains a run that arrived: {}\n",
                          estimate.traffic->arrivals_per_run,
                          figure_text(estimate.traffic->mean_running_time))
            : "";
    return fmt::format(
        "\nQuantiles over the runs, with {:.0f} % intervals:\n{}"
        "Runs without a value rank above all others. A dash lies among them, or needs more runs.\n"
        "Trains an hour, at the mean headway: {}\n{}",
        100 * confidence, table.text(), figure_text(estimate.traffic->trains_per_hour), running_time);
}

}  // namespace headway::cli
