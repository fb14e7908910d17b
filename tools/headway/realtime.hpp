#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "mission/realtime/pacer.hpp"
#include "mission/realtime/wall_clock.hpp"
#include "tools/headway/arguments.hpp"
#include "tools/headway/status_board.hpp"

namespace headway::cli {

std::vector<Flag> realtime_flags();
/// Nothing without `--realtime`. Throws `UsageError`.
std::optional<Pacing> pacing_of(const Arguments& arguments);
/// As `--when-late` takes it.
std::string label_of(WhenLate policy);

/// What `--realtime` adds to one mission: the pace, the status board and Ctrl-C. Without the flag, nothing.
class RealTime {
public:
    RealTime(const Arguments& arguments, const Scenario& scenario);

    // Null where there is none. The board comes before any observer that prints.
    [[nodiscard]] Pace* pace() { return pacer_ ? &*pacer_ : nullptr; }
    [[nodiscard]] Observer* board() { return board_.get(); }

    /// After the mission, and before anything is printed.
    std::optional<PacingReport> finish();

private:
    bool go_on(Time now, Seconds late);

    WallClock clock_;
    std::unique_ptr<StatusBoard> board_;
    Seconds next_drawing_;
    std::optional<Pacer> pacer_;
};

std::string pacing_text(const std::optional<PacingReport>& report);
/// `otherwise`, unless it is `done` and the pacing has cut the mission short.
Exit exit_after(const std::optional<PacingReport>& report, Exit otherwise = Exit::done);

}  // namespace headway::cli
