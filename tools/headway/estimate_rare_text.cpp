#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "analysis/rare/scores.hpp"
#include "tools/headway/estimate_answers.hpp"
#include "tools/headway/estimate_rare.hpp"
#include "tools/headway/estimate_words.hpp"
#include "tools/headway/service_text.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

std::string spaced(std::string_view name) {
    std::string words(name);
    std::ranges::replace(words, '_', ' ');
    return words;
}

std::string score_text(double score, const Score& kind_of_score, const HazardInfo& kind) {
    const std::string_view unit = unit_of(kind_of_score.outlook, kind);
    return fmt::format("{:.4g}{}{}", score, unit.empty() ? "" : " ", unit);
}

std::vector<std::string> risk_cells(std::string_view name, const RareRisk& risk) {
    const auto [low, high] = risk.interval;
    std::string rate = "-";
    if (risk.per_train_hour) {
        rate = risk.estimate && risk.doubt == Doubt::none
                   ? fmt::format("{:.2g}", risk.per_train_hour->estimate)
                   : interval_text(0, risk.per_train_hour->high);
    }
    std::string method = risk.method == RareMethod::monte_carlo ? "plain runs" : spaced(name_of(risk.method));
    if (risk.doubt != Doubt::none) {
        method = fmt::format("IN DOUBT: {}", spaced(name_of(risk.doubt)));
    }
    return {fmt::format("  {}", name),
            risk.estimate ? fmt::format("{:.{}g}", *risk.estimate, digits_for(low, high)) : "-",
            interval_text(low, high), rate, method};
}

std::string risk_table(const RareReport& report) {
    const RareEstimate& estimate = report.estimate;
    Table table("lrlrl");
    table.add({"", "estimate", fmt::format("{:.0f} % interval", 100 * confidence), "per train-hour", "by"});
    // A selection must not hide a collision.
    table.add({std::string(name_of(HazardClass::safety))});
    table.add(risk_cells("any safety hazard", plain_risk(estimate.plain.any_safety_hazard)));
    HazardClass current = HazardClass::safety;
    for (const HazardInfo& kind : report.request.hazards) {
        if (kind.hazard_class != current) {
            current = kind.hazard_class;
            table.add({std::string(name_of(current))});
        }
        table.add(risk_cells(kind.name, estimate.risk(kind.hazard)));
    }
    return table.text();
}

std::string strand_text(const RareFinding& finding, std::size_t index, const HazardInfo& kind) {
    const RareDesign& design = finding.pilot.design;
    const Strand& strand = design.strands[index];
    const Climb& climb = finding.pilot.climbs[index];
    std::string text = design.biases.empty() ? "  All missions" : "  With no such fault";
    if (strand.bias) {
        constexpr std::array<std::string_view, 4> faults{"that happens", "that comes", "from a rare band",
                                                         "far in its tail"};
        const DrawKind& fault = design.biases.at(*strand.bias).kind;
        text = fmt::format("  With a biased draw of \"{}\" {}", fault.source,
                           faults.at(static_cast<std::size_t>(fault.form)));
    }
    const WeightedSum sum = sum_of(finding.tally.strands[index]);
    if (sum.value > 0) {
        text += fmt::format(": {:.3g}, from {:.0f} effective runs.\n", sum.value, sum.effective_terms());
    } else if (std::isinf(climb.nearest())) {
        text += climb.end() == ClimbEnd::out_of_time ? ": no hit when the pilot's time was up.\n"
                                                     : ": no hit, and the hazard never came into question.\n";
    } else {
        text += fmt::format(
            ": no hit. The least score was {}{}.\n",
            score_text(std::min(climb.nearest(), finding.tally.strands[index].nearest), strand.score, kind),
            climb.end() == ClimbEnd::out_of_time ? " when the pilot's time was up" : "");
    }
    const std::vector<Ladder::Level>& levels = strand.ladder.levels;
    if (!levels.empty()) {
        text +=
            fmt::format("    Split by {} at {}, from {} to {}.\n", name_of(strand.score.outlook),
                        counted(levels.size(), "level"), score_text(levels.front().score, strand.score, kind),
                        score_text(levels.back().score, strand.score, kind));
    }
    return text;
}

