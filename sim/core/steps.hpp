#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "sim/core/units.hpp"

namespace headway {

/// A step function of a quantity. The first value reaches down without end, and the last one up.
template <class Axis, class Value>
class Steps {
public:
    Steps() : Steps(Value{}) {}
    explicit Steps(Value everywhere) : steps_{{-Axis::infinite(), everywhere}} {}

    /// Sets the value on [from, to).
    void assign(Axis from, Axis to, Value value) {
        if (from >= to) {
            return;
        }
        const Value after = at(to);
        std::erase_if(steps_, [&](const Step& step) { return step.from >= from && step.from <= to; });
        auto place = std::ranges::find_if(steps_, [&](const Step& step) { return step.from > to; });
        if (to < Axis::infinite() && !(after == value)) {
            place = steps_.insert(place, {to, after});
        }
        if (place == steps_.begin() || !((place - 1)->value == value)) {
            steps_.insert(place, {from, value});
        }
    }

    /// Sets the value from `from` upwards.
    void assign_from(Axis from, Value value) {
        while (!steps_.empty() && steps_.back().from >= from) {
            steps_.pop_back();
        }
        if (steps_.empty() || !(steps_.back().value == value)) {
            steps_.push_back({from, value});
        }
    }

    [[nodiscard]] std::size_t size() const { return steps_.size(); }
    [[nodiscard]] Axis from(std::size_t step) const { return steps_[step].from; }
    [[nodiscard]] Axis to(std::size_t step) const {
        return step + 1 < steps_.size() ? steps_[step + 1].from : Axis::infinite();
    }
    [[nodiscard]] const Value& value(std::size_t step) const { return steps_[step].value; }

    [[nodiscard]] std::size_t step_at(Axis x) const {
        const auto above = std::upper_bound(steps_.begin() + 1, steps_.end(), x,
                                            [](Axis key, const Step& step) { return key < step.from; });
        return static_cast<std::size_t>(above - steps_.begin()) - 1;
    }
    [[nodiscard]] const Value& at(Axis x) const { return value(step_at(x)); }

    /// The lowest value on [low, high].
    [[nodiscard]] Value lowest(Axis low, Axis high) const {
        std::size_t step = step_at(low);
        Value result = value(step);
        while (++step < size() && from(step) <= high) {
            result = value(step) < result ? value(step) : result;
        }
        return result;
    }

    /// At each x, the lowest value on [x - length, x]: what a train of that length meets with its front at x.
    [[nodiscard]] Steps lowest_over(Axis length) const {
        Steps result = *this;
        for (std::size_t step = 0; step + 1 < size(); ++step) {
            result.limit(to(step), to(step) + length, value(step));
        }
        return result;
    }

    /// Lowers what lies above `ceiling` on [low, high).
    void limit(Axis low, Axis high, Value ceiling) {
        while (low < high) {
            const std::size_t step = step_at(low);
            const Axis end = min(to(step), high);
            if (ceiling < value(step)) {
                assign(low, end, ceiling);
            }
            low = end;
        }
    }

    bool operator==(const Steps&) const = default;

private:
    struct Step {
        Axis from;
        Value value;
        friend bool operator==(const Step&, const Step&) = default;
    };
    std::vector<Step> steps_;
};

/// Remembers the step last read, so that a look-up close to the previous one costs two comparisons.
template <class Axis, class Value>
class StepCursor {
public:
    const Value& at(const Steps<Axis, Value>& steps, Axis x) {
        if (x < from_ || x >= to_) [[unlikely]] {
            seek(steps, x);
        }
        return value_;
    }
    /// Where the step last read ends.
    [[nodiscard]] Axis to() const { return to_; }

private:
    [[gnu::noinline]] void seek(const Steps<Axis, Value>& steps, Axis x) {
        const std::size_t step = steps.step_at(x);
        from_ = steps.from(step);
        to_ = steps.to(step);
        value_ = steps.value(step);
    }

    Axis from_ = Axis::infinite();
    Axis to_ = Axis::infinite();
    Value value_{};
};

/// A property that changes in steps along a track or a route.
template <class Value>
using Profile = Steps<Metres, Value>;
template <class Value>
using ProfileCursor = StepCursor<Metres, Value>;

/// A property that changes in steps with speed, such as a brake table.
template <class Value>
using SpeedSteps = Steps<Speed, Value>;

}  // namespace headway
