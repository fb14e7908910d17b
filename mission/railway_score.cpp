// The look-ahead scores of splitting. They may see the truth, but nothing that a fork draws again.
#include <algorithm>
#include <limits>
#include <utility>

#include "mission/railway.hpp"

namespace headway {
namespace {

constexpr double out_of_question = std::numeric_limits<double>::infinity();

/// Whether the train will not move again, once it stands, unless people get it going.
bool is_done(const Train& train) {
    return train.unit.mode() == Mode::trip || train.unit.phase() != Session::Phase::open ||
           train.plan->spec->timetable.departure >= Time::never();
}

/// What a way yet to be run counts against an error in the position. Errors fade with time, and the time to
/// a stop goes with the root of the way.
Metres worth_of(Metres way, double way_weight) {
    return way > 0_m ? min(way, way_weight * sqrt(way * 1_m)) : 0_m;
}

/// How far the true front may get: to where its brakes can stop it, or to where the train takes its authority
/// to end, less the worth of the way there.
Metres reach_of(const Train& train, const Body& body, double way_weight) {
    const MotionStep& step = body.step();
    if (body.wrecked() || (step.end_speed <= 0_mps && is_done(train))) {
        return -Metres::infinite();
    }
    const Metres stop = step.end_front + body.braking_distance(step.end_speed);
    const std::optional<Authority>& authority = train.beliefs().authority;
    if (!authority || is_done(train)) {
        return stop;
    }
    const PositionEstimate& estimate = train.unit.estimate();
    const Metres way =
        min(authority->end - estimate.front, authority->supervised_location - estimate.max_safe_front);
    return is_finite(way) ? max(stop, step.front + way - worth_of(way, way_weight)) : stop;
}

double share_of_interval(const MotionStep& step, const PositionEstimate& estimate) {
    const Metres half_width = (estimate.max_safe_front - estimate.min_safe_front) / 2;
    return half_width > 0_m ? position_margin(step, estimate) / half_width : out_of_question;
}

/// A message on its way is as good as heard: else the score would hide which of them are lost.
double to_contact_deadline(const Railway& railway, const std::vector<TrainId>& active) {
    std::vector<std::pair<std::uint32_t, Time>> renewals;
    for (const auto& entry : railway.agenda().pending()) {
        if (const auto* message = std::get_if<Downlink>(&railway.agenda().payload_of(entry))) {
            const Train& train = railway.train(message->train);
            if (entry.time <= train.unit.contact_deadline()) {
                renewals.emplace_back(message->train.index,
                                      message->stamp + train.plan->unit.session.contact_time);
            }
        }
    }
    std::ranges::sort(renewals);
    auto renewal = renewals.begin();
    double least = out_of_question;
    for (const TrainId id : active) {
        const Train& train = railway.train(id);
        Time deadline = train.unit.contact_deadline();
        for (; renewal != renewals.end() && renewal->first <= id.index; ++renewal) {
            deadline = renewal->first == id.index ? max(deadline, renewal->second) : deadline;
        }
        if (train.on_track && !railway.body(id).wrecked() && train.unit.contact_deadline() < Time::never()) {
            least = std::min(least, (deadline - railway.now()).seconds().si);
        }
    }
    return least;
}

}  // namespace

Metres Railway::to_other_trains(const Train& train, double way_weight) const {
    const TrainId id = train.plan->id;
    const Extent mine{body(id).step().end_front - body(id).length(), reach_of(train, body(id), way_weight)};
    Metres least = Metres::infinite();
    for (const TrainId other : world_.near(id)) {
        if (other == id || !is_finite(mine.front) || !world_.is_present(other)) {
            continue;
        }
        const Metres front = body(other).step().end_front;
        const Extent theirs{front - body(other).length(), front};
        for (const Crossing& crossing : not_passed(plan_->layout.crossings(id, other), mine.rear)) {
            if (crossing.way_from(mine.front) > max(least, 0_m)) {
                break;
            }
            const Separation now = separation(crossing, {mine.rear, body(id).step().end_front}, theirs);
            if (now.first_closes) {
                least = min(least, separation(crossing, mine, theirs).gap);
            }
        }
    }
    return least;
}

Metres Railway::to_wrong_point(const Train& train, double way_weight) const {
    const Body& its_body = body(train.plan->id);
    for (const Passage& passage : passages_from(*train.plan->route, its_body.step().end_front)) {
        if (passage.toe >= its_body.step().end_front &&
            !world_.points().lies(passage.point, passage.lie, now_)) {
            return passage.toe - reach_of(train, its_body, way_weight);
        }
    }
    return Metres::infinite();
}

/// How much further back the true rear must be for a point to be released under it.
Metres Railway::to_early_release(const Train& train, double way_weight) const {
    const Body& its_body = body(train.plan->id);
    const Metres front = its_body.step().front;
    for (const Passage& passage : passages_from(*train.plan->route, front - its_body.length())) {
        const Metres to_clear = passage.zone.front - (front - its_body.length());
        if (to_clear > 0_m) {
            return front - train.unit.estimate().min_safe_front + worth_of(to_clear, way_weight);
        }
    }
    return Metres::infinite();
}

double Railway::score_of(const Train& train, const Score& score) const {
    const Body& its_body = body(train.plan->id);
    const std::optional<Authority>& authority = train.beliefs().authority;
    switch (score.outlook) {
        case Outlook::to_supervised_location:
            return authority
                       ? (authority->supervised_location + plan_->scenario.monitors.overshoot_tolerance -
                          reach_of(train, its_body, score.way_weight))
                             .si
                       : out_of_question;
        case Outlook::to_other_trains:
            return to_other_trains(train, score.way_weight).si;
        case Outlook::to_wrong_point:
            return to_wrong_point(train, score.way_weight).si;
        case Outlook::to_early_release:
            return to_early_release(train, score.way_weight).si;
        case Outlook::share_of_interval:
            return share_of_interval(its_body.step(), train.unit.estimate());
        case Outlook::within_interval:
            return position_margin(its_body.step(), train.unit.estimate()).si;
        default:
            return out_of_question;
    }
}

double Railway::score(const Score& score) const {
    if (score.outlook == Outlook::least_margin) {
        return world_.hazards().least(score.hazard);
    }
    if (score.outlook == Outlook::declared) {
        return nearness(score.hazard);
    }
    if (score.outlook == Outlook::to_contact_deadline) {
        return to_contact_deadline(*this, roster_.active());
    }
    double least = out_of_question;
    for (const TrainId id : roster_.active()) {
        if (train(id).on_track && !body(id).wrecked()) {
            least = std::min(least, score_of(train(id), score));
        }
    }
    return least;
}

}  // namespace headway
