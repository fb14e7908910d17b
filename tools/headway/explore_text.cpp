#include <fmt/core.h>

#include <array>

#include "sim/world/promises/promise.hpp"
#include "tools/headway/explore_result.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

using Stop = Exploration::Stop;

std::string size_text(const Scenario& scenario, const ExploreResult& result) {
    constexpr std::array<const char*, 4> stops{"", "at its limit of states (--states)",
                                               "at its limit of memory (--memory)", "on an interruption"};
    const Exploration& found = result.found;
    std::string text =
        fmt::format("{}: {} and {}, with up to {} on a path{}\n{}, {} of them with a cycle; {}\n",
                    printable(scenario.name), counted(found.states, "state"), counted(found.arcs, "arc"),
                    counted(scenario.fault_budget, "fault"), result.request.merges ? "" : " and no merging",
                    counted(found.components, "strongly connected component"), found.cyclic_components,
                    counted(found.self_loops, "self-loop"));
    if (found.stop == Stop::complete) {
        return text + "The search is complete.\n";
    }
    return text + fmt::format(
                      "INCOMPLETE: the search stopped {}, {:g} s into the mission.\n"
                      "What it found can happen. What it did not find may happen too.\n",
                      stops.at(static_cast<std::size_t>(found.stop)), found.reached.seconds().si);
}

std::string hazard_text(const Scenario& scenario, const Exploration& found) {
    Table table("lll");
    table.add({"hazard", "class", "reachable"});
    auto reached = found.hazards.begin();
    for (const HazardInfo& kind : hazards_of(scenario)) {
        std::string answer = found.stop == Stop::complete ? "no" : "not found";
        if (reached != found.hazards.end() && reached->hazard == kind.hazard) {
            answer = "YES";
            ++reached;
        }
        table.add({std::string(kind.name), std::string(name_of(kind.hazard_class)), answer});
    }
    return table.text();
}

std::string promise_text(const Scenario& scenario, const Exploration& found) {
    if (!scenario.promises) {
        return "";
    }
    const PromiseResult over_all{found.promises};
    Table table("ll");
    table.add({"promise", found.stop == Stop::complete ? "at worst" : "at worst so far"});
    for (std::size_t index = 0; index < scenario.promises->promises.size(); ++index) {
        table.add({scenario.promises->promises[index].name, std::string(over_all.verdict(index))});
    }
    return table.text() + "\n";
}

std::string terminal_text(const Exploration& found) {
    constexpr std::array<const char*, terminal_kinds> meanings{
        "every train arrives", "the horizon comes first, and nothing after it was explored",
        "improper: a wreck keeps a train from arriving",
        "improper: a train never arrives, and nothing changes",
        "improper: a train never arrives, though things keep changing"};
    Table table("lrrl");
    table.add({"terminal", "states", "different", ""});
    for (std::size_t index = 0; index < terminal_kinds; ++index) {
        const auto kind = static_cast<Terminal>(index);
        table.add({std::string(name_of(kind)), std::to_string(found.of(kind).states),
                   is_proper(kind) ? "" : std::to_string(found.of(kind).traces.size()), meanings.at(index)});
    }
    return table.text();
}

std::string fault_text(const Scenario& scenario, const Exploration& found) {
    std::string text;
    for (std::size_t fault = 0; fault < found.faults.size(); ++fault) {
        if (!found.faults[fault].took_effect) {
            text += fmt::format("Fault {} never took effect: {}.\n", printable(scenario.faults[fault].name),
                                found.faults[fault].failed
                                    ? "it struck, and changed no motion, mode, authority or point"
                                    : "it struck on no path");
        }
    }
    return text.empty() ? text : "\n" + text;
}

std::string finding_text(const Input& input, const Scenario& scenario, const Finding& finding) {
    std::string text =
        fmt::format("\n{} at {:g} s, {}\n", finding.name, finding.trace->time.seconds().si,
                    finding.trace->steps.empty() ? "with the first option of every choice" : "after:");
    for (const TraceStep& step : finding.trace->steps) {
        text +=
            fmt::format("  {:8.1f} s  {}\n", step.time.seconds().si, printable(words_for(step, scenario)));
    }
    return finding.log ? text + fmt::format("  {} replay {} -v\n", shell_word(input.program),
                                            shell_word(*finding.log))
                       : text;
}

}  // namespace

std::string explore_text(const Input& input, const Scenario& scenario, const ExploreResult& result) {
    std::string text = size_text(scenario, result) + "\n" + hazard_text(scenario, result.found) + "\n" +
                       promise_text(scenario, result.found) + terminal_text(result.found) +
                       fault_text(scenario, result.found);
    for (const Finding& finding : result.findings) {
        text += finding_text(input, scenario, finding);
    }
    if (!result.findings.empty() && !result.findings.front().log) {
        text += "\n--keep-logs FOLDER writes each of these as a log.\n";
    }
    return text +
           "\nThis holds for the scenario's choices only: the listed values and the ends of each range, "
           "within the\n"
           "budget of faults. It says nothing of values in between, of more faults, or of how likely a path "
           "is.\n";
}

}  // namespace headway::cli
