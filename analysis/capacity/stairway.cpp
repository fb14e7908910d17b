#include "analysis/capacity/stairway.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "mission/plan.hpp"
#include "onboard/supervision/stop_target.hpp"
#include "sim/core/crossing.hpp"

namespace headway {
namespace {

constexpr Metres resolution = 0.25_m;
/// No braking distance is longer.
constexpr Metres furthest_need = 100'000_m;

/// How far the follower's authority must reach, by its own braking curves and its driver's habits.
class Needs {
public:
    explicit Needs(const Plan& alone)
        : train_(&alone.trains.front()),
          driver_(train_->driver, train_->spec->name, Chance(0, 0)),
          target_(train_->kind->profile) {}

    [[nodiscard]] Time reaction_time() const { return driver_.reaction_time(); }

    /// The least end of authority from `known` on with which a driver who sees `now` goes on to `later`, and
    /// has `acceleration` there.
    Metres end_of_authority(const TrainView& now, const TrainView& later, Acceleration acceleration,
                            Metres known) {
        const Metres overlap = now.authority ? now.authority->supervised_location - now.authority->end : 0_m;
        const auto suffices = [&](Metres end) {
            target_.aim_at({end, end + overlap});
            return train_->spec->driver.style == DrivingStyle::flat_out
                       ? suffices_flat_out(end, now, later, acceleration)
                       : suffices_for_care(now, later, acceleration);
        };
        if (suffices(known)) {
            return known;
        }
        Metres enough = known + furthest_need;
        while (enough - known > resolution) {
            const Metres middle = (known + enough) / 2;
            (suffices(middle) ? enough : known) = middle;
        }
        return enough;
    }

private:
    [[nodiscard]] bool suffices_for_care(const TrainView& now, const TrainView& later,
                                         Acceleration acceleration) const {
        PositionEstimate ahead = now.estimate;
        const Metres way = driver_.look_ahead(ahead.speed);
        ahead.front += way;
        ahead.max_safe_front += way;
        return target_.permitted(ahead, 0_mps) >=
               min(driver_.least_permitted(later.speed, acceleration), train_->kind->profile.highest_ceiling);
    }

    [[nodiscard]] bool suffices_flat_out(Metres end, const TrainView& now, const TrainView& later,
                                         Acceleration acceleration) const {
        const Motion motion = motion_of(train_->kind->profile.braking, now.speed, acceleration);
        return end >=
                   later.estimate.front + later.speed * later.speed / (2.0 * train_->spec->driver.braking) &&
               !(train_->spec->onboard.supervision &&
                 target_.limit(&Limits::warning, motion).passed_by(now.estimate));
    }

    const TrainPlan* train_;
    Driver driver_;
    StopTarget target_;
};

/// When the follower's authority first reached each place.
class Grants {
public:
    explicit Grants(const std::vector<Look>& looks) {
        for (const Look& look : looks) {
            const std::optional<Authority>& authority = look.of(Runner::follower).authority;
            if (authority && (firsts_.empty() || authority->end.si > firsts_.rbegin()->first)) {
                firsts_.emplace(authority->end.si, look.time);
            }
        }
    }

    /// `Time::never()` if it did not.
    [[nodiscard]] Time of(Metres place) const {
        const auto first = firsts_.lower_bound(place.si);
        return first != firsts_.end() ? first->second : Time::never();
    }

private:
    std::map<double, Time> firsts_;
};

/// Keeps the tightest place of each stretch.
class Stairs {
public:
    Stairs(const PairTrials& trials, const PairTrial& unhindered, const PairTrial& chase, Metres length)
        : own_(unhindered.looks),
          chased_(chase.looks),
          length_(length),
          phase_(trials.spec_of(Runner::follower).onboard.report_interval + trials.look_interval()) {}

    /// The follower needs all of `track` by `time`.
    void need(Extent track, Time time) {
        for (auto step = static_cast<std::int64_t>(std::floor(track.rear / length_));; ++step) {
            const Extent stretch{length_ * static_cast<double>(step),
                                 length_ * static_cast<double>(step + 1)};
            if (stretch.rear >= track.front) {
                return;
            }
            if (const Time free = freed(min(stretch.front, track.front)); free < Time::never()) {
                Stair& tightest = stairs_.try_emplace(step, Stair{stretch, free, time}).first->second;
                if (time - free < tightest.needed - tightest.freed) {
                    tightest = {stretch, free, time};
                }
            }
        }
    }

    [[nodiscard]] const std::map<std::int64_t, Stair>& all() const { return stairs_; }

private:
    /// A chase reports at other instants, so it counts only where it gains more than that explains.
    [[nodiscard]] Time freed(Metres place) const {
        const Time own = own_.of(place);
        const Time chased = chased_.of(place);
        return own - chased > phase_ ? chased : own;
    }

    Grants own_;
    Grants chased_;
    Metres length_;
    Time phase_;
    std::map<std::int64_t, Stair> stairs_;
};

}  // namespace

std::vector<Stair> stairway_of(const PairTrials& trials, const PairTrial& unhindered, const PairTrial& chase,
                               Metres stretch_length) {
    const Plan& plan = trials.plan_of(Runner::follower);
    const Timetable& timetable = trials.spec_of(Runner::follower).timetable;
    const Route& route = plan.scenario.routes.front();
    Needs needs(plan);
    Stairs stairs(trials, unhindered, chase, stretch_length);
    const Seconds interval = trials.look_interval().seconds();
    const auto lag = static_cast<std::size_t>(std::lround(needs.reaction_time().seconds() / interval));
    const std::vector<Look>& looks = unhindered.looks;
    Metres reached = timetable.start;
    for (std::size_t look = 0; look + lag + 1 < looks.size(); ++look) {
        const TrainView& now = looks[look].of(Runner::follower);
        const TrainView& later = looks[look + lag].of(Runner::follower);
        const Speed then = looks[look + lag + 1].of(Runner::follower).speed;
        // A train that runs in at speed does so with no reaction time.
        const bool is_yet_to_run_in =
            timetable.entry_speed > 0_mps && now.front <= timetable.start && now.speed <= 0_mps;
        if (!later.on_track || then <= 0_mps || is_yet_to_run_in) {
            continue;
        }
        const Metres end = needs.end_of_authority(now, later, (then - later.speed) / interval, reached);
        if (end > reached) {
            stairs.need({reached, end}, looks[look].time);
            reached = end;
        }
    }

    const std::vector<Crossing> crossings =
        find_crossings(route, trials.plan_of(Runner::leader).scenario.routes.front());
    // An authority ends so far short of what limits it.
    const Metres short_by = plan.scenario.rbc.margin + plan.scenario.rbc.overlap;
    std::vector<Stair> shared;
    for (const auto& [step, stair] : stairs.all()) {
        const Extent stretch = stair.stretch;
        const auto meets = [&](const Crossing& crossing) {
            return stretch.front + short_by > crossing.first.rear && stretch.rear < crossing.first.front;
        };
        if (stretch.rear < route.length && std::ranges::any_of(crossings, meets)) {
            shared.push_back({{stretch.rear, min(stretch.front, route.length)}, stair.freed, stair.needed});
        }
    }
    return shared;
}

}  // namespace headway
