#include "tools/headway/summary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/tally.hpp"
#include "tools/headway/availability.hpp"
#include "tools/headway/cell_loads.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/promises.hpp"
#include "tools/headway/service_text.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

std::string ending(const MissionResult& result) {
    const std::string time = seconds(result.duration);
    if (result.end == MissionEnd::standstill) {
        return fmt::format("The mission was cut off at {}: trains had not arrived, and none moved any more.",
                           time);
    }
    if (result.end == MissionEnd::interrupted) {
        return fmt::format("The mission was interrupted at {}.", time);
    }
    if (result.end == MissionEnd::horizon) {
        return fmt::format("The mission reached its horizon at {}.", time);
    }
    return fmt::format("The mission finished at {}.", time);
}

/// What the outcome alone would hide.
std::string remarks_on(const std::string& name, const TrainResult& train) {
    constexpr Metres remarkable = 20_m;
    std::string text;
    if (const Metres error = train.worst_stop_error.value_or(0_m); abs(error) > remarkable) {
        text += fmt::format("{} made a call {:.0f} m {} its place.\n", name, abs(error).si,
                            error > 0_m ? "beyond" : "short of");
    }
    if (train.is_train && train.laps > 1) {
        text += fmt::format("{} came in {} times; its outcome and times are those of the last lap.\n", name,
                            train.laps);
    }
    if (train.cleared) {
        text += fmt::format("{} was cleared off the track at {}.\n", name, seconds(*train.cleared));
    }
    if (train.stranded && train.outcome != Outcome::tripped && train.outcome != Outcome::wrecked) {
        text += fmt::format("{} is stranded: it was due to go on, and had stood for {:.0f} s or more.\n",
                            name, stranded_after.seconds().si);
    }
    return text;
}

std::string train_table(const Scenario& scenario, const MissionResult& result) {
    const auto shown = [](std::optional<Time> time) { return time ? seconds(*time) : "-"; };
    Table table("llrrrrrrrr");
    table.add({"", "", "first", "running", "", "top", "", "service", "emergency", "messages"});
    table.add(
        {"train", "outcome", "moved", "time", "distance", "speed", "warnings", "brakes", "brakes", "lost"});
    std::string remarks;
    for (std::size_t index = 0; index < result.trains.size(); ++index) {
        const TrainResult& train = result.trains[index];
        const Role role = scenario.trains.at(index).role;
        if (role != Role::train && !train.entry) {
            continue;
        }
        const bool shows_outcome = role == Role::train || train.outcome == Outcome::wrecked;
        table.add({scenario.trains.at(index).name,
                   std::string(shows_outcome ? name_of(train.outcome) : name_of(role)),
                   shown(train.first_movement), shown(running_time(train)),
                   fmt::format("{:.0f} m", train.distance.si), kmh(train.max_speed),
                   std::to_string(train.warnings), std::to_string(train.service_interventions),
                   std::to_string(train.emergency_interventions),
                   fmt::format("{} of {}", train.messages_lost, train.messages)});
        remarks += remarks_on(printable(scenario.trains.at(index).name), train);
    }
    for (const Deed& deed : result.errors) {
        remarks += fmt::format("At {}, {}.\n", seconds(deed.time), printable(in_words(scenario, deed)));
    }
    return table.text() + remarks;
}

std::string hazard_table(const Scenario& scenario, const MissionResult& result) {
    const PerHazard<std::uint64_t> counts = count_events(result);
    PerHazard<double> worst{};
    for (const HazardEvent& event : result.events) {
        worst[index_of(event.hazard)] = std::max(worst[index_of(event.hazard)], event.excess);
    }
    Table table("llrrr");
    table.add({"hazard", "class", "events", "worst excess", "least margin"});
    std::vector<HazardInfo> kinds = hazards_of(scenario);
    std::ranges::stable_sort(kinds, {}, &HazardInfo::hazard_class);
    for (const HazardInfo& kind : kinds) {
        const std::size_t index = index_of(kind.hazard);
        table.add({std::string(kind.name), std::string(name_of(kind.hazard_class)),
                   std::to_string(counts[index]), counts[index] > 0 ? amount(kind, worst[index]) : "-",
                   amount(kind, result.least_margin[index])});
    }
    return table.text();
}

}  // namespace

// An event's excess is known only once it is over, so those of the safety class are listed again.
std::string verdict(const Scenario& scenario, const MissionResult& result) {
    Table table("rlllrr");
    table.add({"began", "hazard", "who", "where", "speed", "at worst by"});
    std::uint64_t count = 0;
    for (const HazardEvent& event : result.events) {
        const HazardInfo kind = info(scenario, event.hazard);
        if (kind.hazard_class == HazardClass::safety) {
            ++count;
            table.add({seconds(event.time), std::string(kind.name), involved(scenario, event),
                       place(scenario, event.where), kmh(event.speed), amount(kind, event.excess)});
        }
    }
    if (count == 0 && result.end == MissionEnd::interrupted) {
        return "No safety hazard occurred before the interruption. The rest of the mission is untested.\n";
    }
    if (count == 0) {
        return "No safety hazard occurred in this mission.\n";
    }
    return fmt::format("This mission had {}:\n{}", counted(count, "safety hazard"), table.text());
}

std::string summary(const Scenario& scenario, const MissionResult& result) {
    return fmt::format("{} Digest {}.\n\n{}{}\n{}\n{}", ending(result), digest_text(result.digest),
                       train_table(scenario, result) + cell_table(scenario, result),
                       service_text(scenario, result) + availability_text(scenario, result),
                       hazard_table(scenario, result),
                       verdict(scenario, result) + promises_text(scenario, result));
}

void Announcer::on_hazard(const HazardEvent& event) {
    print(fmt::format("{:>10}  {}\n", seconds(event.time), printable(onset(scenario_, event))));
}

}  // namespace headway::cli
