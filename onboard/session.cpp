#include "onboard/session.hpp"

#include <utility>

namespace headway {
namespace {

/// SUBSET-026 A.3.1: how long a session is kept with no answer.
constexpr Time session_kept{300_s};

/// Whether a periodic duty is due. It keeps to its period, however that fits the cycle.
bool recurs(Time now, Time& next, Time period) {
    if (now < next) {
        return false;
    }
    next = next + period > now ? next + period : now + period;
    return true;
}

}  // namespace

Session::Session(const Setup& setup, Phase phase) : setup_(&setup), phase_(phase) {
    if (phase == Phase::open) {
        contact_deadline_ = setup.contact_time;
    }
}

bool Session::accept(const Downlink& message) {
    if (phase_ == Phase::closed || (newest_stamp_ && message.stamp <= *newest_stamp_)) {
        return false;
    }
    newest_stamp_ = message.stamp;
    if (phase_ == Phase::starting && std::holds_alternative<TrainAccepted>(message.body)) {
        phase_ = Phase::open;
        // What changed while the train waited is news now.
        told_ = {};
    } else if (phase_ == Phase::ending && std::holds_alternative<SessionEnded>(message.body)) {
        phase_ = Phase::closed;
    }
    if (phase_ == Phase::open) {
        const Time deadline = message.stamp + setup_->contact_time;
        contact_deadline_ = contact_deadline_ < Time::never() ? max(contact_deadline_, deadline) : deadline;
    }
    return true;
}

void Session::acknowledge_stop(Time ordered_at, bool accepted) {
    answer_ = {.ordered_at = ordered_at, .accepted = accepted};
    next_duty_ = {};
}

void Session::answer_shortening(Time asked_at, bool granted) {
    shortening_answer_ = {.asked_at = asked_at, .granted = granted};
    next_duty_ = {};
}

bool Session::reopens(Desk desk) {
    if (phase_ < Phase::ending || desk == Desk::parked || desk == Desk::left) {
        return false;
    }
    phase_ = Phase::starting;
    give_up_at_ = Time::never();
    return true;
}

void Session::excuse_silence(Time now) {
    if (phase_ == Phase::open && now <= contact_deadline_) {
        contact_deadline_ = now + setup_->contact_time;
    }
}

bool Session::has_news(Time now, Told current) {
    if (phase_ != Phase::open) {
        return reopens(current.desk);
    }
    // The RBC takes the authority back at the end of the mission, so the train must stand.
    if ((current.desk == Desk::parked && current.standing) || current.desk == Desk::left) {
        phase_ = Phase::ending;
        contact_deadline_ = Time::never();
        give_up_at_ = now + session_kept;
        return true;
    }
    // 3.6.5.1.4, and a first request that need not wait for the next report.
    return answer_ || shortening_answer_ || (current.asks_to_shunt && !told_.asks_to_shunt) ||
           current.mode != told_.mode || current.standing != told_.standing ||
           (current.needs_authority && !told_.needs_authority && now >= next_request_);
}

std::optional<Uplink> Session::cycle(Time now, const Situation& situation) {
    const Told current{situation.mode, situation.desk, situation.estimate.speed <= 0_mps,
                       situation.needs_authority, situation.asks_to_shunt};
    if (current.mode == Mode::isolation) [[unlikely]] {
        phase_ = Phase::closed;
        contact_deadline_ = Time::never();
        return std::nullopt;
    }
    if (now < next_duty_ && current == told_) {
        return std::nullopt;
    }
    const OnboardParameters& parameters = setup_->parameters;
    if (recurs(now, next_integrity_, parameters.integrity_interval) && situation.is_whole) {
        confirmed_rear_ = situation.estimate.min_safe_front - setup_->train_length;
    }
    const bool periodic = recurs(now, next_report_, parameters.report_interval);
    const bool news = has_news(now, current);
    told_ = current;
    next_duty_ = min(min(next_integrity_, next_report_), give_up_at_);
    if (now >= give_up_at_) {
        phase_ = Phase::closed;
    }
    if (phase_ == Phase::closed || !(periodic || news)) {
        return std::nullopt;
    }
    return compose(now, situation);
}

Position Session::position(const Situation& situation) {
    const PositionEstimate& estimate = situation.estimate;
    Position report{
        .front = estimate.front,
        .doubt_over = estimate.front - estimate.min_safe_front,
        .doubt_under = estimate.max_safe_front - estimate.front,
        .speed = estimate.speed,
        .mode = situation.mode,
        .integrity_unknown = !situation.is_whole || setup_->parameters.integrity_interval >= Time::never()};
    if (confirmed_rear_) {
        report.confirmed_length = estimate.front - *confirmed_rear_;
        confirmed_rear_.reset();
    }
    return report;
}

Uplink Session::compose(Time now, const Situation& situation) {
    const Position report = position(situation);
    if (phase_ == Phase::starting) {
        return {setup_->train, now, StartOfMission{report, setup_->train_length}};
    }
    if (phase_ == Phase::ending) {
        return {setup_->train, now, EndOfMission{report, situation.desk == Desk::left}};
    }
    if (std::optional<StopAcknowledged> answer = std::exchange(answer_, std::nullopt)) {
        answer->position = report;
        return {setup_->train, now, *answer};
    }
    if (std::optional<ShorteningAnswered> answer = std::exchange(shortening_answer_, std::nullopt)) {
        answer->position = report;
        return {setup_->train, now, *answer};
    }
    if (situation.asks_to_shunt) {
        return {setup_->train, now, ShuntingRequest{report}};
    }
    if (situation.needs_authority) {
        next_request_ = now + setup_->parameters.report_interval;
        return {setup_->train, now, AuthorityRequest{report}};
    }
    return {setup_->train, now, PositionReport{report}};
}

}  // namespace headway
