// From a wheel that passes the end of a section to the report that reaches the RBC.
#include "mission/railway.hpp"

namespace headway {
namespace {

Distortion distortion_by(const Malfunction& malfunction) {
    switch (malfunction.behaviour) {
        case Behaviour::safe:
            return malfunction.is_detected ? Distortion::failed : Distortion::occupied;
        case Behaviour::shows_clear:
            return Distortion::clear;
        case Behaviour::stuck:
            return Distortion::frozen;
        default:
            return Distortion::none;
    }
}

}  // namespace

bool Railway::is_detected(const Train& train) const {
    return !plan_->sections.empty() && train.plan->spec->is_detected;
}

void Railway::post_passings(Train& train) {
    for (Passing& passing : detection_.passings) {
        passing.is_reformed = is_reforming_;
        // Also a train that is tripped on that route.
        passing.is_on_sight =
            train.unit.mode() != Mode::full_supervision && world_.view(passing.train).on_sight;
        agenda_.post(passing.time, passing);
    }
    detection_.passings.clear();
    const TrainId id = train.plan->id;
    train.next_mark = min(train.boundary, detection_.occupations[id.index].next_change(body(id).length()));
}

void Railway::detect_entry(Time now, Train& train) {
    if (!is_detected(train)) {
        return;
    }
    const TrainId id = train.plan->id;
    Occupation& occupation = detection_.occupations[id.index];
    occupation.enter(now, world_.scene().extent(id, now), detection_.passings);
    post_passings(train);
    if (const std::optional<TrainId> whole = train.plan->whole()) {
        detection_.blocks.approach(world_.scene(), id, *whole, occupation.next_span());
    }
}

[[gnu::noinline]] void Railway::detect_motion(Train& train) {
    const TrainId id = train.plan->id;
    detection_.occupations[id.index].follow(body(id).step(), body(id).length(), detection_.passings);
    post_passings(train);
}

void Railway::detect_exit(Time now, Train& train) {
    if (!is_detected(train)) {
        return;
    }
    Occupation& occupation = detection_.occupations[train.plan->id.index];
    occupation.leave(now, detection_.passings);
    post_passings(train);
    detection_.blocks.withdraw(world_.scene(), train.plan->id, occupation.next_span(), now, world_.hazards());
}

void Railway::handle(Time now, const Passing& passing) {
    if (const std::optional<TrainId> whole = train(passing.train).plan->whole()) {
        detection_.blocks.judge(world_.scene(), passing, *whole, world_.hazards());
    }
    dispatch(now, detection_.detectors.receive(passing, train(passing.train).plan->spec->name, chance_));
}

void Railway::handle(Time now, const DetectorTimer& timer) {
    dispatch(now, detection_.detectors.receive(timer, chance_));
}

void Railway::dispatch(Time now, const Detectors::Answer& answer) {
    if (answer.timer) {
        agenda_.post(answer.timer->due, *answer.timer);
    }
    if (answer.reset) {
        agenda_.post(answer.reset->due, *answer.reset);
        expect_relief(answer.reset->due);
    }
    if (answer.report) {
        handle(now, Relayed{*answer.report, Relay::device});
    }
}

void Railway::handle(Time now, const Relayed& relayed) {
    const Occupancy& report = relayed.report;
    if (!detection_.relay(relayed.to).take(report)) {
        return;
    }
    const std::optional<PointId> point = plan_->sections[report.section].guards;
    if (point && relayed.to == Relay::interlocking) {
        tell_interlocking(now, PointOccupancy{*point, report.occupied});
    }
    pass_on(now, relayed.to, report.section);
}

void Railway::pass_on(Time now, Relay relay, SectionId section) {
    constexpr std::array<Component, 3> components{Component::section, Component::control_centre,
                                                  Component::interlocking};
    const auto hop = static_cast<std::uint32_t>(relay);
    const Malfunction& malfunction =
        failures_.of(components.at(hop), relay == Relay::device ? section.index : 0);
    const std::optional<Occupancy> report =
        detection_.relay(relay).pass_on(now, section, distortion_by(malfunction));
    if (!report) {
        return;
    }
    if (observer_ != nullptr) {
        observer_->on_occupancy(now, relay, *report);
    }
    const DetectionParameters& parameters = plan_->scenario.detection;
    Time arrival = now;
    if (now > Time{}) {
        arrival +=
            malfunction.delay + chance_.duration({plan_->sections[section].name, "detection link"},
                                                 Address::at(report->sent, hop), parameters.link_delay);
    }
    if (relay == Relay::interlocking) {
        agenda_.post(arrival, *report);
    } else {
        const bool to_centre = relay == Relay::device && parameters.has_control_centre;
        agenda_.post(arrival, Relayed{*report, to_centre ? Relay::control_centre : Relay::interlocking});
    }
}

}  // namespace headway
