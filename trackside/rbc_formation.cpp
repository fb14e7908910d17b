// A train that is formed from others takes over the track and the points that were kept for them.
#include <algorithm>

#include "sim/core/same_place.hpp"
#include "trackside/rbc.hpp"

namespace headway {

void Rbc::take_over_locks(const Train& train, const Passage& passage, Output& output) {
    for (const TrainId former : setup_->trains[train.id.index].formed_from) {
        if (shares_lock(train, former, passage, output)) {
            return;
        }
    }
    locks_.request(train.id, passage, output.orders);
}

/// Whether `other` is the part that was uncoupled behind `train`, and still stands there. The doubt about its
/// place may reach beyond the front of a short train.
bool Rbc::is_left_behind(const Train& other, const Train& train) const {
    const std::vector<TrainId>& formers = setup_->trains[train.id.index].formed_from;
    if (formers.empty() || formers != setup_->trains[other.id.index].formed_from || other.authority) {
        return false;
    }
    const Metres middle = other.front - other.length / 2;
    const std::optional<Extent> there = same_place(*other.route, {middle, middle}, *train.route);
    return there && there->front < train.front - train.length / 2;
}

/// Once all that are formed from a train have been placed.
void Rbc::retire_former(Time now, const Train& formed, Output& output) {
    for (const TrainId id : setup_->trains[formed.id.index].formed_from) {
        const auto is_missing = [&](const Train& other) {
            return other.phase == Phase::unknown &&
                   std::ranges::count(setup_->trains[other.id.index].formed_from, id) > 0;
        };
        if (std::ranges::any_of(trains_, is_missing)) {
            continue;
        }
        Train& former = trains_[id.index];
        Whereabouts& where = former.where;
        where.has_left = true;
        // Without integrity, what lies behind it stays blocked.
        const Metres rear = where.min_safe_front - former.length;
        where.max_safe_front = where.integrity_unknown ? max(rear, where.held_rear) : where.held_rear;
        former.may_overrun_to = -Metres::infinite();
        close_mission(former, output);
        claim(now, former);
        publish(former, output);
    }
}

}  // namespace headway
