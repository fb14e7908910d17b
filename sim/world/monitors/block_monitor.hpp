#pragma once

#include <optional>
#include <vector>

#include "sim/world/detection/occupation.hpp"
#include "sim/world/monitors/hazard_log.hpp"
#include "sim/world/monitors/scene.hpp"

namespace headway {

class StateKey;

/// `shared_block`. Its margin is the way from a front to the next fixed block while another train is in it.
/// Fronts only advance, so that is least when the block is left, and only passings need be judged.
class BlockMonitor {
public:
    explicit BlockMonitor(const SectionMap& sections) : sections_(&sections), blocks_(sections.size()) {}

    /// The body is on the track, and will next enter the section at `span` of its route, if there is one.
    /// `whole` is the train that it is a part of: the parts of one train may share a block.
    void approach(const Scene& scene, TrainId body, TrainId whole, std::size_t span);
    void judge(const Scene& scene, const Passing& passing, TrainId whole, HazardLog& log);
    /// The body leaves the track before the section at `span`.
    void withdraw(const Scene& scene, TrainId body, std::size_t span, Time now, HazardLog& log);
    /// At the end of the mission.
    void judge_all(const Scene& scene, Time now, HazardLog& log);
    void describe(StateKey& key) const;

private:
    struct Visitor {
        TrainId body;
        TrainId whole;
        Extent block;  ///< Along its route.
        bool is_inside = false;
        Episode episode;
    };

    [[nodiscard]] std::optional<TrainId> other_in(SectionId section, TrainId whole) const;
    void judge_margins(const Scene& scene, SectionId section, Time now, HazardLog& log);

    const SectionMap* sections_;
    /// By section, for fixed blocks: the bodies that are in it or next before it.
    std::vector<std::vector<Visitor>> blocks_;
};

}  // namespace headway
