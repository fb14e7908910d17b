#include "trackside/point_locks.hpp"

#include <algorithm>

namespace headway {

void PointLocks::request(TrainId train, const Passage& passage, std::vector<PointOrder>& orders) {
    std::vector<Want>& wants = wanted_[passage.point.index];
    if (std::ranges::find(wants, train, &Want::train) == wants.end()) {
        wants.push_back({train});
        orders.emplace_back(PointRequest{passage.point, train, passage.lie});
    }
}

void PointLocks::release(TrainId train, PointId point, std::vector<PointOrder>& orders) {
    if (std::erase_if(wanted_[point.index], [&](const Want& want) { return want.train == train; }) > 0) {
        orders.emplace_back(PointRelease{point, train});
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
    return !wants.empty() && wants.front().train == train && wants.front().granted;
}

std::optional<TrainId> PointLocks::rival(TrainId train, PointId point) const {
    const std::vector<Want>& wants = wanted_[point.index];
    if (wants.empty() || wants.front().train == train) {
        return std::nullopt;
    }
    return wants.front().train;
}

}  // namespace headway
