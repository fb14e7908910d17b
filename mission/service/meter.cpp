#include "mission/service/meter.hpp"

#include <fmt/core.h>

#include <utility>

#include "config/problem.hpp"
#include "config/text/wording.hpp"
#include "mission/mission.hpp"

namespace headway {
namespace {

/// Each holds a copy of the network.
constexpr std::size_t most_plans_kept = 100;

[[noreturn]] void refuse(const Scenario& scenario, TrainId train, const TimingPoint& point) {
    throw InputError(
        scenario.sources.files.empty() ? scenario.name : scenario.sources.files.front().path, 0,
        fmt::format("service: train {} does not reach {} even when undisturbed and alone, so no time can be "
                    "planned for it; write 'arrive' for it there and from there on, or see why with "
                    "--set service=false",
                    config::quote(scenario.trains[train.index].name), config::quote(point.name)));
}

void add(TrainDelay train, ServiceResult& service) {
    service.delay += train.delay;
    if (train.knock_on) {
        service.knock_on = service.knock_on.value_or(Time{}) + *train.knock_on;
    }
    service.punctual += train.punctual ? 1U : 0U;
    ++service.categories[index_of(train.category())];
    service.trains.push_back(std::move(train));
}

}  // namespace

std::vector<TrainId> running_trains(const Scenario& scenario) {
    std::vector<TrainId> trains;
    for (std::size_t index = 0; index < scenario.trains.size(); ++index) {
        if (scenario.trains[index].timetable.departure < Time::never()) {
            trains.emplace_back(index);
        }
    }
    return trains;
}

std::unique_ptr<const ServiceMeter> ServiceMeter::of(const Scenario& scenario) {
    return scenario.service ? std::make_unique<const ServiceMeter>(scenario, *scenario.service) : nullptr;
}

ServiceMeter::ServiceMeter(const Scenario& scenario, const ServiceParameters& parameters)
    : parameters_(parameters), has_other_trains_(scenario.trains.size() > 1), picker_(scenario) {
    const TrainPicker calm(undisturbed(scenario));
    const bool keeps_plans = parameters.knock_on && scenario.trains.size() <= most_plans_kept;
    for (const TrainId train : running_trains(scenario)) {
        trains_.push_back({train, Schedule(calm.with_only({train}), parameters.allowance),
                           keeps_plans ? make_plan(picker_.with_only({train})) : nullptr});
        if (const TimingPoint* point = trains_.back().schedule.unplanned()) {
            refuse(scenario, train, *point);
        }
    }
}

ServiceResult ServiceMeter::measure(const MissionResult& result, std::uint64_t seed, std::uint64_t run,
                                    const Course& course) const {
    // Only up to the mission's end, so that a train that arrives in neither is judged at one instant in both.
    const auto delay_alone = [&](const Booked& booked) {
        Mission alone(booked.alone ? booked.alone : make_plan(picker_.with_only({booked.train})), seed, run,
                      no_margins(), course);
        alone.run_until(result.duration + Time::from_microseconds(1));
        return booked.schedule.delay_of(alone.result().trains.front(), result.duration);
    };
    ServiceResult service;
    service.trains.reserve(trains_.size());
    for (const Booked& booked : trains_) {
        const TrainResult& journey = result.trains.at(booked.train.index);
        TrainDelay train{.train = booked.train,
                         .arrived = journey.outcome == Outcome::arrived,
                         .delay = booked.schedule.delay_of(journey, result.duration),
                         .undisturbed = booked.schedule.undisturbed_delay(),
                         .points = booked.schedule.points_of(journey)};
        const bool made_its_calls =
            std::ranges::all_of(journey.calls, [](const auto& call) { return call.arrival.has_value(); });
        train.punctual = train.arrived && made_its_calls && train.delay < parameters_.punctual_under;
        if (parameters_.knock_on) {
            const bool may_have_any = has_other_trains_ && train.delay > Time{};
            train.knock_on = may_have_any ? max(train.delay - delay_alone(booked), Time{}) : Time{};
        }
        add(std::move(train), service);
    }
    return service;
}

}  // namespace headway
