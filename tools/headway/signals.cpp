#include "tools/headway/signals.hpp"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

namespace headway::cli {
namespace {

/// On the monotonic clock; 0 before that.
std::atomic<std::int64_t>& asked_at_ms() {
    static constinit std::atomic<std::int64_t> time = 0;
    return time;
}

void on_stop_signal(int signal) {
    // `timeout` and job schedulers send one signal twice.
    constexpr std::int64_t twins_within_ms = 500;
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    const std::int64_t now_ms = 1 + now.tv_sec * 1000 + now.tv_nsec / 1000000;
    std::int64_t first_ms = 0;
    if (!asked_at_ms().compare_exchange_strong(first_ms, now_ms) && now_ms - first_ms > twins_within_ms) {
        static_cast<void>(std::signal(signal, SIG_DFL));
        static_cast<void>(std::raise(signal));
    }
}

}  // namespace

void catch_stop_signals() {
    static_cast<void>(std::signal(SIGINT, on_stop_signal));
    static_cast<void>(std::signal(SIGTERM, on_stop_signal));
}

bool stop_was_asked() {
    return asked_at_ms() != 0;
}

}  // namespace headway::cli
