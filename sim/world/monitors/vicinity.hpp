#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/core/memory_hints.hpp"
#include "sim/world/monitors/hazard_log.hpp"
#include "sim/world/monitors/neighbours.hpp"

namespace headway {

/// Which trains are near enough to each other to matter to the monitors.
///
/// A train's span covers its body, its authority and its place as the RBC sees it. Its territory is that
/// span, room for it to grow, and the greatest of the least margins so far. Those only fall, so two trains
/// that are no neighbours can neither meet a hazard nor set a least margin until one has used up its room.
class Vicinity {
public:
    /// Among so few trains, looking at all is cheaper.
    static constexpr std::size_t few = 8;
    /// How far a span may grow forwards within its territory.
    static constexpr Metres room = 1500_m;

    /// False until some hazard is covered. No train has a territory before that.
    [[nodiscard]] bool is_kept() const { return !allowed_.empty(); }
    /// Whether the neighbours are all that matter to this hazard.
    [[nodiscard]] bool covers(Hazard hazard) const { return full_looks_[index_of(hazard)] > first_looks; }
    /// Counts a look at all trains. True if the hazard is covered from now on, once all are placed anew.
    bool note_full_look(const Layout& layout, Hazard hazard);

    /// Whether the train's territory is still good for this span.
    [[nodiscard]] bool holds(TrainId train, const std::optional<Extent>& span) const;
    /// Without a span it has no territory. Returns the neighbours that it loses.
    const std::vector<TrainId>& place(TrainId train, const std::optional<Extent>& span, const HazardLog& log);
    /// True, once, when the margins have fallen so far that all are better placed anew.
    bool has_narrowed(const HazardLog& log);

    [[nodiscard]] const Neighbours& neighbours() const { return neighbours_; }
    void warm_up(TrainId train) const {
        if (is_kept()) {
            prefetch(&allowed_[train.index]);
            prefetch(&neighbours_.of(train));
        }
    }

private:
    /// A margin starts without end, and so would the territories. These looks bring it down first.
    static constexpr std::uint8_t first_looks = 4;

    [[nodiscard]] Metres reach(const HazardLog& log) const;

    PerHazard<std::uint8_t> full_looks_{};
    Metres widest_reach_;
    Neighbours neighbours_;
    std::vector<std::optional<Extent>> allowed_;  ///< By train: its span when it was placed, and the room.
};

}  // namespace headway
