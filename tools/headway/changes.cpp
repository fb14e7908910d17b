#include "tools/headway/changes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/tally.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/promises.hpp"
#include "tools/headway/service_text.hpp"
#include "tools/headway/summary.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

std::string remark_on(std::uint64_t before, std::uint64_t after) {
    if (before == after) {
        return "";
    }
    if (before == 0 || after == 0) {
        return after == 0 ? "gone" : "NEW";
    }
    return after < before ? "fewer" : "MORE";
}

/// How a hazard fared in one mission.
struct Fared {
    HazardInfo kind;
    std::uint64_t events = 0;
    double margin = 0;
};

/// Nothing if a setting has taken the declaration away, or has yet to add it.
std::optional<Fared> hazard_in(const Played& played, std::string_view name) {
    const std::vector<HazardInfo> kinds = hazards_of(played.scenario);
    const auto kind = std::ranges::find(kinds, name, &HazardInfo::name);
    if (kind == kinds.end()) {
        return std::nullopt;
    }
    const std::size_t index = index_of(kind->hazard);
    return Fared{*kind, count_events(played.result)[index], played.result.least_margin[index]};
}

std::vector<std::string> hazard_row(const HazardInfo& kind, const std::optional<Fared>& before,
                                    const std::optional<Fared>& after) {
    const auto events = [](const std::optional<Fared>& one) {
        return one ? std::to_string(one->events) : "absent";
    };
    const auto margin = [](const std::optional<Fared>& one) {
        return one ? amount(one->kind, one->margin) : "-";
    };
    const double change =
        before && after && before->kind.measure == after->kind.measure ? after->margin - before->margin : 0;
    return {std::string(kind.name),
            std::string(name_of(after ? after->kind.hazard_class : kind.hazard_class)),
            events(before),
            events(after),
            before && after ? remark_on(before->events, after->events) : "",
            margin(before),
            margin(after),
            std::isfinite(change) && change != 0 ? (change > 0 ? "+" : "") + amount(kind, change) : ""};
}

std::string hazard_table(const Played& before, const Played& after) {
    Table table("llrrlrrr");
    table.add({"", "", "events", "", "", "least margin"});
    table.add({"hazard", "class", "before", "after", "", "before", "after", "change"});
    for (const HazardInfo& kind : hazards_of(before.scenario)) {
        table.add(hazard_row(kind, hazard_in(before, kind.name), hazard_in(after, kind.name)));
    }
    for (const HazardInfo& kind : hazards_of(after.scenario)) {
        if (!hazard_in(before, kind.name)) {
            table.add(hazard_row(kind, std::nullopt, hazard_in(after, kind.name)));
        }
    }
    return table.text();
}

/// Null if a setting has taken the train away, or has yet to add it.
const TrainResult* train_in(const Played& played, const std::string& name) {
    const std::vector<TrainSpec>& trains = played.scenario.trains;
    const auto found = std::ranges::find(trains, name, &TrainSpec::name);
    return found != trains.end() ? &played.result.trains[static_cast<std::size_t>(found - trains.begin())]
                                 : nullptr;
}

std::vector<std::string> train_row(const std::string& name, const TrainResult* before,
                                   const TrainResult* after) {
    const auto outcome = [](const TrainResult* train) {
        return std::string(train != nullptr ? name_of(train->outcome) : "absent");
    };
    const auto arrival = [](const TrainResult* train) {
        return train != nullptr ? train->arrival : std::nullopt;
    };
    const auto distance = [](const TrainResult* train) {
        return train != nullptr ? fmt::format("{:.0f} m", train->distance.si) : "-";
    };
    const std::optional<Time> early = arrival(before);
    const std::optional<Time> late = arrival(after);
    return {name,
            outcome(before),
            outcome(after),
            early ? seconds(*early) : "-",
            late ? seconds(*late) : "-",
            early && late ? fmt::format("{:+.1f} s", (*late - *early).seconds().si) : "",
            distance(before),
            distance(after)};
}

std::string train_table(const Played& before, const Played& after) {
    Table table("lllrrrrr");
    table.add({"", "outcome", "", "arrival", "", "", "distance"});
    table.add({"train", "before", "after", "before", "after", "change", "before", "after"});
    for (const TrainSpec& train : before.scenario.trains) {
        table.add(train_row(train.name, train_in(before, train.name), train_in(after, train.name)));
    }
    for (const TrainSpec& train : after.scenario.trains) {
        if (train_in(before, train.name) == nullptr) {
            table.add(train_row(train.name, nullptr, train_in(after, train.name)));
        }
    }
    return table.text();
}

std::string delay_line(const char* when, const Played& played) {
    const std::optional<ServiceResult>& service = played.result.service;
    return service ? fmt::format("Delay {}: {}. Punctual: {} of {}.\n", when, delay_text(*service),
                                 service->punctual, counted(service->trains.size(), "train"))
                   : "";
}

std::string interruption_line(std::string_view which, const Played& played) {
    return played.result.end == MissionEnd::interrupted
               ? fmt::format("The mission '{}' was interrupted at {}.\n", which,
                             seconds(played.result.duration))
               : "";
}

}  // namespace

std::string changes(const Played& before, const Played& after) {
    const std::string interruptions = interruption_line("before", before) + interruption_line("after", after);
    const bool same = before.result.digest == after.result.digest;
    return fmt::format(
        "{}{}\n{}{}{}\nBefore (digest {}):\n{}After (digest {}):\n{}{}"
        "One mission shows a cause, not a probability: estimate the changed scenario too.\n",
        interruptions, hazard_table(before, after), train_table(before, after), delay_line("before", before),
        delay_line("after", after), digest_text(before.result.digest),
        verdict(before.scenario, before.result), digest_text(after.result.digest),
        verdict(after.scenario, after.result) + promises_text(after.scenario, after.result),
        same ? "\nThe change made no difference to any message, decision or hazard.\n" : "\n");
}

}  // namespace headway::cli
