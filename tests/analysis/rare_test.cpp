#include <doctest/doctest.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "analysis/rare/rare_standing.hpp"
#include "config/load.hpp"

using namespace headway;
using doctest::Approx;

namespace {

/// Messages at 5, 10 ... 30 s, and a timeout after 4 losses in a row.
const char* const six_messages = R"(
horizon: 33 s
cycle: 1 s
line: {length: 1 km, speed_limit: 100 km/h}
trains: [{name: train, type: regional, start: 500 m, depart: never}]
signalling: {updates: on_request, keep_alive: 5 s, processing_time: 0 s}
national_values: {contact_time: 22.5 s}
radio: {downlink: {loss: 0.2}}
)";
constexpr double four_of_six = 0.2 * 0.2 * 0.2 * 0.2 * (1 + 2 * 0.8);

Strand strand_with(const std::vector<double>& scores) {
    Strand strand{{Hazard::radio_timeout, Outlook::to_contact_deadline}};
    for (const double score : scores) {
        strand.ladder.levels.push_back({score});
    }
    return strand;
}

RareTally played(RareDesign design, std::uint64_t units) {
    design.mission_span = 33_s;
    const auto plan = make_plan(parse_scenario(six_messages));
    const auto task = make_task(families_task(plan, std::move(design))->describe(), {plan});
    const auto yield = task->nothing();
    task->work(0, units, *yield);
    return dynamic_cast<const RareTally&>(*yield);
}

/// How many standard errors the estimate lies from the truth.
double miss_of(const RareTally& tally) {
    WeightedSum sum;
    for (const StrandTally& strand : tally.strands) {
        sum.add(strand);
    }
    CHECK(std::sqrt(sum.variance) < 0.06 * four_of_six);
    return std::abs(sum.value - four_of_six) / std::sqrt(sum.variance);
}

/// Of 1000 runs.
StrandTally with_hits(const std::vector<std::pair<int, double>>& counts_and_weights) {
    StrandTally tally;
    for (const auto& [count, weight] : counts_and_weights) {
        for (int hit = 0; hit < count; ++hit) {
            tally.add(tally.runs, {.hit_weight = weight, .hits = 1});
        }
    }
    tally.runs = 1000;
    tally.effort = 1000;
    return tally;
}

Climb after(const StrandTally& round) {
    Climb climb({}, 1);
    climb.learn(round);
    return climb;
}

/// Of a pilot that saw the same.
RareVerdict verdict_on(const std::vector<StrandTally>& strands, PilotFindings pilot = {},
                       Interval plain = {0, 0.01}) {
    RareTally tally(0);
    tally.strands = strands;
    while (pilot.climbs.size() < strands.size()) {
        pilot.climbs.push_back(after(strands[pilot.climbs.size()]));
    }
    return judge(pilot, tally, {.interval = plain});
}

const StrandTally sound = with_hits({{100, 1e-8}});

}  // namespace

TEST_CASE("no ladder changes the mean: fitting, absurd, at the ties, or thinned for its cost") {
    Strand thinned = strand_with({18, 18, 18, 13, 13, 13, 13, 8, 8, 8, 3, 3});
    thinned.allowance = 3;
    Strand doubled = strand_with({18.5, 13.5, 8.5, 3.5});
    doubled.ladder.doubled = 3;
    for (const Strand& strand : {strand_with({13.5, 13.5, 8.5, 8.5, 3.5, 3.5}),
                                 strand_with({21, 20, 19, 11, 1}), thinned, doubled}) {
        CHECK(miss_of(played({.seed = 5, .strands = {strand}}, 20000)) < 3.5);
    }
}

TEST_CASE("a biased strand and an unbiased one each count their part, and together all") {
    Strand biased = strand_with({8.5, 3.5});
    biased.bias = 0;
    // Under this bias, 5 losses of 6 are a fault, and 4 are not always.
    const RareTally tally = played({.seed = 5,
                                    .biases = {{{"downlink", DrawForm::trial}, 0.3}},
                                    .strands = {strand_with({13.5, 13.5, 8.5, 8.5, 3.5}), biased},
                                    .turns = {0, 1, 0}},
                                   30000);
    CHECK(miss_of(tally) < 3.5);
    CHECK(sum_of(tally.strands[0]).value > 0.1 * four_of_six);
    CHECK(sum_of(tally.strands[1]).value > 0.1 * four_of_six);
}

TEST_CASE("a tally of families is saved without loss") {
    const RareTally tally =
        played({.strands = {strand_with({13.5, 8.5, 3.5})}, .keeps_excursions = true}, 300);
    REQUIRE(tally.strands[0].witness.has_value());
    RareTally loaded(1);
    loaded.load(Json::parse(tally.save().dump()));
    CHECK(loaded.save() == tally.save());
    CHECK_THROWS(RareTally(2).load(tally.save()));
}

