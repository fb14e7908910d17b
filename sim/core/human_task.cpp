#include "sim/core/human_task.hpp"

#include <utility>

#include "sim/core/chance.hpp"

namespace headway {

using enum ErrorKind;
using Opening = Fallibility::Opening;

void HumanTask::take(const std::optional<Slip>& slip) {
    errs_ = slip.has_value();
    slip_ = slip.value_or(slip_);
}

void HumanTask::enter(State state, Time until) {
    state_ = state;
    until_ = min(until, Time::never());
}

Time HumanTask::draw(const Moment& moment, const char* source, const Distribution& law) {
    return moment.chance.duration({duty_.owner, source}, {++draws_, static_cast<std::uint32_t>(duty_.act)},
                                  law);
}

void HumanTask::watch(const Moment& moment, Fallibility& person, Cue cue, const Timing& timing) {
    if (const auto timed = cue.is_due    ? person.by_time(moment, duty_, Opening::due)
                           : cue.is_near ? person.by_time(moment, duty_, Opening::before)
                                         : std::nullopt) {
        take(timed);
    }
    if (!cue.is_due && !errs(early)) {
        state_ = cue.is_near ? State::watching : State::idle;
        return;
    }
    is_premature_ = !cue.is_due;
    const Time response = errs(early) ? Time{} : draw(moment, "response time", timing.response);
    if (errs_) {
        duty_.note(moment, Deed::Step::error, slip_.kind);
    }
    if (errs(omitted)) {
        enter(State::mistaken, moment.now + slip_.noticed_after);
    } else {
        enter(State::responding, moment.now + response + (errs(late) ? slip_.by : Time{}));
    }
}

HumanTask::Step HumanTask::begin(const Moment& moment, const Timing& timing) {
    const Time duration = draw(moment, "time to act", timing.duration);
    enter(State::acting, moment.now + (errs(too_short) ? Time{duration.seconds() / 2} : duration) +
                             (errs(too_long) ? slip_.by : Time{}));
    return Step::begins;
}

HumanTask::Step HumanTask::finish(const Moment& moment, const Timing& timing) {
    if (errs(too_short) || errs(wrong) || is_premature_) {
        enter(State::mistaken, moment.now + slip_.noticed_after);
    } else {
        enter(State::finished, moment.now + timing.retry);
    }
    if (errs(too_short)) {
        return Step::none;
    }
    duty_.note(moment, Deed::Step::done);
    return errs(wrong) ? Step::done_wrongly : Step::done;
}

HumanTask::Step HumanTask::update(const Moment& moment, Fallibility& person, Cue cue, const Timing& timing) {
    const bool is_time = moment.now >= until_;
    switch (state_) {
        case State::idle:
            take(cue.is_near || cue.is_due ? person.by_chance(moment, duty_, ++occasions_)
                                           : person.by_time(moment, duty_, Opening::out_of_turn));
            [[fallthrough]];
        case State::watching:
            watch(moment, person, cue, timing);
            break;
        case State::responding:
        case State::acting:
            if (!cue.is_due && !is_premature_) {
                enter(State::idle, Time{});
            } else if (is_time) {
                return state_ == State::responding ? begin(moment, timing) : finish(moment, timing);
            }
            break;
        case State::mistaken:
            if (is_time) {
                duty_.note(moment, Deed::Step::put_right, slip_.kind);
                state_ = State::watching;
                errs_ = false;
                return slip_.kind == wrong || is_premature_ ? Step::undo : Step::none;
            }
            break;
        case State::finished:
            if (is_time || (!cue.is_due && !cue.is_near)) {
                enter(State::idle, Time{});
            } else if (!cue.is_due) {
                // What leads up to it once more is the same occasion, with no error.
                enter(State::watching, Time{});
                errs_ = false;
            }
            break;
    }
    return Step::none;
}

}  // namespace headway
