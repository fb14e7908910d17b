#include "tools/headway/status_board.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "onboard/unit.hpp"
#include "sim/world/body.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

/// How many trains fit beside the clock, the heading, the count of the rest, and the cursor.
std::size_t rows_for_trains() {
    constexpr int usual_rows = 24;
    constexpr int other_rows = 4;
    winsize size{};
    const int rows =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 ? size.ws_row : usual_rows;
    return static_cast<std::size_t>(std::max(rows - other_rows, 0));
}

}  // namespace

bool StatusBoard::has_terminal() {
    const char* kind = std::getenv("TERM");
    return isatty(STDERR_FILENO) == 1 && kind != nullptr && std::string_view(kind) != "dumb";
}

void StatusBoard::on_cycle(Time time, TrainId train, const UnitCycle& cycle, const Body& body,
                           bool on_track) {
    const std::optional<Authority>& authority = cycle.unit.authority();
    trains_[train.index] = {time,
                            on_track,
                            body.step().front,
                            body.step().speed,
                            cycle.unit.mode(),
                            authority ? std::optional(authority->end) : std::nullopt,
                            cycle.intervention};
}

std::vector<std::string> StatusBoard::cells_of(TrainId train) const {
    constexpr std::array<const char*, 4> interventions{"", "traction cut", "service brake",
                                                       "emergency brake"};
    const Status& status = trains_[train.index];
    const TrainSpec& spec = scenario_.trains[train.index];
    const bool has_unit = spec.role == Role::train && spec.is_fitted;
    return {spec.name,
            has_unit ? std::string(label_of(status.mode)) : "-",
            place(scenario_, train, status.front),
            kmh(status.speed),
            has_unit && status.end_of_authority
                ? fmt::format("{:.0f} m", (*status.end_of_authority - status.front).si)
                : "-",
            interventions.at(static_cast<std::size_t>(status.intervention))};
}

std::string StatusBoard::text(Time now, Seconds late, std::size_t rows) const {
    Table table("lllrrl");
    table.add({"train", "mode", "front", "speed", "to EoA", "intervention"});
    std::size_t count = 0;
    for (std::size_t index = 0; index < trains_.size(); ++index) {
        const Status& status = trains_[index];
        // One whose mission is over, or that has become part of another, has no more cycles.
        if (status.on_track && now - status.time <= scenario_.cycle && ++count <= rows) {
            table.add(cells_of(TrainId{index}));
        }
    }
    return fmt::format("{}, {:.1f} ms late\n{}{}", seconds(now), 1000 * late.si, table.text(),
                       count > rows ? fmt::format("and {} more\n", count - rows) : "");
}

void StatusBoard::draw(Time now, Seconds late) {
    const std::string lines = text(now, late, rows_for_trains());
    // With wrapping off, a line that is too long still takes one row.
    print_aside(eraser_ + "\x1b[?7l" + lines + "\x1b[?7h");
    eraser_ = fmt::format("\r\x1b[{}A\x1b[J", std::ranges::count(lines, '\n'));
}

void StatusBoard::clear() noexcept {
    print_aside(eraser_);
    eraser_.clear();
}

}  // namespace headway::cli
