#include "analysis/capacity/capacity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "config/text/wording.hpp"
#include "mission/service/meter.hpp"
#include "sim/core/crossing.hpp"

namespace headway {
namespace {

using Keep = PairTrials::Keep;

constexpr Time finest_step{0.1_s};
/// For the trackside to forget a train that has ended its mission.
constexpr Time settling{60_s};
constexpr double most_stairs = 40;

void check_fitness(const PairTrials& trials) {
    for (const Runner runner : {Runner::leader, Runner::follower}) {
        const TrainResult& alone = trials.result_of(runner).trains.front();
        if (alone.outcome != Outcome::arrived || !alone.first_movement) {
            throw UnfitPair(
                fmt::format("train {} does not run to its end even when undisturbed and alone, so it has no "
                            "headway; `headway run` shows why",
                            config::quote(trials.spec_of(runner).name)));
        }
    }
    if (trials.spec_of(Runner::follower).recording) {
        throw UnfitPair(fmt::format("train {} moves as recorded and heeds no authority, so it can only lead",
                                    config::quote(trials.spec_of(Runner::follower).name)));
    }
}

Metres round_stretch_length(Metres route_length) {
    for (Metres decade = 100_m;; decade = decade * 10) {
        for (const double factor : {1, 2, 5}) {
            if (route_length / (decade * factor) <= most_stairs) {
                return decade * factor;
            }
        }
    }
}

/// Offsets are between the two departures of the timetable.
class Search {
public:
    Search(const PairTrials& trials, Time step)
        : trials_(&trials),
          cycle_(scenario_of(trials.plan_of(Runner::leader)).cycle),
          step_(in_cycles(step, cycle_)),
          resolution_(min(in_cycles(finest_step, cycle_), step_)) {
        const Timetable& follower = trials.spec_of(Runner::follower).timetable;
        const Time clear = trials.result_of(Runner::leader).duration + settling -
                           trials.spec_of(Runner::leader).timetable.departure + follower.departure -
                           follower.enter.value_or(follower.departure);
        for (Time offset; offset < clear + step_; offset += step_) {
            coarse_.push_back(offset);
            try_offset(offset);
        }
    }

    [[nodiscard]] Time resolution() const { return resolution_; }
    [[nodiscard]] Time longest() const { return coarse_.back(); }
    [[nodiscard]] std::size_t trials() const { return verdicts_.size(); }

    /// The longest offset at which a train is hindered. Each finer pass starts two steps above it, since
    /// reports come at intervals, and so the edge can be ragged.
    std::optional<Time> last_hindered() {
        std::optional<Time> last = last_known();
        for (Time step = step_; last && *last < longest() && step > resolution_; last = last_known()) {
            const Time top = min(*last + step + step, longest());
            step = max(in_cycles(Time::from_microseconds(step.microseconds / 10), cycle_), resolution_);
            for (Time offset = *last + step; offset < top; offset += step) {
                try_offset(offset);
            }
        }
        return last;
    }

    [[nodiscard]] Time next_above(Time offset) const { return verdicts_.upper_bound(offset)->first; }

    /// The least of the first pass from which the follower is the one hindered, all the way up to `last`.
    [[nodiscard]] Time closest_behind(Time last) const {
        Time closest;
        for (const Time offset : coarse_) {
            if (offset < last && verdicts_.at(offset) != Runner::follower) {
                closest = min(offset + step_, last);
            }
        }
        return closest;
    }

    [[nodiscard]] std::vector<HeadwayRange> free_below(Time last, Time to_headway) const {
        std::vector<HeadwayRange> ranges;
        bool continues = false;
        for (const auto& [offset, hindered] : verdicts_) {
            if (offset < last && !hindered) {
                if (!continues) {
                    ranges.push_back({offset + to_headway});
                }
                ranges.back().to = offset + to_headway;
            }
            continues = !hindered;
        }
        return ranges;
    }

private:
    void try_offset(Time offset) {
        if (!verdicts_.contains(offset)) {
            verdicts_.emplace(offset, trials_->play(offset).hindered);
        }
    }

    [[nodiscard]] std::optional<Time> last_known() const {
        const auto last = std::find_if(verdicts_.rbegin(), verdicts_.rend(),
                                       [](const auto& tried) { return tried.second.has_value(); });
        return last != verdicts_.rend() ? std::optional(last->first) : std::nullopt;
    }

