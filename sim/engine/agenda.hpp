#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "sim/core/time.hpp"

namespace headway {

/// The direct engine's queue of messages and timers. They come out by time, and at one time in the order in
/// which they were posted.
template <class Payload>
class Agenda {
public:
    struct Entry {
        Time time;
        std::uint64_t serial = 0;
        Payload payload;
    };

    void post(Time time, Payload payload) {
        entries_.push_back({time, posted_++, std::move(payload)});
        std::push_heap(entries_.begin(), entries_.end(), Later{});
        next_time_ = min(next_time_, time);
    }

    Entry take() {
        std::pop_heap(entries_.begin(), entries_.end(), Later{});
        Entry entry = std::move(entries_.back());
        entries_.pop_back();
        next_time_ = entries_.empty() ? Time::never() : min(entries_.front().time, Time::never());
        return entry;
    }

    /// `Time::never()` if there is nothing.
    [[nodiscard]] Time next_time() const { return next_time_; }
    [[nodiscard]] const Entry& next() const { return entries_.front(); }
    /// In no particular order.
    [[nodiscard]] const std::vector<Entry>& pending() const { return entries_; }
    /// The serial number that the next entry will get.
    [[nodiscard]] std::uint64_t posted() const { return posted_; }

private:
    struct Later {
        bool operator()(const Entry& a, const Entry& b) const {
            return a.time != b.time ? a.time > b.time : a.serial > b.serial;
        }
    };

    std::vector<Entry> entries_;
    Time next_time_ = Time::never();
    std::uint64_t posted_ = 0;
};

}  // namespace headway
