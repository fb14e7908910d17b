#pragma once

#include <algorithm>
#include <cstddef>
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
        std::size_t slot = 0;
    };

    void post(Time time, Payload payload) {
        if (free_slots_.empty()) {
            free_slots_.push_back(payloads_.size());
            payloads_.emplace_back();
        }
        const Entry entry{time, posted_++, free_slots_.back()};
        free_slots_.pop_back();
        payloads_[entry.slot] = std::move(payload);
        entries_.push_back(entry);
        std::push_heap(entries_.begin(), entries_.end(), Later{});
        next_time_ = min(next_time_, time);
    }

    /// Removes the next entry.
    Payload take() {
        const std::size_t slot = entries_.front().slot;
        std::pop_heap(entries_.begin(), entries_.end(), Later{});
        entries_.pop_back();
        free_slots_.push_back(slot);
        next_time_ = entries_.empty() ? Time::never() : min(entries_.front().time, Time::never());
        return std::move(payloads_[slot]);
    }

    /// `Time::never()` if there is nothing.
    [[nodiscard]] Time next_time() const { return next_time_; }
    [[nodiscard]] const Entry& next() const { return entries_.front(); }
    /// In no particular order.
    [[nodiscard]] const std::vector<Entry>& pending() const { return entries_; }
    [[nodiscard]] const Payload& payload_of(const Entry& entry) const { return payloads_[entry.slot]; }
    /// The serial number that the next entry will get.
    [[nodiscard]] std::uint64_t posted() const { return posted_; }

private:
    struct Later {
        bool operator()(const Entry& a, const Entry& b) const {
            return a.time != b.time ? a.time > b.time : a.serial > b.serial;
        }
    };

    std::vector<Entry> entries_;
    std::vector<Payload> payloads_;  ///< Apart from the heap, which would move them about.
    std::vector<std::size_t> free_slots_;
    Time next_time_ = Time::never();
    std::uint64_t posted_ = 0;
};

}  // namespace headway
