#include "mission/service/derived_scenarios.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "sim/core/overloaded.hpp"

namespace headway {
namespace {

using namespace distribution;

/// By bisection, since the bands may overlap and come in any order.
double median_of(const Bands& table) {
    const auto share_up_to = [&](double value) {
        double share = 0;
        for (const Bands::Band& band : table.bands) {
            if (value >= band.max) {
                share += band.share;
            } else if (value > band.min) {
                share += band.share * (value - band.min) / (band.max - band.min);
            }
        }
        return share;
    };
    double low = 0;
    double high = std::ranges::max(table.bands, {}, &Bands::Band::max).max;
    for (int halving = 0; halving < 64; ++halving) {
        const double middle = (low + high) / 2;
        (share_up_to(middle) < 0.5 ? low : high) = middle;
    }
    return high;
}

/// For a normal one, that is taken to be its mean, within its bounds.
void fix_at_median(Distribution& drawn) {
    drawn = Fixed{std::visit(
        Overloaded{[](const Fixed& law) { return law.value; },
                   [](const Uniform& law) { return (law.min + law.max) / 2; },
                   [](const Normal& law) { return std::clamp(law.mean, law.min, law.max); },
                   [](const Exponential& law) { return law.min + (law.mean - law.min) * std::numbers::ln2; },
                   [](const LogNormal& law) { return law.median; },
                   [](const Bands& law) { return median_of(law); }},
        drawn)};
}

void calm(RadioParameters& radio) {
    for (TransitParameters* transit : {&radio.uplink, &radio.downlink}) {
        fix_at_median(transit->delay);
        transit->loss = 0;
    }
    fix_at_median(radio.handover_break);
    fix_at_median(radio.reconnection);
    radio.burst_rate = radio.connection_loss_rate = Rate{};
    radio.reconnection_failure = 0;
}

void calm(SensorParameters& sensors, SensorAssumptions& assumed) {
    OdometerParameters& odometer = sensors.odometer;
    odometer.scale_sigma = odometer.speed_noise = 0;
    odometer.distance_noise = 0_m;
    odometer.slip_rate = Rate{};
    sensors.balises.miss = 0;
    sensors.balises.location_sigma = 0_m;
    fix_at_median(sensors.gnss.latency);
    sensors.gnss.speed_sigma = 0_mps;
    // The unit's interval rests on the sigmas that the receiver states, which are the true ones. So they
    // shrink to micrometres, and the unit makes up for that.
    constexpr double shrinking = 0x1p-20;
    assumed.gnss_sigma_factor /= shrinking;
    for (GnssSurroundings& kind : sensors.gnss.surroundings) {
        for (Metres* sigma : {&kind.along_sigma, &kind.across_sigma, &kind.white_sigma}) {
            *sigma = *sigma * shrinking;
        }
        kind.outlier_probability = 0;
        kind.outage_rate = Rate{};
    }
}

void calm(TrainSpec& train) {
    train.timetable.entry_delay.reset();
    for (Call& call : train.timetable.calls) {
        call.dwell_delay.reset();
    }
    fix_at_median(train.vehicle.brake_strength);
    fix_at_median(train.vehicle.build_up_factor);
    fix_at_median(train.driver.reaction_time);
    fix_at_median(train.driver.coupling_time);
    fix_at_median(train.driver.changeover_time);
    if (train.driver.style == DrivingStyle::never_brakes) {
        train.driver.style = DrivingStyle::follows_permitted;
    }
    calm(train.radio);
    calm(train.sensors, train.localiser.assumed);
}

void calm(Operations& operations) {
    operations.orders.clear();
    operations.restrictions.clear();
    // The entries stay, so that drivers keep to their procedures.
    for (ErrorRule& rule : operations.errors) {
        rule.at = Time::never();
    }
    if (std::optional<DispatcherParameters>& dispatcher = operations.dispatcher) {
        fix_at_median(dispatcher->response_time);
        fix_at_median(dispatcher->entry_time);
        fix_at_median(dispatcher->talk_time);
    }
    if (operations.handover_break) {
        fix_at_median(*operations.handover_break);
    }
}

void lift_limits(CellMap& map) {
    map.links.clear();
    for (RadioCell& cell : map.cells) {
        cell.links = {};
    }
}

std::size_t place_among(const std::vector<TrainId>& ids, TrainId id) {
    return static_cast<std::size_t>(std::ranges::find(ids, id) - ids.begin());
}

/// Adds the trains without which these could not run: those that they join or are formed from, and so on.
void add_partners(std::vector<TrainId>& picked, const std::vector<TrainSpec>& trains) {
    const auto needs = [&](TrainId one, TrainId other) {
        const TrainSpec& own = trains[one.index];
        return own.joins == other || std::ranges::count(own.formed_from, other) > 0;
    };
    for (std::size_t done = 0; done < picked.size(); ++done) {
        for (TrainId other; other.index < trains.size(); ++other.index) {
            if ((needs(picked[done], other) || needs(other, picked[done])) &&
                place_among(picked, other) == picked.size()) {
                picked.push_back(other);
            }
        }
    }
}

void keep_operations_of(const std::vector<TrainId>& picked, Operations& operations) {
    std::erase_if(operations.orders, [&](const PlannedOrder& planned) {
        return planned.order.kind != Order::Kind::restrict &&
               place_among(picked, planned.order.train) == picked.size();
    });
    for (PlannedOrder& planned : operations.orders) {
        planned.order.train = TrainId{place_among(picked, planned.order.train) % picked.size()};
    }
    // An entry for another train stays and concerns none, since draws are addressed by its place.
    for (ErrorRule& rule : operations.errors) {
        if (rule.train) {
            rule.train = TrainId{place_among(picked, *rule.train)};
        }
    }
}

/// Drops what fails in other trains. The obstacles and wagons of the rest join `bodies`.
void keep_effects_on(std::vector<TrainId>& bodies, std::vector<Fault>& faults) {
    for (Fault& fault : faults) {
        std::erase_if(fault.effects, [&](const Effect& effect) {
            return is_of_train(effect.component) &&
                   place_among(bodies, TrainId{effect.target}) == bodies.size();
        });
        for (Effect& effect : fault.effects) {
            if (is_of_train(effect.component)) {
                effect.target = place_among(bodies, TrainId{effect.target});
            }
            if (effect.body) {
                bodies.push_back(*std::exchange(effect.body, TrainId{bodies.size()}));
            }
        }
    }
}

}  // namespace

Scenario undisturbed(Scenario scenario) {
    scenario.horizon.reset();
    scenario.faults.clear();
    calm(scenario.operations);
    lift_limits(scenario.network.cells);
    std::erase_if(scenario.trains, [](const TrainSpec& train) { return train.role != Role::train; });
    fix_at_median(scenario.detection.link_delay);
    for (DetectionSection& section : scenario.detection.sections) {
        fix_at_median(section.device.occupy_delay);
        fix_at_median(section.device.clear_delay);
        section.device.miscount = 0;
    }
    for (TrainSpec& train : scenario.trains) {
        calm(train);
    }
    return scenario;
}

TrainPicker::TrainPicker(Scenario scenario)
    : trains_(std::exchange(scenario.trains, {})),
      routes_(std::exchange(scenario.routes, {})),
      rest_(std::move(scenario)) {
    // These name trains by their places, and change no motion.
    rest_.monitors.declared.clear();
    rest_.promises.reset();
    rest_.warnings.clear();
    rest_.sources = {};
    // A shared cell's load comes from others.
    lift_limits(rest_.network.cells);
}

Scenario TrainPicker::with_only(const std::vector<TrainId>& picked) const {
    Scenario scenario = rest_;
    std::vector<RouteId> kept;
    std::vector<TrainId> bodies = picked;
    add_partners(bodies, trains_);
    keep_operations_of(bodies, scenario.operations);
    keep_effects_on(bodies, scenario.faults);
    for (const TrainId id : bodies) {
        TrainSpec& train = scenario.trains.emplace_back(trains_.at(id.index));
        const auto place = static_cast<std::size_t>(std::ranges::find(kept, train.route) - kept.begin());
        if (place == kept.size()) {
            kept.push_back(train.route);
            scenario.routes.push_back(routes_[train.route.index]);
        }
        train.route = RouteId{place};
        for (TrainId& former : train.formed_from) {
            former = TrainId{place_among(bodies, former)};
        }
        if (train.joins) {
            train.joins = TrainId{place_among(bodies, *train.joins)};
        }
        if (train.parted_from) {
            train.parted_from = TrainId{place_among(bodies, *train.parted_from)};
        }
    }
    return scenario;
}

}  // namespace headway
