#include "tools/headway/promises.hpp"

#include <fmt/core.h>

#include <set>

#include "mission/promises/explanation.hpp"
#include "sim/world/promises/promise.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/json_text.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

config::Names conditions_of(const Promise& promise, const Scenario& scenario) {
    config::Names names;
    for (const Promise::Given condition : promise.given) {
        names.push_back(scenario.promises->promises[condition.promise].name);
    }
    return names;
}

config::Names causes_of(const Scenario& scenario, const PromiseResult& result) {
    config::Names names;
    for (const std::uint32_t cause : result.explanation.value_or(Explanation{}).causes) {
        names.push_back(scenario.promises->promises[cause].name);
    }
    return names;
}

/// Each breach has its excuses below it, once.
std::string chain_text(const Scenario& scenario, const PromiseResult& result,
                       const Explanation& explanation) {
    std::string text;
    std::set<std::uint32_t> shown;
    std::vector<std::pair<std::uint32_t, std::size_t>> open;
    const auto add = [&](const std::vector<std::uint32_t>& places, std::size_t depth) {
        for (std::size_t index = places.size(); index-- > 0;) {
            open.emplace_back(places[index], depth);
        }
    };
    for (add(explanation.chain, 1); !open.empty();) {
        const auto [place, depth] = open.back();
        open.pop_back();
        const Breach& breach = result.breaches[place];
        const Promise& promise = scenario.promises->promises[breach.promise];
        const bool is_new = shown.insert(place).second;
        const char* excuse = is_new ? "excused by" : "excused as above";
        text += fmt::format("{:{}}{} ({} to {}) failed for {} at {}: {}\n", "", 2 * depth, promise.name,
                            printable(promise.from), printable(promise.to),
                            printable(subject_of(scenario, breach)), seconds(breach.began),
                            breach.is_excused() ? excuse : "BROKEN");
        if (is_new) {
            add(breach.excused_by, depth + 1);
        }
    }
    return text;
}

std::string explanation_text(const Scenario& scenario, const MissionResult& mission,
                             const PromiseResult& result, const Explanation& explanation) {
    const HazardEvent& event = mission.events[explanation.event];
    const std::string_view hazard = info(scenario, event.hazard).name;
    std::string text = fmt::format("\nBehind the {} of {} at {}:\n", hazard,
                                   printable(involved(scenario, event)), seconds(event.time));
    text +=
        explanation.chain.empty()
            ? "No promise that prevents it was failing then, or within its 'looks_back'.\n"
            : chain_text(scenario, result, explanation) +
                  fmt::format("First broken: {}.\n", config::listed(causes_of(scenario, result), " and "));
    for (const InjectedCause& cause : explanation.injected) {
        const char* rest = cause.has_other_hazard ? ", though another safety hazard occurs" : "";
        text += fmt::format("Played again without {}: {}.\n", printable(cause.what),
                            cause.is_confirmed ? fmt::format("no such {}, which confirms it{}", hazard, rest)
                                               : fmt::format("the {} still occurs", hazard));
    }
    return text;
}

Json explanation_object(const Scenario& scenario, const MissionResult& mission,
                        const Explanation& explanation) {
    const HazardEvent& event = mission.events[explanation.event];
    Json injected = Json::array();
    for (const InjectedCause& cause : explanation.injected) {
        injected.push_back({{"what", cause.what},
                            {"confirmed", cause.is_confirmed},
                            {"other_hazard", cause.has_other_hazard}});
    }
    return {{"hazard", info(scenario, event.hazard).name},
            {"time_s", in_seconds(event.time)},
            {"chain", explanation.chain},
            {"injected", injected}};
}

}  // namespace

std::string promises_text(const Scenario& scenario) {
    std::string text;
    for (std::size_t index = 0; scenario.promises && index < scenario.promises->promises.size(); ++index) {
        const Promise& promise = scenario.promises->promises[index];
        const config::Names given = conditions_of(promise, scenario);
        text += fmt::format("  promise {}, from {} to {}, for each {}: {}{}\n", promise.name,
                            printable(promise.from), printable(promise.to),
                            promise.is_about_sections ? "section" : "train", printable(promise.body),
                            given.empty() ? "" : "; given " + config::listed(given, " and "));
    }
    return text;
}

std::string promises_text(const Scenario& scenario, const MissionResult& result) {
    if (!result.promises) {
        return "";
    }
    const PromiseResult& own = *result.promises;
    Table table("llrrl");
    table.add({"promise", "verdict", "broken", "excused", "first breach"});
    for (std::size_t index = 0; index < scenario.promises->promises.size(); ++index) {
        const auto first = std::ranges::find(own.breaches, index, &Breach::promise);
        table.add({scenario.promises->promises[index].name, std::string(own.verdict(index)),
                   std::to_string(own.counts(index).broken), std::to_string(own.counts(index).excused),
                   first == own.breaches.end()
                       ? ""
                       : subject_of(scenario, *first) + " at " + seconds(first->began)});
    }
    return "\n" + table.text() +
           (own.explanation ? explanation_text(scenario, result, own, *own.explanation) : "");
}

void put_promises(Json& object, const Scenario& scenario) {
    for (std::size_t index = 0; scenario.promises && index < scenario.promises->promises.size(); ++index) {
        const Promise& promise = scenario.promises->promises[index];
        object["promises"][promise.name] = {{"from", promise.from},
                                            {"to", promise.to},
                                            {"body", promise.body},
                                            {"given", conditions_of(promise, scenario)}};
    }
}

void put_promises(Json& object, const Scenario& scenario, const MissionResult& result) {
    if (!result.promises) {
        return;
    }
    const PromiseResult& own = *result.promises;
    const std::vector<Promise>& promises = scenario.promises->promises;
    put_promises(object, scenario);
    for (std::size_t index = 0; index < promises.size(); ++index) {
        Json& one = object["promises"][promises[index].name];
        one["verdict"] = own.verdict(index);
        one["broken"] = own.counts(index).broken;
        one["excused"] = own.counts(index).excused;
    }
    object["breaches"] = Json::array();
    for (const Breach& breach : own.breaches) {
        object["breaches"].push_back({{"promise", promises[breach.promise].name},
                                      {"subject", subject_of(scenario, breach)},
                                      {"time_s", in_seconds(breach.began)},
                                      {"end_s", in_seconds(breach.ended)},
                                      {"excused_by", breach.excused_by}});
    }
    object["causes"] = causes_of(scenario, own);
    object["explanation"] = own.explanation ? explanation_object(scenario, result, *own.explanation) : Json();
}

}  // namespace headway::cli
