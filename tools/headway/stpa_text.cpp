#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "tools/headway/estimate_words.hpp"
#include "tools/headway/stpa_result.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

using namespace stpa;

std::size_t count_simulated(const Analysis& all) {
    return static_cast<std::size_t>(std::ranges::count_if(
        all.loss_scenarios, [](const LossScenario& one) { return one.injection.has_value(); }));
}

std::string heading(const StpaResult& result) {
    const Analysis& all = result.analysis();
    return fmt::format("{}: {}, {} and {}, {} of them simulated\n", printable(all.name),
                       counted(all.control_actions.size(), "control action"),
                       counted(all.unsafe_actions.size(), "unsafe control action"),
                       counted(all.loss_scenarios.size(), "loss scenario"), count_simulated(all));
}

std::string range_text(const Figure& figure) {
    const auto end = [](double value, bool upper) {
        return value == 0 ? "0"
                          : (value < 0 ? "-" : "") + bound_text(std::fabs(value), 2, upper == (value > 0));
    };
    if (std::isinf(figure.high)) {
        return std::isinf(figure.low) || figure.estimate == 0 ? "" : "at least " + end(figure.low, false);
    }
    return std::isinf(figure.low) ? "at most " + end(figure.high, true)
                                  : end(figure.low, false) + " to " + end(figure.high, true);
}

std::string amount_text(const Figure& figure) {
    return figure.estimate == 0 ? "none seen" : fmt::format("{:.3g}", figure.estimate);
}

std::string remarks_on(const StpaResult& result, std::size_t index, const stpa::Evidence& seen) {
    const Case& one = result.experiment.cases[index];
    Ids remarks = one.written->tags;
    for (const HazardInfo& kind : hazards_of(scenario_of(*result.experiment.arms[one.with.arm].plan))) {
        const std::size_t place = index_of(kind.hazard);
        if (kind.hazard_class == HazardClass::safety &&
            seen.with.hazards[place] > seen.without.hazards[place]) {
            remarks.push_back(fmt::format("{} in {}", kind.name, seen.with.hazards[place]));
        }
    }
    if (seen.with.not_arrived > 0) {
        remarks.push_back(fmt::format("not all arrived in {}", seen.with.not_arrived));
    }
    return fmt::format("{}", fmt::join(remarks, "; "));
}

std::string ranking_text(const StpaResult& result, const Ranking& ranking) {
    const bool by_delay = result.analysis().ranks_by_delay();
    std::vector<std::size_t> order(ranking.cases.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t index) { return ranking.cases[index].rank; });
    Table table("rllrrrrrll");
    table.add(
        {"", "loss", "unsafe", "it occurred", "loss", "", by_delay ? "added" : "added loss", "", "", ""});
    table.add({"rank", "scenario", "action", "(without)", "(without)", "probability",
               by_delay ? "delay, min" : "by severity", "risk", "95 % interval", ""});
    for (const std::size_t index : order) {
        const Case& one = result.experiment.cases[index];
        const stpa::Evidence& seen = ranking.cases[index];
        table.add({std::to_string(seen.rank), one.written->id,
                   one.written->uca.empty() ? "-" : one.written->uca,
                   one.with.monitor ? fmt::format("{} ({})", seen.with.unsafe, seen.without.unsafe) : "-",
                   fmt::format("{} ({})", seen.with.losses, seen.without.losses),
                   fmt::format("{:.3g}", one.written->probability.value_or(0)), amount_text(seen.added),
                   amount_text(seen.risk), range_text(seen.risk), remarks_on(result, index, seen)});
    }
    const std::string range = range_text(ranking.total);
    return fmt::format(
        "Each was played {} times with its fault and without, at seed {}.\n\n{}\n"
        "Risk is the probability times what the fault adds: {} for each mission. In all: {}{}.\n"
        "The intervals take the probabilities as given{}.\n",
        ranking.runs, result.effort.seed, table.text(),
        by_delay ? "delay minutes" : "losses, by their severity,", amount_text(ranking.total),
        range.empty() ? "" : " (" + range + ")", by_delay ? ", and are approximate" : "");
}

std::string shared_text(const StpaResult& result) {
    const std::vector<Case>& cases = result.experiment.cases;
    std::string text;
    for (std::size_t index = 0; index < cases.size(); ++index) {
        const Ids others = result.same_as(index);
        const bool is_first =
            std::none_of(cases.begin(), cases.begin() + static_cast<std::ptrdiff_t>(index),
                         [&](const Case& one) { return std::ranges::count(others, one.written->id) > 0; });
        if (is_first && !others.empty()) {
            text += fmt::format("  {}, {}\n", cases[index].written->id, fmt::join(others, ", "));
        }
    }
    return text.empty() ? text : "\nThese share one mechanism, and so their missions:\n" + text;
}

std::string reasons_text(const Analysis& all, const char* title, std::string LossScenario::*reason) {
    std::string text;
    for (const LossScenario& one : all.loss_scenarios) {
        text += (one.*reason).empty() ? "" : fmt::format("  {}: {}\n", one.id, printable(one.*reason));
    }
    return text.empty() ? text : fmt::format("\n{}:\n{}", title, text);
}

std::string gaps_text(const StpaResult& result) {
    const std::vector<Gap>& gaps = result.gaps;
    const std::size_t played = result.ranking ? result.ranking->cases.size() : 0;
    const std::size_t unplayed = count_simulated(result.analysis()) - played;
    std::string text = fmt::format(
        "\n{}{}{}\n", gaps.empty() ? "No gap" : counted(gaps.size(), "gap"),
        unplayed > 0 ? ", with " + counted(unplayed, "simulated loss scenario") + " not played" : "",
        gaps.empty() ? "." : ":");
    for (const Gap& gap : gaps) {
        text += fmt::format("  {}: {}\n", gap.id, gap.text);
    }
    return text;
}

std::string witness_text(const StpaResult& result, const Ranking& ranking) {
    const auto first = static_cast<std::size_t>(
        std::ranges::min_element(ranking.cases, {}, &stpa::Evidence::rank) - ranking.cases.begin());
    const std::optional<ShownMission>& witness = result.witnesses[first];
    if (!witness) {
        return "";
    }
    std::string text =
        fmt::format("\nA mission that shows {}:\n", result.experiment.cases[first].written->id);
    for (const ShownMission::Line& line : witness->story) {
        text += fmt::format("  {:8.1f} s  {}\n", line.time.seconds().si, printable(line.text));
    }
    return text + "  " + witness->command + "\n";
}

}  // namespace

Ids StpaResult::same_as(std::size_t index) const {
    const Arm& own = experiment.arms[experiment.cases[index].with.arm];
    Ids others;
    for (const Case& other : experiment.cases) {
        const Arm& theirs = experiment.arms[other.with.arm];
        if (&other != &experiment.cases[index] && theirs.file == own.file &&
            theirs.settings == own.settings) {
            others.push_back(other.written->id);
        }
    }
    return others;
}

std::string stpa_text(const StpaResult& result) {
    std::string text = heading(result);
    if (result.ranking) {
        text += ranking_text(result, *result.ranking) + witness_text(result, *result.ranking);
    }
    return text + shared_text(result) +
           reasons_text(result.analysis(), "Not simulated, and so not ranked", &LossScenario::not_simulated) +
           reasons_text(result.analysis(), "Said to have no effect", &LossScenario::no_effect) +
           gaps_text(result);
}

}  // namespace headway::cli
