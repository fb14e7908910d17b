#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <functional>
#include <future>
#include <vector>

namespace headway::stpa {

/// Calls `work` for each number below `count`. Throws what a call threw, once all threads have ended.
inline void in_parallel(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    std::vector<std::future<void>> threads;
    while (threads.size() < std::min<std::size_t>(jobs, count)) {
        threads.push_back(std::async(std::launch::async, [&] {
            for (std::size_t own = next++; own < count; own = next++) {
                work(own);
            }
        }));
    }
    for (std::future<void>& thread : threads) {
        thread.get();
    }
}

}  // namespace headway::stpa
