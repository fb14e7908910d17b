#include "sim/core/state_key.hpp"

#include <algorithm>

namespace headway {

void StateKey::begin(Time now) {
    now_ = now;
    words_.clear();
    past_.clear();
}

void StateKey::add_one(Time instant) {
    // A wait that is added to `never` gives something near it.
    constexpr Time out_of_reach = Time::from_microseconds(Time::never().microseconds / 2);
    if (instant < now_) {
        past_.emplace_back((now_ - instant).microseconds, words_.size());
    }
    add_duration(instant >= out_of_reach ? Time::never() : instant - now_);
}

// Each long gap between two instants shrinks to `look_back`. That keeps their order, and every difference
// that a rule can tell.
const std::vector<std::uint64_t>& StateKey::finish(Time look_back) {
    std::ranges::sort(past_);
    std::int64_t younger = 0;
    std::int64_t kept_age = 0;
    for (const auto& [age, place] : past_) {
        kept_age += std::min(age - std::exchange(younger, age), look_back.microseconds);
        words_[place] = static_cast<std::uint64_t>(-kept_age);
    }
    return words_;
}

}  // namespace headway