TEST_CASE("levels halve the paths that pass, and lie before a bottleneck") {
    std::vector<Excursion> even;
    std::vector<Excursion> tied;
    for (std::uint64_t run = 0; run < 400; ++run) {
        even.push_back({run, static_cast<double>(run)});
        tied.push_back({run, run < 40 ? Excursion::hit : 7.0});
    }
    const auto levels_of = [](const std::vector<Excursion>& excursions, double most_effort) {
        Ladder ladder;
        extend(ladder, excursions, {.paths = 400, .effort = 1, .most_effort = most_effort});
        std::vector<double> scores(ladder.levels.size());
        std::ranges::transform(ladder.levels, scores.begin(), &Ladder::Level::score);
        return scores;
    };
    CHECK(levels_of(even, 100) == std::vector<double>{200, 100, 50, 25, 12});
    CHECK(levels_of(tied, 100) == std::vector<double>{7, 7, 7});
    CHECK(levels_of(tied, 3) == std::vector<double>{7, 7});
}

TEST_CASE("for a few equal weights, the interval is Poisson's exact one") {
    StrandTally tally = with_hits({{10, 1}});
    tally.runs = 1'000'000'000;
    const Interval interval = sum_of(tally).interval();
    // Garwood's (1936) limits for a count of 10.
    CHECK(interval.low * 1e9 == Approx(4.795).epsilon(1e-3));
    CHECK(interval.high * 1e9 == Approx(18.39).epsilon(1e-3));
}

TEST_CASE("each doubt is raised by its case, and leaves no narrow interval") {
    const RareVerdict clear = verdict_on({sound});
    CHECK(clear.doubt == Doubt::none);
    CHECK(clear.interval.high < 1.25e-9);

    const RareVerdict nothing = verdict_on({with_hits({})});
    CHECK(nothing.doubt == Doubt::no_progress);
    CHECK_FALSE(nothing.estimate.has_value());
    CHECK(nothing.interval.high == 0.01);

    for (const StrandTally& few : {with_hits({{20, 1e-8}}), with_hits({{900, 1e-8}, {1, 1.2e-6}})}) {
        const RareVerdict verdict = verdict_on({few});
        CHECK(verdict.doubt == Doubt::few_paths);
        CHECK(verdict.interval.low == Approx(verdict.sum.value / 40).scale(0));
        CHECK(verdict.interval.high == 0.01);
    }
    CHECK(verdict_on({sound}, {.rivals = {after(with_hits({{20, 1e-6}}))}}).doubt == Doubt::contradicted);
    CHECK(verdict_on({sound}, {.rivals = {after(with_hits({{20, 7e-8}}))}}).doubt == Doubt::none);
    CHECK(verdict_on({sound}, {}, {2.5e-5, 0.01}).doubt == Doubt::contradicted);

    const RareVerdict unfinished =
        verdict_on({with_hits({}), sound}, {.climbs = {after(with_hits({{1, 1e-4}}))}});
    CHECK(unfinished.doubt == Doubt::unfinished);
    CHECK(unfinished.interval.high > 1e-7);

    const RareVerdict hurried = verdict_on({sound}, {.has_untried_faults = true});
    CHECK(hurried.doubt == Doubt::unfinished);
    CHECK(hurried.interval.high == 0.01);

    Climb other_cause({{Hazard::point_incorrect, Outlook::to_early_release}}, 1);
    other_cause.learn(sound);
    CHECK(verdict_on({sound}, {.rivals = {other_cause}}).interval.high > 2e-9);
}

TEST_CASE("no yes comes of a doubt, of failed paths or of paths that were cut off") {
    const auto answer = [](const StrandTally& strand, Target target) {
        return standing_of({.target = target}, verdict_on({strand}), 0.5).verdict.value_or(Verdict{}).answer;
    };
    CHECK(answer(sound, {2e-9}) == Answer::yes);
    CHECK(answer(sound, {2e-9, true}) == Answer::undecided);
    CHECK(answer(sound, {5e-10}) == Answer::no);
    CHECK(answer(with_hits({{20, 1e-8}}), {1e-6}) == Answer::undecided);
    for (const Family& untested :
         {Family{.cut_off_weight = 1e-5}, Family{.failed_weight = 1e-5, .failure = "x"}}) {
        StrandTally strand = sound;
        strand.add(1000, untested);
        CHECK(answer(strand, {2e-9}) == Answer::undecided);
    }
}
