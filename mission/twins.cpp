#include "mission/twins.hpp"

#include <algorithm>

namespace headway {
namespace {

/// Looks only at the latest few, so that trains that all differ are not compared in all pairs.
template <class Same>
const TrainSpec& twin_among(std::vector<const TrainSpec*>& earlier, const TrainSpec& train, Same same) {
    constexpr std::ptrdiff_t most_compared = 64;
    const auto end = earlier.rbegin() + std::min(std::ssize(earlier), most_compared);
    const auto twin = std::find_if(earlier.rbegin(), end, same);
    return twin != end ? **twin : *earlier.emplace_back(&train);
}

}  // namespace

const TrainSpec& Twins::in_equipment(const TrainSpec& train) {
    return twin_among(equipped_, train, [&](const TrainSpec* other) {
        return other->driver == train.driver && other->sensors == train.sensors &&
               other->localiser == train.localiser && other->radio == train.radio;
    });
}

const TrainSpec& Twins::in_kind(const TrainSpec& train) {
    const Route& route = scenario_->routes[train.route.index];
    return twin_among(by_route_length_[route.length.si], train, [&](const TrainSpec* other) {
        const Features& theirs = scenario_->routes[other->route.index].features;
        return other->vehicle == train.vehicle && other->train_data == train.train_data &&
               (other->route == train.route ||
                (theirs.gradient == route.features.gradient &&
                 theirs.speed_limit == route.features.speed_limit &&
                 theirs.announced_adhesion == route.features.announced_adhesion));
    });
}

}  // namespace headway
