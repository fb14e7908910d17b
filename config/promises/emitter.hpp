#pragma once

#include <set>

#include "sim/world/promises/promise.hpp"

namespace headway::config {

/// Adds the steps of a body to the last promise of a set. Each gives the register of its result.
class BodyEmitter {
public:
    explicit BodyEmitter(PromiseSet& set) : set_(&set) {}

    Register constant(double value);
    Register signal(const Probe& probe, bool is_truth);
    Register calculate(Arithmetic::Operation operation, Register first, Register second);
    /// Whether `first` less `second` lies between `least` and `most`.
    Register compare(Register first, Register second, double least, double most);
    Register infer(Formula::Operation operation, Register first, Register second = 0);
    Register previous(Register value, bool is_truth);
    Register ever(Register condition);
    Register held(Register condition, Time span);
    std::uint32_t timer() { return set_->timers++; }

    /// After the last step, when it is known what the body is about.
    void finish(bool is_about_sections);

private:
    Arithmetic& part_for(Register result, Register first, Register second);
    [[nodiscard]] PromiseMask own_bit() const { return promise_bit(set_->promises.size() - 1); }

    PromiseSet* set_;
    SplitArithmetic numbers_;
    std::set<Register> running_;  ///< Those that may change with no event.
};

}  // namespace headway::config
