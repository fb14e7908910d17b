#include "mission/promises/promise_watch.hpp"

#include "mission/plan.hpp"
#include "sim/core/state_key.hpp"

namespace headway {
namespace {

std::size_t watched_sections(const Plan& plan) {
    const auto& promises = plan.scenario.promises->promises;
    return std::ranges::any_of(promises, &Promise::is_about_sections) ? plan.sections.size() : 0;
}

bool is_clearance(const Probe& probe) {
    return probe.what == Observable::clearance || probe.what == Observable::clearance_to_authorities;
}

bool is_the_clock(const Probe& probe) {
    return probe.what == Observable::time;
}

bool needs_train_ahead(const Probe& probe) {
    return probe.what == Observable::of_hazards &&
           info(static_cast<TrainSignal>(probe.which)).source == SignalSource::train_ahead;
}

}  // namespace

PromiseWatch::PromiseWatch(const Plan& plan)
    : monitor(*plan.scenario.promises, plan.trains.size(), watched_sections(plan)),
      trains(plan.trains.size()),
      sections(watched_sections(plan)),
      reads_clearance(plan.scenario.promises->reads(is_clearance)),
      reads_clock(plan.scenario.promises->reads(is_the_clock)) {
    if (plan.scenario.promises->reads(needs_train_ahead)) {
        ahead.emplace(plan.layout);
    }
    for (std::size_t section = 0; section < sections.size(); ++section) {
        monitor.begin(trains.size() + section);
    }
}

void PromiseWatch::describe(StateKey& key) const {
    const auto& [its_monitor, of_trains, of_sections, has_section_news, has_clearance, has_clock,
                 trains_ahead] = *this;
    key.add(its_monitor);
    key.add_duration(has_clock ? key.now() : Time{});
    for (const auto& [is_connected, reported_rear, deeds, orders, has_news] : of_trains) {
        key.add(is_connected, reported_rear, deeds, orders);
    }
    // The RBC keeps the same of each section, and the rest is worked out anew.
}

}  // namespace headway
