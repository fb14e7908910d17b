// Whether a mission is over.
#include "mission/railway.hpp"

namespace headway {
namespace {

constexpr Time progress_check_interval{10_s};

Time next_multiple(Time time, Time cycle) {
    return Time::from_microseconds((time.microseconds + cycle.microseconds - 1) / cycle.microseconds *
                                   cycle.microseconds);
}

}  // namespace

[[gnu::noinline]] void Railway::check_progress() {
    for (const TrainId id : retiring_) {
        retire(id);
    }
    retiring_.clear();
    const bool has_horizon = horizon_ < Time::never();
    const bool rolls = has_rolling_wagons();
    const bool idle = roster_.active().empty() && !rolls;
    const Time admission = roster_.next_admission();
    if (roster_.all_done() && !rolls && (!has_horizon || (idle && admission >= Time::never()))) {
        finish(MissionEnd::finished);
        return;
    }
    if (idle && admission < Time::never() && !plan_->scenario.clear_wrecks_after) {
        next_cycle_ = max(next_cycle_, next_multiple(admission, plan_->scenario.cycle));
    }
    next_progress_check_ = has_horizon ? Time::never() : now_ + progress_check_interval;
    if (has_horizon) {
        return;
    }

    Metres travelled;
    bool something_due = admission < Time::never() || rolls || relief_at_ > now_ || awaits_repair();
    for (const TrainId id : roster_.active()) {
        const Time due = train(id).due(body(id));
        something_due = something_due || (train(id).on_track && due > now_ && due < Time::never());
        travelled += body(id).step().end_front;
    }
    const bool has_moved = abs(travelled - travelled_) > 1_m;
    if (something_due || has_moved) {
        quiet_since_ = next_cycle_;
        moved_at_ = has_moved ? next_cycle_ : moved_at_;
        travelled_ = travelled;
    } else if (now_ - quiet_since_ >= plan_->standstill_after) {
        finish(MissionEnd::standstill);
    }
}

}  // namespace headway
