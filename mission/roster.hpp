#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "mission/plan.hpp"

namespace headway {

class StateKey;

/// Which trains are stepped: those whose time has come, until their missions are over.
class Roster {
public:
    explicit Roster(const Plan& plan);

    /// Before the first cycle: the train asks to come in so much later.
    void postpone(TrainId train, Time delay);
    /// At the start of each cycle.
    void admit(Time now) {
        if (now >= next_admission_) [[unlikely]] {
            admit_due(now);
        }
    }
    /// The train is on the track, so the next in its queue may ask to come in.
    void note_entry(TrainId train);
    /// A train that has been formed or comes again. It is admitted from that instant on.
    void summon(TrainId train, Time from);
    void retire(TrainId train);

    /// In the scenario's order.
    [[nodiscard]] const std::vector<TrainId>& active() const { return active_; }
    /// `Time::never()` if no train is left, or all wait for another.
    [[nodiscard]] Time next_admission() const { return next_admission_; }
    /// Whether every train that is ever to move has retired.
    [[nodiscard]] bool all_done() const { return to_finish_ == 0; }
    void describe(StateKey& key) const;

private:
    void admit_due(Time now);
    void call(TrainId train);

    const Plan* plan_;
    /// By train: those that wait for it to come in. Copies share it.
    std::shared_ptr<const std::vector<std::vector<TrainId>>> followers_;
    /// A heap of the trains that wait for their time alone, the earliest first.
    std::vector<std::pair<Time, std::uint32_t>> called_;
    std::vector<TrainId> active_;
    std::vector<bool> entered_;
    std::vector<Time> postponed_;  ///< By train, up to the last that is.
    Time next_admission_ = Time::never();
    std::size_t to_finish_ = 0;
};

}  // namespace headway
