#include "sim/world/monitors/neighbours.hpp"

#include <algorithm>
#include <utility>

namespace headway {
namespace {

bool holds(const std::vector<TrainId>& sorted, TrainId train) {
    return std::ranges::binary_search(sorted, train.index, {}, &TrainId::index);
}

}  // namespace

Neighbours::Neighbours(const Layout& layout)
    : layout_(&layout), trains_(layout.train_count()), on_(layout.patches().count()) {}

/// Leaves in `met_` the trains that are on the new patches.
void Neighbours::move(TrainId train, std::optional<Extent> territory) {
    const Route& route = layout_->route_of(train);
    if (const std::optional<Extent> before = std::exchange(trains_[train.index].territory, territory)) {
        layout_->patches().under(route, *before, [&](std::size_t patch) { std::erase(on_[patch], train); });
    }
    met_.clear();
    if (!territory) {
        return;
    }
    layout_->patches().under(route, *territory, [&](std::size_t patch) {
        std::vector<TrainId>& there = on_[patch];
        if (there.empty() || !(there.back() == train)) {
            met_.insert(met_.end(), there.begin(), there.end());
            there.push_back(train);
        }
    });
    std::ranges::sort(met_, {}, &TrainId::index);
    met_.erase(std::unique(met_.begin(), met_.end()), met_.end());
}

const std::vector<TrainId>& Neighbours::place(TrainId train, std::optional<Extent> territory) {
    move(train, territory);
    std::vector<TrainId>& mine = trains_[train.index].neighbours;
    lost_.clear();
    for (const TrainId other : mine) {
        if (!holds(met_, other)) {
            lost_.push_back(other);
            std::erase(trains_[other.index].neighbours, train);
        }
    }
    for (const TrainId other : met_) {
        if (!holds(mine, other)) {
            std::vector<TrainId>& theirs = trains_[other.index].neighbours;
            theirs.insert(std::ranges::lower_bound(theirs, train.index, {}, &TrainId::index), train);
        }
    }
    mine = met_;
    return lost_;
}

}  // namespace headway
