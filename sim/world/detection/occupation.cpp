#include "sim/world/detection/occupation.hpp"

namespace headway {

void Occupation::note(Time time, std::size_t span, bool enters, std::vector<Passing>& out) {
    latest_ = max(latest_, time);
    out.push_back({time, train_, (*spans_)[span].section, static_cast<std::uint32_t>(span), enters, repeat_});
}

void Occupation::enter(Time now, Extent body, std::vector<Passing>& out) {
    inside_ = spans_within(*spans_, body);
    for (std::size_t span = inside_.first; span < inside_.end; ++span) {
        note(now, span, true, out);
    }
}

void Occupation::follow(const MotionStep& step, Metres length, std::vector<Passing>& out) {
    const std::vector<Span>& spans = *spans_;
    const auto time_at = [&](Metres front) { return step.start + Time{step.time_to(front)}; };
    for (; inside_.end < spans.size() && step.end_front > spans[inside_.end].extent.rear; ++inside_.end) {
        note(time_at(spans[inside_.end].extent.rear), inside_.end, true, out);
    }
    for (; inside_.first < inside_.end && step.end_front >= spans[inside_.first].extent.front + length;
         ++inside_.first) {
        // Rounded up, so that the rear has truly left.
        note(time_at(spans[inside_.first].extent.front + length) + Time::from_microseconds(1), inside_.first,
             false, out);
    }
}

void Occupation::leave(Time now, std::vector<Passing>& out) {
    // Not before a passing that is still to come in this cycle.
    for (; inside_.first < inside_.end; ++inside_.first) {
        note(max(now, latest_), inside_.first, false, out);
    }
    ++repeat_;
}

Metres Occupation::next_change(Metres length) const {
    const std::vector<Span>& spans = *spans_;
    return min(inside_.end < spans.size() ? spans[inside_.end].extent.rear : Metres::infinite(),
               inside_.first < inside_.end ? spans[inside_.first].extent.front + length : Metres::infinite());
}

}  // namespace headway
