#include "sim/world/monitors/vicinity.hpp"

namespace headway {
namespace {

/// The score of splitting looks this far among neighbours, however small the margins are.
constexpr Metres least_reach = 500_m;

}  // namespace

bool Vicinity::note_full_look(const Layout& layout, Hazard hazard) {
    if (++full_looks_[index_of(hazard)] <= first_looks) {
        return false;
    }
    if (!is_kept()) {
        neighbours_ = Neighbours(layout);
        allowed_.resize(layout.train_count());
    }
    return true;
}

Metres Vicinity::reach(const HazardLog& log) const {
    Metres widest = least_reach;
    for (const HazardInfo& kind : all_hazards) {
        widest = covers(kind.hazard) ? max(widest, Metres{log.least(kind.hazard)}) : widest;
    }
    return widest;
}

bool Vicinity::holds(TrainId train, const std::optional<Extent>& span) const {
    const std::optional<Extent>& allowed = allowed_[train.index];
    return span && allowed ? span->rear >= allowed->rear && span->front <= allowed->front : !span && !allowed;
}

const std::vector<TrainId>& Vicinity::place(TrainId train, const std::optional<Extent>& span,
                                            const HazardLog& log) {
    if (!span) {
        allowed_[train.index].reset();
        return neighbours_.place(train, std::nullopt);
    }
    const Metres ahead = reach(log);
    // Gaps close forwards only. The margin of a moving point also counts from the rear that has passed it.
    const Metres behind =
        covers(Hazard::point_incorrect) ? max(Metres{log.least(Hazard::point_incorrect)}, 0_m) : 0_m;
    widest_reach_ = max(widest_reach_, ahead);
    allowed_[train.index] = Extent{span->rear, span->front + room};
    return neighbours_.place(train, Extent{span->rear - behind, span->front + room + ahead});
}

// A train that stands would else keep the territory of the mission's first moments.
bool Vicinity::has_narrowed(const HazardLog& log) {
    const Metres now = reach(log);
    if (4.0 * now >= widest_reach_) {
        return false;
    }
    widest_reach_ = now;
    return true;
}

}  // namespace headway
