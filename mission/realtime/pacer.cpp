#include "mission/realtime/pacer.hpp"

#include <utility>

#include "mission/realtime/wall_clock.hpp"

namespace headway {

Pacer::Pacer(const Pacing& pacing, WallClock& clock, GoOn go_on)
    : clock_(clock), go_on_(std::move(go_on)), report_{.pacing = pacing} {}

bool Pacer::reach(Time time) {
    const std::optional<Time> played = std::exchange(latest_, time);
    if (!played) {
        return true;
    }
    Seconds late;
    if (start_) {
        late = judge(*played);
    } else {
        // The first instant also sets up the engine, which is no part of the mission.
        start_ = clock_.now();
    }
    if (!report_.failed) {
        wait(*played, time, late);
    }
    report_.elapsed = clock_.now() - *start_;
    return !report_.failed && !report_.was_stopped;
}

Seconds Pacer::due(Time time) const {
    return *start_ + report_.slipped + time.seconds() / report_.pacing.factor;
}

Seconds Pacer::judge(Time played) {
    const Seconds late = max(clock_.now() - due(played), 0_s);
    report_.lateness.add(Time(late));
    if (late > report_.pacing.tolerance) {
        ++report_.too_late;
        report_.slipped += report_.pacing.when_late == WhenLate::slip ? late : 0_s;
        report_.failed = report_.pacing.when_late == WhenLate::fail;
    }
    return late;
}

void Pacer::wait(Time played, Time next, Seconds late) {
    constexpr Seconds longest_nap{0.05};
    const Seconds until = due(next);
    do {
        // While no train is about, hours may lie between two instants.
        const Time since_played((clock_.now() - due(played)) * report_.pacing.factor);
        report_.was_stopped = !go_on_(min(played + since_played, next), late);
        const Seconds now = clock_.now();
        if (report_.was_stopped || now >= until) {
            return;
        }
        clock_.sleep_until(min(until, now + longest_nap));
    } while (clock_.now() < until);
}

}  // namespace headway
