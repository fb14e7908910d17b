#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "sim/world/monitors/hazard_log.hpp"
#include "sim/world/monitors/signals.hpp"

namespace headway {

class StateKey;

/// The hazards that the scenario declares. It judges time that has passed, during which a train's step and
/// what its unit publishes stayed the same, so it is told before either changes.
class DeclaredMonitor {
public:
    explicit DeclaredMonitor(const Layout& layout);

    /// The others need not have been judged up to `now`: they do not see it before.
    void enter(const Scene& scene, TrainId train, Time now);
    void leave(TrainId train);
    /// The train has left or ended its mission. Its events end at the instant up to which it was judged.
    void release(TrainId train, HazardLog& log);
    /// From where it last stopped for this train, up to but without `until`.
    void judge(const Scene& scene, TrainId train, const Published& unit, Time until, HazardLog& log);

    /// See `Mission::nearness`.
    [[nodiscard]] double nearness(const Scene& scene, TrainId train, const Published& unit,
                                  Hazard hazard) const;
    void describe(StateKey& key) const;

private:
    /// Of one hazard and one train.
    struct Progress {
        std::optional<Time> holds_since;
        Episode episode;
    };
    class Pass;

    [[nodiscard]] std::size_t place_of(TrainId train, std::size_t declared) const {
        return train.index * hazards_->size() + declared;
    }
    [[nodiscard]] Signals signals(const Scene& scene, TrainId train, const Published& unit, Time time,
                                  Time as_of) const;

    const std::vector<DeclaredHazard>* hazards_;
    bool reads_train_ahead_;
    std::vector<Time> judged_until_;  ///< By train. `never` while it is not judged.
    std::vector<Progress> progress_;
    TrainsAhead ahead_;
};

}  // namespace headway
