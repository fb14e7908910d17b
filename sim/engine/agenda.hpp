#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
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
    /// The same from a serial number on. All of those must have been posted after the latest `take`.
    [[nodiscard]] std::vector<Entry> posted_since(std::uint64_t serial) const {
        // A push moves entries only along the way from its new leaf to the root of the heap.
        std::vector<Entry> found;
        const std::size_t size = entries_.size();
        for (std::size_t first = size - (posted_ - serial) + 1, last = size; first <= last;) {
            std::copy_if(&entries_[first - 1], &entries_[last - 1] + 1, std::back_inserter(found),
                         [serial](const Entry& entry) { return entry.serial >= serial; });
            last = std::min(last / 2, first - 1);
            first = std::max<std::size_t>(first / 2, 1);
        }
        return found;
    }
    /// Visits the payloads that are due by `time`, in no particular order.
    template <class Visit>
    void for_each_until(Time time, const Visit& visit, std::size_t root = 0) const {
        for (; root < entries_.size() && entries_[root].time <= time; root = 2 * root + 2) {
            visit(payload_of(entries_[root]));
            for_each_until(time, visit, 2 * root + 1);
        }
    }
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
