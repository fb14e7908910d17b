#include "tools/headway/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>

#include "tools/headway/console.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

std::atomic<bool>& stop_asked() {
    static constinit std::atomic<bool> asked = false;
    return asked;
}

void on_stop_signals(void (*handler)(int)) {
    static_cast<void>(std::signal(SIGINT, handler));
    static_cast<void>(std::signal(SIGTERM, handler));
}

std::string roughly(Seconds span) {
    constexpr double minute = 60;
    constexpr double hour = 60 * minute;
    constexpr double day = 24 * hour;
    if (span.si < 2 * minute) {
        return fmt::format("{:.0f} s", std::ceil(span.si));
    }
    if (span.si < 2 * hour) {
        return fmt::format("{:.0f} min", span.si / minute);
    }
    return span.si < 2 * day ? fmt::format("{:.1f} h", span.si / hour)
                             : fmt::format("{:.0f} days", span.si / day);
}

std::string progress_line(const Progress& progress, const BatchOptions& options) {
    const auto done = static_cast<double>(progress.done);
    const auto runs = static_cast<double>(options.runs);
    Seconds left = progress.done == 0 ? Seconds::infinite() : progress.elapsed * ((runs - done) / done);
    std::string count = fmt::format("{} of {} ({:.0f} %)", progress.done, counted(options.runs, "run"),
                                    std::floor(100 * done / runs));
    if (options.budget) {
        left = clamp(*options.budget - progress.elapsed, 0_s, left);
        count = counted(progress.done, "run");
    }
    return is_finite(left) ? fmt::format("{}, about {} left", count, roughly(left)) : count;
}

}  // namespace

ProgressMeter::ProgressMeter(const BatchOptions& options)
    : options_(options), on_terminal_(isatty(STDERR_FILENO) == 1) {
    on_stop_signals([](int) { stop_asked() = true; });
}

ProgressMeter::~ProgressMeter() {
    clear_line();
    // After a stop, the signal's twin must not end the program before the result is out.
    if (!stop_asked()) {
        on_stop_signals(SIG_DFL);
    }
}

bool ProgressMeter::update(const Progress& progress) {
    if (!stop_asked()) {
        show(progress);
        return true;
    }
    if (!stop_noticed_) {
        stop_noticed_ = progress.elapsed;
        clear_line();
        tell("finishing the runs under way; interrupt again to give up the result");
    } else if (progress.elapsed - *stop_noticed_ > 0.5_s) {
        // Not at once: `timeout` and job schedulers send one signal twice.
        on_stop_signals(SIG_DFL);
    }
    return false;
}

void ProgressMeter::show(const Progress& progress) {
    if (on_terminal_) {
        clear_line();
        print_aside(progress_line(progress, options_));
    } else if (progress.elapsed >= next_line_) {
        print_aside(progress_line(progress, options_) + "\n");
        next_line_ = progress.elapsed + clamp(progress.elapsed, 5_s, 60_s);
    }
}

void ProgressMeter::clear_line() const {
    if (on_terminal_) {
        print_aside("\r\x1b[K");
    }
}

}  // namespace headway::cli
