#include <doctest/doctest.h>

#include <atomic>
#include <random>
#include <thread>

#include "analysis/cores.hpp"
#include "analysis/work/pace.hpp"
#include "analysis/work/scheduler.hpp"
#include "work/numbers.hpp"

namespace headway::testing {
namespace {

constexpr std::uint64_t endless = 1'000'000'000'000;

/// A few units take a thousand times as long as the rest.
void unevenly(std::uint64_t unit) {
    if (unit % 97 == 3) {
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
}

DoneBlock done(const Block& block, std::uint64_t count, Seconds unit_cost = 1_s) {
    std::unique_ptr<Yield> yield = block.job.task->nothing();
    block.job.task->work(block.first, count, *yield);
    return {block.job.number, block.first, block.count, count, unit_cost * static_cast<double>(count),
            std::move(yield)};
}

std::vector<std::uint64_t> looks_up_to(std::uint64_t units) {
    std::vector<std::uint64_t> looks;
    while (looks.empty() || looks.back() < units) {
        looks.push_back(next_look(looks.empty() ? 0 : looks.back()));
    }
    return looks;
}

/// It stops at the first look from `units` on, and notes each.
Stage stopping_at(std::uint64_t units, std::vector<std::uint64_t>& asked) {
    Stage stage = numbers(endless, unevenly);
    stage.enough = [units, &asked](const Yield& yield, std::uint64_t count) {
        CHECK(is_of_first(count, yield));
        asked.push_back(count);
        return count >= units;
    };
    return stage;
}

TEST_CASE("A crew does each unit once, in one order after another") {
    for (const unsigned jobs : {1U, 2U, 7U}) {
        const std::unique_ptr<Crew> crew = thread_crew(jobs);
        for (const std::uint64_t units : {1U, 2U, 6U, 1000U}) {
            const std::vector<Worked> worked = crew->work({numbers(units, unevenly), numbers(300 * units)});
            CHECK(is_of_first(units, *worked[0].yield));
            CHECK(is_of_first(300 * units, *worked[1].yield));
            CHECK(worked[0].end == StageEnd::completed);
        }
    }
}

TEST_CASE("A stopping rule sees each look in order, and what ran ahead does not reach the next order") {
    for (const unsigned jobs : {1U, 7U}) {
        const std::unique_ptr<Crew> crew = thread_crew(jobs);
        for (const std::uint64_t units : {1U, 2000U, 100U}) {
            std::vector<std::uint64_t> asked;
            const Worked worked = crew->work_on(stopping_at(units, asked));
            CHECK(asked == looks_up_to(units));
            CHECK(is_of_first(asked.back(), *worked.yield));
            CHECK(worked.end == StageEnd::enough);
        }
    }
}

TEST_CASE("Blocks may return in any order") {
    std::mt19937 chance(1);
    for (int trial = 0; trial < 50; ++trial) {
        std::vector<std::uint64_t> asked;
        Stage stage = stopping_at(700, asked);
        stage.task = numbers(0).task;
        Ledger ledger(stage, 0, {}, {stage.task->nothing()});
        std::vector<Block> blocks;
        while (ledger.assigned() < 900) {
            blocks.push_back(ledger.hand_out(1 + chance() % 12));
        }
        std::ranges::shuffle(blocks, chance);
        for (const Block& block : blocks) {
            ledger.book(done(block, block.count));
        }
        CHECK(asked == looks_up_to(700));
        CHECK(is_of_first(asked.back(), *ledger.worked().yield));
    }
}

TEST_CASE("What lies beyond a block that was cut does not count, and what lies before it is waited for") {
    const Stage stage = numbers(100);
    Ledger ledger(stage, 0, {}, {stage.task->nothing()});
    const std::vector<Block> blocks{ledger.hand_out(10), ledger.hand_out(10), ledger.hand_out(10)};
    ledger.close(StageEnd::budget_spent);
    ledger.book(done(blocks[2], 10));
    ledger.book(done(blocks[1], 4));
    CHECK(!ledger.is_over());
    ledger.book(done(blocks[0], 10));
    CHECK(ledger.is_over());
    CHECK(is_of_first(14, *ledger.worked().yield));
    CHECK(ledger.worked().end == StageEnd::budget_spent);
}

TEST_CASE("A budget cuts no pilot short, and leaves every other stage a unit") {
    const std::unique_ptr<Crew> crew = thread_crew(3, 0_s);
    Stage pilot = numbers(500, unevenly);
    pilot.is_pilot = true;
    const std::vector<Worked> worked = crew->work({numbers(endless), pilot, numbers(endless)});
    CHECK(is_of_first(500, *worked[1].yield));
    for (const std::size_t index : {0U, 2U}) {
        CHECK(is_of_first(1, *worked[index].yield));
        CHECK(worked[index].end == StageEnd::budget_spent);
    }
}

TEST_CASE("An interruption loses no unit that started, and ends later orders at once") {
    std::atomic<std::uint64_t> started = 0;
    const std::vector<Stage> stages{numbers(endless, [&](std::uint64_t unit) {
        ++started;
        unevenly(unit);
    })};
    Scheduler scheduler({.threads = 4});
    std::vector<Ledger> ledgers = scheduler.open(stages, nothing_of(stages));
    scheduler.work(ledgers, [&](const auto&) { return started < 500; });
    CHECK(is_of_first(started, *ledgers[0].worked().yield));
    CHECK(ledgers[0].worked().end == StageEnd::interrupted);
    ledgers = scheduler.open(stages, nothing_of(stages));
    scheduler.work(ledgers);
    CHECK(ledgers[0].worked().units == 0);
    CHECK(ledgers[0].worked().end == StageEnd::interrupted);
}

TEST_CASE("What a task throws reaches the caller") {
    const auto trip = [](std::uint64_t unit) {
        if (unit == 1234) {
            throw std::runtime_error("tripped");
        }
    };
    CHECK_THROWS_WITH(thread_crew(3)->work_on(numbers(endless, trip)), "tripped");
}

/// Plays an order of endless stages on a made-up clock. Each rank returns a block when its time is up.
struct PaperCluster {
    std::vector<Stage> stages;
    std::vector<Ledger> ledgers;
    std::vector<double> seconds;  ///< That each stage had.
    std::uint64_t blocks = 0;

    PaperCluster(std::size_t ranks, const std::vector<Seconds>& costs, Seconds span)
        : stages(costs.size(), numbers(endless)), seconds(costs.size()) {
        for (const Stage& stage : stages) {
            ledgers.emplace_back(stage, ledgers.size(), Shard{}, Worked{stage.task->nothing()});
        }
        std::multimap<double, Block> under_way;
        for (Workload load{ranks, static_cast<unsigned>(ranks)}; load.elapsed < span; ++blocks) {
            Ledger& next = *next_stage(ledgers, load);
            const Block block = next.hand_out(block_size(next, ledgers, load, 1));
            const double time = costs[block.job.number].si * static_cast<double>(block.count);
            seconds[block.job.number] += time;
            under_way.emplace(load.elapsed.si + time, block);
            if (under_way.size() == ranks) {
                const auto back = under_way.extract(under_way.begin());
                const Block& old = back.mapped();
                load.elapsed = Seconds{back.key()};
                ledgers[old.job.number].book({old.job.number, old.first, old.count, old.count,
                                              costs[old.job.number] * static_cast<double>(old.count),
                                              std::make_unique<Sums>()});
            }
        }
    }
};

TEST_CASE("Stages get equal time, whatever their units cost") {
    const PaperCluster cluster(4, {0.00002_s, 0.005_s, 0.3_s}, 30_s);
    for (const double seconds : cluster.seconds) {
        CHECK(seconds == doctest::Approx(40).epsilon(0.05));
    }
}

TEST_CASE("Rank 0 handles about 500 blocks a second, however many ranks there are") {
    for (const std::size_t ranks : {1000U, 10000U}) {
        const std::uint64_t early = PaperCluster(ranks, {0.005_s}, 200_s).blocks;
        const std::uint64_t late = PaperCluster(ranks, {0.005_s}, 300_s).blocks;
        CHECK(static_cast<double>(late - early) / 100 == doctest::Approx(500).epsilon(0.1));
    }
}

TEST_CASE("The ranks of a machine share out its cores") {
    CHECK(part_of_cores({1, 1, 1, 1}, {1, 1, 1, 1}, 4) == 4);
    CHECK(part_of_cores({1, 1, 1, 1}, {2, 2, 2, 2}, 4) == 2);
    CHECK(part_of_cores({1, 1, 0, 0}, {1, 1, 3, 3}, 2) == 2);
    CHECK(part_of_cores({1, 1, 1, 1}, {2, 2, 2, 2}, 2) == 1);
    CHECK(part_of_cores({1, 1}, {7, 7}, 2) == 1);
}

}  // namespace
}  // namespace headway::testing
