#pragma once

#include "sim/core/human_error.hpp"

namespace headway {

class StateKey;

/// The errors of a driver's hand, in accelerating or in braking. One action lasts while it is called for.
class Lever {
public:
    explicit Lever(Duty duty) : duty_(duty) {}

    /// The demand that the train gets. A brake by the unit makes the driver notice at once.
    Acceleration handle(const Moment& moment, Fallibility& person, Acceleration wanted, Speed speed,
                        bool is_braked_by_unit);

    [[nodiscard]] Time busy_until() const { return is_struck_ && until_ < Time::never() ? until_ : Time{}; }
    void describe(StateKey& key) const;

private:
    /// Whether the error that is drawn begins to show now.
    [[nodiscard]] bool strikes(Time now, bool is_called_for) const;

    Duty duty_;
    bool is_under_way_ = false;
    bool is_struck_ = false;
    std::optional<Slip> slip_;
    Time called_for_at_;
    Time drawn_at_;
    Time until_;

    std::uint64_t occasions_ = 0;  ///< Bookkeeping: the address of its draws.
};

}  // namespace headway
