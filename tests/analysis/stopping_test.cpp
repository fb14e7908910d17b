#include "analysis/questions/stopping.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "analysis/questions/forecast.hpp"
#include "analysis/work/crew.hpp"

namespace headway {
namespace {

Question below(double target) {
    return {.target = target_per_mission(target)};
}

Verdict verdict(const Question& question, const std::vector<Evidence>& evidence) {
    return standing_of(question, evidence).verdict.value_or(Verdict{});
}

struct Chances {
    double yes = 0;
    double no = 0;
    double undecided = 0;
};

/// Follows every path of hits and misses through the rule's looks, with no sampling.
Chances exact_chances(const Question& question, double chance) {
    Chances chances;
    std::vector<double> going{1};
    std::uint64_t least = 0;
    for (std::uint64_t runs = 1, look = next_look(0); !going.empty(); ++runs) {
        going.push_back(0);
        for (std::size_t index = going.size() - 1; index > 0; --index) {
            going[index] = going[index] * (1 - chance) + going[index - 1] * chance;
        }
        going[0] *= 1 - chance;
        if (runs < look) {
            continue;
        }
        look = next_look(runs);
        for (std::size_t index = 0; index < going.size(); ++index) {
            const Verdict found = verdict(question, {{.runs = runs, .hits = least + index}});
            if (found.obstacle != Obstacle::too_few_runs) {
                double& sum = found.answer == Answer::undecided ? chances.undecided
                              : found.answer == Answer::yes     ? chances.yes
                                                                : chances.no;
                sum += std::exchange(going[index], 0);
            }
        }
        const auto first = std::ranges::find_if(going, [](double mass) { return mass > 0; });
        least += static_cast<std::uint64_t>(first - going.begin());
        going.erase(going.begin(), first);
        while (!going.empty() && going.back() == 0) {
            going.pop_back();
        }
    }
    return chances;
}

TEST_CASE("The rule for a target always ends, and keeps its error rates where that is hardest") {
    const Chances on_target = exact_chances(below(0.45), 0.45);
    CHECK(on_target.yes + on_target.no + on_target.undecided == doctest::Approx(1));
    CHECK(on_target.yes + on_target.no <= 0.05);
    CHECK(on_target.yes > 0.001);
    CHECK(on_target.no > 0.001);
}

TEST_CASE("A tuned sequence ends where its mixture's likelihood ratio is 1 / miss") {
    constexpr double focus = 0.01;
    const Interval interval = tuned_sequence(3, 500, 0.02, focus);
    const auto mean_likelihood = [](double b) { return std::beta(3.5, 497 + b) / std::beta(0.5, b); };
    const double mixed = (mean_likelihood(0.5) + mean_likelihood((1 - focus) / (2 * focus))) / 2;
    for (const double end : {interval.low, interval.high}) {
        CHECK(mixed / (std::pow(end, 3) * std::pow(1 - end, 497)) == doctest::Approx(50));
    }
}

TEST_CASE("With no hit, a yes takes about 4.9 over the target in runs") {
    for (const double target : {1e-3, 1e-9}) {
        const auto runs = [&](double factor) { return static_cast<std::uint64_t>(factor / target); };
        CHECK(verdict(below(target), {{.runs = runs(4.8)}}).obstacle == Obstacle::too_few_runs);
        CHECK(verdict(below(target), {{.runs = runs(4.9)}}).answer == Answer::yes);
    }
}

TEST_CASE("Runs that failed or were cut off help neither answer") {
    CHECK(verdict(below(0.01), {{.runs = 1000}}).answer == Answer::yes);
    for (const Evidence& seen : {Evidence{.runs = 1000, .failed = 8}, Evidence{.runs = 1000, .cut_off = 8}}) {
        CHECK(verdict(below(0.01), {seen}).obstacle == Obstacle::too_few_runs);
    }
    CHECK(verdict(below(0.01), {{.runs = 1000, .failed = 500}}).obstacle == Obstacle::untested_runs);
    CHECK(verdict(below(0.01), {{.runs = 1000, .hits = 100, .failed = 500}}).answer == Answer::no);
}

TEST_CASE("The hours of runs that were cut off do not help a yes per train-hour") {
    const Question question{.target = Target{0.01, true, 0.01}};
    CHECK(verdict(question, {{.runs = 2000, .hours = 2000, .squared_hours = 2000}}).answer == Answer::yes);
    const Evidence padded{
        .runs = 2000, .cut_off = 1, .hours = 20, .squared_hours = 0.2, .cut_off_hours = 1e6};
    CHECK(verdict(question, {padded}).answer == Answer::undecided);
    // Nor do hours that a single run brought.
    CHECK(verdict(question, {{.runs = 2000, .hours = 2000, .squared_hours = 4e6}}).answer ==
          Answer::undecided);
    CHECK(verdict(question, {{.runs = 2000}}).answer == Answer::undecided);
}

TEST_CASE("Of several hazards all must be below for a yes, and they share the error rate of a no") {
    const Evidence clean{.runs = 1000};
    CHECK(verdict(below(0.01), {clean, clean}).answer == Answer::yes);
    CHECK(verdict(below(0.01), {clean, {.runs = 1000, .hits = 10}}).answer == Answer::undecided);
    CHECK(verdict(below(0.01), {clean, {.runs = 1000, .hits = 100}}).answer == Answer::no);
    Evidence just_above{.runs = 1000, .hits = 10};
    while (verdict(below(0.01), {just_above}).answer != Answer::no) {
        ++just_above.hits;
    }
    CHECK(verdict(below(0.01), {just_above, clean, clean, clean}).answer == Answer::undecided);
}

TEST_CASE("A precision holds for both ends, and failed runs can put it out of reach") {
    const auto precision = [](const Question& question, const Evidence& seen) {
        return standing_of(question, {seen}).precision;
    };
    const double reach = confidence_sequence(20, 1000).high - 0.02;
    const Evidence seen{.runs = 1000, .hits = 20};
    CHECK(precision({.precision = reach * 1.001}, seen) == Obstacle::none);
    CHECK(precision({.precision = reach * 0.999}, seen) == Obstacle::too_few_runs);
    CHECK(precision({.relative_precision = reach * 50.1}, seen) == Obstacle::none);
    CHECK(precision({.relative_precision = reach * 49.9}, seen) == Obstacle::too_few_runs);
    CHECK(precision({.relative_precision = 0.9}, {.runs = 1'000'000}) == Obstacle::too_few_runs);
    CHECK(precision({.precision = 0.001, .relative_precision = 0.1}, {.runs = 1'000'000}) == Obstacle::none);
    CHECK(precision({.precision = 0.001}, {.runs = 1000, .failed = 50}) == Obstacle::untested_runs);
}

TEST_CASE("A forecast agrees with the normal approximation of the confidence sequence") {
    const Forecast forecast = forecast_from({.precision = 1e-6}, {{.runs = 100, .hits = 50}});
    const double squared_errors = std::log(std::numbers::pi / 2 * forecast.runs) + 2 * std::log(20);
    CHECK(forecast.runs == doctest::Approx(squared_errors * 0.25 / 1e-12).epsilon(0.03));
    CHECK(!forecast.lacks_hits);
    const Forecast unseen = forecast_from(below(1e-9), {{.runs = 100}});
    CHECK(unseen.lacks_hits);
    CHECK(unseen.runs == doctest::Approx(4.9e9).epsilon(0.03));
    CHECK(forecast_from({.precision = 1e-20}, {{.runs = 100}}).runs == Forecast::furthest);
    CHECK(forecast_from(below(0.01), {{.runs = 100, .cut_off = 10}}).is_blocked);
}

}  // namespace
}  // namespace headway