    const PairTrials* trials_;
    Time cycle_;
    Time step_;
    Time resolution_;
    std::vector<Time> coarse_;
    std::map<Time, std::optional<Runner>> verdicts_;
};

Binding binding_at(const PairTrials& trials, Time offset, Time zero) {
    const PairTrial trial = trials.play(offset, Keep::looks);
    Binding binding{trial.hindered.value(), trial.looks.back()};
    const Time reaction{
        Seconds{std::get<distribution::Fixed>(trials.spec_of(binding.hindered).driver.reaction_time).value}};
    for (const Look& look : trial.looks) {
        const std::optional<Authority>& authority = look.of(binding.hindered).authority;
        if (look.time + reaction < binding.look.time) {
            binding.end_of_authority = authority ? std::optional(authority->end) : std::nullopt;
        }
    }
    binding.look.time = binding.look.time - zero;
    return binding;
}

std::vector<Hazard> safety_hazards(const PairTrials& trials, const std::vector<HazardEvent>& events) {
    std::vector<Hazard> hazards;
    for (const HazardEvent& event : events) {
        const HazardInfo kind = info(scenario_of(trials.plan_of(Runner::leader)), event.hazard);
        if (kind.hazard_class == HazardClass::safety && std::ranges::count(hazards, event.hazard) == 0) {
            hazards.push_back(event.hazard);
        }
    }
    return hazards;
}

std::vector<Stair> stairway_from(const PairTrials& trials, const PairTrial& unhindered, Time chase_offset,
                                 const HeadwaySearch& asked, Time zero) {
    PairTrial chase = trials.play(chase_offset, Keep::chase);
    if (chase.leader_was_hindered) {
        chase.looks.clear();
    }
    const Route& route = scenario_of(trials.plan_of(Runner::follower)).routes.front();
    std::vector<Stair> stairs = stairway_of(
        trials, unhindered, chase, asked.stretch_length.value_or(round_stretch_length(route.length)));
    for (Stair& stair : stairs) {
        stair.freed = stair.freed - zero;
        stair.needed = stair.needed - zero;
    }
    return stairs;
}

}  // namespace

std::vector<TrainPair> successive_pairs(const Scenario& scenario) {
    std::vector<TrainId> trains = running_trains(scenario);
    if (trains.size() == 1) {
        return {{trains.front(), trains.front()}};
    }
    std::ranges::stable_sort(trains, {},
                             [&](TrainId train) { return scenario.trains[train.index].timetable.departure; });
    const auto route_of = [&](TrainId train) -> const Route& {
        return scenario.routes[scenario.trains[train.index].route.index];
    };
    std::vector<TrainPair> pairs;
    for (auto follower = trains.begin(); follower != trains.end(); ++follower) {
        const auto leader = std::find_if(
            std::make_reverse_iterator(follower), trains.rend(),
            [&](TrainId id) { return !find_crossings(route_of(id), route_of(*follower)).empty(); });
        if (leader != trains.rend()) {
            pairs.push_back({*leader, *follower});
        }
    }
    return pairs;
}

PairHeadway shortest_headway(const TrainPicker& undisturbed, TrainPair pair, const HeadwaySearch& asked) {
    const PairTrials trials(undisturbed, pair);
    check_fitness(trials);
    const auto sets_off = [&](Runner runner) {
        return trials.result_of(runner).trains.front().first_movement.value();
    };
    const Time zero = sets_off(Runner::leader);
    Search search(trials, asked.step);
    const std::optional<Time> last = search.last_hindered();
    PairHeadway result{.pair = pair,
                       .planned = pair.leader == pair.follower
                                      ? std::nullopt
                                      : std::optional(sets_off(Runner::follower) - zero),
                       .resolution = search.resolution(),
                       .trials = static_cast<std::uint32_t>(search.trials())};
    if (!last) {
        result.finding = PairHeadway::Finding::independent;
        return result;
    }
    result.binding = binding_at(trials, *last, zero);
    if (*last == search.longest()) {
        result.finding = PairHeadway::Finding::blocked;
        return result;
    }
    const Time offset = search.next_above(*last);
    const PairTrial unhindered = trials.play(offset, Keep::looks);
    result.headway = unhindered.follower_sets_off.value() - zero;
    result.follower_departs = trials.spec_of(Runner::leader).timetable.departure + offset;
    result.free_below = search.free_below(*last, *result.headway - offset);
    result.hazards = safety_hazards(trials, unhindered.events);
    if (result.binding->hindered == Runner::follower) {
        result.stairway = stairway_from(trials, unhindered, search.closest_behind(*last), asked, zero);
    }
    return result;
}

std::optional<Sequence> sequence_of(const std::vector<PairHeadway>& pairs) {
    Time shortest;
    Time planned;
    for (std::size_t index = 0; index < pairs.size(); ++index) {
        const PairHeadway& one = pairs[index];
        const bool is_in_row = index == 0 || one.pair.leader == pairs[index - 1].pair.follower;
        if (!is_in_row || !one.headway || *one.headway <= Time{}) {
            return std::nullopt;
        }
        shortest += *one.headway;
        planned += one.planned.value_or(Time{});
    }
    if (pairs.empty()) {
        return std::nullopt;
    }
    return Sequence{shortest.seconds() / static_cast<double>(pairs.size()),
                    planned > Time{} ? std::optional(shortest.seconds() / planned.seconds()) : std::nullopt};
}

}  // namespace headway
