#include "tools/headway/sweep_result.hpp"

#include <algorithm>
#include <cmath>

namespace headway::cli {

bool SweepResult::is_partial() const {
    return std::ranges::any_of(rows,
                               [](const SweepRow& row) { return row.point.end == StageEnd::interrupted; });
}

bool SweepResult::has_service() const {
    return std::ranges::any_of(rows, [](const SweepRow& row) { return row.point.plain.service.has_value(); });
}

Capacity capacity_of(const SweepPoint& point) {
    const std::optional<Traffic>& traffic = point.plain.traffic;
    if (!traffic || point.plain.tally.runs == point.plain.tally.failed.count) {
        return {};
    }
    Capacity capacity{.running_time = traffic->mean_running_time,
                      .arrivals_per_run = traffic->arrivals_per_run};
    if (traffic->trains_per_hour && traffic->trains_per_hour->estimate > 0) {
        capacity.trains_per_hour = traffic->trains_per_hour;
    }
    for (const auto& [level, estimate, interval] : traffic->mean_headway.quantiles) {
        if (level == 0.5 && estimate && std::isfinite(*estimate)) {
            capacity.headway = {*estimate, std::max(interval.low, 0.0), interval.high};
        }
    }
    return capacity;
}

std::string_view name_of(SweepKind kind) {
    constexpr std::array<std::string_view, 3> names{"grid", "comparison", "search"};
    return names.at(static_cast<std::size_t>(kind));
}

std::string_view name_of(SearchOutcome outcome) {
    constexpr std::array<std::string_view, 6> names{"found",     "met_everywhere", "met_nowhere",
                                                    "undecided", "not_confirmed",  "unfinished"};
    return names.at(static_cast<std::size_t>(outcome));
}

std::string_view role_of(const Trial& trial) {
    return trial.confirmation > 0 ? "confirmation" : "probe";
}

}  // namespace headway::cli
