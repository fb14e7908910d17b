#include <fmt/format.h>

#include <algorithm>

#include "tools/headway/estimate_words.hpp"
#include "tools/headway/sweep_tables.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr double error_percent = 100 * (1 - confidence);
constexpr std::size_t most_points_listed = 5;

std::string name_of(const SweepRequest& request, const Variant& variant) {
    return request.kind == SweepKind::comparison ? request.axes[0].values[variant.places[0]]
                                                 : printable(variant.design.label);
}

std::string heading(const SweepRequest& request, const SweepResult& result, const Crew& crew) {
    std::string work =
        counted(result.rows.size(), "point") + (request.sampling.rare ? "" : " on the same disturbances");
    if (result.comparison) {
        work =
            fmt::format("two designs on the same {}", counted(result.rows[0].point.plain.tally.runs, "run"));
    } else if (result.search) {
        work = fmt::format("a search among {} in {}", counted(request.variants.size(), "value"),
                           counted(result.rows.size(), "step"));
    }
    std::string text =
        fmt::format("{}: {}, seed {}, by {}, in {:.1f} s on {}\n", printable(request.scenario().name), work,
                    request.sampling.seed, request.sampling.rare ? "rare-event methods" : "plain Monte Carlo",
                    crew.elapsed().si, counted(crew.workers(), "thread"));
    if (result.comparison) {
        const std::vector<std::string>& own = request.input.settings;
        text += fmt::format("A: the scenario{}\nB: A with {}\n",
                            own.empty() ? "" : printable(fmt::format(" with {}", fmt::join(own, ", "))),
                            printable(fmt::format("{}", fmt::join(request.variants[1].settings, ", "))));
    }
    if (const std::optional<Target>& target = request.sampling.question.target) {
        text += fmt::format(
            "Target: {}{} below {:g} per {}\n", request.subjects().size() > 1 ? "each of " : "",
            fmt::join(request.subjects(), ", "), target->value,
            target->per_train_hour ? "train-hour, counting a mission up to its first event" : "mission");
    }
    return text + (result.is_partial() ? "PARTIAL RESULT: interrupted.\n" : "");
}

std::string why_undecided(const SweepPoint& point) {
    if (point.is_in_doubt()) {
        return "Its rare-event estimate is in doubt; `estimate --rare` with its settings says why.";
    }
    const Obstacle obstacle = point.verdict.value_or(Verdict{}).obstacle;
    if (obstacle == Obstacle::untested_runs) {
        return "Too many of its runs failed or were cut off.";
    }
    return obstacle == Obstacle::too_close ? "Its risk is too close to the target; extend the range."
                                           : "Its runs were too few; give more --runs, or extend the range.";
}

std::string outcome_text(const SweepRequest& request, const SweepResult& result, const Search& search) {
    const SweepRow& last = result.rows.back();
    const std::string name = name_of(request, *last.variant);
    const std::string promise = fmt::format(
        "It was confirmed on fresh runs. A search names a value that misses the target with a chance of\n"
        "{} {:.0f} %, over all its attempts, however the risk varies with the value.\n",
        request.sampling.rare ? "approximately at most" : "at most", error_percent);
    switch (search.outcome) {
        case SearchOutcome::found:
            return fmt::format("FOUND: {} meets the target.\n{}", name, promise);
        case SearchOutcome::met_everywhere:
            return fmt::format(
                "MET FROM THE START: {} meets the target, so the limit may lie before the range.\n{}", name,
                promise);
        case SearchOutcome::met_nowhere:
            return fmt::format("MET NOWHERE: even the last value, {}, misses the target. Extend the range.\n",
                               name);
        case SearchOutcome::undecided:
            return fmt::format("UNDECIDED: not even the last value, {}, was shown to meet the target.\n{}\n",
                               name, why_undecided(last.point));
        case SearchOutcome::not_confirmed:
            return fmt::format(
                "NOT CONFIRMED: fresh runs confirmed no value; the last one tried was {}.\n{}\n", name,
                last.point.answer() == Answer::no ? "It misses the target." : why_undecided(last.point));
        case SearchOutcome::unfinished:
            break;
    }
    return fmt::format("UNFINISHED: the {} ended the search before a value was confirmed.\n",
                       result.is_partial() ? "interruption" : "budget");
}

