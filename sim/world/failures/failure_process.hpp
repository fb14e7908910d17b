#pragma once

#include <array>
#include <cstdint>

#include "sim/core/chance.hpp"
#include "sim/world/failures/fault.hpp"

namespace headway {

class StateKey;

/// One fault's way through failure, detection and repair, after Wu et al., figure 5.
class FailureProcess {
public:
    FailureProcess(const Fault& fault, const Chance& chance);

    [[nodiscard]] Health health() const { return health_; }
    /// When `advance` is to be called; `Time::never()` if nothing more happens.
    [[nodiscard]] Time due() const { return due_; }
    /// As which the present failure began; `ok` if there is none.
    [[nodiscard]] Health kind() const { return health_ == Health::ok ? health_ : kind_; }
    [[nodiscard]] Time failed_at() const { return failed_at_; }

    /// The health stays only where a fault with a `chance` passes its moment.
    void advance(const Chance& chance);
    /// On a new branch: draws again what is left of the present wait.
    void redraw(Time now, const Chance& chance);
    void describe(StateKey& key) const;

private:
    [[nodiscard]] Source source(const char* name) const { return {fault_->name, name}; }
    /// Zero unless the onset is memoryless.
    [[nodiscard]] Rate rate() const;
    /// What the present wait is drawn from. Null if it has no end.
    [[nodiscard]] const Distribution* law() const;
    [[nodiscard]] Source source_of_law() const;
    void draw(const Chance& chance);
    [[nodiscard]] Health kind_of_failure(const Chance& chance) const;

    const Fault* fault_;
    Health health_ = Health::ok;
    Health kind_ = Health::ok;
    std::uint64_t episode_ = 0;
    Time since_;
    Time due_;
    Time failed_at_;
    /// With a memoryless onset each kind has its own wait, so that importance sampling can bias a rare one.
    std::array<Time, failure_kinds> onsets_{};
};

}  // namespace headway
