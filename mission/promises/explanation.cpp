#include "mission/promises/explanation.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "config/scenario.hpp"
#include "config/text/wording.hpp"
#include "sim/world/promises/promise.hpp"

namespace headway {
namespace {

constexpr std::size_t most_replays = 16;

/// A fault, or an entry of `errors`.
struct Suspect {
    bool is_fault = false;
    std::size_t place = 0;
    std::string what;
};

bool is_of_safety(const Scenario& scenario, const HazardEvent& event) {
    return info(scenario, event.hazard).hazard_class == HazardClass::safety;
}

/// Itself, or vehicles of its own that are a body apart.
bool involves(const HazardEvent& event, TrainId train, const Scenario& scenario) {
    return std::ranges::any_of(event.trains, [&](TrainId id) {
        return id == train || scenario.trains[id.index].parted_from == train;
    });
}

/// For each promise that prevents the hazard and each subject, the latest breach that bears on it.
std::vector<std::uint32_t> breaches_at(const HazardEvent& event, const Scenario& scenario,
                                       const std::vector<Breach>& breaches) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> latest;
    // The look after the hazard's onset is the first that can show it.
    for (std::uint32_t place = 0;
         place < breaches.size() && breaches[place].began <= event.time + scenario.cycle; ++place) {
        const Breach& breach = breaches[place];
        const Promise& promise = scenario.promises->promises[breach.promise];
        if (std::ranges::count(promise.prevents, event.hazard) > 0 &&
            breach.reaches(event.time, promise.looks_back) &&
            (promise.is_about_sections || involves(event, TrainId{breach.subject}, scenario))) {
            latest[{breach.promise, breach.subject}] = place;
        }
    }
    std::vector<std::uint32_t> chain;
    chain.reserve(latest.size());
    for (const auto& [whose, place] : latest) {
        chain.push_back(place);
    }
    return chain;
}

std::vector<std::uint32_t> causes_behind(std::vector<std::uint32_t> open,
                                         const std::vector<Breach>& breaches) {
    std::set<std::uint32_t> reached;
    while (!open.empty()) {
        const std::uint32_t place = open.back();
        open.pop_back();
        if (reached.insert(place).second) {
            std::ranges::copy(breaches[place].excused_by, std::back_inserter(open));
        }
    }
    std::vector<std::uint32_t> causes;
    for (const std::uint32_t place : reached) {
        if (!breaches[place].is_excused() && std::ranges::count(causes, breaches[place].promise) == 0) {
            causes.push_back(breaches[place].promise);
        }
    }
    return causes;
}

std::vector<Suspect> suspects_in(const Scenario& scenario, const MissionResult& result, Time until) {
    std::vector<Suspect> suspects;
    for (std::size_t place = 0; place < result.downtimes.faults.size(); ++place) {
        if (std::ranges::max(result.downtimes.faults[place].failures) > 0) {
            suspects.push_back({true, place, "fault " + config::quote(scenario.faults[place].name)});
        }
    }
    for (std::size_t place = 0; place < scenario.operations.errors.size(); ++place) {
        const ErrorRule& rule = scenario.operations.errors[place];
        const auto made = std::ranges::find_if(result.errors, [&](const Deed& deed) {
            return deed.step == Deed::Step::error && deed.time <= until &&
                   rule.by_dispatcher == is_dispatchers(deed.act) &&
                   rule.act.value_or(deed.act) == deed.act && (!rule.train || rule.train == deed.train) &&
                   (!rule.kind || rule.kind == deed.error);
        });
        if (made != result.errors.end()) {
            suspects.push_back(
                {false, place,
                 "errors." + std::to_string(place) + ", by the " + std::string(doer_of(made->act))});
        }
    }
    return suspects;
}

/// They stay in their lists and never strike, so that every draw keeps its address.
InjectedCause try_without(std::span<const Suspect> suspects, std::string what, const RunOrder& order,
                          const HazardEvent& hazard) {
    Scenario scenario = scenario_of(*order.plan);
    scenario.promises.reset();
    for (const Suspect& suspect : suspects) {
        if (suspect.is_fault) {
            scenario.faults[suspect.place].onset = distribution::Fixed{Seconds::infinite().si};
        } else {
            scenario.operations.errors[suspect.place].at = Time::never();
        }
    }
    const std::shared_ptr<const Plan> plan = make_plan(std::move(scenario));
    Mission mission(plan, order.seed, order.run, Margins{}, order.course);
    mission.run(fastest_engine(*plan));
    const auto is_the_same = [&](const HazardEvent& event) {
        return event.hazard == hazard.hazard && std::ranges::count(event.trains, hazard.trains.front()) > 0;
    };
    const auto is_any = [&](const HazardEvent& event) { return is_of_safety(scenario_of(*plan), event); };
    return {std::move(what), std::ranges::none_of(mission.events(), is_the_same),
            std::ranges::any_of(mission.events(), is_any)};
}

}  // namespace

std::optional<Explanation> explain(const RunOrder& order, const MissionResult& result) {
    const Scenario& scenario = scenario_of(*order.plan);
    const auto first = std::ranges::min_element(result.events, {}, [&](const HazardEvent& event) {
        return is_of_safety(scenario, event) ? event.time : Time::never();
    });
    if (!result.promises || first == result.events.end() || !is_of_safety(scenario, *first)) {
        return std::nullopt;
    }
    Explanation found{static_cast<std::size_t>(first - result.events.begin()),
                      breaches_at(*first, scenario, result.promises->breaches)};
    found.causes = causes_behind(found.chain, result.promises->breaches);
    const std::vector<Suspect> suspects = suspects_in(scenario, result, first->time);
    for (const Suspect& suspect : std::span(suspects).first(std::min(suspects.size(), most_replays))) {
        found.injected.push_back(try_without({&suspect, 1}, suspect.what, order, *first));
    }
    if (suspects.size() > 1 && std::ranges::none_of(found.injected, &InjectedCause::is_confirmed)) {
        found.injected.push_back(try_without(
            suspects, "all " + std::to_string(suspects.size()) + " faults and errors", order, *first));
    }
    return found;
}

const std::string& subject_of(const Scenario& scenario, const Breach& breach) {
    return scenario.promises->promises[breach.promise].is_about_sections
               ? scenario.detection.sections[breach.subject].name
               : scenario.trains[breach.subject].name;
}

}  // namespace headway
