#include "mission/service/schedule.hpp"

#include <algorithm>
#include <utility>

#include "mission/mission.hpp"

namespace headway {
namespace {

constexpr Time passing_interval{2_s};

/// With the times that are written.
std::vector<TimingPoint> written_points(const TrainSpec& train, const Route& route) {
    const Timetable& timetable = train.timetable;
    std::vector<TimingPoint> points{{"start", timetable.start, std::nullopt, timetable.departure}};
    for (const Call& call : timetable.calls) {
        points.push_back({call.name, call.position, call.planned_arrival,
                          call.not_before > Time{} ? std::optional(call.not_before) : std::nullopt});
    }
    if (train.joins) {
        points.back().position = train.joins_at;
    }
    if (timetable.ending == Ending::runs_out) {
        points.push_back({"exit", route.legs.back().to, timetable.planned_exit});
    }
    points.back().planned_departure.reset();
    return points;
}

}  // namespace

Schedule::Schedule(Scenario alone, double allowance)
    : timetable_(alone.trains.at(0).timetable),
      planned_(written_points(alone.trains.at(0), alone.routes.at(0))) {
    undisturbed_ = points_of(play(std::move(alone)));
    plan(allowance);
}

TrainResult Schedule::play(Scenario alone) {
    const Time cycle = alone.cycle;
    const Time step = Time::from_microseconds(
        std::max<std::int64_t>(passing_interval.microseconds / cycle.microseconds, 1) * cycle.microseconds);
    Mission mission(make_plan(std::move(alone)), 0, 0);
    bool running = true;
    for (Time until = timetable_.departure + cycle; running; until += step) {
        running = mission.run_until(until);
        const Passing passing{mission.view(TrainId{0}).front, min(until - cycle, mission.now())};
        // Of a stop, only the begin and the end are kept.
        if (passings_.size() >= 2 && passings_[passings_.size() - 2].front == passing.front) {
            passings_.pop_back();
        }
        passings_.push_back(passing);
    }
    return mission.result().trains.front();
}

void Schedule::plan(double allowance) {
    Time left = timetable_.departure;
    for (std::size_t point = 1; point < planned_.size(); ++point) {
        TimingPoint& here = planned_[point];
        const bool is_last = point + 1 == planned_.size();
        const Time dwell = is_last ? Time{} : timetable_.calls[point - 1].dwell;
        if (!here.planned_arrival && !undisturbed_[point].arrival) {
            return;
        }
        const Time running = running_time(point - 1);
        const Time derived = left + running + Time{running.seconds() * allowance};
        const Time in_time_to_depart = max(here.planned_departure.value_or(Time::never()) - dwell, left);
        const Time arrival = here.planned_arrival.value_or(min(derived, in_time_to_depart));
        left = here.planned_departure.value_or(arrival + dwell);
        here.planned_arrival = arrival;
        here.planned_departure = is_last ? std::nullopt : std::optional(left);
    }
}

const TimingPoint* Schedule::unplanned() const {
    const auto found = std::find_if(planned_.begin() + 1, planned_.end(),
                                    [](const TimingPoint& point) { return !point.planned_arrival; });
    return found != planned_.end() ? &*found : nullptr;
}

std::vector<TimingPoint> Schedule::points_of(const TrainResult& journey) const {
    std::vector<TimingPoint> points = planned_;
    points.front().departure = journey.first_movement;
    for (std::size_t call = 0; call < journey.calls.size(); ++call) {
        points[call + 1].arrival = journey.calls[call].arrival;
        points[call + 1].departure = journey.calls[call].departure;
    }
    if (timetable_.ending == Ending::runs_out) {
        points.back().arrival = journey.arrival;
    }
    return points;
}

Time Schedule::ready_at(std::size_t point, Time arrival) const {
    if (point == 0) {
        return timetable_.departure;
    }
    const Call& call = timetable_.calls[point - 1];
    return max(arrival + call.dwell, call.not_before);
}

Time Schedule::running_time(std::size_t point) const {
    const std::optional<Time>& next = undisturbed_[point + 1].arrival;
    return next ? max(*next - ready_at(point, undisturbed_[point].arrival.value_or(*next)), Time{}) : Time{};
}

Time Schedule::running_time_left(std::size_t point, Metres front) const {
    const auto after =
        std::ranges::upper_bound(passings_, front.si, {}, [](const Passing& one) { return one.front.si; });
    if (after == passings_.end()) {
        return {};
    }
    const Passing& before = *(after == passings_.begin() ? after : after - 1);
    const double share = front > before.front ? (front - before.front) / (after->front - before.front) : 0;
    const Time passed = before.time + Time{(after->time - before.time).seconds() * share};
    const Time left = undisturbed_[point + 1].arrival.value_or(passed) - passed;
    return min(max(left, Time{}), running_time(point));
}

Time Schedule::delay_of(const TrainResult& journey, Time end) const {
    const std::vector<TimingPoint> points = points_of(journey);
    const std::size_t last = points.size() - 1;
    std::size_t point = last;
    while (point > 0 && !points[point].arrival) {
        --point;
    }
    Time arrival = points[point].arrival.value_or(Time{});
    if (point < last) {
        arrival = points[point].departure
                      ? end + running_time_left(point, timetable_.start + journey.distance)
                      : max(end, ready_at(point, arrival)) + running_time(point);
        for (++point; point < last; ++point) {
            arrival = ready_at(point, arrival) + running_time(point);
        }
    }
    return max(arrival - points.back().planned_arrival.value(), Time{});
}

Time Schedule::undisturbed_delay() const {
    return max(undisturbed_.back().arrival.value_or(Time{}) - planned_.back().planned_arrival.value(),
               Time{});
}

}  // namespace headway
