#pragma once

#include <optional>

#include "sim/core/records.hpp"
#include "sim/world/monitors/hazard_log.hpp"
#include "sim/world/monitors/scene.hpp"

namespace headway {

/// The hazards of one train alone: `overshoot`, `eoa_passed`, `overspeed`, `position_error`,
/// `radio_timeout` and `stalled`.
class TrainMonitor {
public:
    TrainMonitor(const Layout& layout, TrainId train);

    /// `estimate` is for the start of the body's latest cycle.
    void judge_estimate(const Scene& scene, const PositionEstimate& estimate, HazardLog& log);
    /// Judges the body's latest cycle, and wrecks it if it hits a buffer stop.
    void judge_motion(const Scene& scene, const std::optional<Authority>& authority, HazardLog& log);
    /// In each cycle, and both before and after each message is taken in.
    void judge_contact(const Scene& scene, Time now, Time deadline, HazardLog& log);

private:
    Metres hit_buffer_stop(Body& body) const;
    void judge_speed(const Scene& scene, HazardLog& log);
    void judge_speed_across_limits(const Scene& scene, HazardLog& log);
    void judge_stalling(const Scene& scene, HazardLog& log);

    TrainId train_;
    Metres end_of_rails_;
    Metres tolerance_;
    const Profile<Speed>* allowed_speed_;
    ProfileCursor<Speed> allowed_here_;
    Time straining_since_ = Time::never();
    Episode overshoot_;
    Episode eoa_passed_;
    Episode overspeed_;
    Episode position_error_;
    Episode radio_timeout_;
    Episode stalled_;
};

}  // namespace headway
