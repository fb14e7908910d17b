#pragma once

#include <optional>
#include <vector>

#include "sim/world/monitors/deadlock_monitor.hpp"
#include "sim/world/monitors/declared_monitor.hpp"
#include "sim/world/monitors/overlap_monitor.hpp"
#include "sim/world/monitors/point_monitor.hpp"
#include "sim/world/monitors/reported_monitor.hpp"
#include "sim/world/monitors/train_monitor.hpp"
#include "sim/world/monitors/vicinity.hpp"

namespace headway {

class StateKey;

/// The truth of one mission, with the monitors that hold the controllers' beliefs against it.
/// A cycle is: each body advances, then `judge_points`, `judge_overlaps` and `judge_train`, each for all
/// trains.
class World {
public:
    /// `bodies` are by train. None is on the track until it enters.
    World(const Layout& layout, std::vector<Body> bodies, Time cycle, const Margins& known = no_margins());

    void enter(TrainId train, Time now);
    void leave(TrainId train);
    /// For a train that is off the track: it is judged as a new one, with this body.
    void renew(TrainId train, const Body& fresh);

    /// Starts a throw. Returns when the point is detected as locked.
    Time move_point(Time now, const PointCommand& command);
    void judge_view(Time now, const TracksideView& view);
    /// True only if the three that follow would change nothing for the body's latest cycle. Most cycles are
    /// so.
    [[nodiscard]] bool is_uneventful(TrainId train, const Beliefs& beliefs) const;
    void judge_points(TrainId train);
    void judge_overlaps(TrainId train, Time now);
    void judge_train(TrainId train, Time now, const Beliefs& beliefs);
    /// After them, for `is_uneventful` to be right in the next cycle.
    void renew_watches();
    void judge_contact(TrainId train, Time now, Time deadline);

    /// The scenario's own hazards up to `now`, before the train's body or unit changes then.
    void judge_declared(TrainId train, Time now, const Published& unit) {
        declared_.judge(scene_, train, unit, now, log_);
    }
    /// The train's mission is over, though it may stay on the track.
    void release(TrainId train) { declared_.release(train, log_); }
    [[nodiscard]] double nearness(Hazard declared, TrainId train, const Published& unit) const {
        return declared_.nearness(scene_, train, unit, declared);
    }

    [[nodiscard]] Body& body(TrainId train) { return scene_.body(train); }
    [[nodiscard]] const Body& body(TrainId train) const { return scene_.body(train); }
    [[nodiscard]] const std::vector<TrainId>& present() const { return scene_.present; }
    [[nodiscard]] bool is_present(TrainId train) const { return watched_[train.index].present; }
    /// Holds all trains on the track that are near the train or its authority, and may hold any others.
    [[nodiscard]] const std::vector<TrainId>& near(TrainId train) const {
        return vicinity_.is_kept() ? vicinity_.neighbours().of(train) : scene_.present;
    }
    [[nodiscard]] const TracksideView& view(TrainId train) const { return views_[train.index]; }
    [[nodiscard]] const Scene& scene() const { return scene_; }
    [[nodiscard]] PointMachines& points() { return points_; }
    [[nodiscard]] const PointMachines& points() const { return points_; }
    [[nodiscard]] HazardLog& hazards() { return log_; }
    [[nodiscard]] const HazardLog& hazards() const { return log_; }

    void warm_up_view(TrainId train) const {
        prefetch(&views_[train.index]);
        prefetch(&scene_.layout->train(train).route);
        vicinity_.warm_up(train);
    }
    void warm_up_monitor(TrainId train) const { prefetch(&trains_[train.index]); }
    void describe(StateKey& key) const;

private:
    [[nodiscard]] bool waits_with_newest_authority(TrainId train, const Beliefs& beliefs) const;
    void judge_grant(Time now, const TracksideView& view);
    void renew_watch(TrainId train);
    void note_any_wreck(TrainId train);

    // Whom to judge a train against. A list is good until the next is asked for.
    bool narrows(Hazard hazard, const std::vector<TrainId>& all);
    const std::vector<TrainId>& present_among(const std::vector<TrainId>& trains);
    const std::vector<TrainId>& bodies_near(TrainId train, Hazard hazard);
    [[nodiscard]] std::optional<Extent> span_of(TrainId train) const;
    void place(TrainId train);
    void place_anew(TrainId train);
    void place_all();

    Time cycle_;
    Scene scene_;
    PointMachines points_;
    TracksideViews views_;
    std::vector<TrainId> reported_;  ///< The trains that the RBC sees in its area.

    /// By train: the bounds of its own monitor, and those narrowed to where the other monitors look again.
    struct Watched {
        Watch watch;
        Metres own_front = -Metres::infinite();
        Metres placed_until = Metres::infinite();  ///< Beyond this, it needs a new territory.
        bool waits = false;
        bool present = false;
        bool wrecked = false;
    };

    HazardLog log_;
    std::vector<Watched> watched_;
    std::vector<TrainMonitor> trains_;
    OverlapMonitor overlaps_;
    AuthorityMonitor authorities_;
    PointMonitor point_monitor_;
    DeadlockMonitor deadlocks_;
    ReportedMonitor reported_overlaps_;
    DeclaredMonitor declared_;
    Vicinity vicinity_;
    bool any_granted_ = false;
    std::vector<TrainId> judged_;  ///< Since the watches were renewed.
    std::vector<TrainId> picked_;
};

}  // namespace headway
