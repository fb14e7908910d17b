#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "sim/world/failures/downtime.hpp"
#include "sim/world/failures/failure_process.hpp"

namespace headway {

class StateKey;

/// Which faults act on each component. Fixed for all missions.
class FaultTable {
public:
    struct Cause {
        std::size_t fault = 0;
        const Effect* effect = nullptr;
    };

    explicit FaultTable(const std::vector<Fault>& faults);

    [[nodiscard]] const std::vector<Fault>& faults() const { return *faults_; }
    /// In the scenario's order.
    [[nodiscard]] const std::vector<Cause>& causes(Component component, std::size_t target) const {
        const auto& targets = causes_.at(static_cast<std::size_t>(component));
        return target < targets.size() ? targets[target] : none_;
    }
    /// Those from here on have no fault.
    [[nodiscard]] std::size_t targets(Component component) const {
        return causes_.at(static_cast<std::size_t>(component)).size();
    }

private:
    const std::vector<Fault>* faults_;
    std::array<std::vector<std::vector<Cause>>, component_count> causes_;
    std::vector<Cause> none_;
};

/// The faults of one mission, and what they make of each component.
class Failures {
public:
    Failures(const FaultTable& table, const Chance& chance);

    [[nodiscard]] std::size_t size() const { return processes_.size(); }
    [[nodiscard]] const FailureProcess& operator[](std::size_t fault) const { return processes_[fault]; }
    /// Of several faults on one component, a safe reaction prevails, and else the first in the scenario.
    [[nodiscard]] const Malfunction& of(Component component, std::size_t target = 0) const {
        return failed_ == 0 ? sound : look_up(component, target);
    }

    /// The first hazardous failure that is not repaired, detected or not.
    [[nodiscard]] const Malfunction& damage_to(Component component, std::size_t target) const;

    /// When the fault is due.
    void advance(std::size_t fault, const Chance& chance);
    void redraw(std::size_t fault, Time now, const Chance& chance) { processes_[fault].redraw(now, chance); }

    [[nodiscard]] Downtimes downtimes(Time now) const;
    void describe(StateKey& key) const;

private:
    static constexpr Malfunction sound{};

    [[nodiscard]] const Malfunction& look_up(Component component, std::size_t target) const;

    const FaultTable* table_;
    std::vector<FailureProcess> processes_;
    std::size_t failed_ = 0;

    // Bookkeeping. A state that still lasts is counted as ending at 0 s.
    Downtimes downtimes_;
};

}  // namespace headway
