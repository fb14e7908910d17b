#pragma once

#include <optional>
#include <tuple>
#include <vector>

#include "sim/core/occupancy.hpp"
#include "sim/core/sections.hpp"
#include "trackside/claims.hpp"

namespace headway {

class StateKey;

/// The RBC's timer for a section whose reports may still be on their way.
struct Recheck {
    SectionId section;
    Time due;
    [[nodiscard]] auto fields() const { return std::tie(section, due); }
};

/// What the trackside knows of where a train is, along its route.
struct Whereabouts {
    Metres held_rear;  ///< All behind it is freed.
    /// The true rear was not behind `held_rear` then. Never, until the train is known to be on the track.
    Time rear_since = Time::never();
    Metres min_safe_front;
    Metres max_safe_front;
    Speed speed;
    Time reported_at;
    bool has_left = false;
    bool integrity_unknown = false;

    /// No front can have got further by `time`.
    [[nodiscard]] Metres furthest_at(Time time) const;
};

/// The first block that a train may not have.
struct Bar {
    Metres position;
    std::optional<TrainId> holder;
};

/// The RBC's picture of the detection sections: what each shows, which trains hold its blocks, and whether
/// one of them explains why it is occupied. Trains only advance, so no order of reports can free a block
/// that a train is in, as long as each report comes within `latency`.
class Blocks {
public:
    struct Setup {
        const SectionMap* sections = nullptr;  ///< Null where there are none.
        /// The longest that a change takes from the rails to the RBC.
        Time latency;
    };
    /// For the RBC to act on. It empties the lists.
    struct Findings {
        std::vector<Recheck> timers;
        std::vector<SectionId> intruded;  ///< They have just been found occupied by no known train.
    };

    Blocks(const Setup& setup, std::size_t trains);

    [[nodiscard]] bool empty() const { return sections_.empty(); }

    /// False for a report that was overtaken.
    bool take(const Occupancy& report);
    /// Finds out whether the section is occupied by no known train. It then stays so until it shows clear.
    void judge(Time now, SectionId id, Findings& findings);

    /// Advances `held_rear`: by a confirmed report outside fixed blocks, and over sections that show clear.
    void free_behind(Time now, RouteId route, Metres claimed_to, Metres confirmed_rear, Whereabouts& where,
                     Findings& findings);
    /// The train holds the blocks from its held rear up to `claimed_to`, and no others. Without integrity it
    /// holds its last section whole: a follower in there would keep that from ever showing clear.
    void keep(Time now, TrainId train, RouteId route, Metres claimed_to, const Whereabouts& where,
              Findings& findings);

    /// Of the blocks that reach into `within`. One that the front has surely entered is no bar, unless
    /// something unknown is in it.
    [[nodiscard]] std::optional<Bar> first_bar(TrainId train, RouteId route, Extent within,
                                               Metres surely_reached, const Exempt& exempt = {}) const;
    /// Of the section that lies at the place, if any does.
    [[nodiscard]] std::optional<Metres> end_of_section(RouteId route, Metres place) const;
    /// The same, if that section is out of order.
    [[nodiscard]] std::optional<Metres> end_of_failure(RouteId route, Metres place) const;
    /// Where the first section within the extent begins that has something unknown in it.
    [[nodiscard]] std::optional<Metres> first_intrusion(RouteId route, Extent within) const;
    [[nodiscard]] std::vector<TrainId> holders(SectionId id) const;
    /// The claim, widened to the ends of the blocks that no other train may share.
    [[nodiscard]] Extent widened(RouteId route, Extent claim) const;
    [[nodiscard]] bool is_intruded(SectionId id) const { return sections_[id.index].is_intruded; }
    void describe(StateKey& key) const;

private:
    struct Section {
        Occupancy shows;
        bool is_intruded = false;
        std::optional<Time> left_at;  ///< When a train last gave up one of its blocks.
        Time repaired_at;
        Time recheck_at;
    };
    struct Hold {
        TrainId train;
        Extent block;  ///< Along its route.
    };
    struct Tenant {
        SpanRange held;
        Whereabouts where;
    };

    [[nodiscard]] System system_of(const Span& span) const { return (*map_)[span.section].system; }
    [[nodiscard]] const Span* span_at(RouteId route, Metres place) const;
    void recheck(SectionId id, Time due, Findings& findings);
    void follow_report(RouteId route, Metres rear, Whereabouts& where) const;
    [[nodiscard]] bool has_run_on(const std::vector<Span>& spans, std::size_t index, Metres claimed_to,
                                  const Whereabouts& where) const;

    const SectionMap* map_;
    Time latency_;
    std::vector<Section> sections_;
    std::vector<std::vector<Hold>> holds_;  ///< By block.
    std::vector<Tenant> tenants_;           ///< By train.
};

}  // namespace headway
