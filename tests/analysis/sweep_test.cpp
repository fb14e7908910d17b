#include <doctest/doctest.h>

#include <cmath>
#include <set>

#include "analysis/sweep/axis.hpp"
#include "analysis/sweep/comparison.hpp"
#include "analysis/sweep/search.hpp"
#include "config/text/measures.hpp"

namespace headway {
namespace {

using Texts = std::vector<std::string>;

TEST_CASE("an axis takes lists and ranges with units") {
    CHECK(parse_axis("m=0m..20m:5m").values == Texts{"0 m", "5 m", "10 m", "15 m", "20 m"});
    CHECK(parse_axis("m = 0..1 km/h : 0.4 km/h, 7km/h").numbers == std::vector{0.0, 0.4, 0.8, 7.0});
    CHECK(parse_axis("m=-0.3..0.3:0.1").values == Texts{"-0.3", "-0.2", "-0.1", "0", "0.1", "0.2", "0.3"});
    CHECK(parse_axis("m=0.1..1e-4:x10").values == Texts{"0.1", "0.01", "0.001", "0.0001"});
    CHECK(parse_axis("m=3..1").values == Texts{"3", "2", "1"});
    CHECK(parse_axis("m={uniform: [1 s, 2 s]},\"a,b\",../line.yaml,2/../x.yaml").values ==
          Texts{"{uniform: [1 s, 2 s]}", "\"a,b\"", "../line.yaml", "2/../x.yaml"});
    CHECK(parse_axis("m=500m,1km").numbers.empty());
}

TEST_CASE("an axis refuses what could be misread") {
    for (const char* text : {"m", "=1", "m=", "m=1,,2", "m=0m..5m", "m=0.5..2", "m=0...5:1", "m=1..5m:1m",
                             "m=0m..1km:100m", "m=0..5:0", "m=5..0:-1", "m=0..1:x10", "m=1..5:x1", "m=1..",
                             "m=1..a:1", "m=0..1e300:1", "m=0..1:1e-320", "m=5m,5.0 m", "m=1..3,2"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(parse_axis(text), config::ValueError);
    }
    CHECK_THROWS_AS(grid_of({parse_axis("a=1..40"), parse_axis("b=1..26")}), config::ValueError);
}

/// The chance that the interval holds the true difference, summed over all outcomes of so many runs.
double least_coverage(std::uint64_t runs) {
    const std::vector<double> chances{1e-9, 0.002, 0.01, 0.03, 0.06, 0.1, 0.2, 0.3, 0.45, 0.7, 0.95};
    std::vector<std::pair<PairCounts, Figure>> outcomes;
    for (std::uint64_t only_a = 0; only_a <= runs; ++only_a) {
        for (std::uint64_t only_b = 0; only_a + only_b <= runs; ++only_b) {
            const PairCounts counts{runs, only_a, only_b};
            outcomes.emplace_back(counts, paired_difference(counts, IntervalMethod::clopper_pearson));
        }
    }
    const auto term = [](std::uint64_t count, double chance) {
        return static_cast<double>(count) * std::log(chance) - std::log(std::tgamma(count + 1));
    };
    double least = 1;
    for (const double a : chances) {
        for (const double b : chances) {
            double covered = 0;
            for (const auto& [counts, figure] : outcomes) {
                if (a + b < 1 && figure.low <= b - a && b - a <= figure.high) {
                    covered += std::exp(term(counts.only_a, a) + term(counts.only_b, b) - term(runs, 1) +
                                        term(runs - counts.only_a - counts.only_b, 1 - a - b));
                }
            }
            least = a + b < 1 ? std::min(least, covered) : least;
        }
    }
    return least;
}

TEST_CASE("the paired interval covers at every pair of chances") {
    for (const std::uint64_t runs : {1, 7, 60}) {
        CAPTURE(runs);
        CHECK(least_coverage(runs) >= confidence);
    }
}

TEST_CASE("the paired interval is a bound with no discord, and narrow with much") {
    constexpr IntervalMethod fixed = IntervalMethod::clopper_pearson;
    const Figure none = paired_difference({1000, 0, 0}, fixed);
    CHECK(none.high == doctest::Approx(1 - std::pow(0.0125, 1e-3)));
    CHECK(none.low == -none.high);
    CHECK(paired_difference({1000, 0, 0}, IntervalMethod::confidence_sequence).high > none.high);
    CHECK(paired_difference({0, 0, 0}, fixed).low == -1);
    // The sign test at 1.25 % a side needs seven runs.
    CHECK(paired_difference({1000, 0, 6}, fixed).low < 0);
    CHECK(paired_difference({1000, 0, 7}, fixed).low > 0);
    const double normal_reach = 1.96 * std::sqrt(2000.0) / 1e5;
    CHECK(paired_difference({100'000, 1000, 1000}, fixed).high < 1.25 * normal_reach);
}

TEST_CASE("the paired interval holds whatever the failed runs would have shown") {
    for (const IntervalMethod method :
         {IntervalMethod::clopper_pearson, IntervalMethod::confidence_sequence}) {
        for (const std::uint64_t a : {0, 1, 5, 20}) {
            for (const std::uint64_t b : {0, 2, 18}) {
                const Figure wide = paired_difference({40, a, b, 2}, method);
                for (const auto& [more_a, more_b] :
                     {std::pair{0U, 0U}, {1, 0}, {0, 1}, {1, 1}, {2, 0}, {0, 2}}) {
                    const Figure known = paired_difference({40, a + more_a, b + more_b}, method);
                    CHECK((wide.low <= known.low && known.high <= wide.high));
                }
            }
        }
    }
}

SweepPoint answering(Answer answer, StageEnd end = StageEnd::completed) {
    const Figure figure = answer == Answer::no ? Figure{0.5, 0.4, 0.6} : Figure{0, 0, 0.1};
    return {.plain = {.tally = Tally({})},
            .verdict = Verdict{.answer = answer, .findings = {{.answer = answer, .figure = figure}}},
            .end = end};
}

TEST_CASE("a search finds the first value that meets the target, wherever it lies") {
    for (const std::size_t values : {1, 2, 13}) {
        for (std::size_t first = 0; first <= values; ++first) {
            const Search found = search(values, 1, [&](const Trial& trial) {
                return answering(trial.value >= first ? Answer::yes : Answer::no);
            });
            const SearchOutcome inside = first == 0 ? SearchOutcome::met_everywhere : SearchOutcome::found;
            CHECK(found.outcome == (first == values ? SearchOutcome::met_nowhere : inside));
            CHECK(found.value.value_or(values) == first);
            CHECK(found.last_miss == (first > 0 ? std::optional(first - 1) : std::nullopt));
            CHECK(found.steps.size() <= 5);
            CHECK(!found.risk_rose);
        }
    }
}

TEST_CASE("confirmations that fail use fresh seeds, and share one error rate") {
    const Search failed = search(100, 7, [](const Trial& trial) {
        return answering(trial.confirmation == 0 && trial.value >= 10 ? Answer::yes : Answer::no);
    });
    std::set<std::uint64_t> seeds{7};
    std::vector<std::size_t> tried;
    double error_rate = 0;
    for (const auto& [trial, point] : failed.steps) {
        if (trial.confirmation > 0) {
            CHECK(seeds.insert(trial.seed).second);
            tried.push_back(trial.value);
            error_rate += trial.error_rate;
        }
    }
    CHECK(failed.outcome == SearchOutcome::not_confirmed);
    CHECK(!failed.value);
    CHECK(tried == std::vector<std::size_t>{10, 11, 13, 17});
    CHECK(error_rate == doctest::Approx(0.05));
    CHECK(failed.risk_rose);
}

TEST_CASE("a search names no value that is undecided, in doubt or cut short") {
    CHECK(search(9, 1, [](const Trial&) { return answering(Answer::undecided); }).outcome ==
          SearchOutcome::undecided);
    const Search doubted = search(9, 1, [](const Trial&) {
        SweepPoint point = answering(Answer::undecided);
        point.seems_below = true;
        return point;
    });
    CHECK(doubted.outcome == SearchOutcome::not_confirmed);
    const Search stopped = search(9, 1, [](const Trial& trial) {
        return answering(Answer::yes, trial.confirmation > 0 ? StageEnd::interrupted : StageEnd::completed);
    });
    CHECK(stopped.outcome == SearchOutcome::unfinished);
    CHECK(!stopped.value);
}

}  // namespace
}  // namespace headway
