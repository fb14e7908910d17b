#include "tools/headway/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "tools/headway/console.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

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

std::string progress_line(const std::vector<Ledger>& ledgers, Seconds elapsed,
                          std::optional<Seconds> budget_left) {
    std::uint64_t done = 0;
    std::uint64_t wanted = 0;
    double returned = 0;
    bool has_rule = false;
    for (const Ledger& ledger : ledgers) {
        done += ledger.inherited() + ledger.returned();
        wanted += ledger.wanted();
        returned += static_cast<double>(ledger.returned());
        has_rule = has_rule || ledger.stage().enough;
    }
    const Stage& stage = ledgers.front().stage();
    const bool has_budget = budget_left && !stage.is_pilot;
    const bool has_one_label =
        std::ranges::all_of(ledgers, [&](const Ledger& each) { return each.stage().label == stage.label; });
    std::string line = has_one_label && !stage.label.empty() ? printable(stage.label) + ": " : "";
    Seconds left =
        returned > 0 ? elapsed * (static_cast<double>(wanted - done) / returned) : Seconds::infinite();
    if (has_budget || has_rule) {
        line += counted(done, stage.unit_name);
        left = has_budget ? clamp(*budget_left, 0_s, left) : Seconds::infinite();
    } else {
        line += fmt::format("{} of {} ({:.0f} %)", done, counted(wanted, stage.unit_name),
                            std::floor(100 * static_cast<double>(done) / static_cast<double>(wanted)));
    }
    return is_finite(left)
               ? fmt::format("{}, {} {} left", line, has_rule ? "at most" : "about", roughly(left))
               : line;
}

}  // namespace

void ProgressMeter::show(const std::vector<Ledger>& ledgers, std::optional<Seconds> budget_left) {
    static const bool on_terminal = isatty(STDERR_FILENO) == 1;
    const Seconds now = command_.elapsed();
    if (now < max(next_line_, on_terminal ? 0.1_s : 1_s)) {
        return;
    }
    clear();
    print_aside(progress_line(ledgers, order_.elapsed(), budget_left) + (on_terminal ? "" : "\n"));
    line_is_open_ = on_terminal;
    next_line_ = now + (on_terminal ? 0.1_s : clamp(now, 5_s, 60_s));
}

void ProgressMeter::clear() {
    if (line_is_open_) {
        print_aside("\r\x1b[K");
        line_is_open_ = false;
    }
}

}  // namespace headway::cli
