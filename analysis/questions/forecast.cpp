#include "analysis/questions/forecast.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

namespace headway {
namespace {

/// The pilot's evidence, scaled up to a run count.
std::vector<Evidence> projected(const Question& question, std::vector<Evidence> evidence, double runs) {
    for (Evidence& seen : evidence) {
        const double factor = runs / static_cast<double>(seen.runs);
        // With no hit a relative precision is never reached. At best, the hazard was only just missed.
        const bool needs_hits = seen.hits == 0 && question.relative_precision && !question.precision;
        const double hits =
            needs_hits ? clopper_pearson(0, seen.runs).high * runs : static_cast<double>(seen.hits) * factor;
        seen.runs = static_cast<std::uint64_t>(runs);
        std::uint64_t left = seen.runs;
        const auto take = [&](double count) {
            const std::uint64_t taken = std::min(static_cast<std::uint64_t>(std::round(count)), left);
            left -= taken;
            return taken;
        };
        seen.failed = take(static_cast<double>(seen.failed) * factor);
        seen.hits = take(hits);
        seen.cut_off = take(static_cast<double>(seen.cut_off) * factor);
        seen.hours *= factor;
        seen.squared_hours *= factor;
        seen.cut_off_hours *= factor;
    }
    return evidence;
}

}  // namespace

Forecast forecast_from(const Question& question, const std::vector<Evidence>& pilot) {
    const auto standing_at = [&](double runs) {
        return standing_of(question, projected(question, pilot, runs));
    };
    double too_few = 1;
    double enough = Forecast::furthest;
    constexpr double resolution = 1.02;
    while (enough > too_few * resolution) {
        const double between = std::sqrt(too_few * enough);
        (standing_at(between).is_settled() ? enough : too_few) = between;
    }
    const Standing standing = standing_at(enough);
    return {.pilot_runs = pilot.front().runs,
            .runs = std::ceil(enough),
            .lacks_hits = std::ranges::count(pilot, 0U, &Evidence::hits) > 0,
            .is_blocked = standing.precision == Obstacle::untested_runs ||
                          (standing.verdict && standing.verdict->obstacle == Obstacle::untested_runs)};
}

Forecast forecast_by_pilot(const Question& question, const Task& task, Seconds span) {
    using Clock = std::chrono::steady_clock;
    const std::unique_ptr<Yield> yield = task.nothing();
    const auto& tally = dynamic_cast<const Tally&>(*yield);
    // A job of so few spans is not worth a longer pilot.
    constexpr double short_job = 5;
    constexpr std::uint64_t first_look = 32;
    Seconds spent;
    for (std::uint64_t look = first_look;;) {
        const Clock::time_point began = Clock::now();
        task.work(tally.runs, 1, *yield);
        spent += Seconds{std::chrono::duration<double>(Clock::now() - began).count()};
        if (spent < span && tally.runs < look) {
            continue;
        }
        look *= 4;
        Forecast forecast = forecast_from(question, evidence_for(question, tally));
        forecast.per_run = spent / static_cast<double>(tally.runs);
        const bool is_unbounded = forecast.lacks_hits && question.relative_precision;
        if (spent >= span || (!is_unbounded && forecast.per_run * forecast.runs < span * short_job)) {
            return forecast;
        }
    }
}

}  // namespace headway
