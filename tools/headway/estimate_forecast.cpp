#include "tools/headway/estimate_forecast.hpp"

#include <fmt/core.h>

#include "analysis/questions/exposure.hpp"
#include "analysis/questions/forecast.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr Seconds longest_pilot = 0.5_s;
constexpr double pilots_in_a_budget = 20;
constexpr Seconds worth_telling = 10_s;
constexpr Seconds one_minute{60};
constexpr Seconds one_day = 24 * one_hour;
constexpr Seconds one_year = 365.25 * one_day;

std::string cost_text(const Question& question, const Forecast& forecast, Seconds span, unsigned workers) {
    const bool is_least =
        forecast.runs >= Forecast::furthest || (forecast.lacks_hits && question.asks_precision());
    const std::string cost = fmt::format("{} {:.2g} runs and {} on {}", is_least ? "at least" : "about",
                                         forecast.runs, span_text(span), counted(workers, "thread"));
    const std::string pilot = counted(forecast.pilot_runs, "run");
    if (!forecast.lacks_hits) {
        return fmt::format("by a pilot of {}, this would take {}", pilot, cost);
    }
    if (!question.asks_precision()) {
        return fmt::format("a pilot of {} had no hit; if none comes, a yes would take {}", pilot, cost);
    }
    return fmt::format(
        "a pilot of {} had no hit, so this would take {}{}", pilot, cost,
        question.precision
            ? ""
            : "; it takes years if the hazard is rare enough, and has no end if it cannot occur");
}

}  // namespace

std::string span_text(Seconds span) {
    for (const auto& [unit, name] :
         {std::pair{one_year, "years"}, {one_day, "days"}, {one_hour, "hours"}, {one_minute, "minutes"}}) {
        if (span >= unit) {
            const double count = span / unit;
            return fmt::format("{:.{}f} {}", count, count < 10 ? 1 : 0, name);
        }
    }
    return fmt::format("{:.1f} s", span.si);
}

void tell_forecast(const EstimateRequest& request, const Task& missions, Campaign& campaign) {
    const Question& question = request.question;
    const Seconds budget = campaign.budget().value_or(Seconds::infinite());
    const Forecast forecast =
        forecast_by_pilot(question, missions, min(longest_pilot, budget / pilots_in_a_budget));
    if (forecast.is_blocked) {
        tell("forecast: runs of the pilot failed or were cut off, so many that the question will stay open");
        return;
    }
    const unsigned workers = campaign.crew().workers();
    const Seconds span = forecast.per_run * (forecast.runs / workers);
    const bool may_never_end = forecast.lacks_hits && question.relative_precision && !question.precision;
    if (span < worth_telling && !may_never_end) {
        return;
    }
    const std::string cost = cost_text(question, forecast, span, workers);
    const bool is_out_of_reach = span >= one_year || forecast.runs > static_cast<double>(most_runs);
    if (is_out_of_reach && !request.runs && !campaign.budget()) {
        throw UsageError(
            fmt::format("{}. For a rare hazard, use --rare; else ask for less, or give --runs or --budget to "
                        "start anyway",
                        cost));
    }
    std::string advice;
    if (forecast.runs > static_cast<double>(request.runs.value_or(most_runs)) || span > budget) {
        advice = fmt::format("; {} will end it first", span > budget ? "--budget" : "--runs");
    }
    if (forecast.lacks_hits || span >= one_hour) {
        advice += ". For a rare hazard, --rare is faster";
    }
    tell(fmt::format("forecast: {}{}", cost, advice));
}

void tell_rare_forecast(const EstimateRequest& request, double missions, Seconds span,
                        const Campaign& campaign) {
    const std::string cost =
        fmt::format("by the pilot, this would take the effort of about {:.2g} missions, and {}", missions,
                    span_text(span));
    if (span >= one_year && !request.runs && !campaign.budget()) {
        throw UsageError(fmt::format("{}. Ask for less, or give --runs or --budget to start anyway", cost));
    }
    if (span >= worth_telling) {
        tell(fmt::format("forecast: {}", cost));
    }
}

}  // namespace headway::cli