std::string search_text(const SweepRequest& request, const SweepResult& result, const Search& search) {
    std::string text = "\n" + outcome_text(request, result, search);
    if (search.last_miss && search.outcome != SearchOutcome::met_nowhere) {
        text += fmt::format("{} misses it. ", name_of(request, request.variants[*search.last_miss]));
    }
    const std::size_t first_open = search.last_miss ? *search.last_miss + 1 : 0;
    if (search.value && *search.value > first_open) {
        text += fmt::format("{} before the one found may meet it too.",
                            counted(*search.value - first_open, "value"));
    }
    text.erase(text.find_last_not_of(" \n") + 1);
    text += "\nThe search assumes that the risk never rises from one value to the next.\n";
    if (search.risk_rose) {
        text +=
            "IT ROSE here, so a value that was passed over may meet the target, and a later one may miss "
            "it.\n"
            "Look at all with --vary, or give the values from the riskiest to the safest.\n";
    }
    return fmt::format("{}\n{}", text, step_table(request, result));
}

std::string how_to_read(const SweepRequest& request, const SweepResult& result) {
    const bool rare = request.sampling.rare;
    std::string text = "\n\"At most\" is a bound where there was no hit, and not zero risk.\n";
    if (rare) {
        text += "Intervals of rare-event methods are approximate. A point in doubt meets no target.\n";
    }
    if (result.search) {
        return text + "Each interval is the one that its step was judged by. The probes only steer.\n";
    }
    text += fmt::format(
        "Each interval holds at {:.0f} % by itself, not all at once: expect up to one in {:.0f} to miss.\n"
        "Those of rates and means are approximate.",
        100 * confidence, 1 / (1 - confidence));
    if (result.comparison) {
        return text + " One that holds 0 does not show that the designs are equal.\n";
    }
    text += " The point that looks best may owe it to luck.\n";
    if (!rare) {
        text += "The points share their disturbances, so they tend to miss together.\n";
    }
    if (request.sampling.question.target) {
        text += fmt::format(
            "The answers hold all at once: the chance that any \"yes\" is wrong is {}at most {:.0f} %.\n",
            rare ? "approximately " : "", error_percent);
    }
    return text;
}

std::string runs_of_note(const SweepRequest& request, const SweepResult& result, RunSet Tally::*kind,
                         std::string_view warning) {
    Table table("lll");
    std::size_t points = 0;
    for (const SweepRow& row : result.rows) {
        const Tally& tally = row.point.plain.tally;
        const RunSet& runs = tally.*kind;
        if (runs.count > 0 && ++points <= most_points_listed) {
            table.add({"  " + name_of(request, *row.variant),
                       fmt::format("{} of {}", runs.count, counted(tally.runs, "run")),
                       fmt::format("the first is --seed {} --run {}", row.point.seed, runs.first.front())});
        }
    }
    if (points > most_points_listed) {
        table.add({fmt::format("  and {} more", points - most_points_listed)});
    }
    return points == 0 ? "" : fmt::format("\n{}\n{}", warning, table.text());
}

}  // namespace

std::string sweep_text(const SweepRequest& request, const SweepResult& result, const Crew& crew) {
    std::string text = heading(request, result, crew);
    if (result.search) {
        text += search_text(request, result, *result.search);
    } else {
        text += result.comparison ? comparison_tables(request, *result.comparison)
                                  : point_tables(request, result);
    }
    return text + service_tables(request, result) + how_to_read(request, result) +
           runs_of_note(request, result, &Tally::failed,
                        "FAILED in the simulator. Each interval takes these runs the way that widens it:") +
           runs_of_note(
               request, result, &Tally::cut_off,
               "CUT OFF at a standstill. The rest of their journeys is untested, so these look safer "
               "than they are:") +
           runs_of_note(
               request, result, &Tally::stranded,
               "STRANDED at the horizon. A train that stands meets few hazards, so these may look safer "
               "than they are:") +
           runs_of_note(request, result, &Tally::overloaded,
                        "OVERLOADED. A cell's queue was full, and it dropped messages:");
}

}  // namespace headway::cli
