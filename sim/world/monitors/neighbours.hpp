#pragma once

#include <optional>
#include <vector>

#include "sim/world/monitors/scene.hpp"

namespace headway {

/// Each train has a territory, which is a stretch of its route. Two trains are neighbours if their
/// territories have a patch in common, as they do if they share track or foul a point.
class Neighbours {
public:
    /// With no room for any train.
    Neighbours() = default;
    explicit Neighbours(const Layout& layout);

    /// Replaces the train's territory, or takes it away. Returns the neighbours that it loses by that.
    const std::vector<TrainId>& place(TrainId train, std::optional<Extent> territory);

    [[nodiscard]] const std::optional<Extent>& territory(TrainId train) const {
        return trains_[train.index].territory;
    }
    /// In the scenario's order.
    [[nodiscard]] const std::vector<TrainId>& of(TrainId train) const {
        return trains_[train.index].neighbours;
    }
    /// The trains whose territories touch the point, in no order.
    [[nodiscard]] const std::vector<TrainId>& at(PointId point) const { return on_[Patches::of(point)]; }

private:
    struct Placed {
        std::optional<Extent> territory;
        std::vector<TrainId> neighbours;
    };

    void move(TrainId train, std::optional<Extent> territory);

    const Layout* layout_ = nullptr;
    std::vector<Placed> trains_;
    std::vector<std::vector<TrainId>> on_;  ///< By patch.
    std::vector<TrainId> met_;
    std::vector<TrainId> lost_;
};

}  // namespace headway