std::string finding_text(const RareReport& report, const RareFinding& finding, const HazardInfo& kind) {
    const RareVerdict& verdict = finding.verdict;
    std::string text = fmt::format(
        "\n{}: the effort of {:.0f} missions, {:.0f} of them in the pilot, which tried {}.\n", kind.name,
        finding.effort, finding.pilot.effort, counted(finding.pilot.kinds_screened, "fault"));
    if (verdict.doubt != Doubt::none) {
        text += fmt::format("  IN DOUBT: {}.\n", doubt_text(finding, kind));
    }
    for (std::size_t index = 0; index < finding.tally.strands.size(); ++index) {
        text += strand_text(finding, index, kind);
    }
    if (const std::optional<double> gain = finding.gain()) {
        text += fmt::format(
            "  The heaviest of {} has {:.2g} % of the estimate. Plain sampling would take {:.2g} times "
            "the effort.\n",
            counted(finding.runs(), "run"), 100 * verdict.sum.largest / verdict.sum.value, *gain);
    }
    if (verdict.estimate && verdict.high_with_unreached > 2 * verdict.interval.high) {
        text += fmt::format(
            "  The interval leaves out causes that no path found; the runs rule those out only above "
            "{:.2g}.\n",
            verdict.high_with_unreached);
    }
    if (verdict.high_with_cut_off > verdict.interval.high) {
        text += fmt::format(
            "  CUT OFF: had all paths that ended at a standstill gone on to a hit, it would be {}.\n",
            interval_text(0, verdict.high_with_cut_off));
    }
    if (const auto witness = report.witnesses.find(kind.hazard); witness != report.witnesses.end()) {
        text += fmt::format("  To see one such mission: {} replay {}\n",
                            shell_word(report.request.input.program), shell_word(witness->second));
    }
    return text;
}

std::string answers(const RareReport& report) {
    const RareEstimate& estimate = report.estimate;
    std::string text = answer_text(report.request, estimate.standing, estimate.plain.tally, estimate.end);
    const auto has_estimate = [](const RareFinding& finding) { return finding.verdict.estimate.has_value(); };
    if (!text.empty() && std::ranges::any_of(estimate.findings, has_estimate)) {
        text += "With weighted runs this is approximate, and covers only the causes that paths found.\n";
    }
    return text;
}

std::string untested_text(const RareReport& report) {
    const Tally& plain = report.estimate.plain.tally;
    std::string text;
    if (const std::optional<std::string> failure = report.first_failure()) {
        text += fmt::format(
            "\nFAILED in the simulator: {}. They count as hits in the upper bounds.\nThe first was {}\n",
            counted(report.failed_runs(), "run"), printable(*failure));
    }
    if (plain.cut_off.count + plain.stranded.count > 0) {
        text += fmt::format(
            "\nOf the plain runs, {} were CUT OFF at a standstill, and {} ended with a train STRANDED.\n"
            "A train that stands meets few hazards; an estimate without --rare names these runs.\n",
            plain.cut_off.count, plain.stranded.count);
    }
    return text;
}

}  // namespace

std::string doubt_text(const RareFinding& finding, const HazardInfo& kind) {
    const RareVerdict& verdict = finding.verdict;
    const bool lacked_time = finding.pilot.interrupted || finding.pilot.has_untried_faults ||
                             std::ranges::count(finding.pilot.climbs, ClimbEnd::out_of_time, &Climb::end) > 0;
    switch (verdict.doubt) {
        case Doubt::no_progress:
            return fmt::format("no progress: no path met {}, so the bound is that of the plain runs. {}",
                               kind.name,
                               lacked_time || finding.pilot.met_hazard()
                                   ? "Give it more time"
                                   : "It may be impossible, or have a cause that no score announces");
        case Doubt::few_paths:
            return fmt::format(
                "a few paths carry the estimate ({:.1f} effective runs), so the interval is one that "
                "holds anyway. Give it more time",
                verdict.sum.effective_terms());
        case Doubt::contradicted:
            return "a pilot or the plain runs found clearly more, so splitting misses a cause";
        case Doubt::unfinished:
            if (lacked_time) {
                return "the pilot's time was up before it had followed every cause. Give it more time";
            }
            return fmt::format("another cause, which was not followed to its end, might add {:.2g}",
                               verdict.extrapolated);
        case Doubt::none:
            break;
    }
    return "";
}

std::string rare_text(const RareReport& report, const Crew& crew) {
    const RareEstimate& estimate = report.estimate;
    std::string text = fmt::format("{}: rare events, from {} of seed {}, in {:.1f} s on {}\n",
                                   printable(report.scenario.name), counted(report.runs(), "run"),
                                   report.request.seed, crew.elapsed().si, counted(crew.workers(), "thread"));
    if (estimate.end == StageEnd::interrupted) {
        text += "PARTIAL RESULT: interrupted.\n";
    }
    text += fmt::format(
        "{}\nThe chance that a mission has at least one event:\n{}"
        "The intervals of {} are exact, and the others approximate. No hits gives an upper\n"
        "bound, not zero risk. A mission has {:.3g} train-hours.\n",
        answers(report), risk_table(report), counted(estimate.plain.tally.runs, "plain run"),
        estimate.train_hours);
    for (const HazardInfo& kind : report.request.hazards) {
        if (const RareFinding* finding = estimate.finding(kind.hazard)) {
            text += finding_text(report, *finding, kind);
        }
    }
    return text + service_text(report.scenario, estimate.plain) + untested_text(report);
}

}  // namespace headway::cli
