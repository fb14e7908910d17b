#include "analysis/questions/traffic.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/questions/exposure.hpp"
#include "config/scenario.hpp"

namespace headway {
namespace {

constexpr Metres place_spacing = 500_m;
constexpr double most_places_on_a_track = 1000;
/// A passing time is interpolated between two looks at the mission.
constexpr Time look_interval{1_s};

struct Passing {
    std::size_t place = 0;
    double time_s = 0;
    friend auto operator<=>(const Passing&, const Passing&) = default;
};

std::size_t places_on(const Track& track) {
    return static_cast<std::size_t>(
        std::clamp(std::round(track.length / place_spacing), 1.0, most_places_on_a_track));
}

RunTraffic headways_of(std::vector<Passing> passings) {
    std::ranges::sort(passings);
    RunTraffic traffic;
    std::size_t most_gaps = 0;
    for (std::size_t first = 0, last = 1; last < passings.size(); ++last) {
        if (passings[last].place != passings[first].place) {
            first = last;
            continue;
        }
        traffic.least_headway =
            min(traffic.least_headway, Seconds{passings[last].time_s - passings[last - 1].time_s});
        const std::size_t gaps = last - first;
        const Seconds mean{(passings[last].time_s - passings[first].time_s) / static_cast<double>(gaps)};
        if (gaps > most_gaps || (gaps == most_gaps && mean > traffic.mean_headway)) {
            most_gaps = gaps;
            traffic.mean_headway = mean;
        }
    }
    return traffic;
}

}  // namespace

double RunTraffic::trains_per_hour() const {
    return mean_headway > 0_s ? one_hour / mean_headway : 0;
}

Seconds RunTraffic::mean_running_time() const {
    Seconds sum;
    double arrived = 0;
    for (const Seconds time : running_times) {
        if (is_finite(time)) {
            sum += time;
            ++arrived;
        }
    }
    return arrived > 0 ? sum / arrived : Seconds::infinite();
}

TrafficMeter::TrafficMeter(const Scenario& scenario) : cycle_(scenario.cycle) {
    std::vector<std::size_t> first_place;
    std::size_t places = 0;
    for (const Track& track : scenario.network.tracks) {
        first_place.push_back(places);
        places += places_on(track);
    }
    for (const Route& route : scenario.routes) {
        std::vector<Post>& posts = posts_.emplace_back();
        for (const Leg& leg : route.legs) {
            const Track& track = scenario.network.tracks[leg.track.index];
            const std::size_t count = places_on(track);
            for (std::size_t index = 0; index < count; ++index) {
                const double along = (static_cast<double>(index) + 0.5) / static_cast<double>(count);
                const std::size_t place = first_place[leg.track.index] + index;
                posts.push_back({leg.on_route(track.length * along),
                                 leg.direction == Direction::up ? place : places + place});
            }
        }
        std::ranges::sort(posts, {}, [](const Post& post) { return post.on_route.si; });
    }
    for (const TrainSpec& train : scenario.trains) {
        if (train.role == Role::train) {
            courses_.push_back({train.route.index, train.timetable.start});
        }
    }
}

RunTraffic TrafficMeter::play(Mission& mission) const {
    std::vector<Metres> fronts(courses_.size());
    std::ranges::transform(courses_, fronts.begin(), &Course::start);
    std::vector<Passing> passings;
    const std::int64_t cycles = std::max<std::int64_t>(look_interval.microseconds / cycle_.microseconds, 1);
    const Time step = Time::from_microseconds(cycles * cycle_.microseconds);
    // A view shows where the latest cycle began, which is `before` + `step`.
    bool running = true;
    for (Time before; running; before += step) {
        running = mission.run_until(before + step + cycle_);
        const Seconds span =
            running ? step.seconds() : min(step, mission.result().duration - before).seconds();
        for (std::size_t train = 0; train < courses_.size(); ++train) {
            const Metres to = mission.view(TrainId{train}).front;
            // Only a new lap takes a train back.
            fronts[train] = to < fronts[train] ? courses_[train].start : fronts[train];
            const Metres from = fronts[train];
            if (to <= from) {
                continue;
            }
            const std::vector<Post>& posts = posts_[courses_[train].route];
            auto post =
                std::ranges::upper_bound(posts, from.si, {}, [](const Post& at) { return at.on_route.si; });
            for (; post != posts.end() && post->on_route <= to; ++post) {
                passings.push_back(
                    {post->place, (before.seconds() + span * ((post->on_route - from) / (to - from))).si});
            }
            fronts[train] = to;
        }
    }
    RunTraffic traffic = headways_of(std::move(passings));
    for (const TrainResult& train : mission.result().trains) {
        const bool is_halted =
            train.is_train && (train.outcome == Outcome::wrecked || train.outcome == Outcome::tripped);
        if (train.stranded || (is_halted && !train.arrival)) {
            traffic.mean_headway = Seconds::infinite();
        }
        traffic.running_times.push_back(train.first_movement && train.arrival
                                            ? (*train.arrival - *train.first_movement).seconds()
                                            : Seconds::infinite());
    }
    return traffic;
}

void TrafficTally::add(const RunTraffic& run) {
    least_headway.add(run.least_headway.si);
    mean_headway.add(run.mean_headway.si);
    for (std::size_t train = 0; train < running_times.size(); ++train) {
        running_times[train].add(run.running_times.at(train).si);
    }
    trains_per_hour.add(run.trains_per_hour());
    if (const Seconds mean = run.mean_running_time(); is_finite(mean)) {
        mean_running_time.add(mean.si);
        ++runs_with_arrival;
    }
}

void TrafficTally::merge(const TrafficTally& other) {
    least_headway.merge(other.least_headway);
    mean_headway.merge(other.mean_headway);
    for (std::size_t train = 0; train < running_times.size(); ++train) {
        running_times[train].merge(other.running_times.at(train));
    }
    trains_per_hour.merge(other.trains_per_hour);
    mean_running_time.merge(other.mean_running_time);
    runs_with_arrival += other.runs_with_arrival;
}

}  // namespace headway
