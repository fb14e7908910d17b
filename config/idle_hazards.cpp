// Declared hazards that are sound in themselves, and that their scenario rules out.
#include <algorithm>

#include "config/condition.hpp"
#include "config/text/field.hpp"
#include "config/warnings.hpp"
#include "sim/core/crossing.hpp"

namespace headway::config {
namespace {

constexpr SignalRange no_value{1, 0};

SignalRange& range_of(SignalRanges& ranges, TrainSignal signal) {
    return ranges.at(static_cast<std::size_t>(signal));
}

void without(SignalRanges& ranges, SignalSource source) {
    for (std::size_t index = 0; index < all_signals.size(); ++index) {
        ranges.at(index) = all_signals.at(index).source == source ? no_value : ranges.at(index);
    }
}

bool meets_another(const Scenario& scenario, const TrainSpec& train) {
    return std::ranges::any_of(scenario.trains, [&](const TrainSpec& other) {
        return &other != &train &&
               !find_crossings(scenario.routes[train.route.index], scenario.routes[other.route.index])
                    .empty();
    });
}

/// Narrows the signals by one fact after another. Gives the first that leaves no way, if any does.
std::optional<std::string> obstacle(const Scenario& scenario, const DeclaredHazard& hazard,
                                    const TrainSpec& train) {
    SignalRanges ranges = widest_ranges();
    const auto ruled_out = [&] { return !can_hold(hazard.condition, ranges); };
    if (scenario.horizon) {
        const double time_left = (*scenario.horizon - hazard.hold).seconds().si;
        range_of(ranges, TrainSignal::authority_age).most = time_left;
        range_of(ranges, TrainSignal::message_age).most = time_left;
        if (time_left < 0 || ruled_out()) {
            return "it takes longer than the 'horizon'";
        }
    }
    if (hazard.condition.reads(SignalSource::train_ahead) && !meets_another(scenario, train)) {
        without(ranges, SignalSource::train_ahead);
        if (ruled_out()) {
            return "no other train comes onto the route of train " + quote(train.name);
        }
    }
    if (!train.is_fitted) {
        without(ranges, SignalSource::authority);
        if (ruled_out()) {
            return "train " + quote(train.name) + " is not 'fitted', so it has no authority";
        }
    }
    if (train.localiser.source == PositionSource::perfect) {
        range_of(ranges, TrainSignal::position_error).most = 0;
        range_of(ranges, TrainSignal::confidence_margin).least = 0;
        if (ruled_out()) {
            return "the 'position' of train " + quote(train.name) + " is perfect";
        }
    }
    if (train.timetable.departure >= Time::never()) {
        for (const TrainSignal signal :
             {TrainSignal::speed, TrainSignal::acceleration, TrainSignal::deceleration}) {
            range_of(ranges, signal) = {0, 0};
        }
        range_of(ranges, TrainSignal::time_gap) = no_value;
        without(ranges, SignalSource::authority);
        if (ruled_out() || hazard.borders[static_cast<std::size_t>(&train - scenario.trains.data())].front() >
                               train.timetable.start) {
            return "train " + quote(train.name) + " never departs, so it does not move and has no authority";
        }
    }
    range_of(ranges, TrainSignal::speed).most = train.vehicle.max_speed.si;
    if (!train.recording && ruled_out()) {
        return "train " + quote(train.name) + " has a top speed of " + text_of(train.vehicle.max_speed) +
               ", unless it runs away";
    }
    return std::nullopt;
}

/// That of the first of its trains, if all have one.
std::optional<std::string> obstacle(const Scenario& scenario, const DeclaredHazard& hazard) {
    std::optional<std::string> first;
    for (std::size_t index = 0; index < scenario.trains.size(); ++index) {
        if (hazard.borders[index].empty()) {
            continue;
        }
        const std::optional<std::string> found = obstacle(scenario, hazard, scenario.trains[index]);
        if (!found) {
            return std::nullopt;
        }
        first = first ? first : found;
    }
    return first;
}

}  // namespace

std::vector<std::string> idle_hazards(const Scenario& scenario) {
    std::vector<std::string> warnings;
    for (const DeclaredHazard& hazard : scenario.monitors.declared) {
        if (const std::optional<std::string> reason = obstacle(scenario, hazard)) {
            warnings.push_back("hazard " + quote(hazard.name) +
                               " cannot occur with any of its trains: " + *reason);
        }
    }
    return warnings;
}

}  // namespace headway::config
