#include "mission/realtime/lateness.hpp"

namespace headway {
namespace {

Time up_to_three_digits(Time span) {
    std::int64_t step = 1;
    while (span.microseconds / step >= 1000) {
        step *= 10;
    }
    return Time::from_microseconds((span.microseconds + step - 1) / step * step);
}

}  // namespace

void Lateness::add(Time late) {
    ++counts_[up_to_three_digits(late)];
    ++count_;
    worst_ = max(worst_, late);
}

Time Lateness::percentile(unsigned percent) const {
    std::uint64_t within = 0;
    for (const auto& [late, count] : counts_) {
        within += count;
        if (100 * within >= percent * count_) {
            return min(late, worst_);
        }
    }
    return {};
}

}  // namespace headway
