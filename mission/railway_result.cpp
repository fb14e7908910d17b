#include "mission/railway.hpp"

namespace headway {

MissionResult Railway::result() const {
    MissionResult result{.duration = now_,
                         .end = end_,
                         .events = world_.hazards().events(),
                         .least_margin = world_.hazards().least_margins()};
    result.downtimes = failures_.downtimes(now_);
    if (staff_) {
        result.errors = staff_->errors;
    }
    if (promises_) {
        result.promises = {promises_->monitor.marks(), promises_->monitor.breaches()};
    }
    Digest digest = digest_;
    for (const HazardEvent& event : result.events) {
        digest.add(event.hazard, event.time, event.where.track, event.where.position, event.trains.front(),
                   event.speed, event.excess);
        if (event.end) {
            digest.add(*event.end);
        }
    }
    result.trains.reserve(trains_.size());
    for (const Train& one : trains_) {
        const Body& its_body = body(one.plan->id);
        result.trains.push_back(one.journey.result(its_body.step(), its_body.wrecked()));
        result.trains.back().is_train = one.plan->spec->role == Role::train;
        result.trains.back().mode = one.unit.mode();
        const Time idle_since = max(one.journey.stopped_at(), one.due(its_body));
        result.trains.back().stranded = !result.trains.back().arrival && !result.trains.back().cleared &&
                                        its_body.step().end_speed <= 0_mps &&
                                        now_ - idle_since >= stranded_after;
        digest.add(its_body.step().end_front, its_body.step().end_speed, one.unit.estimate().front,
                   one.unit.mode(), result.trains.back().outcome);
    }
    result.digest = digest.value();
    return result;
}

}  // namespace headway
