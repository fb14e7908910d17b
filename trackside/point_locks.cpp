#include "trackside/point_locks.hpp"

#include <algorithm>

namespace headway {

bool PointLocks::Want::serves(TrainId other) const {
    return train == other ? !is_released : std::ranges::count(sharers, other) > 0;
}

void PointLocks::request(TrainId train, const Passage& passage, std::vector<PointOrder>& orders) {
    std::vector<Want>& wants = wanted_[passage.point.index];
    if (const auto own = std::ranges::find(wants, train, &Want::train); own != wants.end()) {
        own->is_released = false;
    } else if (!locked_for(train, passage.point)) {
        wants.push_back({train});
        orders.emplace_back(PointRequest{passage.point, train, passage.lie});
    }
}

void PointLocks::release(TrainId train, PointId point, std::vector<PointOrder>& orders) {
    std::vector<Want>& wants = wanted_[point.index];
    const auto want = std::ranges::find_if(wants, [&](const Want& one) { return one.serves(train); });
    if (want == wants.end()) {
        return;
    }
    want->is_released = want->is_released || want->train == train;
    std::erase(want->sharers, train);
    if (want->is_released && want->sharers.empty()) {
        orders.emplace_back(PointRelease{point, want->train});
        wants.erase(want);
    }
}

void PointLocks::share(TrainId train, PointId point, std::vector<PointOrder>& orders) {
    release(train, point, orders);
    Want& lock = wanted_[point.index].front();
    if (lock.train == train) {
        lock.is_released = false;
    } else {
        lock.sharers.push_back(train);
    }
}

bool PointLocks::grant(const PointGrant& grant) {
    std::vector<Want>& wants = wanted_[grant.point.index];
    const auto want = std::ranges::find(wants, grant.train, &Want::train);
    if (want == wants.end()) {
        return false;
    }
    want->granted = true;
    return true;
}

bool PointLocks::locked_for(TrainId train, PointId point) const {
    const std::vector<Want>& wants = wanted_[point.index];
    return !wants.empty() && wants.front().serves(train) && wants.front().granted;
}

std::optional<TrainId> PointLocks::rival(TrainId train, PointId point) const {
    const std::vector<Want>& wants = wanted_[point.index];
    if (wants.empty() || wants.front().serves(train)) {
        return std::nullopt;
    }
    return wants.front().is_released ? wants.front().sharers.front() : wants.front().train;
}

}  // namespace headway
