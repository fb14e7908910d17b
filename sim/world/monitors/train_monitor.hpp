#pragma once

#include "sim/world/monitors/hazard_log.hpp"
#include "sim/world/monitors/scene.hpp"
#include "sim/world/monitors/watch.hpp"

namespace headway {

class StateKey;

/// The hazards of one train alone: `overshoot`, `eoa_passed`, `overspeed`, `position_error`,
/// `radio_timeout` and `stalled`.
class TrainMonitor {
public:
    TrainMonitor(const Layout& layout, TrainId train);

    /// Where `judge_cycle` would change nothing, unless the train strains to set off.
    [[nodiscard]] Watch watch() const;
    /// Judges the body's latest cycle, and wrecks it if it hits a buffer stop.
    void judge_cycle(Scene& scene, const Beliefs& beliefs, HazardLog& log);
    /// Both before and after each message is taken in.
    void judge_contact(const Scene& scene, Time now, Time deadline, HazardLog& log);
    void describe(StateKey& key) const;

private:
    Metres hit_buffer_stop(Body& body) const;
    void judge_speed(const Scene& scene, const MotionStep& step, HazardLog& log);
    void judge_stalling(const Scene& scene, HazardLog& log);

    TrainId train_;
    Metres end_of_rails_;
    Metres tolerance_;
    const Profile<Speed>* allowed_speed_;
    Speed allowed_;                               ///< In the latest cycle that was judged.
    Metres allowed_until_ = -Metres::infinite();  ///< Where that changes, or the rails end.
    Time straining_since_ = Time::never();
    Episode overshoot_;
    Episode eoa_passed_;
    Episode overspeed_;
    Episode position_error_;
    Episode radio_timeout_;
    Episode stalled_;
};

}  // namespace headway
