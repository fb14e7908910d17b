#include "analysis/batch.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <vector>

namespace headway {
namespace {

using Clock = std::chrono::steady_clock;

Seconds since(Clock::time_point start) {
    return Seconds{std::chrono::duration<double>(Clock::now() - start).count()};
}

/// What the threads share.
struct Work {
    const PlayRun& play;
    const BatchOptions& options;
    Clock::time_point start = Clock::now();
    std::atomic<std::uint64_t> next_run = 0;
    std::atomic<std::uint64_t> done = 0;
    std::atomic<bool> interrupted = false;

    [[nodiscard]] bool must_stop() const {
        return interrupted || (options.budget && since(start) >= *options.budget);
    }
};

void play_into(Tally& tally, const PlayRun& play, std::uint64_t run) {
    MissionResult result;
    try {
        result = play(run, tally.known_for(run));
    } catch (const std::exception& error) {
        tally.add_failure(run, error.what());
        return;
    } catch (...) {
        tally.add_failure(run, "an exception of unknown type");
        return;
    }
    tally.add(run, result);
}

// Threads take runs in blocks of about a millisecond: long missions one by one, so that no thread idles at
// the end, and tiny ones by the hundred, so that threads seldom meet at the counter.
std::uint64_t next_block_size(std::uint64_t size, Seconds took) {
    constexpr std::uint64_t largest = 1024;
    return took < 0.001_s ? std::min(2 * size, largest) : std::max<std::uint64_t>(size / 2, 1);
}

Tally take_blocks(Work& work) {
    Tally tally;
    std::uint64_t size = 1;
    do {
        const std::uint64_t first = work.next_run.fetch_add(size);
        if (first >= work.options.runs) {
            break;
        }
        const std::uint64_t count = std::min(size, work.options.runs - first);
        const Clock::time_point began = Clock::now();
        for (std::uint64_t run = first; run < first + count; ++run) {
            play_into(tally, work.play, run);
        }
        work.done += count;
        size = next_block_size(size, since(began));
    } while (!work.must_stop());
    return tally;
}

Tally collect(std::vector<std::future<Tally>>& workers, Work& work, const Watcher& watcher) {
    constexpr std::chrono::milliseconds watch_interval{100};
    Tally total;
    for (std::future<Tally>& worker : workers) {
        while (worker.wait_for(watch_interval) != std::future_status::ready) {
            if (watcher && !watcher({work.done, since(work.start)})) {
                work.interrupted = true;
            }
        }
        total.merge(worker.get());
    }
    return total;
}

}  // namespace

Batch run_batch(const PlayRun& play, const BatchOptions& options, const Watcher& watcher) {
    Batch batch;
    batch.jobs = std::max(1U, static_cast<unsigned>(std::min<std::uint64_t>(options.jobs, options.runs)));
    Work work{play, options};
    std::vector<std::future<Tally>> workers;
    try {
        for (unsigned job = 0; job < batch.jobs; ++job) {
            workers.push_back(std::async(std::launch::async, take_blocks, std::ref(work)));
        }
        batch.tally = collect(workers, work, watcher);
    } catch (...) {
        // The futures wait for their threads, which would otherwise play the whole batch first.
        work.interrupted = true;
        throw;
    }
    batch.elapsed = since(work.start);
    if (batch.tally.runs < options.runs) {
        batch.end = work.interrupted ? BatchEnd::interrupted : BatchEnd::budget_spent;
    }
    return batch;
}

}  // namespace headway
