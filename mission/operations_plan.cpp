#include "mission/operations_plan.hpp"

#include <algorithm>

#include "mission/plan.hpp"

namespace headway {
namespace {

/// Before the train that is to be joined, on top of the margin and the overlap that it needs. Assumed.
constexpr Metres joining_approach = 150_m;

Profile<std::uint32_t> rbcs_along(const Route& route, const std::vector<RbcArea>& rbcs) {
    Profile<std::uint32_t> along;
    for (std::uint32_t rbc = 1; rbc < rbcs.size(); ++rbc) {
        for (const TrackStretch& stretch : rbcs[rbc].place) {
            if (const std::optional<Extent> extent = stretch.along(route)) {
                // Beyond a boundary the line goes on unchanged.
                along.assign(extent->rear <= 0_m ? -Metres::infinite() : extent->rear,
                             extent->front >= route.legs.back().to ? Metres::infinite() : extent->front, rbc);
            }
        }
    }
    return along;
}

Rbc::Joining joining_of(const Plan& plan, const TrainPlan& train, TrainId partner) {
    const RbcParameters& rules = plan.scenario.rbc;
    const Metres place = train.spec->joins_at;
    Rbc::Joining joining{partner};
    joining.on_sight_from = place - joining_approach - rules.margin - rules.overlap;
    const std::vector<Span>& blocks =
        plan.sections.empty() ? std::vector<Span>{} : plan.sections.blocks_on(train.spec->route);
    for (const Span& block : blocks) {
        if (plan.sections[block.section].system != System::moving_block &&
            block.extent.front > joining.on_sight_from) {
            joining.on_sight_from = min(joining.on_sight_from, block.extent.rear);
        }
    }
    joining.waits_at = joining.on_sight_from;
    // It must not take the point at which the partner comes onto its line.
    for (const Crossing& crossing : plan.layout.crossings(train.id, partner)) {
        if (crossing.kind == Crossing::Kind::fouling && crossing.first.rear > train.spec->timetable.start &&
            crossing.second.rear < planned_last_front(*plan.trains[partner.index].spec)) {
            joining.waits_at = min(joining.waits_at, crossing.first.rear);
        }
    }
    return joining;
}

void plan_restrictions(const Scenario& scenario, TrainPlan& train, OperationsPlan::ForTrain& own) {
    for (const SpeedRestriction& restriction : scenario.operations.restrictions) {
        const std::optional<Extent> extent = restriction.place.along(*train.route);
        const auto over = [&](Metres length, Speed speed) {
            return extent ? std::optional(Restriction{{extent->rear, extent->front + length}, speed})
                          : std::nullopt;
        };
        train.unit.supervisor.restrictions.push_back(over(train.spec->train_data.length, restriction.speed));
        own.restrictions.push_back(
            over(train.spec->vehicle.length, train.kind->allowed_under(restriction.speed, scenario)));
    }
}

void plan_formation(Plan& plan, const TrainPlan& train) {
    OperationsPlan& operations = plan.operations;
    const std::vector<TrainId>& from = train.spec->formed_from;
    auto formation = std::ranges::find(operations.formations, from, &OperationsPlan::Formation::from);
    if (formation == operations.formations.end()) {
        formation = operations.formations.insert(formation, {from});
    }
    for (const TrainId other : formation->into) {
        plan.layout.relate(train.id, other);
    }
    formation->into.push_back(train.id);
    for (const TrainId former : from) {
        plan.layout.relate(train.id, former);
        operations.trains[former.index].is_succeeded = true;
        operations.trains[former.index].crew.is_split = train.spec->part != Part::whole;
    }
}

}  // namespace

void plan_operations(Plan& plan) {
    const Scenario& scenario = plan.scenario;
    if (!has_procedures(scenario)) {
        return;
    }
    const Operations& given = scenario.operations;
    OperationsPlan& operations = plan.operations;
    plan.rbc.has_procedures = true;
    operations.dispatcher = {given.dispatcher ? &*given.dispatcher : nullptr, &given.orders, &given.errors};
    for (TrainPlan& train : plan.trains) {
        const TrainSpec& spec = *train.spec;
        const bool starts_shunting = spec.starts_in == Mode::shunting;
        OperationsPlan::ForTrain& own = operations.trains.emplace_back(OperationsPlan::ForTrain{
            .crew = {train.id, spec.name, &train.driver, &train.kind->profile.braking, &given.errors,
                     given.dispatcher.has_value(), starts_shunting, spec.joins},
            .rbc = rbcs_along(*train.route, given.rbcs)});
        train.driver.closes_desk = false;
        own.crew.restrictions = &train.unit.supervisor.restrictions;
        plan_restrictions(scenario, train, own);
        Rbc::Booking& booking = plan.rbc.trains[train.id.index];
        booking.starts_in = starts_shunting ? Mode::full_supervision : spec.starts_in;
        booking.formed_from = spec.formed_from;
        for (std::size_t step = 1; step < own.rbc.size(); ++step) {
            booking.borders.push_back(own.rbc.from(step));
        }
        if (spec.role == Role::train) {
            operations.dispatcher.trains.push_back({spec.name, spec.joins, planned_last_front(spec)});
        }
    }
    for (const TrainPlan& train : plan.trains) {
        if (const std::optional<TrainId> partner = train.spec->joins) {
            plan.rbc.trains[train.id.index].joins = joining_of(plan, train, *partner);
            plan.layout.relate(train.id, *partner);
            operations.trains[partner->index].crew.is_joined = true;
        }
        if (!train.spec->formed_from.empty()) {
            plan_formation(plan, train);
        }
    }
}

}  // namespace headway
