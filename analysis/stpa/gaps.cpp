#include "analysis/stpa/gaps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analysis/stpa/ranking.hpp"

namespace headway::stpa {
namespace {

using Named = std::set<std::string>;

void note(Named& named, const Ids& ids) {
    named.insert(ids.begin(), ids.end());
}

template <class Entry>
void find_unnamed(const std::vector<Entry>& entries, const Named& named, const char* text,
                  std::vector<Gap>& gaps) {
    for (const Entry& entry : entries) {
        if (!named.contains(entry.id)) {
            gaps.push_back({"link", entry.id, text});
        }
    }
}

void check_guide_words(const Analysis& all, std::vector<Gap>& gaps) {
    for (const Arrow& action : all.control_actions) {
        for (const std::string_view word : guide_words) {
            const auto covers = [&](const UnsafeAction& unsafe) {
                return unsafe.action == action.id && std::ranges::count(unsafe.guide_words, word) > 0;
            };
            if (!action.not_unsafe.contains(std::string(word)) &&
                std::ranges::none_of(all.unsafe_actions, covers)) {
                gaps.push_back(
                    {"guide_word", action.id, fmt::format("'{}' has neither an entry nor a reason", word)});
            }
        }
    }
}

// No identifier is used twice, so one set serves for all parts.
void check_links(const Analysis& all, std::vector<Gap>& gaps) {
    Named named;
    Named constrained;
    for (const LossScenario& one : all.loss_scenarios) {
        note(named, {one.uca, one.mechanism});
        note(named, one.hazards);
        note(named, one.causal_factors);
    }
    for (const UnsafeAction& unsafe : all.unsafe_actions) {
        note(named, unsafe.hazards);
    }
    // A part stands after its whole.
    for (std::size_t place = all.hazards.size(); place-- > 0;) {
        const SystemHazard& hazard = all.hazards[place];
        note(named, hazard.losses);
        note(named, {named.contains(hazard.id) ? hazard.part_of : ""});
    }
    for (const auto* arrows : {&all.control_actions, &all.feedback}) {
        for (const Arrow& arrow : *arrows) {
            note(named, {arrow.from, arrow.to});
        }
    }
    for (const Constraint& constraint : all.constraints) {
        note(constrained, constraint.prevents);
    }
    find_unnamed(all.losses, named, "no hazard leads to this loss", gaps);
    find_unnamed(all.hazards, named, "nothing leads to this hazard", gaps);
    find_unnamed(all.elements, named, "no control action or feedback has this element", gaps);
    find_unnamed(all.unsafe_actions, constrained, "no constraint prevents it", gaps);
    find_unnamed(all.unsafe_actions, named, "it has no loss scenario", gaps);
    find_unnamed(all.causal_factors, named, "no loss scenario has this causal factor", gaps);
    find_unnamed(all.mechanisms, named, "no loss scenario has this mechanism", gaps);
}

void check_evidence(const Case& one, const Evidence& seen, std::uint64_t runs, std::vector<Gap>& gaps) {
    const LossScenario& written = *one.written;
    if (one.with.monitor && seen.with.unsafe <= seen.without.unsafe) {
        gaps.push_back({"monitor", written.id,
                        fmt::format("{} occurred in {} of {} runs with the fault, and in {} without",
                                    written.uca, seen.with.unsafe, runs, seen.without.unsafe)});
    }
    if (seen.without.not_arrived > 0 || seen.without.losses == runs) {
        gaps.push_back(
            {"baseline", written.id,
             fmt::format("even without the fault, {} of {} runs had a loss, and in {} a train did not arrive",
                         seen.without.losses, runs, seen.without.not_arrived)});
    }
    if (seen.changed == 0 && written.no_effect.empty()) {
        gaps.push_back(
            {"effect", written.id,
             fmt::format("its fault changed nothing in {} runs, and no 'no_effect' says why", runs)});
    } else if (seen.changed > 0 && !written.no_effect.empty()) {
        gaps.push_back(
            {"effect", written.id,
             fmt::format("it has 'no_effect', but its fault changed {} of {} runs", seen.changed, runs)});
    }
}

}  // namespace

std::vector<Gap> gaps_of(const Experiment& experiment, const Ranking* ranking) {
    std::vector<Gap> gaps;
    check_guide_words(*experiment.analysis, gaps);
    check_links(*experiment.analysis, gaps);
    for (std::size_t index = 0; index < experiment.cases.size(); ++index) {
        const Case& one = experiment.cases[index];
        if (!one.written->uca.empty() && !one.with.monitor) {
            gaps.push_back(
                {"monitor", one.written->id, one.written->uca + " has no 'when', so no run shows it"});
        }
        if (ranking != nullptr) {
            check_evidence(one, ranking->cases[index], ranking->runs, gaps);
        }
    }
    return gaps;
}

}  // namespace headway::stpa
