#include "mission/journey.hpp"

#include <algorithm>
#include <utility>

namespace headway {

Journey::Journey(const Timetable& timetable, Metres boundary) : start_(timetable.start), boundary_(boundary) {
    if (timetable.notes_calls) {
        result_.calls.resize(timetable.calls.size());
    }
}

void Journey::carry_on(TrainResult before, Time now, std::span<const Time> marks) {
    const Time from = before.entry.value_or(now);
    const Time to = max(from, before.arrival.value_or(before.cleared.value_or(now)));
    std::vector<Stay>& stays = before.earlier_laps;
    if (stays.empty() ||
        std::ranges::any_of(marks, [&](Time mark) { return mark > stays.back().from && mark < to; })) {
        stays.push_back({from});
    }
    stays.back().to = to;
    stays.back().on_line += to - from;

    earlier_distance_ = std::exchange(before.distance, 0_m);
    before.entry = before.first_movement = before.arrival = before.cleared = std::nullopt;
    result_ = std::move(before);
}

[[gnu::noinline]] void Journey::note_milestone(const MotionStep& step) {
    if (!result_.first_movement) {
        result_.first_movement = step.start;
    }
    if (is_yet_to_depart_ && latest_call_) {
        result_.calls[*latest_call_].departure = step.start;
    }
    is_yet_to_depart_ = false;
    if (step.end_speed <= 0_mps) {
        stopped_at_ = step.start + Time{step.time_to(step.end_front)};
    }
    if (step.end_front >= boundary_) {
        result_.arrival = step.start + Time{step.time_to(boundary_)};
        result_.distance = boundary_ - start_;
        boundary_ = Metres::infinite();
    }
}

void Journey::arrive(Time now, Metres front) {
    // This replaces the arrival of a front that went a little over the boundary on its way to a stop there.
    result_.arrival = has_moved() ? stopped_at_ : result_.arrival.value_or(now);
    result_.distance = front - start_;
}

[[gnu::noinline]] void Journey::note_call(std::size_t call, Time now, Metres error) {
    if (call < result_.calls.size()) {
        // A call that is made without moving begins when the wait before it ends.
        result_.calls[call].arrival = is_yet_to_depart_ ? now : stopped_at_;
        latest_call_ = call;
        is_yet_to_depart_ = true;
    }
    if (!result_.worst_stop_error || abs(error) > abs(*result_.worst_stop_error)) {
        result_.worst_stop_error = error;
    }
}

void Journey::count(const Decision& decision) {
    switch (decision.action) {
        case Decision::Action::warning:
            ++result_.warnings;
            break;
        case Decision::Action::service_brake:
            ++result_.service_interventions;
            break;
        case Decision::Action::trip:
            tripped_ = true;
            was_there_when_tripped_ = result_.arrival.has_value();
            [[fallthrough]];
        case Decision::Action::emergency_brake:
            ++result_.emergency_interventions;
            break;
        case Decision::Action::release:
            break;
    }
}

TrainResult Journey::result(const MotionStep& last, bool wrecked) const {
    TrainResult figures = result_;
    figures.max_speed = max(figures.max_speed, last.end_speed);
    if (!figures.arrival) {
        figures.distance = last.end_front - start_;
    }
    figures.distance += earlier_distance_;
    if (wrecked) {
        figures.outcome = Outcome::wrecked;
    } else if (tripped_) {
        figures.outcome = Outcome::tripped;
    } else if (figures.arrival) {
        figures.outcome = Outcome::arrived;
    } else {
        figures.outcome = has_moved() ? Outcome::under_way : Outcome::waiting;
    }
    return figures;
}

}  // namespace headway
