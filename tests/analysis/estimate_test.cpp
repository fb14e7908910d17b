#include "analysis/estimate.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <stdexcept>

#include "analysis/made_up_runs.hpp"
#include "analysis/questions/exposure.hpp"
#include "analysis/questions/stopping.hpp"

namespace headway {
namespace {

using testing::empty_tally;
using testing::estimate_from;
using Runs = std::vector<std::uint64_t>;

MissionResult quiet_mission() {
    MissionResult result;
    result.end = MissionEnd::horizon;
    result.least_margin.fill(Metres::infinite().si);
    // Half a train-hour. The last train never comes in.
    result.duration = Time{1200_s};
    result.trains.push_back({.entry = Time{}, .moving = Time{0.7_s}});
    result.trains.push_back({.entry = Time{100_s}, .arrival = Time{700_s}, .moving = Time{2_s}});
    result.trains.emplace_back();
    return result;
}

/// Every 10th run has two overlaps, every 4th an overshoot, every 2nd a radio timeout.
MissionResult patterned_mission(std::uint64_t run, const Margins& /*known*/ = {}) {
    MissionResult result = quiet_mission();
    if (run % 10 == 0) {
        result.events = {{.hazard = Hazard::overlap, .time = Time{900_s}},
                         {.hazard = Hazard::overlap, .time = Time{200_s}}};
    }
    if (run % 4 == 0) {
        result.events.push_back({.hazard = Hazard::overshoot});
    }
    if (run % 2 == 1) {
        result.events.push_back({.hazard = Hazard::radio_timeout});
    }
    result.least_margin[index_of(Hazard::overspeed)] = 1 + static_cast<double>((run + 60) % 97);
    return result;
}

MissionResult troubled_mission(std::uint64_t run, const Margins& /*known*/ = {}) {
    if (run % 100 == 7) {
        throw std::runtime_error("fault in run " + std::to_string(run));
    }
    MissionResult result = patterned_mission(run);
    if (run % 100 == 10 || run % 100 == 11) {
        result.end = MissionEnd::standstill;
    }
    return result;
}

const Risk& risk(const Estimate& estimate, Hazard hazard) {
    return estimate.hazards[index_of(hazard)];
}

TEST_CASE("An estimate counts runs with events, events, time and margins") {
    const Estimate estimate = estimate_from(patterned_mission, 1000, 3);
    const Risk& overlap = risk(estimate, Hazard::overlap);
    CHECK(estimate.interval_method == IntervalMethod::clopper_pearson);
    CHECK(overlap.hits == RunSet{100, {0, 10, 20, 30, 40, 50, 60, 70, 80, 90}});
    CHECK(overlap.estimate == 0.1);
    CHECK(overlap.interval.low == clopper_pearson(100, 1000).low);
    CHECK(overlap.interval.high == clopper_pearson(100, 1000).high);
    CHECK(overlap.events_per_run == 0.2);
    CHECK(overlap.events_per_run_error.value_or(0) == doctest::Approx(2 * std::sqrt(0.1 * 0.9 / 999)));
    CHECK(estimate.tally.train_seconds() == 2700_s);
    CHECK(estimate.tally.closest[index_of(Hazard::overspeed)] == Closest{1, 37});
}

TEST_CASE("A run with several safety hazards is one hit of any, and a service hazard is none") {
    const Estimate estimate = estimate_from(patterned_mission, 1000);
    CHECK(estimate.any_safety_hazard.hits.count == 100 + 250 - 50);
    CHECK(estimate.any_safety_hazard.events_per_run == 0.45);
}

TEST_CASE("No hits is an upper bound above zero") {
    const Estimate estimate = estimate_from(patterned_mission, 368);
    CHECK(risk(estimate, Hazard::stalled).hits.count == 0);
    CHECK(risk(estimate, Hazard::stalled).interval.high > 0.0099);
}

TEST_CASE("Exposure lasts from a train's entry to its arrival or the end") {
    CHECK(exposure_of(quiet_mission()) == 1800_s);
    CHECK(exposure_of(quiet_mission(), Time{50_s}).si == doctest::Approx(50));
    CHECK(exposure_of(quiet_mission(), Time{200_s}) == 300_s);
}

TEST_CASE("A rate is events over exposure, and as sure as the chance where nothing else varies") {
    const Estimate estimate = estimate_from(patterned_mission, 1000);
    CHECK(estimate.tally.mean_exposure() == 1800_s);
    const Figure single = risk(estimate, Hazard::overshoot).per_train_hour.value_or(Figure{});
    CHECK(single.estimate == doctest::Approx(0.5));
    CHECK(single.low == doctest::Approx(2 * clopper_pearson(250, 1000).low));
    CHECK(single.high == doctest::Approx(2 * clopper_pearson(250, 1000).high * 251 / 250));
    // Events that come in pairs are only as sure as their 100 runs.
    const Figure pairs = risk(estimate, Hazard::overlap).per_train_hour.value_or(Figure{});
    CHECK(pairs.estimate == doctest::Approx(0.4));
    CHECK(pairs.high >= 4 * clopper_pearson(100, 1000).high);
    const Figure none = risk(estimate, Hazard::stalled).per_train_hour.value_or(Figure{});
    CHECK(none.high == doctest::Approx(2 * clopper_pearson(0, 1000).high));
}

TEST_CASE("Runs with no event count towards the time to the first, with all their length") {
    const Estimate estimate = estimate_from(patterned_mission, 1000);
    const Risk& overlap = risk(estimate, Hazard::overlap);
    CHECK(overlap.hazard_free_time.value_or(Figure{}).estimate == doctest::Approx(0.1 * 200 + 0.9 * 1200));
    const Figure mean = overlap.mean_time_to_first.value_or(Figure{});
    CHECK(mean.estimate == doctest::Approx(9 * 1200 + 200));
    CHECK(mean.high == doctest::Approx((1 / overlap.interval.low - 1) * 1200 + 200));
    const Figure unseen = risk(estimate, Hazard::stalled).mean_time_to_first.value_or(Figure{});
    CHECK(std::isinf(unseen.estimate));
    CHECK(unseen.low == doctest::Approx((1 / clopper_pearson(0, 1000).high - 1) * 1200));
}

TEST_CASE("Where every run had an early event, the time to the first allows for rare runs that have none") {
    const auto play = [](std::uint64_t /*run*/, const Margins& /*known*/) {
        MissionResult result = quiet_mission();
        result.events.push_back({.hazard = Hazard::overlap, .time = Time{1_s}});
        return result;
    };
    const Figure mean = estimate_from(play, 100).any_safety_hazard.mean_time_to_first.value_or(Figure{});
    CHECK(mean.estimate == doctest::Approx(1));
    CHECK(mean.high > 0.036 * 1200);
}

TEST_CASE("A target per train-hour counts the hours before the first event, and none of a run cut off") {
    const Tally tally = estimate_from(troubled_mission, 100).tally;
    const Evidence seen = evidence_for({.hazards = {Hazard::overlap}}, tally).at(0);
    CHECK(seen.hits == 10);
    CHECK(seen.failed == 1);
    CHECK(seen.cut_off == 1);
    CHECK(seen.hours == doctest::Approx(9 * 300.0 / 3600 + 88 * 0.5));
    CHECK(seen.cut_off_hours == doctest::Approx(1));
}

TEST_CASE("A failed run is counted, and may have been a hit") {
    const Estimate estimate = estimate_from(troubled_mission, 300, 2);
    CHECK(estimate.tally.runs == 300);
    CHECK(estimate.tally.failed == RunSet{3, {7, 107, 207}});
    CHECK(estimate.tally.first_failure == "fault in run 7");
    CHECK(risk(estimate, Hazard::overlap).interval.low == clopper_pearson(30, 300).low);
    CHECK(risk(estimate, Hazard::overlap).interval.high == clopper_pearson(33, 300).high);
    CHECK(risk(estimate, Hazard::stalled).interval.high == clopper_pearson(3, 300).high);
}

TEST_CASE("A run that was cut off is counted, and has a bound that takes it for a hit") {
    const Estimate estimate = estimate_from(troubled_mission, 300, 2);
    CHECK(estimate.tally.cut_off == RunSet{6, {10, 11, 110, 111, 210, 211}});
    // Three of the six had their overlap before they were cut off.
    CHECK(risk(estimate, Hazard::overlap).high_with_cut_off == clopper_pearson(30 + 3 + 3, 300).high);
    CHECK(risk(estimate, Hazard::stalled).high_with_cut_off == clopper_pearson(3 + 6, 300).high);
}

TEST_CASE("Results that cannot be trusted are failures, and say nothing about the risk") {
    const auto play = [](std::uint64_t run, const Margins& /*known*/) {
        MissionResult result = quiet_mission();
        if (run == 0) {
            result.end = MissionEnd::running;
        } else {
            result.least_margin[index_of(Hazard::overlap)] = std::nan("");
        }
        return result;
    };
    const Estimate estimate = estimate_from(play, 2);
    CHECK(estimate.tally.failed.first == Runs{0, 1});
    CHECK(estimate.any_safety_hazard.interval.low == 0);
    CHECK(estimate.any_safety_hazard.interval.high == 1);
    CHECK(!estimate.any_safety_hazard.events_per_run);
}

TEST_CASE("The thread count changes no bit") {
    const Tally alone = estimate_from(troubled_mission, 50'001).tally;
    CHECK(alone.runs == 50'001);
    for (const unsigned jobs : {2U, 7U}) {
        CHECK(estimate_from(troubled_mission, 50'001, jobs).tally.save() == alone.save());
    }
}

TEST_CASE("Tallies merge to the same whatever runs each holds") {
    Tally whole = empty_tally();
    Tally early = whole;
    Tally late = whole;
    for (std::uint64_t run = 300; run-- > 0;) {
        for (Tally* tally : {&whole, run < 50 ? &early : &late}) {
            if (run % 100 == 7) {
                tally->add_failure(run, std::to_string(run));
            } else {
                tally->add(run, patterned_mission(run));
            }
        }
    }
    Tally late_first = late;
    late_first.merge(early);
    early.merge(late);
    CHECK(early.save() == whole.save());
    CHECK(late_first.save() == whole.save());
    CHECK(whole.first_failure == "7");
}

TEST_CASE("A tally comes back from its text as it was, and a damaged one is refused") {
    const Tally tally = estimate_from(troubled_mission, 300).tally;
    const Json saved = Json::parse(tally.save().dump());
    Tally loaded = empty_tally();
    loaded.load(saved);
    CHECK(loaded.save() == tally.save());
    CHECK(loaded.hazards == tally.hazards);
    CHECK(loaded.closest == tally.closest);
    CHECK(loaded.margin_sample == tally.margin_sample);
    CHECK(loaded.train_seconds() == tally.train_seconds());
    for (const Json& runs : {Json(5U), Json(-300), Json(300.5), Json("300")}) {
        Json damaged = saved;
        damaged["runs"] = runs;
        CHECK_THROWS(empty_tally().load(damaged));
    }
}

TEST_CASE("An estimate that a budget ends holds the first runs, under a wider interval") {
    const Stage stage{std::make_shared<testing::MadeUpRuns>(patterned_mission), 1'000'000'000'000};
    const Estimate estimate = estimate_of(thread_crew(3, 0.02_s)->work_on(stage), true);
    const Tally& tally = estimate.tally;
    REQUIRE(tally.runs > 0);
    CHECK(estimate.end == StageEnd::budget_spent);
    CHECK(tally.save() == estimate_from(patterned_mission, tally.runs, 2).tally.save());
    CHECK(estimate.interval_method == IntervalMethod::confidence_sequence);
    CHECK(risk(estimate, Hazard::stalled).interval.high == confidence_sequence(0, tally.runs).high);
}

}  // namespace
}  // namespace headway
